import { SummaError } from "../core/errors.ts";
import { toArray } from "../core/options.ts";
import { indexOfLevel, MILLISECONDS_PER_DAY, truthOf, type Value } from "../core/values.ts";
import { categoriesOf } from "../data/columns/categories.ts";
import { moments } from "../stats/moments.ts";
import { quantiles, type QuantileType } from "../stats/quantile.ts";
import { requireNumbers, type Sample } from "./sample.ts";

/** What a value measures, which decides how it is written. */
export type Unit = "count" | "percent" | "number" | "date";

interface Settings {
  readonly naRm: boolean;
  readonly quantileType: QuantileType;
  readonly categories?: Value | readonly Value[];
  /** What is being done, for an error. */
  readonly action: string;
}

type Identifier = (sample: Sample, settings: Settings) => { value: number; unit: Unit };
type Statistic = (numbers: Float64Array, type: QuantileType) => number;
type Tally = (sample: Sample, settings: Settings) => { count: number; of: number };

/** Whether missing values were kept, which makes a statistic "NA". */
const hasKeptGaps = (sample: Sample, { naRm }: Settings) => !naRm && sample.missing > 0;

/** A statistic in the data's own unit: of dates, a date. */
function location(statistic: Statistic): Identifier {
  return (sample, settings) => {
    const numbers = requireNumbers(sample, settings.action);
    const value = hasKeptGaps(sample, settings) ? NaN : statistic(numbers, settings.quantileType);
    return { value, unit: sample.column.kind === "date" ? "date" : "number" };
  };
}

/** A distance between values: of dates, in days. */
function spread(statistic: Statistic): Identifier {
  return (sample, settings) => {
    const { value, unit } = location(statistic)(sample, settings);
    return { value: unit === "date" ? value / MILLISECONDS_PER_DAY : value, unit: "number" };
  };
}

const quantile = (p: number): Statistic => (numbers, type) => quantiles(numbers, [p], type)[0];

const inCategories: Tally = (sample, settings) => {
  const { codes, levels } = categoriesOf(sample.column);
  const isYesOrNo = levels.every((level) =>
    typeof level !== "string" && truthOf(level) !== undefined
  );
  if (settings.categories === undefined && !isYesOrNo) {
    throw new SummaError(
      settings.action,
      "the data is not booleans, so `categories` must say what to count.",
    );
  }
  const wanted = new Set(
    toArray(settings.categories ?? true).map((level) => indexOfLevel(levels, level)),
  );
  wanted.delete(-1);
  const count = codes.reduce((count, code) => count + Number(wanted.has(code)), 0);
  return { count: hasKeptGaps(sample, settings) ? NaN : count, of: sample.size - sample.missing };
};

const gaps: Tally = ({ missing, size }) => ({ count: missing, of: size });

function tallied(tally: Tally, unit: "count" | "percent" | "number"): Identifier {
  return (sample, settings) => {
    const { count, of } = tally(sample, settings);
    return { value: { count, percent: 100 * count / of, number: count / of }[unit], unit };
  };
}

/** How each identifier of `summa` is computed. */
export const IDENTIFIERS: Readonly<Record<string, Identifier>> = {
  N: ({ size, missing }, { naRm }) => ({ value: naRm ? size - missing : size, unit: "count" }),
  M: location((numbers) => moments(numbers).mean),
  SD: spread((numbers) => Math.sqrt(moments(numbers).variance)),
  SE: spread((numbers) => Math.sqrt(moments(numbers).variance / numbers.length)),
  Mn: location(quantile(0)),
  Q1: location(quantile(0.25)),
  Md: location(quantile(0.5)),
  Q3: location(quantile(0.75)),
  Mx: location(quantile(1)),
  IQR: spread((numbers, type) => quantile(0.75)(numbers, type) - quantile(0.25)(numbers, type)),
  C: tallied(inCategories, "count"),
  P: tallied(inCategories, "percent"),
  Pe: tallied(inCategories, "percent"),
  Pr: tallied(inCategories, "number"),
  CNA: tallied(gaps, "count"),
  PeNA: tallied(gaps, "percent"),
  PrNA: tallied(gaps, "number"),
};
