import { show, SummaError } from "../../core/errors.ts";
import type { Formatter } from "../../core/formatter.ts";
import { levelText } from "../../core/values.ts";
import { byNames, type Groups } from "../../engine/source.ts";
import type { Disclosure } from "../../table/state/state.ts";
import { inferenceOf } from "../compare/inference-of.ts";
import { STANDARD_METHOD } from "../plan/compute.ts";
import type { Intervals } from "../plan/inference.ts";
import type { Method, Plan, Request, Summary } from "../plan/plan.ts";
import type { TestRun } from "../tests/job.ts";
import type { AddPOptions } from "../tests/options.ts";
import { isContinuous, OVERALL_ROW, type Variable } from "../variables/variable.ts";
import { Censor } from "./censor.ts";
import { isSmall } from "./pattern.ts";
import { SUPPRESS_ACTION, type SuppressionRule } from "./rule.ts";

const DROPPED_NOTES =
  "The notes on the data were dropped, since they can quote small counts. Read them on the table without suppression.";

function refuseData(): never {
  throw new SummaError(
    SUPPRESS_ACTION,
    "the table has or is given a column that reads the data itself, and could reveal what is hidden. The safe ones are those of addOverall(), addN(), addP(), addDifference() and addCi().",
  );
}

/** A copy of the groups with only their levels and censored sizes. Any request for data throws. */
function sealGroups(raw: Groups, sizes: number[], total: number, pooled?: Groups): Groups {
  const sealed: Groups = {
    by: raw.by,
    levels: raw.levels,
    nesting: raw.nesting,
    approximate: raw.approximate,
    sizes,
    total,
    leftOut: raw.leftOut && NaN,
    known: raw.known && sealGroups(raw.known, sizes.slice(0, -1), NaN),
    pooled: () => pooled ?? sealed,
    profile: refuseData,
    describe: refuseData,
    count: refuseData,
    rank: refuseData,
    rows: refuseData,
  };
  return sealed;
}

/**
 * The intervals of a suppressed table. A proportion's is computed from its cell's censored counts.
 * A mean whose count is hidden gets none, since the interval's width would reveal the count.
 */
function censorIntervals(raw: Plan, censor: Censor): Intervals {
  const { intervals } = inferenceOf(raw);
  return {
    ...intervals,
    calculator(jobs, { by }, confLevel) {
      const groups = by === undefined ? raw.groups.pooled() : raw.groups;
      const calculate = intervals.calculator(jobs, groups, confLevel, raw);
      return (job, row, name, group) => {
        const column = by === undefined ? raw.groups.sizes.length : group;
        if (isContinuous(job.variable.type) && censor.hidesValueCount(job.variable, column)) return;
        return calculate(job, row, name, group);
      };
    },
  };
}

/**
 * Withholds the tests of variables with hidden or rounded counts. From an unrounded result and the
 * totals, a reader could work out the counts.
 */
function screenTests(raw: Plan, censor: Censor, rule: SuppressionRule): Plan["screenTest"] {
  return (job, run): TestRun => {
    const { variable } = job;
    if (job.own) {
      throw new SummaError(
        SUPPRESS_ACTION,
        "a test of your own could reveal what is hidden. Name a test.",
      );
    }
    const rounds = rule.roundTo > 1;
    // A test can count levels that a dichotomous variable does not show.
    const countsReveal = () =>
      rounds ||
      raw.groups.count([variable.name])[0].counts.flat().some((n) => isSmall(n, rule.below));
    const testRun = run();
    if (censor.hidesAnyCount(variable) || !isContinuous(variable.type) && countsReveal()) {
      // A test that fails for want of values counts as run, or the size of the family of tests
      // would tell how few they are.
      const hidesP = testRun.result
        ? testRun.result["p.value"] !== undefined
        : censor.isScarce(variable) && job.test.estimates !== "effect size";
      return { job, hiddenAs: rule.symbol, hidesP, error: "It is suppressed.", notes: [] };
    }
    if (!rounds) return testRun;
    // Degrees of freedom, and the numbers in notes, are counts that have not been rounded.
    const { parameter: _, statistic: __, ...result } = testRun.result ?? {};
    const notes = testRun.notes.filter((note) => !/\d rows?\b/.test(note));
    return { ...testRun, result: testRun.result && result, notes };
  };
}

