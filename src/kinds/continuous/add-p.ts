import { show, SummaError } from "../../core/errors.ts";
import { checkOptions } from "../../core/options.ts";
import { assign, type PerVariable } from "../../core/selection.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { splitBy } from "../../engine/combinations.ts";
import { mapTogether } from "../../engine/remote/answers.ts";
import { twoWayAnova } from "../../stats/tests/two-way-anova.ts";
import { pValueResults } from "../../summary/compare/add-p.ts";
import { chooseTests, setUp } from "../../summary/compare/choose-tests.ts";
import { inferenceOf } from "../../summary/compare/inference-of.ts";
import { testMethods } from "../../summary/compare/methods.ts";
import { addResults } from "../../summary/compare/result-columns.ts";
import { runTests } from "../../summary/compare/run-tests.ts";
import { STANDARD_METHOD } from "../../summary/plan/compute.ts";
import { type Plan, scopeOf } from "../../summary/plan/plan.ts";
import { momentsOf, type Setup } from "../../summary/tests/comparison.ts";
import type { TestJob } from "../../summary/tests/job.ts";
import { ADD_P_RULES, type AddPOptions, type OwnTest } from "../../summary/tests/options.ts";
import type { TableTest, TestName } from "../../summary/tests/table-tests.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { refuseTwice } from "../../table/modify/columns.ts";
import type { TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import { cellsOf } from "./cell-method.ts";
import type { ContinuousPlan } from "./plan.ts";

/**
 * The options of `addP` on `tblContinuous`. A test of your own gets the continuous column as
 * `variable`, and the row's variable as `by`.
 *
 * @example
 * ```ts
 * import { type ContinuousTestOptions, exampleTrial, tblContinuous } from "@summa/tables";
 *
 * const options: ContinuousTestOptions<"sex"> = { test: { sex: "t.test" } };
 * tblContinuous(exampleTrial(), { variable: "age", include: ["sex", "stage"] }).addP(options);
 * ```
 */
export interface ContinuousTestOptions<Name extends string = string>
  extends Omit<AddPOptions<Name>, "test"> {
  /** Each variable's test. Default: Wilcoxon's or Kruskal-Wallis or, with `by`, "anova_2way". */
  test?: PerVariable<TestName | "anova_2way" | OwnTest, Name>;
}

const TWO_WAY = "anova_2way";

/** The plain summary of the continuous variable, by one of the table's variables. */
function planBy(plan: ContinuousPlan, name: string): Plan {
  const request = { ...plan, groups: splitBy(plan.groups, name), method: STANDARD_METHOD };
  // Tests need only the counts of values, which come with any statistics or none.
  const counted = { ...request, variables: [{ ...plan.measured, templates: [] }] };
  return { ...request, variables: [plan.measured], summaries: STANDARD_METHOD.summarise(counted) };
}

/** As in gtsummary, a variable with missing values gets the test for more than two groups. */
function oneWayTest(part: Plan, setup: Setup, theme: ThemeElements) {
  return setup.groups.leftOut && isUnpairedAndCrude(setup)
    ? theme["add_p.tbl_summary-attr:test.continuous"] ?? "kruskal.test"
    : inferenceOf(part).defaultTest(part.variables[0], setup, theme);
}

function isUnpairedAndCrude({ group, adjVars }: Setup): boolean {
  return group === undefined && !adjVars.length;
}

/**
 * The two-way analysis of variance. It compares the table's cells, where other tests compare one
 * variable's levels.
 */
function twoWayTest({ groups, measured }: ContinuousPlan): TableTest {
  return {
    footnotes: { "Two-way ANOVA": "two-way analysis of variance" },
    manyGroups: true,
    run({ setup }) {
      const moments = momentsOf(cellsOf(groups, setup.groups.by!).cells, [measured]);
      return twoWayAnova(moments.get(measured.name)!, groups.sizes.length);
    },
  };
}

/** Notes on the ways in which a test differs from what the table's layout suggests. */
function caveats(
  { name, variable, own }: TestJob,
  by: string | undefined,
  levels: number,
): string[] {
  const subject = `${show(name)} by ${show(variable.name)}`;
  return [
    ...name === TWO_WAY
      ? [`The two-way ANOVA tests each variable and ${show(by)} together, not each one's effect.`]
      : [],
    ...by !== undefined && !own && name !== TWO_WAY
      ? [`${subject} pools the groups of ${show(by)}.`]
      : [],
    ...variable.value === undefined || levels <= 2
      ? []
      : [`${subject} compares all levels, not only that shown.`],
  ];
}

/** Adds `p.value`, from a test of the continuous variable across each variable's levels. */
export function addContinuousP(
  state: TableState,
  plan: ContinuousPlan,
  given: ContinuousTestOptions,
  tbl: Table,
): TableState {
  const { test, ...options } = checkOptions("add the p-values", given, ADD_P_RULES);
  refuseTwice(state, "p.value", "addP");
  const { measured, variables, groups: { by } } = plan;
  const parts = new Map(mapTogether(variables, ({ name }) => {
    const part = planBy(plan, name);
    return [name, { part, setup: setUp(part, options, "addP") }] as const;
  }));
  const named = assign(test, scopeOf(plan, "compare"));
  const inference = inferenceOf(plan);
  const tests = { ...inference.tests, [TWO_WAY]: twoWayTest(plan) };
  const extended = { ...plan, method: { ...plan.method, inference: { ...inference, tests } } };
  const jobs = chooseTests(extended, parts.get(variables[0].name)!.setup, options, ({ name }) => {
    const { part, setup } = parts.get(name)!;
    const choice = named.get(name) ??
      (by === undefined ? oneWayTest(part, setup, state.theme) : TWO_WAY);
    if (choice !== TWO_WAY || (by !== undefined && isUnpairedAndCrude(setup))) {
      return choice as string | OwnTest | undefined;
    }
    throw new SummaError(`run ${show(TWO_WAY)}`, "it needs `by`, and no `group` or `adjVars`.");
  });

  const runs = mapTogether(jobs, (job) => {
    const { part, setup } = parts.get(job.variable.name)!;
    const [run] = runTests([{ ...job, variable: measured }], part, setup, tbl);
    const notes = run.notes.map((note) => `By ${show(job.variable.name)}: ${note}`);
    return {
      ...run,
      job,
      notes: [...notes, ...run.result ? caveats(job, by, part.groups.levels.length) : []],
    };
  });
  const ignoresSubjects = options.group === undefined && plan.countSizes !== undefined &&
    plan.countSizes(plan.groups).total < plan.groups.total;
  const notes = ignoresSubjects
    ? ["The tests take all rows as independent, though `id` says that some are of one subject."]
    : [];
  const methods = testMethods(runs, plan, parts.get(variables[0].name)!.setup);
  return addResults(annotate(state, { methods, notes }), runs, by, [
    { name: "statistic" },
    { name: "parameter" },
    pValueResults(runs, state.theme, options.pvalueFun),
  ]);
}
