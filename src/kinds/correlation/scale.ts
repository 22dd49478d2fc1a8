/** The items of a scale, scored in one direction, and their reliability. */
import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import { alphaLimits, type Reliability, reliability } from "../../stats/correlation/alpha.ts";
import type { MethodFact } from "../../table/state/state.ts";
import { faultOf, inRowsUsed, momentsOf, type Scored, type Scores } from "./scores.ts";

/**
 * The statistics of one item of a scale. Those of a reversed item are of its reversed scores. What
 * cannot be computed is NaN.
 *
 * @example
 * ```ts
 * import { cronbachAlpha, type ItemStatistics } from "@summa/tables";
 *
 * const answers = { a: [1, 2, 4, 5], b: [2, 1, 5, 4], c: [1, 3, 3, 5] };
 * const weak: ItemStatistics[] = cronbachAlpha(answers).items.filter((item) => item["r.drop"] < 0.3);
 * ```
 */
export interface ItemStatistics {
  /** The item's column. */
  readonly variable: string;
  /** Whether `reverse` picked it. */
  readonly reversed: boolean;
  /** How many rows answered it. */
  readonly n: number;
  /** Its mean. */
  readonly mean: number;
  /** Its standard deviation. */
  readonly sd: number;
  /** Its correlation with the mean of all the items, itself among them. */
  readonly "raw.r": number;
  /** Its correlation with the sum of the other items: the corrected item-total correlation. */
  readonly "r.drop": number;
  /** The α of the other items. */
  readonly "alpha.drop": number;
}

/**
 * All the numbers of a scale's table. It does not hold the data.
 *
 * @internal
 */
export interface Scale {
  /** The statistics of the whole scale, by the names of their cards. */
  readonly whole: Readonly<
    Record<
      "estimate" | "conf.low" | "conf.high" | "std.alpha" | "average_r" | "n" | "mean" | "sd",
      number
    >
  >;
  readonly confLevel: number;
  readonly items: readonly ItemStatistics[];
  readonly labels: ReadonlyMap<string, string>;
  /** A reversed score is this number minus the given score: 6 on a scale of 1 to 5. */
  readonly reflection: number;
  readonly notes: readonly string[];
  readonly methods: readonly MethodFact[];
}

/** What completes "Cannot …" in the errors of `cronbachAlpha`. */
export const ALPHA_ACTION = "compute Cronbach’s alpha";

/** Complete rows cannot give more than 1, but for rounding. */
const GREATEST_ALPHA = 1 + 1e-12;

/** The least score plus the greatest, of all the items and their declared levels: 6 for 1 to 5. */
function reflectionOf(items: readonly Scored[]): number {
  let [least, most] = [Infinity, -Infinity];
  for (const { values, scale = values } of items) {
    for (const value of scale) {
      if (!Number.isFinite(value)) continue;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
  }
  return least + most;
}

/** The scores without the items that say nothing of reliability, as psych leaves them out too. */
function withUsableItems(scores: Scores): Scores {
  const faults = scores.variables.map((item) => faultOf(momentsOf(item)));
  const variables = scores.variables.filter((_, index) => !faults[index]);
  const omissions = scores.variables.flatMap(({ name }, index) =>
    faults[index] ? `${show(name)} was left out: ${faults[index]}.` : []
  );
  if (variables.length >= 2) {
    return { ...scores, variables, notes: [...scores.notes, ...omissions] };
  }
  const reason = `it needs at least 2 items that vary, and has ${variables.length}`;
  throw new SummaError(
    ALPHA_ACTION,
    `${reason}, in ${countOf(scores.rowCount, "row")}. ${omissions[0]}`,
  );
}

function reliabilityNotes(
  { alpha, unpaired }: Reliability,
  items: readonly ItemStatistics[],
): string[] {
  if (unpaired.length) {
    const pairs = unpaired.map((pair) => pair.map((at) => show(items[at].variable)).join(" and "));
    return [`There is no α: fewer than 2 rows have both ${listOf(pairs)}.`];
  }
  const doubts = items.filter((item) => item["r.drop"] < 0).map(({ variable, reversed }) =>
    `${show(variable)} correlates negatively with the other items` +
    (reversed
      ? " once it is reversed. Check that it belongs in `reverse`."
      : ". If it is worded the other way round, name it in `reverse`.")
  );
  if (Number.isNaN(alpha)) doubts.unshift("There is no α: the sum of the items does not vary.");
  if (alpha > GREATEST_ALPHA) {
    doubts.push(
      'α is over 1, since the pairs of items have very different rows. Try `use: "complete"`.',
    );
  }
  return doubts;
}

/** Reverses some items, and measures the reliability of all. */
export function measureScale(
  given: Scores,
  options: { reversed: ReadonlySet<string>; use: "pairwise" | "complete"; confLevel: number },
): Scale {
  const { reversed, use, confLevel } = options;
  // Items are screened twice. An empty one must go first, or no row would be complete. Another may
  // become constant once the incomplete rows are gone.
  const usable = withUsableItems(given);
  const reflection = reflectionOf(usable.variables);
  const { variables, notes, methods } = withUsableItems(inRowsUsed(usable, use));
  const result = reliability(
    variables.map(({ name, values }) =>
      reversed.has(name) ? values.map((value) => reflection - value) : values
    ),
  );
  const describe = ({ count, mean, variance }: Reliability["score"]) => (
    { n: count, mean, sd: Math.sqrt(variance) }
  );
  const items = result.items.map(({ moments, withScore, withRest, alphaWithout }, index) => ({
    variable: variables[index].name,
    reversed: reversed.has(variables[index].name),
    ...describe(moments),
    "raw.r": withScore,
    "r.drop": withRest,
    "alpha.drop": alphaWithout,
  }));
  const [low, high] = result.alpha > GREATEST_ALPHA ? [NaN, NaN] : alphaLimits(result, confLevel);
  return {
    whole: {
      estimate: result.alpha,
      "conf.low": low,
      "conf.high": high,
      "std.alpha": result.standardised,
      average_r: result.meanCorrelation,
      ...describe(result.score),
    },
    confLevel,
    items,
    labels: new Map(variables.map(({ name, label }) => [name, label])),
    reflection,
    notes: [...notes, ...reliabilityNotes(result, items)],
    methods,
  };
}
