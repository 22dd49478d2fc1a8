import { translate } from "../../../core/language/translate.ts";
import { recover } from "../../../core/recover.ts";
import { categoriesOf } from "../../../data/columns/categories.ts";
import { isNumeric } from "../../../data/columns/column.ts";
import type { Scale } from "../../../render/plot/chart/chart.ts";
import { moments } from "../../../stats/moments.ts";
import { valuesAt } from "../../../stats/rows.ts";
import { DEFAULT_CONF_LEVEL } from "../../../stats/test-result.ts";
import { tTestFromMoments } from "../../../stats/tests/t-test.ts";
import { intervalLabel } from "../../../table/parts/estimate-columns.ts";
import { splitRows } from "../input/cells.ts";
import { groupingOf, measurementsOf, type Variable } from "../input/variable.ts";
import { bothVariables, type Form, gapNote, layersIn, turned } from "./form.ts";
import { MOST_LEVELS, rolesOf, type Slot, slotsOf } from "./slots.ts";

const MOST_TIMES = 400;
/** The share of the axis by which each group stands aside, so that intervals do not overlap. */
const SHIFT = 0.02;

/** The visits of a variable. Numbers and dates keep their distances, and levels stand evenly. */
function visitsOf(variable: Variable) {
  const isTimed = isNumeric(variable.column);
  const visits = groupingOf(variable, isTimed ? MOST_TIMES : MOST_LEVELS);
  const { label, levels } = visits;
  const places = isTimed
    ? categoriesOf(variable.column).levels.map(Number)
    : levels.map((_, level) => level + 1);
  const scale: Scale = isTimed
    ? { ...measurementsOf(variable).scale, ticks: places }
    : { type: "levels", label, levels };
  const gaps = places.slice(1).map((place, before) => place - places[before]);
  const pitch = gaps.length ? Math.min(...gaps) : 1;
  const length = places.at(-1)! - places[0] + pitch;
  const placeOf = ({ level, centre }: Slot) => places[level] + (centre - level - 1) * pitch;
  return { visits, scale, placeOf, shift: SHIFT * length / pitch };
}

/** Each group's mean at each visit, with the t interval that `addCi` gives. */
export const MEANS: Form = {
  options: ["confLevel"],
  draw(request) {
    const { sample, options: { confLevel = DEFAULT_CONF_LEVEL }, theme } = request;
    const [x, y] = bothVariables(request);
    const measured = isNumeric(y.column) ? y : rolesOf(sample).measured;
    const { values, scale } = measurementsOf(measured);
    const { visits, scale: along, placeOf, shift } = visitsOf(measured === y ? x : y);
    const split = splitRows(sample.size, sample.by, sample.facet);
    const spread = Math.min(0.6, shift * (split.by?.levels.length ?? 1));
    const gaps: string[][] = [];
    const layers = slotsOf(split.cells, visits, spread).flatMap((slots, at) => {
      const cell = split.cells[at];
      const means = slots.map((slot) => {
        const summary = moments(valuesAt(values, slot.rows));
        const limits = recover(() => tTestFromMoments(summary, undefined, { confLevel }), () => {
          gaps.push([...cell.path, visits.levels[slot.level]]);
        });
        return { x: placeOf(slot), y: summary.mean, limits };
      });
      const points = means.map(({ x, y }) => ({ x, y }));
      const pairs = means.flatMap(({ x, limits }) =>
        limits ? { x1: x, x2: x, y1: limits["conf.low"], y2: limits["conf.high"] } : []
      );
      return layersIn(cell, { mark: "whiskers", pairs }, { mark: "line", points }, {
        mark: "markers",
        points,
      });
    });
    const interval = intervalLabel(confLevel, theme);
    const notes = [`${translate(theme, "Mean")} (${interval})`, ...gapNote(theme, interval, gaps)];
    const drawing = { x: along, y: { ...scale, isWhole: false }, layers };
    return { ...turned(drawing, measured === x), split, notes };
  },
};
