import { SummaError } from "../../core/errors.ts";
import { stylePercent } from "../../core/format/style.ts";
import type { Graphic } from "../../core/graphic.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { indexOfLevel, levelText } from "../../core/values.ts";
import { numericValues } from "../../data/columns/numbers.ts";
import { columnOf } from "../../data/frame.ts";
import { mapTogether } from "../../engine/remote/answers.ts";
import type { Groups } from "../../engine/source.ts";
import { histogramsOf } from "../../stats/histogram.ts";
import { sum } from "../../stats/sum.ts";
import { addColumns, refuseTwice } from "../../table/modify/columns.ts";
import { rowKey } from "../../table/parts/outline.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import type { Row, TableColumn, TableState } from "../../table/state/state.ts";
import { includedParts, type Plan } from "../plan/plan.ts";
import { leadingRowKey } from "../plan/slots.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";

/**
 * The options of `addHistogram`.
 *
 * @example
 * ```ts
 * import { type AddHistogramOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddHistogramOptions<"age" | "bmi"> = { include: ["age", "bmi"] };
 * tblSummary(exampleTrial()).addHistogram(options);
 * ```
 */
export interface AddHistogramOptions<Name extends string = string> {
  /** The variables to draw. Default: all. */
  include?: Selection<Name>;
  /** Whether each group of `by` gets a column of its own, on a common scale. Default: false. */
  byGroup?: boolean;
}

const ACTION = "add the histograms";
const RULES = { include: isSelection, byGroup: is.boolean };
const WIDTH = 96;
const HEIGHT = 18;

/** Each group's weight in each bin of a continuous variable. */
function binsOf(groups: Groups, name: string): number[][] {
  if (groups.histograms) return groups.histograms(name);
  return histogramsOf(groups.sizes.map((_, group) => {
    const domain = groups.weighting?.numbersIn(name, group);
    if (domain) return { values: domain.values, weights: domain.variance.weights };
    const rows = groups.by === undefined ? groups.rows() : groups.rows(group);
    return { values: numericValues(columnOf(rows, name), name) };
  }));
}

/** A histogram in which a bin of the weight `tallest` has the full height. */
function histogram(bins: readonly number[], tallest: number, description: string): Graphic {
  const [pitch, floor] = [WIDTH / bins.length, HEIGHT - 1];
  const bars = bins.flatMap((weight, bin) => {
    // A lone outlier must still show.
    const height = Math.max(1, floor * weight / tallest);
    const bar = { x: bin * pitch + 0.5, y: floor - height, width: pitch - 1, height };
    return weight ? [{ kind: "rect" as const, ...bar, faint: true }] : [];
  });
  const base = { kind: "rect" as const, x: 0, y: floor, width: WIDTH, height: 0.75 };
  return { width: WIDTH, height: HEIGHT, description, shapes: [...bars, base] };
}

function shareBar(share: number): Graphic {
  return {
    width: WIDTH,
    height: 12,
    description: `${stylePercent(share)}%`,
    shapes: [
      { kind: "rect", x: 0, y: 1, width: WIDTH * share, height: 9, faint: true },
      { kind: "rect", x: 0, y: 10, width: WIDTH, height: 0.75 },
    ],
  };
}

/** A variable's graphics by the keys of their rows: one for each group that has values. */
function graphicsOf(
  variable: Variable,
  groups: Groups,
  { theme }: Plan,
): [string, (Graphic | undefined)[]][] {
  const { name, label, type, value } = variable;
  if (isContinuous(type)) {
    const byGroup = binsOf(groups, name);
    const totals = byGroup.map((bins) => sum(bins));
    // Heights are shares of a group, so that a small group can be compared with a large one.
    const peaks = byGroup.map((bins, group) => totals[group] && Math.max(...bins) / totals[group]);
    const graphics = byGroup.map((bins, group) => {
      if (!totals[group]) return undefined;
      const level = groups.by === undefined ? "" : ` (${levelText(groups.levels[group])})`;
      const tallest = Math.max(...bins) * (Math.max(...peaks) / peaks[group]);
      return histogram(bins, tallest, `${translate(theme, "Distribution")}: ${label}${level}`);
    });
    return [[rowKey(name, "label"), graphics]];
  }
  const [{ levels, counts }] = groups.count([name]);
  const totals = groups.sizes.map((size, group) =>
    variable.missing === "level" ? size : sum(counts.map((byGroup) => byGroup[group]))
  );
  const barsOf = (level: number) =>
    totals.map((total, group) =>
      total ? shareBar((counts[level]?.[group] ?? 0) / total) : undefined
    );
  if (type === "dichotomous") {
    return [[leadingRowKey(variable), barsOf(indexOfLevel(levels, value!))]];
  }
  return levels.map((level, index) => [rowKey(name, "level", levelText(level)), barsOf(index)]);
}

/** The column `histogram` or, under a common header, `histogram_1` and so on for each group. */
function columnsFor(groups: Groups, state: TableState): TableColumn[] {
  const header = heading(bold(translate(state.theme, "Distribution")));
  if (groups.by === undefined) return [newColumn("histogram", { header })];
  return groups.levels.map(levelText).map((level, group) =>
    newColumn(`histogram_${group + 1}`, {
      header: heading(bold(level)),
      spanners: [header],
      tokens: { level },
    })
  );
}

/** Adds each variable's distribution, with any weights: in all groups together, or in each. */
export function addHistogram(
  state: TableState,
  plan: Plan,
  options: AddHistogramOptions,
): TableState {
  const { include, byGroup = false } = checkOptions(ACTION, options, RULES);
  if (byGroup && plan.groups.by === undefined) {
    throw new SummaError(ACTION, "`byGroup` needs groups, and the table was built without `by`.");
  }
  refuseTwice(state, byGroup ? "histogram_1" : "histogram", "addHistogram");
  const drawn = includedParts(plan, include, "draw");
  const groups = byGroup ? plan.groups : plan.groups.pooled();
  const graphics = new Map(
    mapTogether(drawn, (variable) => graphicsOf(variable, groups, plan)).flat(),
  );
  const columns = columnsFor(groups, state).map((column, group) => ({
    column,
    cell({ key }: Row) {
      const graphic = graphics.get(key)?.[group];
      return graphic && { value: undefined, style: { graphic } };
    },
  }));
  return addColumns(state, columns);
}
