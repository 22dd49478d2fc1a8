/** The upper tail of a weighted sum of independent chi-squared variables. */
import { pnorm } from "./distributions.ts";
import { solveIncreasing } from "./invert.ts";

/** A chi-squared variable times a weight, which may be negative. */
interface Part {
  readonly weight: number;
  readonly df: number;
}

/** The variable Σ weight × χ² − `shift`, whose chance of being above 0 is wanted. */
interface Excess {
  readonly parts: readonly Part[];
  readonly shift: number;
}

/** The excess of the sum over x, or over x χ²(df) / df. Its largest weight is scaled to 1. */
function excessOver(x: number, weights: readonly number[], df: number): Excess {
  const largest = Math.max(...weights);
  const parts = weights.map((weight) => ({ weight: weight / largest, df: 1 }));
  if (df === Infinity) return { parts, shift: x / largest };
  // R drops the fraction of these degrees of freedom, though not of the divisor.
  const denominator = { weight: -x / largest / df, df: Math.floor(df + 1e-9) };
  return { parts: [...parts, denominator], shift: 0 };
}

/** The cumulant generating function at z < 1/2, and its first three derivatives. */
function cumulants({ parts, shift }: Excess, z: number) {
  let [value, slope, curvature, third] = [-z * shift, -shift, 0, 0];
  for (const { weight, df } of parts) {
    const tilted = weight / (1 - 2 * z * weight);
    value -= df * Math.log1p(-2 * z * weight) / 2;
    slope += df * tilted;
    curvature += 2 * df * tilted ** 2;
    third += 8 * df * tilted ** 3;
  }
  return { value, slope, curvature, third };
}

/** Just short of the pole that the largest weight has at 1/2. */
const POLE = 0.5 - Number.EPSILON;
/** Nearer to the mean than this many SDs, the approximation is 0/0 and its limit is used. */
const AT_MEAN = 1e-4;

/** Barndorff-Nielsen's saddlepoint approximation, as Kuonen (1999) applies it. */
function saddlepointTail(excess: Excess): number {
  const slopeAt = (z: number) => cumulants(excess, z).slope;
  const { parts, shift } = excess;
  // Without a negative weight there is no pole below, but from here down the slope is negative.
  const least = shift ? -parts.length / shift : POLE / parts.at(-1)!.weight * (1 - 1e-12);
  const z = solveIncreasing(slopeAt, least, POLE);
  const { value, curvature, third } = cumulants(excess, z);
  const v = z * Math.sqrt(curvature);
  if (Math.abs(v) < AT_MEAN) return pnorm(v + third / curvature ** 1.5 / 6, { upper: true });
  const w = Math.sign(z) * Math.sqrt(-2 * value);
  return pnorm(w + Math.log(v / w) / w, { upper: true });
}

/** The path leans from the vertical by this angle. Under 45°, the integrand only falls along it. */
const LEAN = Math.PI / 8;
/** The error of the trapezoid rule is about exp(−2π × `LEAN` / `STEP`). */
const STEP = 1 / 16;

/**
 * Inverts the moment generating function: the tail is the integral of M(z) / 2πiz up any path that
 * crosses the real axis between 0 and the first pole. This one is a hyperbola through the
 * integrand's saddle, so nothing cancels and a tiny tail keeps its digits.
 */
function exactTail(excess: Excess): number {
  const saddle = solveIncreasing((z) => cumulants(excess, z).slope - 1 / z, 1e-12, POLE);
  const { value: peak, curvature } = cumulants(excess, saddle);
  const width = 1 / Math.sqrt(curvature + 1 / saddle ** 2);
  const [across, up] = [width * Math.sin(LEAN), width * Math.cos(LEAN)];
  let total = 0;
  for (let u = 0, size = Infinity; size > Number.EPSILON * total; u += STEP) {
    const [re, im] = [saddle + across * (Math.cosh(u) - 1), up * Math.sinh(u)];
    const [stepRe, stepIm] = [across * Math.sinh(u), up * Math.cosh(u)];
    let logSize = -re * excess.shift - peak;
    let angle = Math.atan2(stepIm, stepRe) - Math.atan2(im, re) - im * excess.shift;
    for (const { weight, df } of excess.parts) {
      logSize -= df / 4 * Math.log1p(4 * weight * (weight * (re ** 2 + im ** 2) - re));
      angle -= df / 2 * Math.atan2(-2 * weight * im, 1 - 2 * weight * re);
    }
    size = Math.exp(logSize) * Math.hypot(stepRe, stepIm) / Math.hypot(re, im);
    total += size * Math.sin(angle) * (u ? 1 : 0.5);
  }
  return Math.min(1, Math.exp(peak) * total * STEP / Math.PI);
}

/**
 * The chance that Σ weight × χ²(1) is above x, as `pchisqsum` of R's survey. With a finite `df` the
 * sum is first divided by an independent χ²(df) / df, as in `pFsum`. No weight may be negative.
 */
export function quadraticFormTail(
  x: number,
  weights: readonly number[],
  df: number,
  method: "exact" | "saddlepoint",
): number {
  // The lower tail is then under the precision of its complement.
  if (x <= Number.EPSILON ** 2 * Math.max(...weights)) return 1;
  return (method === "exact" ? exactTail : saddlepointTail)(excessOver(x, weights, df));
}
