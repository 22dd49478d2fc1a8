import { countOf, messageOf, show, SummaError } from "../../core/errors.ts";
import { isPlainObject, toArray } from "../../core/options.ts";
import type { Card } from "../../model/records.ts";
import { OutOfReach } from "../../source/remote/remote-data.ts";
import { byNames, type Groups } from "../../source/source.ts";
import type { Moments } from "../../stats/moments.ts";
import type { TestResult } from "../../stats/test-result.ts";
import type { Table } from "../../table/table.ts";
import { contextOf } from "../context.ts";
import { groupFields } from "../summary/cards.ts";
import { leftOutNote, type Plan } from "../summary/plan.ts";
import type { Variable } from "../summary/variable.ts";
import type { Job } from "./choose-tests.ts";
import { type Aggregates, Comparison, type Setup } from "./comparison.ts";
import type { OwnTest } from "./options.ts";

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

/** What came of one variable's test: a result, or else an error. */
export interface Outcome {
  readonly job: Job;
  /** What its cards say of the `by` columns. */
  readonly place?: Partial<Card>;
  readonly result?: Partial<TestResult>;
  readonly error?: string;
  /** If the result is suppressed: what stands for it. */
  readonly hiddenAs?: string;
  readonly notes: readonly string[];
}

/** Each variable's moments by group, asked for in one batch. */
export function momentsOf(groups: Groups, variables: readonly Variable[]): Map<string, Moments[]> {
  const answers = groups.describe(
    variables.map(({ name }) => ({
      variable: name,
      probabilities: [],
      quantileType: 2,
      moments: true,
    })),
  );
  return new Map(
    variables.map(({ name }, index) => [name, answers[index].map(({ moments }) => moments!)]),
  );
}

function aggregate(jobs: readonly Job[], groups: Groups): Aggregates {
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

function runOwn(test: OwnTest, job: Job, setup: Setup, tbl: Table): Partial<TestResult> {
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

/** What a reader of the table would assume of a test, but which does not hold. */
function caveats({ test, variable }: Job, { adjVars, group, groups }: Setup): string[] {
  if (!test) return [];
  const levels = variable.value !== undefined && test.allLevels
    ? groups.count([variable.name])[0].levels.length
    : 0;
  return [
    ...adjVars.length && test.takes !== "adjVars" ? ["It does not adjust for `adjVars`."] : [],
    ...group !== undefined && test.takes !== "group" ? ["It ignores `group`."] : [],
    ...levels > 2 ? [`It compares all ${countOf(levels, "level")}, not only the one shown.`] : [],
  ];
}

/** How the rows and columns that the tests compare differ from those that the table shows. */
function scopeNotes({ groups, summaries }: Plan, compared: Groups): string[] {
  const names = byNames(groups);
  return [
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

/** Runs each test. One that cannot run gives an error in place of a result, and harms no other. */
export function runTests(jobs: readonly Job[], plan: Plan, setup: Setup, tbl: Table): Outcome[] {
  const aggregates = aggregate(jobs, setup.groups);
  const summaries = new Map(
    plan.variables.map((variable, index) => [variable, plan.summaries[index]]),
  );
  const sizesOf = (variable: Variable) => {
    const { groups } = setup;
    if (variable.optionOf) {
      return groups.count([variable.name])[0].missing.map((gaps, group) =>
        groups.sizes[group] - gaps
      );
    }
    // A last column of rows without a group is not compared.
    const compared = summaries.get(variable)!.whole.slice(0, groups.sizes.length);
    return compared.map(({ N_nonmiss }) => Number(N_nonmiss));
  };
  const [place, scope] = [groupFields(setup.groups), scopeNotes(plan, setup.groups)];
  const run = (job: Job) => {
    if (job.own) return runOwn(job.own, job, setup, tbl);
    const comparison = new Comparison(job.variable, setup, sizesOf(job.variable), aggregates);
    comparison.requireGroups(job.test.manyGroups ?? false);
    return job.test.run(comparison, job.args);
  };
  const outcomeOf = (job: Job): Outcome => {
    const subject = `${show(job.name)} on ${show(job.variable.name)}`;
    try {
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
    } catch (thrown) {
      if (thrown instanceof OutOfReach) throw thrown;
      // Any other error from our own code is a fault, which a note must not hide.
      if (!(thrown instanceof SummaError) && !job.own) throw thrown;
      const error = `Cannot run ${subject}: ${
        thrown instanceof SummaError ? thrown.reason : messageOf(thrown)
      }`;
      return { job, place, error, notes: [error] };
    }
  };
  return jobs.map((job) => plan.screenTest?.(job, () => outcomeOf(job)) ?? outcomeOf(job));
}
