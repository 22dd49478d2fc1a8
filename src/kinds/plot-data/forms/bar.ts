import { show, SummaError } from "../../../core/errors.ts";
import type { Levels, Pair } from "../../../render/plot/chart/chart.ts";
import { splitRows } from "../input/cells.ts";
import { ACTION } from "../input/options.ts";
import {
  type Grouping,
  groupingOf,
  isMeasurement,
  measurementsOf,
  type Variable,
} from "../input/variable.ts";
import {
  countScale,
  type Drawn,
  type Form,
  heightIn,
  layersIn,
  type Request,
  turned,
} from "./form.ts";
import { MOST_LEVELS, type Slot, slotsOf } from "./slots.ts";

/** The share of a category's room that its bars fill. */
const SPREAD = 0.72;

function barAt({ centre, width }: Pick<Slot, "centre" | "width">, y1: number, y2: number): Pair {
  return { x1: centre - width / 2, x2: centre + width / 2, y1, y2 };
}

function levelScale({ label, levels }: Grouping): Levels {
  return { type: "levels", label, levels };
}

/** The rows in each category. Percents are of a group in a panel, as in a table's columns. */
function counts({ sample, options, theme }: Request, variable: Variable): Drawn {
  const categories = groupingOf(variable, MOST_LEVELS);
  const split = splitRows(sample.size, sample.by, sample.facet);
  const layers = slotsOf(split.cells, categories, SPREAD).flatMap((slots, at) => {
    const cell = split.cells[at];
    const pairs = slots.map((slot) => barAt(slot, 0, heightIn(cell, slot.rows.length, options)));
    return layersIn(cell, { mark: "bars", pairs });
  });
  const drawing = { x: levelScale(categories), y: countScale(theme, options.percent), layers };
  return { ...turned(drawing, variable.role === "y"), split, notes: [] };
}

/** A bar for each level of x, divided among the levels of y. */
function stacks({ sample, options, theme }: Request, x: Variable, y: Variable): Drawn {
  if (sample.by) {
    const reason = `the colours show ${
      show(y.name)
    }, so they cannot show \`by\` too. Use \`facet\`.`;
    throw new SummaError(ACTION, reason);
  }
  const { percent = true } = options;
  const categories = groupingOf(x, MOST_LEVELS);
  const split = splitRows(sample.size, y, sample.facet);
  const totals = (split.facet?.levels ?? [""]).map(() => categories.levels.map(() => 0));
  const stacked = slotsOf(split.cells, categories, SPREAD).map((slots, at) =>
    slots.map(({ level, rows }) => {
      const heights = totals[split.cells[at].panel];
      return { level, from: heights[level], to: heights[level] += rows.length };
    })
  );
  const layers = split.cells.flatMap((cell, at) => {
    const pairs = stacked[at].map(({ level, from, to }) => {
      const heightOf = (count: number) => percent ? 100 * count / totals[cell.panel][level] : count;
      return barAt({ centre: level + 1, width: SPREAD }, heightOf(from), heightOf(to));
    });
    return layersIn(cell, { mark: "bars", pairs });
  });
  return { x: levelScale(categories), y: countScale(theme, percent), layers, split, notes: [] };
}

/** Bars as long as the values of data that is summarised already, with one row to a bar. */
function lengths({ sample, options }: Request, variable: Variable, measured: Variable): Drawn {
  const categories = groupingOf(variable, MOST_LEVELS);
  const { values, scale } = measurementsOf(measured);
  const refuse = (reason: string) =>
    new SummaError(ACTION, `bars are as long as ${show(measured.name)}, ${reason}`);
  if (options.percent !== undefined) throw refuse("so `percent` does not apply.");
  const split = splitRows(sample.size, sample.by, sample.facet);
  const layers = slotsOf(split.cells, categories, SPREAD).flatMap((slots, at) => {
    const crowded = slots.find(({ rows }) => rows.length > 1);
    if (crowded) {
      throw refuse(
        `and ${show(categories.levels[crowded.level])} has several rows. ` +
          'Use the kind "means" or "box", or `summarise` first.',
      );
    }
    const pairs = slots.map((slot) => barAt(slot, 0, values[slot.rows[0]]));
    return layersIn(split.cells[at], { mark: "bars", pairs });
  });
  const drawing = { x: levelScale(categories), y: { ...scale, fromZero: true }, layers };
  return { ...turned(drawing, variable.role === "y"), split, notes: [] };
}

/**
 * Whether `measured` gives the bars' lengths, rather than categories to stack. Numbers with few
 * distinct values do so only if every row has a bar of its own.
 */
function givesLengths({ sample }: Request, measured: Variable, variable: Variable): boolean {
  if (measured.column.kind !== "number") return false;
  if (isMeasurement(measured)) return true;
  if (isMeasurement(variable)) return false;
  const { cells } = splitRows(sample.size, sample.by, sample.facet);
  return slotsOf(cells, groupingOf(variable, MOST_LEVELS), SPREAD).flat().length === sample.size;
}

/** Bars of counts, of shares or of given values, by the types of the columns. */
export const BAR: Form = {
  options: ["percent"],
  draw(request) {
    const { x, y } = request.sample;
    if (!x || !y) return counts(request, (x ?? y)!);
    if (givesLengths(request, y, x)) return lengths(request, x, y);
    return givesLengths(request, x, y) ? lengths(request, y, x) : stacks(request, x, y);
  },
};
