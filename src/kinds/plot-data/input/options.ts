import { show, suggest, SummaError } from "../../../core/errors.ts";
import { check, checkOptions, is, isPlainObject, type Rules } from "../../../core/options.ts";
import type { QuantileType } from "../../../stats/quantile.ts";
import { FIGURE_RULES } from "../../../render/plot/plot.ts";

/**
 * A form that `plotData` can draw.
 *
 * @example
 * ```ts
 * import { exampleTrial, plotData, type PlotKind } from "@summa/tables";
 *
 * const kinds: PlotKind[] = ["histogram", "density", "qq"];
 * const plots = kinds.map((kind) => plotData(exampleTrial(), { x: "age", kind }));
 * ```
 */
export type PlotKind = "histogram" | "density" | "bar" | "box" | "scatter" | "means" | "qq";

/**
 * Observable Plot's functions, as the callback `marks` gets them. They are loosely typed, so that
 * no program has to load that library's types. To have those, annotate the callback's parameter.
 *
 * @example
 * ```ts
 * import { exampleTrial, plotData, type PlotLibrary } from "@summa/tables";
 *
 * const obesity = (Plot: PlotLibrary) => Plot.ruleX([30], { strokeDasharray: "4 3" });
 * plotData(exampleTrial(), { x: "bmi", marks: obesity });
 * ```
 */
export type PlotLibrary = Readonly<Record<string, (...args: unknown[]) => object>>;

/**
 * The options of `plotData`.
 *
 * @example
 * ```ts
 * import { exampleTrial, plotData, type PlotDataOptions } from "@summa/tables";
 *
 * const options: PlotDataOptions<"age" | "arm"> = { x: "age", by: "arm", kind: "density" };
 * plotData(exampleTrial(), options);
 * ```
 */
export interface PlotDataOptions<Name extends string = string, Library = PlotLibrary> {
  /** The column on the horizontal axis. */
  x?: Name;
  /** The column on the vertical axis. */
  y?: Name;
  /** The column whose groups get colours and a legend. */
  by?: Name;
  /** The column whose groups get a panel each, on common axes. */
  facet?: Name;
  /** Default: "histogram", "bar", "box" or "scatter", by the types of `x` and `y`. */
  kind?: PlotKind;
  /** A histogram has about so many bins or fewer, of a round width. Default: by the data. */
  bins?: number;
  /** The exact width of a histogram's bins, which for dates is in days. */
  binWidth?: number;
  /** The SD of a density's kernel, which for dates is in days. Default: R's `bw.nrd0`. */
  bandwidth?: number;
  /** Whether bars show percents of their group. Default: only if `x` and `y` are both categories. */
  percent?: boolean;
  /** Whether a box has a point for each row, or only for outliers. Default: true. */
  points?: boolean;
  /** The definition of a box's quartiles. Default: 2, as in tables. */
  quantileType?: QuantileType;
  /** Whether a scatter plot has a least-squares line for each group. Default: true. */
  fit?: boolean;
  /** The level of the intervals of means and of fitted lines. Default: 0.95. */
  confLevel?: number;
  /** The title above the plot. */
  title?: string;
  /** The label of the horizontal axis. Default: the column's label, or the name of what is computed. */
  xLabel?: string;
  /** The label of the vertical axis, with a default like that of `xLabel`. */
  yLabel?: string;
  /** Whether the notes are drawn under the plot. Default: true. */
  notes?: boolean;
  /** The width of a panel's axes, in CSS pixels. Default: 520 for a lone panel. */
  width?: number;
  /** The height of a panel's axes. Default: 300 for a lone panel. */
  height?: number;
  /** Observable Plot's options for scales and margins, such as `{ y: { type: "log" } }`. */
  plotOptions?: Readonly<Record<string, unknown>>;
  /** Gets Observable Plot, and returns marks to draw over each panel, in the data's units. */
  marks?: (library: Library) => unknown;
}

/** What an error of `plotData` says could not be done. */
export const ACTION = "plot the data";

/** The most bins of a histogram. */
export const MOST_BINS = 1000;

const isPositive = {
  needs: "a number above 0",
  test: (value: unknown) => Number.isFinite(value) && Number(value) > 0,
};

const RULES: Rules<PlotDataOptions> = {
  x: is.text,
  y: is.text,
  by: is.text,
  facet: is.text,
  kind: is.oneOf("histogram", "density", "bar", "box", "scatter", "means", "qq"),
  bins: is.wholeNumber(1, MOST_BINS),
  binWidth: isPositive,
  bandwidth: isPositive,
  percent: is.boolean,
  points: is.boolean,
  quantileType: is.wholeNumber(1, 9),
  fit: is.boolean,
  confLevel: is.confidenceLevel,
  ...FIGURE_RULES,
  notes: is.boolean,
  plotOptions: is.record,
  marks: is.function,
};

const SCALES = ["x", "y", "color", "opacity", "r", "symbol", "length"];
const MARGINS = ["marginLeft", "marginRight", "marginTop", "marginBottom"];
const PASSED_ON = [...SCALES, ...MARGINS, "grid", "nice", "clip"];

/** The keys of Observable Plot's `ScaleOptions`. It passes over any other in silence. */
const SCALE_SETTINGS = `type domain range unknown reverse transform interval percent clamp nice zero
  round exponent base constant scheme interpolate n quantiles pivot symmetric legend align padding
  paddingInner paddingOuter inset insetTop insetRight insetBottom insetLeft axis grid line ticks
  tickSize tickSpacing tickPadding tickFormat tickRotate fontVariant label labelAnchor labelArrow
  labelOffset ariaLabel ariaDescription`.split(/\s+/);

function checkScale(path: string, scale: unknown): void {
  check(ACTION, path, scale, is.record);
  const unknown = Object.keys(scale as object).find((key) => !SCALE_SETTINGS.includes(key));
  if (unknown === undefined) return;
  const hint = suggest(unknown, SCALE_SETTINGS, "settings of a scale");
  throw new SummaError(ACTION, `${path} has no setting ${show(unknown)}. ${hint}`);
}

/**
 * Throws on the options that Observable Plot would ignore, and on its titles and legends, which it
 * writes as HTML around the SVG.
 */
function checkPlotOptions(plotOptions: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(plotOptions)) {
    if (!PASSED_ON.includes(name)) {
      const hint = Object.hasOwn(RULES, name)
        ? `Give \`${name}\` to plotData itself.`
        : suggest(name, PASSED_ON, "options that it takes");
      throw new SummaError(ACTION, `\`plotOptions\` cannot set ${show(name)}. ${hint}`);
    }
    const path = `\`plotOptions.${name}\``;
    if (SCALES.includes(name)) checkScale(path, value);
    if (MARGINS.includes(name)) check(ACTION, path, value, is.wholeNumber(0, 4000));
    if (isPlainObject(value) && value.legend) {
      const reason = `${path} asks for a legend, which an SVG cannot hold. \`by\` draws its own.`;
      throw new SummaError(ACTION, reason);
    }
  }
}

/** A checked copy of the options. Whether they fit the kind of plot is checked once it is known. */
export function checkPlotDataOptions(given: PlotDataOptions): PlotDataOptions {
  const options = checkOptions(ACTION, given, RULES);
  checkPlotOptions(options.plotOptions ?? {});
  if (options.x === undefined && options.y === undefined) {
    throw new SummaError(ACTION, "it needs the name of a column as `x`, as `y`, or both.");
  }
  return options;
}
