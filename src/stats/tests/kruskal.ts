import { SummaError } from "../../core/errors.ts";
import { type RankSums, rankSums, tieTerm } from "../ranks.ts";
import { type NumbersOrColumn, toItems, toNumbers } from "../test-input.ts";
import type { ResultWith } from "../test-result.ts";
import { chisqResult } from "./chisq.ts";

const ACTION = "run the Kruskal-Wallis test";

/** {@link kruskalTest} from the groups' rank sums. */
export function kruskalFromRanks(
  { sizes, sums, ties }: RankSums,
): ResultWith<"statistic" | "parameter" | "p.value"> {
  const groups = sizes.filter((size) => size > 0).length;
  if (groups < 2) {
    throw new SummaError(ACTION, `it needs at least 2 groups with values, and found ${groups}.`);
  }
  const total = sizes.reduce((sum, size) => sum + size);
  const untiedShare = 1 - ties / tieTerm(total);
  if (untiedShare <= 0) throw new SummaError(ACTION, "all values are equal.");

  const between = sizes.reduce(
    (sum, size, g) => size ? sum + (sums[g] - size * (total + 1) / 2) ** 2 / size : sum,
    0,
  );
  const statistic = 12 * between / (total * (total + 1) * untiedShare);
  return chisqResult(statistic, groups - 1, "Kruskal-Wallis rank sum test");
}

/**
 * Kruskal and Wallis's (1952) test that groups share a location, as R's `kruskal.test`: H,
 * corrected for ties, against the chi-squared distribution. Groups with no values are left out.
 *
 * @example
 * ```ts
 * import { kruskalTest } from "@summa/tables";
 *
 * console.log(kruskalTest([[2.9, 3.0, 2.5], [3.8, 2.7, 4.0], [2.8, 3.4, 3.7]])["p.value"]);
 * ```
 */
export function kruskalTest(
  groups: Iterable<NumbersOrColumn>,
): ResultWith<"statistic" | "parameter" | "p.value"> {
  const samples = toItems(groups, "groups", ACTION).map((group) => toNumbers(group, ACTION));
  return kruskalFromRanks(rankSums(samples));
}
