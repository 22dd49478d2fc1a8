/** The functions that make several columns of one number, and what each learns from the data. */
import { countOf, listOf } from "../../core/errors.ts";
import { limits } from "../../core/limits.ts";
import {
  argumentsOf,
  type Call,
  type Expression,
  isCallOf,
  nameOf,
  refusal,
} from "../../data/expressions/expression.ts";
import { moments } from "../../stats/moments.ts";
import { orthogonalPolynomials } from "../../stats/orthogonal-polynomials.ts";
import { quantiles } from "../../stats/quantile.ts";
import { naturalSplines, restrictedSplines } from "../../stats/splines.ts";
import { tooLarge } from "./expand.ts";

/** Turns one number for each row into several columns, the same way for any rows. */
export type Basis = (values: Float64Array) => Float64Array[];

/** A written number, with or without a sign. Anything else is NaN. */
function numberIn(given: Expression): number {
  if (given.kind === "unary" && given.operator === "-") return -numberIn(given.operand);
  return given.kind === "constant" && typeof given.value === "number" ? given.value : NaN;
}

/** A count of columns or knots. `noun` is what errors call it. */
function countIn(call: Call, given: Expression, noun: string, least: number): number {
  const count = numberIn(given);
  if (!Number.isInteger(count) || count < least) {
    throw refusal(call, `the ${noun} must be a whole number, at least ${least}.`);
  }
  if (count > limits().terms) throw tooLarge(nameOf(call));
  return count;
}

function writtenKnots(call: Call, list: Expression): number[] {
  const knots =
    (list.kind === "call" && list.name === "c" ? list.inputs.map(({ value }) => value) : [list])
      .map(numberIn);
  if (knots.every(Number.isFinite)) return knots.sort((a, b) => a - b);
  throw refusal(call, "its knots must be written as numbers, such as c(40, 55, 70).");
}

/** The knots, if they all differ. */
function distinctKnots(call: Call, knots: number[]): number[] {
  if (knots.every((knot, at) => !at || knot > knots[at - 1])) return knots;
  throw refusal(
    call,
    `its knots would be at ${
      listOf(knots)
    }, and must rise. Ask for fewer, or place them with knots = c(…).`,
  );
}

/** `poly(x, degree)`. */
export function learnPolynomial(call: Call, values: Float64Array): Basis {
  const degree = countIn(call, argumentsOf(call, ["x", "degree"]).degree, "degree", 1);
  const distinct = new Set(values).size;
  if (distinct > degree) return orthogonalPolynomials(values, degree);
  throw refusal(
    call,
    `it has ${countOf(distinct, "different value")}, and needs more than its degree.`,
  );
}

/**
 * `ns(x, df)`, with knots at even quantiles, or `ns(x, knots = c(…))`. Its boundaries are the
 * range.
 */
export function learnNaturalSpline(call: Call, values: Float64Array): Basis {
  const { df, knots } = argumentsOf(call, ["x"], ["df", "knots"]);
  if (!df === !knots) throw refusal(call, "it needs either df, as in ns(x, 3), or knots.");
  const count = df ? countIn(call, df, "df", 1) : 1;
  const probabilities = Array.from({ length: count + 1 }, (_, at) => at / count);
  const even = quantiles(values.slice(), probabilities, 7);
  return naturalSplines(
    distinctKnots(call, knots ? [even[0], ...writtenKnots(call, knots), even[1]] : even),
  );
}

/**
 * Harrell's knots, at evenly spaced quantiles. With under 100 values, the outer two are the fifth
 * least and the fifth greatest value.
 */
function defaultKnots(values: Float64Array, count: number): number[] {
  const outer = count === 3 ? 0.1 : count > 6 ? 0.025 : 0.05;
  const probabilities = Array.from(
    { length: count },
    (_, at) => outer + at * (1 - 2 * outer) / (count - 1),
  );
  const knots = quantiles(values.slice(), probabilities, 7);
  if (values.length >= 100) return knots;
  const sorted = values.toSorted();
  return knots.with(0, sorted[4]).with(-1, sorted[sorted.length - 5]);
}

/** `rcs(x, knots)`, with their number, by default 5, or their places. */
export function learnRestrictedSpline(call: Call, values: Float64Array): Basis {
  const { knots: given } = argumentsOf(call, ["x"], ["knots"]);
  const knots = given && isCallOf(given, "c")
    ? writtenKnots(call, given)
    : defaultKnots(values, given ? countIn(call, given, "number of knots", 3) : 5);
  if (knots.length < 3) throw refusal(call, "it needs at least 3 knots.");
  return restrictedSplines(distinctKnots(call, knots));
}

/** `scale(x)`: the distance from the mean, in standard deviations. */
export function learnScale(call: Call, values: Float64Array): Basis {
  const { mean, variance } = moments(values);
  if (!(variance > 0)) throw refusal(call, "its values do not vary.");
  const sd = Math.sqrt(variance);
  return (given) => [given.map((value) => (value - mean) / sd)];
}