function disclosureOf(raw: Plan, censor: Censor, { below, roundTo }: SuppressionRule): Disclosure {
  const { groups, summaries } = raw;
  const by = groups.by === undefined ? [] : byNames(groups);
  const sizes = censor.sizes.map((size) => censor.shown(size));
  const rowCount = groups.total + groups.leftOut;
  const variables = raw.variables.map((variable, index) => ({
    name: variable.name,
    hasHidden: censor.hidesAnyCount(variable),
    onlyLevel: variable.type === "dichotomous"
      ? summaries[index].levels.map(({ level }) => levelText(level)).join()
      : undefined,
  }));
  return {
    variables: variables.filter(({ name }) => name !== OVERALL_ROW),
    by,
    stratum: new Map(),
    rowCount,
    showsRowCount: sizes.at(-1) === rowCount,
    isRounded: roundTo > 1,
    leavesRowsOut: groups.leftOut > 0,
    hidesSizes: sizes.some(Number.isNaN) || isSmall(groups.leftOut, below),
    sizesKey: censor.sizeChanges &&
      JSON.stringify([by, groups.levels.map(levelText), groups.sizes, below, censor.sizeChanges]),
  };
}

/** A note for each variable whose quantiles lost decimals, since 2.5 then reads as 3. */
function coarserNotes(before: readonly Variable[], after: readonly Variable[]): string[] {
  return after.filter(({ digits }, index) => digits.size > before[index].digits.size).map((
    { name },
  ) =>
    `The quantiles of ${
      show(name)
    } are rounded to the decimals of its values, since more could reveal a hidden count.`
  );
}

/**
 * The plan of a table that is safe to publish. Its summaries are censored and its groups refuse to
 * read the data, so that any method that has not been made safe fails rather than leaks. Only the
 * standard way of summarising is accepted, or a cross table's, which is passed as `crossMethod`.
 */
export function seal<Raw extends Plan>(
  raw: Raw,
  rule: SuppressionRule,
  crossMethod?: Method,
): Raw {
  if (raw.hiddenAs) throw new SummaError(SUPPRESS_ACTION, "they are suppressed already.");
  if (raw.percentOf) {
    throw new SummaError(
      SUPPRESS_ACTION,
      "`percent` gives other denominators, from which a hidden count could be worked out.",
    );
  }
  const trusted = crossMethod ?? STANDARD_METHOD;
  if (raw.method !== trusted || raw.groups.weighting || raw.groups.imputations) {
    throw new SummaError(
      SUPPRESS_ACTION,
      "the table has weighted, imputed or custom statistics, and needs plain counts of rows.",
    );
  }
  const censor = new Censor(raw, rule, crossMethod !== undefined);
  const sizes = censor.sizes.map((size) => censor.shown(size));
  const total = sizes.pop()!;
  const pooled = sealGroups(raw.groups.pooled(), [total], total);
  const groups = sealGroups(raw.groups, sizes, total, pooled);

  const censored = ({ variables }: Request, summaries: readonly Summary[], columns: number[]) =>
    variables.map((variable, index) => censor.summary(raw, variable, summaries[index], columns));
  const summarise = (request: Request) => {
    if (request.groups !== pooled) refuseData();
    const { variables } = request;
    const summaries = raw.method.summarise({ ...raw, variables, groups: raw.groups.pooled() });
    return censored(request, summaries, [sizes.length]);
  };
  const forTests = ({ group, adjVars }: AddPOptions): Plan => {
    if (group === undefined && adjVars === undefined) {
      return { ...raw, screenTest: screenTests(raw, censor, rule) };
    }
    throw new SummaError(
      SUPPRESS_ACTION,
      "a test with `group` or `adjVars` counts other rows than the table does, and could reveal a small difference.",
    );
  };
  const orSymbol = (format: Formatter): Formatter => (value) =>
    Number.isNaN(value) ? rule.symbol : format(value);
  const inference = { ...inferenceOf(raw), intervals: censorIntervals(raw, censor) };
  const variables = raw.variables.map((variable) => censor.withSafeDigits(variable));
  const summaries = censored({ ...raw, variables }, raw.summaries, [...sizes.keys()]);
  return {
    ...raw,
    groups,
    variables,
    summaries,
    method: { ...raw.method, summarise, inference },
    notes: [
      ...raw.notes.length ? [DROPPED_NOTES] : [],
      ...summaries.flatMap(({ notes }) => notes),
      ...coarserNotes(raw.variables, variables),
    ],
    formatCount: orSymbol(raw.formatCount),
    formatPercent: orSymbol(raw.formatPercent),
    hiddenAs: rule.symbol,
    disclosure: disclosureOf(raw, censor, rule),
    forTests,
  };
}
