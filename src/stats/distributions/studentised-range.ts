/**
 * The range of `count` normal values over an estimate of their standard deviation. Both integrals
 * are of smooth bells, for which the trapezoid rule converges exponentially (Trefethen and Weideman
 * 2014). Only the upper tail is computed, so that a small one keeps its digits.
 */
import { qt } from "./distributions.ts";
import { solveIncreasing } from "./invert.ts";
import { normalBelow, tTail } from "./tails.ts";

/** How many standard deviations the inner integral covers on each side of its peak. */
const REACH = 8;
const STEP = 0.25;
/** The chance of a wider range than this underflows to 0. */
const WIDEST = 56;

function sumOver(from: number, to: number, step: number, f: (x: number) => number): number {
  let sum = 0;
  for (let i = Math.floor(from / step); i * step <= to; i++) sum += f(i * step);
  return sum * step;
}

/**
 * The chance that the range of `count` normal values exceeds `width`. It integrates, over z, the
 * chance that the greatest value is z and that another lies more than `width` below it.
 */
function rangeExceeds(width: number, count: number): number {
  if (width > WIDEST) return 0;
  const area = sumOver(width / 2 - REACH, width / 2 + REACH, STEP, (z) => {
    const below = normalBelow(z);
    const share = Math.min(1, normalBelow(z - width) / below);
    const anyFarBelow = -Math.expm1((count - 1) * Math.log1p(-share));
    return Math.exp(-z * z / 2) * below ** (count - 1) * anyFarBelow;
  });
  return count * area / Math.sqrt(2 * Math.PI);
}

/** The upper tail of the studentised range: R's `ptukey` with `lower.tail = FALSE`. */
export function studentisedRangeTail(q: number, count: number, df: number): number {
  if (Number.isNaN(q) || !(df > 0)) return NaN;
  if (count === 2) return tTail(q / Math.SQRT2, df, true);
  if (q === Infinity) return 0;
  if (df === Infinity) return Math.min(1, rangeExceeds(q, count));
  // Over the logarithm of the estimated standard deviation. A large q draws the mass below 0.
  const density = (u: number) => Math.exp(df * (u - Math.expm1(2 * u) / 2));
  const [step, right] = [Math.min(0.1, 0.4 / Math.sqrt(df)), 6 / Math.sqrt(df)];
  const left = -right - 30 / df;
  const shift = Math.log(Math.hypot(1, q / Math.sqrt(2 * df)));
  const area = sumOver(left - shift, right, step, (u) => {
    const weight = density(u);
    return weight && weight * rangeExceeds(q * Math.exp(u), count);
  });
  return Math.min(1, area / sumOver(left, right, step, density));
}

/** The studentised range that is exceeded with the chance `tail`. */
export function studentisedRangeQuantile(tail: number, count: number, df: number): number {
  if (!(df > 0)) return NaN;
  // It lies between that of a single pair, and Bonferroni's bound for all pairs.
  const [least, most] = [2, count * (count - 1)].map((sides) =>
    Math.SQRT2 * qt(tail / sides, df, { upper: true })
  );
  if (count === 2) return least;
  return solveIncreasing((q) => Math.log(tail / studentisedRangeTail(q, count, df)), least, most);
}
