/** Exact inference on the odds ratio that several 2 × 2 tables share (Birch 1964; Gart 1970). */
import { solveIncreasing } from "../distributions/invert.ts";
import { addMultiple } from "../linear/matrix.ts";
import { sum } from "../sum.ts";
import { type Alternative, type ResultWith, tailArea } from "../test-result.ts";
import { HypergeometricTerms, support } from "./hypergeometric.ts";
import { TIE_TOLERANCE } from "./margins.ts";
import type { TwoByTwo } from "./two-by-two.ts";

/** The distribution of the sum of the tables' first cells, less the sum that was observed. */
interface Excess {
  /** `probabilities[i]` is that of the excess `first + i`. */
  readonly probabilities: Float64Array;
  readonly first: number;
}

/** Terms this small beside the likeliest bear on no mean and no confidence limit. */
const NEGLIGIBLE = 1e-80;

/** Convolves the tables' noncentral hypergeometric distributions. */
function excessAt(tables: readonly TwoByTwo[], logOdds: number, negligible: number): Excess {
  const terms = new HypergeometricTerms();
  let [probabilities, first] = [Float64Array.of(1), 0];
  for (const table of tables) {
    terms.fill(table, negligible, Math.exp(logOdds));
    const next = new Float64Array(probabilities.length + terms.length - 1);
    for (let i = 0; i < terms.length; i++) {
      addMultiple(next.subarray(i), terms.probabilities[i], probabilities);
    }
    const start = next.findIndex((p) => p > negligible);
    probabilities = next.subarray(start, next.findLastIndex((p) => p > negligible) + 1);
    first += terms.first - table.observed + start;
  }
  return { probabilities, first };
}

/** The probability of the excesses that pass a test, once the log odds are raised by `shift`. */
function chanceOf(
  { probabilities, first }: Excess,
  test: (excess: number, probability: number) => boolean,
  shift = 0,
): number {
  const logs = probabilities.map((p, i) => Math.log(p) + shift * (first + i));
  const peak = logs.reduce((most, log) => Math.max(most, log));
  let [passing, total] = [0, 0];
  logs.forEach((log, i) => {
    total += Math.exp(log - peak);
    if (test(first + i, probabilities[i])) passing += Math.exp(log - peak);
  });
  return passing / total;
}

/** Where an increasing function of the log odds crosses zero. */
function rootOf(f: (logOdds: number) => number): number {
  let reach = 1;
  while (reach < 100 && (f(-reach) > 0 || f(reach) < 0)) reach *= 2;
  return solveIncreasing(f, -reach, reach);
}

function pValueOf(tables: readonly TwoByTwo[], alternative: Alternative): number {
  const excess = excessAt(tables, 0, 0);
  if (alternative === "less") return chanceOf(excess, (x) => x <= 0);
  if (alternative === "greater") return chanceOf(excess, (x) => x >= 0);
  const limit = (excess.probabilities[-excess.first] ?? 0) * (1 + TIE_TOLERANCE);
  return chanceOf(excess, (_, probability) => probability <= limit);
}

/**
 * The exact test of the sum of the first cells, which is the statistic, with the conditional
 * maximum-likelihood odds ratio and its interval. Some table's margins must leave its cells free.
 */
export function exactCommonOdds(
  strata: readonly TwoByTwo[],
  alternative: Alternative,
  confLevel: number,
): Omit<ResultWith<"statistic" | "p.value">, "method"> {
  const tables = strata.filter((table) => support(table)[0] < support(table)[1]);
  const [isLeast, isMost] = [0, 1].map((end) =>
    tables.every((table) => table.observed === support(table)[end])
  );
  // The estimate is where the mean excess is 0. If that is at no finite odds, half a count stands
  // in.
  const wanted = isLeast ? 0.5 : isMost ? -0.5 : 0;
  const terms = new HypergeometricTerms();
  const centre = rootOf((logOdds) =>
    sum(
      tables.map((table) =>
        terms.fill(table, NEGLIGIBLE, Math.exp(logOdds)).expect((x) => x - table.observed)
      ),
    ) - wanted
  );
  // Convolved at these odds, the terms near the observed sum cannot underflow.
  const excess = excessAt(tables, centre, NEGLIGIBLE);
  const alpha = tailArea(alternative, confLevel);
  const limit = (f: (shift: number) => number) => Math.exp(centre + rootOf(f));
  return {
    estimate: isLeast ? 0 : isMost ? Infinity : Math.exp(centre),
    "conf.low": alternative === "less" || isLeast
      ? 0
      : limit((shift) => chanceOf(excess, (x) => x >= 0, shift) - alpha),
    "conf.high": alternative === "greater" || isMost
      ? Infinity
      : limit((shift) => alpha - chanceOf(excess, (x) => x <= 0, shift)),
    statistic: sum(strata.map(({ observed }) => observed)),
    "p.value": pValueOf(tables, alternative),
  };
}
