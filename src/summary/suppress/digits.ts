// What the digits of a statistic say about the number of values. Whole numbers have a whole sum, so
// a mean of 2.95 fits 19 or 20 of them but not 18, and a median of 2.5 needs an even number.

import type { Formatter } from "../../core/formatter.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import type { Groups } from "../../engine/source.ts";
import type { Statistics } from "../../table/state/state.ts";
import { measureOf } from "../variables/tokens.ts";
import type { Variable } from "../variables/variable.ts";

/**
 * The quantiles that are sampled to find the spacing: both ends, and uneven steps between. Even
 * steps through regular data could land only on multiples of the true spacing.
 */
const SAMPLED = [0, 1, 0.003, 0.011, 0.989, 0.997]
  .concat(Array.from({ length: 14 }, (_, index) => Math.sqrt(index + 2.3) % 1));

/** The greatest number of which all differences of the values are multiples, or 0 if none shows. */
function spacingOf(values: readonly number[]): number {
  const finite = values.filter(Number.isFinite);
  const gaps = finite.map((value) => value - Math.min(...finite));
  const noise = finite.every(Number.isInteger) ? 0 : 1e-9 * Math.max(...gaps);
  const divisor = (a: number, b: number): number => b <= noise ? a : divisor(b, a % b);
  const spacing = gaps.reduce(divisor, 0);
  return spacing > 1e4 * noise ? Number(spacing.toPrecision(noise ? 6 : 15)) : 0;
}

/**
 * The spacing of each variable's values: 1 for whole numbers, 10 for scores of 60, 70 and 80. It
 * comes from a sample of the values, so it can be too large, which only hides more.
 */
export function spacingsOf(groups: Groups, variables: readonly Variable[]): Map<string, number> {
  const answers = groups.pooled().describe(variables.map(({ name }) => (
    { variable: name, probabilities: SAMPLED, quantileType: 1, moments: false }
  )));
  return new Map(answers.map(([{ quantiles }], index) => [
    variables[index].name,
    // Of estimated quantiles, only the extremes are values of the data.
    spacingOf(groups.approximate ? [0, 1, ...quantiles.slice(0, 2)] : quantiles),
  ]));
}

/** Powers of ten, from one well above a value to one below its last digit. */
function placesOf(value: number): number[] {
  const first = Math.ceil(Math.log10(Math.abs(value) || 1));
  const top = Math.max(first, 0) + 1;
  return Array.from({ length: top - first + 17 }, (_, index) => Number(`1e${top - index}`));
}

/**
 * The number with the fewest digits that `format` writes as it writes `value`. An unrounded mean
 * would reveal the count that it was divided by.
 */
export function asShown(value: number, format: Formatter): number {
  if (!Number.isFinite(value)) return value;
  const text = format(value);
  for (const place of placesOf(value)) {
    const short = Number((Math.round(value / place) * place).toPrecision(15));
    if (format(short) === text) return short;
  }
  return value;
}

/** What the last digit is worth where `format` writes `value`. */
function lastPlace(value: number, format: Formatter): number {
  const [short, text] = [asShown(value, format), format(value)];
  return placesOf(short).find((place) =>
    [0.49, -0.49].some((part) => format(short + part * place) === text)
  ) ?? 0;
}

/** Judges whether the digits of one variable's statistics could tell its number of values. */
export class Precision {
  readonly #variable: Variable;
  readonly #spacing: number;

  constructor(variable: Variable, spacing: number) {
    this.#variable = variable;
    // The spread of dates is in days.
    this.#spacing = variable.kind === "date" ? spacing / MILLISECONDS_PER_DAY : spacing;
  }

  #lastPlace(token: string, value: number, format: Formatter): number {
    const isDay = this.#variable.kind === "date" && measureOf(token) === "location";
    return isDay ? 1 : lastPlace(value, format);
  }

  /** The most decimals at which a quantile cannot be seen to lie between two values. */
  get safeDecimals(): number {
    return Math.max(0, Math.floor(-Math.log10(this.#spacing)));
  }

  /** Whether a quantile is written finely enough to be seen to lie between two values. */
  showsFractions(token: string, value: number, format: Formatter): boolean {
    return Number.isFinite(value) && this.#lastPlace(token, value, format) < this.#spacing;
  }

  /**
   * The number of values from which the digits of a mean, SD and variance fit every count. With n
   * values a spacing d apart, a mean moves in steps of d / n, and a variance with that mean in steps
   * of 2d² / (n − 1). The variance gets twice the room, since the mean limits what it can be.
   */
  countToBlur(values: Statistics["values"], formats: Statistics["formats"]): number {
    const spacing = this.#spacing;
    const needs = ["mean", "sd", "var"].map((token) => {
      const value = Number(values[token]);
      if (!spacing || !Number.isFinite(value) || token !== "mean" && !value) return 0;
      const place = this.#lastPlace(token, value, formats[token]);
      if (token === "mean") return spacing / place;
      const slope = token === "sd" ? 2 * Math.max(asShown(value, formats.sd), place) : 1;
      return 1 + 4 * spacing ** 2 / (slope * place);
    });
    return Math.ceil(Math.max(...needs) - 1e-6);
  }
}
