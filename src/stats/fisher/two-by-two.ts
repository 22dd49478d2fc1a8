import { type Alternative, tailArea } from "../test-result.ts";
import { HypergeometricTerms, support, type Urn } from "./hypergeometric.ts";
import { TIE_TOLERANCE } from "./margins.ts";

/** Terms this much smaller than a sum do not change it. */
const NEGLIGIBLE = 1e-18;
const LOG_ODDS_TOLERANCE = 1e-13;

/** A 2 × 2 table, as its first cell and the urn that its margins make. */
export interface TwoByTwo extends Urn {
  readonly observed: number;
}

/** Reads a table of two rows and two columns. */
export function twoByTwo([[a, b], [c, d]]: readonly (readonly number[])[]): TwoByTwo {
  return { white: a + c, black: b + d, draws: a + b, observed: a };
}

/** A hypergeometric tail or, if two-sided, the sum over all tables no likelier than this one. */
export function twoByTwoPValue(table: TwoByTwo, alternative: Alternative): number {
  const terms = new HypergeometricTerms().fill(table);
  const { observed } = table;
  if (alternative === "less") return terms.expect((x) => Number(x <= observed));
  if (alternative === "greater") return terms.expect((x) => Number(x >= observed));
  const limit = (terms.probabilities[observed - terms.first] ?? 0) * (1 + TIE_TOLERANCE);
  return terms.expect((_, probability) => Number(probability <= limit));
}

/**
 * The odds ratio at which `value`, a monotone function of the first cell, has expectation 0.
 * The expectation must rise with the odds. Bisects the log odds, from around the sample's.
 */
function solveOdds(table: TwoByTwo, negligible: number, value: (count: number) => number): number {
  const { white, black, draws, observed } = table;
  const terms = new HypergeometricTerms();
  const isAbove = (logOdds: number) =>
    terms.fill(table, negligible, Math.exp(logOdds)).expect(value) > 0;
  const [a, b, c, d] = [observed, draws - observed, white - observed, black - draws + observed]
    .map((count) => count + 0.5);
  const start = Math.log(a * d / (b * c));
  let reach = Math.sqrt(1 / a + 1 / b + 1 / c + 1 / d);
  while (reach < 100 && (isAbove(start - reach) || !isAbove(start + reach))) reach *= 2;
  let centre = start;
  for (; reach > LOG_ODDS_TOLERANCE; reach /= 2) centre += (isAbove(centre) ? -reach : reach) / 2;
  return Math.exp(centre);
}

/** The conditional maximum-likelihood odds ratio: that at which the first cell is as expected. */
export function conditionalOddsRatio(table: TwoByTwo): number {
  const [least, most] = support(table);
  if (table.observed === least) return 0;
  if (table.observed === most) return Infinity;
  return solveOdds(table, NEGLIGIBLE, (x) => x - table.observed);
}

/** Cornfield's exact interval: the odds ratios that the one-sided tests do not reject. */
export function oddsRatioInterval(
  table: TwoByTwo,
  alternative: Alternative,
  confLevel: number,
): [low: number, high: number] {
  const { observed } = table;
  const [least, most] = support(table);
  const alpha = tailArea(alternative, confLevel);
  const limit = (value: (count: number) => number) => solveOdds(table, alpha * NEGLIGIBLE, value);
  return [
    alternative === "less" || observed === least ? 0 : limit((x) => Number(x >= observed) - alpha),
    alternative === "greater" || observed === most
      ? Infinity
      : limit((x) => alpha - Number(x <= observed)),
  ];
}
