import { sum } from "npm:simple-statistics@8.0.0";
import { stylePercent } from "../../core/format/style.ts";
import type { Graphic } from "../../core/graphic.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { isSelection, select, type Selection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { indexOfLevel, levelText } from "../../core/values.ts";
import { heading, newColumn } from "../../model/cells.ts";
import type { Model, Row } from "../../model/model.ts";
import { addColumns, refuseTwice } from "../../modify/columns.ts";
import type { Groups } from "../../source/source.ts";
import { type Plan, scopeOf } from "./plan.ts";
import { leadingRowKey, rowKey } from "./slots.ts";
import { isContinuous, OVERALL_ROW, partsOf, type Variable } from "./variable.ts";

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
}

const WIDTH = 96;
const HEIGHT = 18;
const MOST_BINS = 16;

/** The finite values that carry weight, and their weights. */
function weighedValues(pooled: Groups, name: string): { values: number[]; weights: number[] } {
  const domain = pooled.weighting?.numbersIn(name, 0);
  const all = domain ? [...domain.values] : pooled.rows().column(name).map((x) => Number(x ?? NaN));
  const weightOf = (row: number) => domain?.variance.weights[row] ?? 1;
  const rows = [...all.keys()].filter((row) => Number.isFinite(all[row]) && weightOf(row) > 0);
  return { values: rows.map((row) => all[row]), weights: rows.map(weightOf) };
}

/** The weight in equal bins. Whole numbers get bins of whole width, or some would hold one more. */
function binned(values: readonly number[], weights: readonly number[]): number[] {
  const least = values.reduce((a, b) => Math.min(a, b));
  const range = values.reduce((a, b) => Math.max(a, b)) - least;
  const areWhole = values.every(Number.isInteger) || !range;
  const step = areWhole ? Math.ceil((range + 1) / MOST_BINS) : range / MOST_BINS;
  const bins = new Array<number>(Math.min(MOST_BINS, Math.floor(range / step) + 1)).fill(0);
  values.forEach((value, row) => {
    bins[Math.min(bins.length - 1, Math.floor((value - least) / step))] += weights[row];
  });
  return bins;
}

function histogram(bins: readonly number[], description: string): Graphic {
  const [tallest, pitch, floor] = [Math.max(...bins), WIDTH / bins.length, HEIGHT - 1];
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

/** A variable's graphics, by the keys of their rows. */
function graphicsOf(
  variable: Variable,
  pooled: Groups,
  { countsMissing }: Plan,
): [string, Graphic][] {
  const { name, label, type, value } = variable;
  if (isContinuous(type)) {
    const { values, weights } = weighedValues(pooled, name);
    if (!values.length) return [];
    const description = `${translate("Distribution")}: ${label}`;
    return [[rowKey(name, "label"), histogram(binned(values, weights), description)]];
  }
  const [{ levels, counts }] = pooled.count([name]);
  const total = countsMissing ? pooled.total : sum(counts.flat());
  if (!total) return [];
  const barOf = (level: number) => shareBar((counts[level]?.[0] ?? 0) / total);
  if (type === "dichotomous") {
    return [[leadingRowKey(variable), barOf(indexOfLevel(levels, value!))]];
  }
  return levels.map((level, index) => [rowKey(name, "level", levelText(level)), barOf(index)]);
}

/** Adds `histogram`: each variable's distribution in all groups together, with any weights. */
export function addHistogram(model: Model, plan: Plan, options: AddHistogramOptions): Model {
  const { include = everything() } = checkOptions("add the histograms", options, {
    include: isSelection,
  });
  refuseTwice(model, "histogram", "addHistogram");
  const chosen = select(include, scopeOf(plan, "draw"));
  const pooled = plan.groups.pooled();
  const graphics = new Map(
    plan.variables.filter(({ name }) => name !== OVERALL_ROW && chosen.includes(name))
      .flatMap(partsOf).flatMap((variable) => graphicsOf(variable, pooled, plan)),
  );
  const header = heading(bold(translate("Distribution")));
  const cell = ({ key }: Row) =>
    graphics.has(key) ? { value: undefined, style: { graphic: graphics.get(key) } } : undefined;
  return addColumns(model, [{ column: newColumn("histogram", { header }), cell }]);
}
