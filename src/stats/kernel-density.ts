import { moments } from "./moments.ts";
import { sortedQuantile } from "./quantile.ts";

/** Values this share of the bandwidth apart count as one, at their mean. */
const POOLING = 1 / 100;
/** Beyond so many bandwidths, the kernel is less than 10⁻¹³ of its height. */
const REACH = 8;

/**
 * Silverman's (1986) rule of thumb, which is R's `bw.nrd0`, for two or more sorted values. Where
 * ties leave no spread, the SD stands in, and then the size of the values.
 */
export function ruleOfThumbBandwidth(sorted: Float64Array): number {
  const sd = sorted[0] === sorted.at(-1) ? 0 : Math.sqrt(moments(sorted).variance);
  const iqr = sortedQuantile(sorted, 0.75, 7) - sortedQuantile(sorted, 0.25, 7);
  const spread = Math.min(sd, iqr / 1.34) || sd || Math.abs(sorted[0]) || 1;
  return 0.9 * spread * sorted.length ** -0.2;
}

/** The mean and the size of each run of sorted values that is no wider than `width`. */
function pooled(sorted: Float64Array, width: number): { means: number[]; sizes: number[] } {
  const [means, sizes]: number[][] = [[], []];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    let excess = 0;
    while (end < sorted.length && sorted[end] - sorted[start] <= width) {
      excess += sorted[end++] - sorted[start];
    }
    means.push(sorted[start] + excess / (end - start));
    sizes.push(end - start);
  }
  return { means, sizes };
}

/**
 * The Gaussian kernel density of sorted values, at ascending points. Near values are pooled first,
 * which makes a million of them cheap and moves the curve by less than 0.01% of its peak.
 */
export function kernelDensity(
  sorted: Float64Array,
  bandwidth: number,
  points: readonly number[],
): number[] {
  const { means, sizes } = pooled(sorted, POOLING * bandwidth);
  let first = 0;
  return points.map((point) => {
    while (means[first] < point - REACH * bandwidth) first++;
    let total = 0;
    for (let at = first; means[at] <= point + REACH * bandwidth; at++) {
      total += sizes[at] * Math.exp(-(((point - means[at]) / bandwidth) ** 2) / 2);
    }
    return total / (sorted.length * bandwidth * Math.sqrt(2 * Math.PI));
  });
}
