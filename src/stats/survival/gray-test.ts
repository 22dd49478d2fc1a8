/** Gray's (1988) test of whether groups have the same cumulative incidence. */
import { SummaError } from "../../core/errors.ts";
import { addMultiple, type Matrix, zeroMatrix } from "../linear/matrix.ts";
import { indexValues } from "../sort.ts";
import type { ResultWith } from "../test-result.ts";
import type { Factor } from "../variables.ts";
import { type CompetingSample, tieFactor } from "./cumulative-incidence.ts";
import { type GroupScores, testGroupScores } from "./group-scores.ts";

/** One group at a time of events. `size` is Gray's h: the number at risk over `freeBefore`. */
interface GroupAtTime {
  readonly atRisk: number;
  readonly events: number;
  readonly others: number;
  /** The probability of no event of any kind, just before the time and just after. */
  readonly freeBefore: number;
  readonly freeAfter: number;
  readonly size: number;
  /** The risk set of the subdistribution hazard, in which competing events stay. */
  readonly exposed: number;
}

const sumOf = (groups: readonly GroupAtTime[], field: keyof GroupAtTime) =>
  groups.reduce((sum, group) => sum + group[field], 0);

/** The groups at each time of any event, with one minus the pooled incidence before and after. */
function* eventTimes({ time, event, competing }: CompetingSample, { codes, levels }: Factor) {
  const { places } = indexValues(time);
  const rows = places.map((_, row) => row).sort((a, b) => places[a] - places[b]);
  const [atRisk, free, incidence, events, others, leaving] = zeroMatrix(levels.length, 6);
  for (const code of codes) atRisk[code]++;
  free.fill(1);
  for (let at = 0, pooled = 1; at < rows.length;) {
    for (const counts of [events, others, leaving]) counts.fill(0);
    for (const place = places[rows[at]]; places[rows[at]] === place; at++) {
      const row = rows[at];
      events[codes[row]] += event[row];
      others[codes[row]] += competing[row];
      leaving[codes[row]]++;
    }
    if (events.some(Boolean) || others.some(Boolean)) {
      const groups = Array.from(atRisk, (count, k): GroupAtTime => {
        const size = count && count / free[k];
        return {
          atRisk: count,
          events: events[k],
          others: others[k],
          freeBefore: free[k],
          freeAfter: count && free[k] * (count - events[k] - others[k]) / count,
          size,
          exposed: size * (1 - incidence[k]),
        };
      });
      const before = pooled;
      pooled -= sumOf(groups, "events") / sumOf(groups, "size");
      yield { groups, before, after: pooled };
      groups.forEach(({ size, freeAfter }, k) => {
        if (size) incidence[k] += events[k] / size;
        free[k] = freeAfter;
      });
    }
    addMultiple(atRisk, -1, leaving);
  }
}

/** Gray's d: how each group's score moves with the incidence of group `r`. */
function contrast(groups: readonly GroupAtTime[], r: number, total: number): Float64Array {
  return Float64Array.from(
    groups,
    ({ size }, k) => size * (Number(k === r) - groups[r].size / total),
  );
}

function addOuterProduct(matrix: Matrix, weight: number, vector: Float64Array): void {
  matrix.forEach((column, k) => addMultiple(column, weight * vector[k], vector));
}

/** Goes back in time, so that `later` gathers Gray's c: an event's effect on the later scores. */
function grayScores(sample: CompetingSample, factor: Factor): GroupScores {
  const count = factor.levels.length;
  const scores = new Float64Array(count);
  const [covariance, later] = [zeroMatrix(count, count), zeroMatrix(count, count)];
  for (const { groups, before, after } of [...eventTimes(sample, factor)].reverse()) {
    const [events, total] = [sumOf(groups, "events"), sumOf(groups, "size")];
    const exposed = sumOf(groups, "exposed");
    groups.forEach((group, r) => {
      const { atRisk, others, size, freeBefore, freeAfter } = group;
      if (!atRisk) return;
      const ratio = freeAfter && after / freeAfter;
      const ofOthers = others * tieFactor(others, atRisk) * (ratio / size) ** 2;
      if (ofOthers) addOuterProduct(covariance, ofOthers, later[r]);
      if (!events) return;
      scores[r] += group.events - events * group.exposed / exposed;
      const direct = contrast(groups, r, total);
      const whole = direct.map((value, k) => value + (1 - ratio) * later[r][k]);
      const ofEvents = tieFactor(events, total * freeBefore) * events / (total * size);
      addOuterProduct(covariance, ofEvents, whole);
      if (size < total) addMultiple(later[r], events / (total * before), direct);
    });
  }
  return { scores, covariance };
}

/** Gray's test with equal weights. A group with nobody at risk at any event is left out. */
export function grayTest(
  sample: CompetingSample,
  groups: Factor,
): ResultWith<"statistic" | "parameter" | "p.value"> {
  const result = testGroupScores(grayScores(sample, groups), "Gray’s test");
  if (result) return result;
  throw new SummaError(
    "compare the cumulative incidences",
    "too few events occur while several groups are at risk.",
  );
}
