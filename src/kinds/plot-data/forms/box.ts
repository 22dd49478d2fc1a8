import { styleExactly } from "../../../core/format/exact.ts";
import { translate } from "../../../core/language/translate.ts";
import { seededRandom } from "../../../core/random.ts";
import type { Shapes } from "../../../render/plot/chart/chart.ts";
import { type Box, boxOf, WHISKER_REACH } from "../../../stats/box-whiskers.ts";
import { spanOf } from "../../../stats/round-bins.ts";
import { splitRows } from "../input/cells.ts";
import { type Grouping, groupingOf, measurementsOf } from "../input/variable.ts";
import { type Form, layersIn, MOST_POINTS, sortedAt, thinningNote, turned } from "./form.ts";
import { MOST_LEVELS, rolesOf, type Slot, slotsOf } from "./slots.ts";

/** Outliers closer than this share of the axis would be drawn on each other. */
const FINEST_STEP = 1 / 300;

function shapesOf(boxes: readonly (Box & Pick<Slot, "centre" | "width">)[]): Shapes[] {
  const across = ({ centre, width }: typeof boxes[number], y1: number, y2: number) => (
    { x1: centre - 0.42 * width, x2: centre + 0.42 * width, y1, y2 }
  );
  const whiskers = boxes.flatMap(({ centre, low, q1, q3, high }) =>
    [[low, q1], [q3, high]].map(([y1, y2]) => ({ x1: centre, x2: centre, y1, y2 }))
  );
  return [
    { mark: "boxes", pairs: boxes.map((box) => across(box, box.q1, box.q3)) },
    { mark: "whiskers", pairs: whiskers },
    { mark: "medians", pairs: boxes.map((box) => across(box, box.median, box.median)) },
  ];
}

/** Sorted values without those that lie within `step` of the last one kept. Both ends stay. */
function apart(sorted: Float64Array, step: number): Float64Array {
  let last = -Infinity;
  return sorted.filter((value, at) => {
    if (value - last < step && at < sorted.length - 1) return false;
    last = value;
    return true;
  });
}

/** Tukey's boxes with the rows as points, or only the outliers where those are too many. */
export const BOX: Form = {
  options: ["points", "quantileType"],
  draw(request) {
    const { sample, options: { points = true, quantileType = 2 }, theme } = request;
    const { measured, category = sample.by } = rolesOf(sample);
    const { values, scale } = measurementsOf(measured);
    const categories: Grouping = category
      ? groupingOf(category, MOST_LEVELS)
      : { label: "", levels: [""], codes: new Int32Array(sample.size) };
    const split = splitRows(sample.size, sample.by, sample.facet);
    const spread = Math.min(0.8, 0.25 * categories.levels.length * (split.by?.levels.length ?? 1));
    const boxes = slotsOf(split.cells, categories, spread).map((slots) =>
      slots.map((slot) => {
        const sorted = sortedAt(values, slot.rows);
        const box = boxOf(sorted, quantileType);
        const outliers = sorted.filter((value) => value < box.low || value > box.high);
        return { ...slot, ...box, sorted, outliers };
      })
    );

    const showsAll = points && sample.size <= MOST_POINTS;
    const outlierCount = boxes.flat().reduce((count, { outliers }) => count + outliers.length, 0);
    const { low, high } = spanOf(values);
    const finest = Math.max(FINEST_STEP, boxes.flat().length / MOST_POINTS);
    const step = outlierCount > MOST_POINTS / 5 ? finest * (high - low) : 0;
    const random = seededRandom(1);
    const layers = split.cells.flatMap((cell, at) => {
      const dots = boxes[at].flatMap(({ centre, width, sorted, outliers }) =>
        showsAll
          ? Array.from(sorted, (y) => ({ x: centre + (random() - 0.5) * 0.6 * width, y }))
          : Array.from(apart(outliers, step), (y) => ({ x: centre, y }))
      );
      return layersIn(cell, ...shapesOf(boxes[at]), { mark: "dots", points: dots });
    });
    const { label, levels } = categories;
    const drawing = { x: { type: "levels", label, levels } as const, y: scale, layers };
    const notes = [
      translate(
        theme,
        "Boxes show medians and quartiles, and whiskers reach {factor} × IQR at most.",
        {
          factor: styleExactly(WHISKER_REACH),
        },
      ),
      ...showsAll ? [] : [
        translate(theme, "Only values beyond the whiskers are drawn as points."),
        ...thinningNote(theme, layers, outlierCount),
      ],
    ];
    return { ...turned(drawing, measured.role === "x"), split, notes };
  },
};
