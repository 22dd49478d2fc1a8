import { show, SummaError } from "../../core/errors.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import type { Value } from "../../core/values.ts";
import { zeroMatrix } from "../linear/matrix.ts";
import { indexValues } from "../sort.ts";
import { type NumbersOrColumn, toItems, toNumbersWithGaps } from "../test-input.ts";
import type { ResultWith } from "../test-result.ts";
import { asFactor, completeRows, type Factor, type VariableOrColumn } from "../variables.ts";
import { type GroupScores, testGroupScores } from "./group-scores.ts";
import type { SurvivalSample } from "./kaplan-meier.ts";
import { tieNearTimes } from "./near-ties.ts";

const ACTION = "compare the survival curves";

/** What each option of the log-rank test must be. */
export const LOG_RANK_RULES: Rules<{ rho: number }> = { rho: is.number };

/** A test's name, and the weight of a time from the pooled curve just before it. */
export interface TimeWeighting {
  readonly method: string;
  readonly weight: (survival: number, atRisk: number) => number;
}

/** The weights √n of Tarone and Ware (1977). */
export const TARONE_WARE: TimeWeighting = {
  method: "Tarone-Ware test",
  weight: (_, atRisk) => Math.sqrt(atRisk),
};

/** The weights S(t−)^ρ of Harrington and Fleming (1982). */
export function gRho(rho: number): TimeWeighting {
  const method = ["Log-rank test", "Peto & Peto modification of Gehan-Wilcoxon test"][rho];
  return { method: method ?? "G-rho test", weight: (survival) => survival ** rho };
}

function logRankScores(
  { time, event }: SurvivalSample,
  { codes, levels }: Factor,
  weighting: TimeWeighting,
): GroupScores {
  const { distinct: times, places } = indexValues(time);
  const rows = new Int32Array(time.length).map((_, row) => row)
    .sort((a, b) => places[a] - places[b]);
  const [scores, atRisk] = zeroMatrix(levels.length, 2);
  const covariance = zeroMatrix(levels.length, levels.length);
  for (const code of codes) atRisk[code]++;
  let [survival, start] = [1, 0];
  for (let place = 0; place < times.length; place++) {
    const total = rows.length - start;
    const weight = weighting.weight(survival, total);
    let [end, events] = [start, 0];
    for (; places[rows[end]] === place; end++) {
      events += event[rows[end]];
      scores[codes[rows[end]]] += weight * event[rows[end]];
    }
    const spread = weight ** 2 * events * (total - events) / Math.max(1, total - 1);
    for (let j = 0; events && j < levels.length; j++) {
      const share = atRisk[j] / total;
      scores[j] -= weight * events * share;
      for (let k = 0; k < levels.length; k++) {
        covariance[j][k] += spread * share * (Number(j === k) - atRisk[k] / total);
      }
    }
    survival *= 1 - events / total;
    for (; start < end; start++) atRisk[codes[rows[start]]]--;
  }
  return { scores, covariance };
}

/**
 * A weighted log-rank test: the quadratic form of the scores in their hypergeometric covariance,
 * as chi-squared. A group with nobody at risk at any event takes no degree of freedom.
 */
export function weightedLogRank(
  sample: SurvivalSample,
  groups: Factor,
  weighting: TimeWeighting,
): ResultWith<"statistic" | "parameter" | "p.value"> {
  if (groups.levels.length < 2) {
    throw new SummaError(ACTION, "there is only one group, and the test needs at least two.");
  }
  const result = testGroupScores(logRankScores(sample, groups, weighting), weighting.method);
  if (result) return result;
  throw new SummaError(ACTION, "no event sets one group apart from another that is at risk.");
}

/**
 * Tests whether groups have the same survival, as `survdiff` of R's survival. Each time has the
 * weight S(t−)^`rho`: 0, the default, gives the log-rank test, and 1 that of Peto and Peto.
 * An event is 1 or `true`, and censoring 0 or `false`. Incomplete rows are left out.
 *
 * @example
 * ```ts
 * import { logRankTest } from "@summa/tables";
 *
 * const result = logRankTest([3, 5, 9, 6, 12, 14], [1, 1, 1, 0, 1, 0], [..."AAABBB"]);
 * console.log(result["p.value"]);
 * ```
 */
export function logRankTest(
  time: NumbersOrColumn,
  event: Iterable<Value | null | undefined>,
  group: VariableOrColumn,
  options: { rho?: number } = {},
): ResultWith<"statistic" | "parameter" | "p.value"> {
  const { rho = 0 } = checkOptions(ACTION, options, LOG_RANK_RULES);
  const flags = toItems(event, "events", ACTION).map((flag) =>
    typeof flag === "boolean" ? Number(flag) : flag ?? null
  );
  const [times, events, groups] = completeRows(
    [toNumbersWithGaps(time, ACTION), toNumbersWithGaps(flags, ACTION), group],
    ACTION,
  ) as [Float64Array, Float64Array, Float64Array | Factor];
  const badTime = times.find((value) => value < 0 || value === Infinity);
  if (badTime !== undefined) {
    throw new SummaError(
      ACTION,
      `a time is ${show(badTime)}, and must be finite and not negative.`,
    );
  }
  const badEvent = events.find((value) => value !== 0 && value !== 1);
  if (badEvent !== undefined) {
    throw new SummaError(ACTION, `an event is ${show(badEvent)}, and must be 0, 1 or a boolean.`);
  }
  const sample = { time: tieNearTimes(times), event: Uint8Array.from(events) };
  return weightedLogRank(sample, asFactor(groups), gRho(rho));
}
