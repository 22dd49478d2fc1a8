import { SummaError } from "../../core/errors.ts";
import { checkOptions, is } from "../../core/options.ts";
import { sum } from "../sum.ts";
import { toCountGrid } from "../test-input.ts";
import { type ChisqOptions, type ChisqResult, chisqResult } from "./chisq.ts";

const ACTION = "run McNemar’s test";

/**
 * McNemar's (1947) test that a square table of pairs is symmetric; Bowker's (1948) for more than
 * two levels. Rows hold the first member's level, and columns the second's. A level that no pair
 * has is left out.
 *
 * @example
 * ```ts
 * import { mcnemarTest } from "@summa/tables";
 *
 * console.log(mcnemarTest([[794, 150], [86, 570]])["p.value"]);
 * ```
 */
export function mcnemarTest(
  table: Iterable<Iterable<number>>,
  options: ChisqOptions = {},
): ChisqResult {
  const { correct = true } = checkOptions(ACTION, options, { correct: is.boolean });
  const counts = toCountGrid(table, ACTION);
  if (counts.some((row) => row.length !== counts.length)) {
    const shape = `${counts.length} × ${counts[0].length}`;
    throw new SummaError(ACTION, `it needs a square table, and this is ${shape}.`);
  }
  const levels = [...counts.keys()].filter((i) =>
    counts.some((row, j) => row[i] + counts[i][j] > 0)
  );
  if (levels.length < 2) {
    throw new SummaError(
      ACTION,
      `it needs at least 2 levels, and the pairs have ${levels.length}.`,
    );
  }
  const changes = levels.flatMap((i) =>
    levels.filter((j) => j > i).map((j) => ({
      net: Math.abs(counts[i][j] - counts[j][i]),
      total: counts[i][j] + counts[j][i],
    }))
  );
  if (changes.some(({ total }) => total === 0)) {
    const reason = levels.length === 2
      ? "it needs pairs that disagree, and there are none."
      : "it needs pairs that disagree between every two levels, and two levels have none.";
    throw new SummaError(ACTION, reason);
  }
  const correction = correct && levels.length === 2 && changes[0].net > 0 ? 1 : 0;
  return chisqResult(
    sum(changes.map(({ net, total }) => (net - correction) ** 2 / total)),
    changes.length,
    `McNemar’s Chi-squared test${correction ? " with continuity correction" : ""}`,
  );
}
