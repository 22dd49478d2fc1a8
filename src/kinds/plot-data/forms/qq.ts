import { translate } from "../../../core/language/translate.ts";
import { pnorm } from "../../../stats/distributions/distributions.ts";
import { normalScore, quartileLine } from "../../../stats/normal-qq.ts";
import { splitRows } from "../input/cells.ts";
import { measurementsOf } from "../input/variable.ts";
import { type Form, layersIn, MOST_POINTS, onlyVariable, sortedAt, thinningNote } from "./form.ts";

/**
 * At most `most` of `count` ranks, at even steps along the normal axis. That keeps every row of
 * the far tails, which are what a reader looks at.
 */
function ranksToShow(count: number, most: number): number[] {
  if (count <= most) return Array.from({ length: count }, (_, rank) => rank);
  const end = normalScore(count - 1, count);
  const ranks = Array.from({ length: most }, (_, step) => {
    return Math.floor(count * pnorm(end * (2 * step / (most - 1) - 1)));
  });
  return [...new Set(ranks)];
}

/** Each group's sorted values against normal quantiles, with a line through the quartiles. */
export const QQ: Form = {
  options: [],
  draw(request) {
    const { sample, theme } = request;
    const { values, scale } = measurementsOf(onlyVariable(request));
    const split = splitRows(sample.size, sample.by, sample.facet);
    const share = Math.min(1000, Math.floor(MOST_POINTS / split.cells.length));
    const most = sample.size > MOST_POINTS ? share : Infinity;
    const layers = split.cells.flatMap((cell) => {
      const sorted = sortedAt(values, cell.rows);
      const points = ranksToShow(sorted.length, most)
        .map((rank) => ({ x: normalScore(rank, sorted.length), y: sorted[rank] }));
      const { intercept, slope } = quartileLine(sorted);
      const ends = [points[0], points.at(-1)!].map(({ x }) => ({ x, y: intercept + slope * x }));
      return layersIn(cell, { mark: "guide", points: ends }, { mark: "dots", points });
    });
    const x = { type: "number", label: translate(theme, "Normal quantile") } as const;
    return { x, y: scale, layers, split, notes: thinningNote(theme, layers, sample.size) };
  },
};
