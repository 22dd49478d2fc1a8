import { countOf, show, SummaError } from "../../core/errors.ts";
import { isPlainObject, toArray } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { byNames, type Groups } from "../../engine/source.ts";
import type { TestResult } from "../../stats/test-result.ts";
import type { Table } from "../../table/table.ts";
import { groupFields } from "../plan/cards.ts";
import { leftOutNote, type Plan } from "../plan/plan.ts";
import {
  type Aggregates,
  Comparison,
  momentsOf,
  presentCounts,
  type Setup,
} from "../tests/comparison.ts";
import type { TestJob, TestRun } from "../tests/job.ts";
import type { OwnTest } from "../tests/options.ts";
import { accepts } from "../tests/procedure.ts";
import { contextOf } from "../variables/context.ts";
import type { Variable } from "../variables/variable.ts";

/** The numbers that a test can give, in the order of their columns. */
export const RESULT_FIELDS = [
  "estimate",
  "std.error",
  "parameter",
  "statistic",
  "conf.low",
  "conf.high",
  "p.value",
] as const;

/** Asks the source once for the moments, and once for the ranks, that all the tests need. */
function aggregatesFor(jobs: readonly TestJob[], groups: Groups): Aggregates {
  const using = (aggregate: "moments" | "ranks") =>
    jobs.filter(({ test, variable }) => test?.uses === aggregate && variable.holdsNumbers).map((
      { variable },
    ) => variable);
  const ranked = using("ranks").map(({ name }) => name);
  return {
    moments: momentsOf(groups, using("moments")),
    ranks: new Map(groups.rank(ranked).map((ranks, index) => [ranked[index], ranks])),
  };
}

function runOwn(test: OwnTest, job: TestJob, setup: Setup, tbl: Table): Partial<TestResult> {
  const { groups, group, adjVars, confLevel } = setup;
  const returned = test({
    ...contextOf(job.variable, groups),
    tbl,
    group,
    adjVars,
    confLevel,
    testArgs: job.args,
  });
  const result: Partial<TestResult> = isPlainObject(returned)
    ? returned
    : { "p.value": returned as number };
  const [wanted, p] = [setup.estimates ? "estimate" : "p.value", result["p.value"]] as const;
  if (typeof result[wanted] !== "number" || Number.isNaN(result[wanted]) || p! < 0 || p! > 1) {
    throw new SummaError("compare", `the function returned no valid ${show(wanted)}.`);
  }
  const wrong = RESULT_FIELDS.find((field) => typeof (result[field] ?? 0) !== "number");
  if (wrong) throw new SummaError("compare", `the function's ${show(wrong)} is not a number.`);
  return result;
}

/** Notes on the ways in which a test differs from what the table's layout suggests. */
function caveats({ test, variable }: TestJob, { adjVars, group, groups }: Setup): string[] {
  if (!test) return [];
  const levels = variable.value !== undefined && test.allLevels
    ? groups.count([variable.name])[0].levels.length
    : 0;
  return [
    ...adjVars.length && !accepts(test, "adjVars") ? ["It does not adjust for `adjVars`."] : [],
    ...group !== undefined && !accepts(test, "group") ? ["It ignores `group`."] : [],
    ...levels > 2 ? [`It compares all ${countOf(levels, "level")}, not only the one shown.`] : [],
  ];
}

/** How the rows and columns that the tests compare differ from those that the table shows. */
function scopeNotes(plan: Plan, { groups: compared, adjVars, group }: Setup): string[] {
  const { groups, summaries, notesOn, screenTest } = plan;
  const others = [...adjVars, ...toArray(group ?? [])];
  const names = byNames(groups);
  return [
    // The data's notes may quote counts that suppression hides.
    ...others.length && !screenTest ? notesOn?.(others) ?? [] : [],
    ...summaries.some(({ missingLevel }) => missingLevel)
      ? ["Tests and differences leave out the missing values, which the percents count."]
      : [],
    ...groups.known
      ? [leftOutNote(names, groups.known.leftOut, "row", " of tests and differences")]
      : [],
    ...compared.nesting
      ? [
        `Each test compares all ${compared.sizes.length} combinations of ${
          names.map(show).join(" and ")
        }.`,
      ]
      : [],
  ];
}

/**
 * Runs each test. One that cannot run gives an error in place of a result, and the others go on.
 */
export function runTests(
  jobs: readonly TestJob[],
  plan: Plan,
  setup: Setup,
  tbl: Table,
): TestRun[] {
  const aggregates = aggregatesFor(jobs, setup.groups);
  const summaries = new Map(
    plan.variables.map((variable, index) => [variable, plan.summaries[index]]),
  );
  const sizesOf = (variable: Variable) => {
    const { groups } = setup;
    if (variable.optionOf) return presentCounts(groups, variable.name);
    // A last column of rows without a group is not compared.
    const compared = summaries.get(variable)!.whole.slice(0, groups.sizes.length);
    return compared.map(({ N_nonmiss }) => Number(N_nonmiss));
  };
  const [place, scope] = [groupFields(setup.groups), scopeNotes(plan, setup)];
  const run = (job: TestJob) => {
    if (job.own) return runOwn(job.own, job, setup, tbl);
    const comparison = new Comparison(job.variable, setup, sizesOf(job.variable), aggregates);
    comparison.requireGroups(job.test.manyGroups ?? false);
    return job.test.run(comparison, job.args);
  };
  const testRunOf = (job: TestJob): TestRun => {
    const subject = `${show(job.name)} on ${show(job.variable.name)}`;
    const failed = (reason: string): TestRun => {
      const error = `Cannot run ${subject}: ${reason}`;
      return { job, place, error, notes: [error] };
    };
    const succeed = (): TestRun => {
      const result = run(job);
      const remarks = [...result.warning ? [result.warning] : [], ...caveats(job, setup)];
      return {
        job,
        place,
        result,
        notes: [
          ...remarks.map((remark) => `${subject}: ${remark}`),
          ...toArray(plan.method.testCaveat ?? []),
          ...scope,
        ],
      };
    };
    return recover(succeed, failed, { callsUserCode: job.own !== undefined });
  };
  return jobs.map((job) => plan.screenTest?.(job, () => testRunOf(job)) ?? testRunOf(job));
}
