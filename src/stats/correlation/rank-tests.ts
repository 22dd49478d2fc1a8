/** The tests of Spearman's ρ and Kendall's τ. */
import { countOf } from "../../core/errors.ts";
import { pnorm, pt } from "../distributions/distributions.ts";
import { type Alternative, pValueFor, type ResultWith } from "../test-result.ts";
import { kendallScore, type Ordering, spearmanRho } from "./coefficients.ts";
import { kendallLowerTail, spearmanUpperTail } from "./rank-null.ts";

/** How the p-value of a rank correlation is found. */
export interface RankSettings {
  readonly alternative: Alternative;
  readonly exact?: boolean;
  readonly continuity?: boolean;
}

type RankResult = Omit<ResultWith<"estimate" | "statistic" | "p.value">, "method">;

/** The most pairs with an exact p-value: by default, and on request. */
const MOST_EXACT = { spearman: [1290, 1290], kendall: [49, 1000] } as const;

/** Whether the p-value will be exact, with a warning if that was asked for and cannot be. */
function chooseExact(
  method: keyof typeof MOST_EXACT,
  samples: readonly Ordering[],
  exact: boolean | undefined,
): { isExact: boolean; warning?: string } {
  if (exact === false) return { isExact: false };
  const most = MOST_EXACT[method][exact ? 1 : 0];
  const obstacle = samples.some(({ counts }) => counts.some((count) => count > 1))
    ? "there are ties"
    : samples[0].places.length > most && `there are more than ${countOf(most, "pair")}`;
  return obstacle && exact
    ? { isExact: false, warning: `The p-value is approximate, since ${obstacle}.` }
    : { isExact: !obstacle };
}

/** The two tail areas of the t statistic of a correlation of n pairs. */
export function tTails(r: number, n: number): { t: number; tails: [number, number] } {
  const t = r * Math.sqrt((n - 2) / ((1 - r) * (1 + r)));
  return { t, tails: [pt(t, n - 2), pt(-t, n - 2)] };
}

/**
 * Spearman's test. Its statistic is S, which without ties sums the squared differences of ranks.
 */
export function spearmanTest(x: Ordering, y: Ordering, settings: RankSettings): RankResult {
  const { alternative, exact, continuity } = settings;
  const n = x.places.length;
  const estimate = spearmanRho(x, y);
  const meanS = (n ** 3 - n) / 6;
  const s = meanS * (1 - estimate);
  const { isExact, ...remarks } = chooseExact("spearman", [x, y], exact);
  if (!isExact) {
    const { tails } = tTails(continuity ? 1 - s / (meanS + 1) : estimate, n);
    return { estimate, statistic: s, "p.value": pValueFor(alternative, ...tails), ...remarks };
  }
  const statistic = Math.round(s);
  // S is symmetric about its mean, and falls as ρ rises.
  const [lower, upper] = [statistic, 2 * meanS - statistic].map((s) => spearmanUpperTail(s, n));
  const p = pValueFor(alternative, lower, upper);
  const warning =
    "The p-value is too small for the series that approximates it, and is given as 0.";
  return { estimate, statistic, "p.value": p, ...p === 0 && { warning } };
}

/** Σ t(t − 1) and Σ t(t − 1)(t − 2), over the sets of t equal values. */
function tieSums({ counts }: Ordering): { twos: number; threes: number } {
  let [twos, threes] = [0, 0];
  for (let place = 0; place < counts.length; place++) {
    const t = counts[place];
    twos += t * (t - 1);
    threes += t * (t - 1) * (t - 2);
  }
  return { twos, threes };
}

/** The test of Kendall's τ-b. Its statistic is the number of concordant pairs if exact, else z. */
export function kendallTest(x: Ordering, y: Ordering, settings: RankSettings): RankResult {
  const { alternative, exact, continuity } = settings;
  const n = x.places.length;
  const score = kendallScore(x, y);
  const [twos, threes] = [n * (n - 1), n * (n - 1) * (n - 2)];
  const [a, b] = [tieSums(x), tieSums(y)];
  const untiedTwos = (twos - a.twos) * (twos - b.twos);
  const estimate = 2 * score / Math.sqrt(untiedTwos);
  const { isExact, ...remarks } = chooseExact("kendall", [x, y], exact);
  if (isExact) {
    const statistic = (twos / 2 + score) / 2;
    const [lower, upper] = [statistic, statistic - score].map((t) => kendallLowerTail(t, n));
    return { estimate, statistic, "p.value": pValueFor(alternative, lower, upper) };
  }
  // Kendall's variance of the score under ties, factorised so that no large terms cancel.
  const variance = (threes - a.threes) * (threes - b.threes) / (9 * threes) +
    untiedTwos / (2 * twos);
  const z = (continuity ? score - Math.sign(score) : score) / Math.sqrt(variance);
  const p = pValueFor(alternative, pnorm(z), pnorm(-z));
  return { estimate, statistic: z, "p.value": p, ...remarks };
}
