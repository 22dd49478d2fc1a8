import { distinctValues } from "../sort.ts";

const TOLERANCE = Math.sqrt(Number.EPSILON);

/**
 * The times, with those that differ only by rounding made equal, as in R's survival package. A time
 * joins the one before it if the gap is within 1.5e-8, or within that share of the mean size of the
 * distinct times. Each run takes its first value.
 */
export function tieNearTimes(times: Float64Array): Float64Array {
  const distinct = distinctValues(times);
  const meanSize = distinct.reduce((sum, time) => sum + Math.abs(time), 0) / distinct.length;
  const widestGap = TOLERANCE * Math.max(1, meanSize);
  const moved = new Map<number, number>();
  for (let i = 1; i < distinct.length; i++) {
    const before = distinct[i - 1];
    if (distinct[i] - before <= widestGap) moved.set(distinct[i], moved.get(before) ?? before);
  }
  return moved.size ? times.map((time) => moved.get(time) ?? time) : times;
}
