import { show, SummaError } from "../../core/errors.ts";
import { styleExactly } from "../../core/format/exact.ts";
import { translate, translateName } from "../../core/language/translate.ts";
import { check, checkOptions, is, refuseExtraArguments, type Rules } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import type { NumericColumn } from "../../data/columns/column.ts";
import { type Chart, type Layer, numberFormatOf } from "../../render/plot/chart/chart.ts";
import { FIGURE_RULES, Plot } from "../../render/plot/plot.ts";
import { quantiles } from "../../stats/quantile.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { intervalLabel } from "../../table/parts/estimate-columns.ts";
import { isColumnName } from "../design/model-frame.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { asMean, tReach, withLimits } from "./bounded.ts";
import { LinearPredictor } from "./linear-predictor.ts";
import { refuseFitsWith, sourceOf } from "./requirements.ts";
import { findInput, heldLabels, type Input, inputsOf } from "./inputs.ts";
import { linkOf } from "./link.ts";
import { referenceGrid } from "./reference-grid.ts";

/**
 * The options of `model.plot`.
 *
 * @example
 * ```ts
 * import { type CurveOptions, exampleTrial, glm } from "@summa/tables";
 *
 * const options: CurveOptions = { reference: 50, by: "arm" };
 * glm("response ~ arm * ns(age, 3)", exampleTrial(), { family: "binomial" }).plot("age", options);
 * ```
 */
export interface CurveOptions {
  /**
   * Draws the effect against this value, such as an odds ratio, in place of the mean. A model that
   * has no mean, as Cox's, always does so, by default against the median.
   */
  readonly reference?: number;
  /** A factor with a curve for each of its levels. */
  readonly by?: string;
  /** The first value and the last. Default: the least and the greatest that were fitted. */
  readonly range?: readonly [number, number];
  /** The level of the confidence band. Default: 0.95. */
  readonly confLevel?: number;
  /** The heading. */
  readonly title?: string;
  /** Default: the variable's label. */
  readonly xLabel?: string;
  /** Default: the outcome's label, or the effect. */
  readonly yLabel?: string;
  /** The width of the axes, in pixels. */
  readonly width?: number;
  /** The height of the axes, in pixels. */
  readonly height?: number;
}

/**
 * A point of an adjusted curve.
 *
 * @example
 * ```ts
 * import { type CurvePoint, exampleTrial, lm } from "@summa/tables";
 *
 * const [youngest]: CurvePoint[] = lm("bmi ~ ns(age, 3)", exampleTrial()).plot("age").tidy();
 * console.log(youngest.age, youngest.estimate);
 * ```
 */
export interface CurvePoint {
  /** The variable's value, and the level of `by`. */
  readonly [column: string]: Value;
  /** The mean, or the effect against the reference. */
  readonly estimate: number;
  /** The lower limit. */
  readonly "conf.low": number;
  /** The upper limit. */
  readonly "conf.high": number;
}

/**
 * The plot of an adjusted curve, whose numbers `tidy()` gives.
 *
 * @example
 * ```ts
 * import { coxph, type CurvePlot, exampleTrial } from "@summa/tables";
 *
 * const plot: CurvePlot = coxph("Surv(months, death) ~ ns(age, 3)", exampleTrial()).plot("age");
 * ```
 */
export class CurvePlot extends Plot {
  readonly #points: readonly CurvePoint[];

  /** Not for users, who call `model.plot`. */
  constructor(name: string, draw: () => Promise<string>, points: readonly CurvePoint[]) {
    super(name, draw);
    this.#points = points;
  }

  /** The points of each curve in turn, from left to right. */
  tidy(): CurvePoint[] {
    refuseExtraArguments("tidy", arguments, 0);
    return structuredClone([...this.#points]);
  }
}

const ACTION = "plot the adjusted curve";
const STEPS = 100;
const isFinite = { needs: "a finite number", test: Number.isFinite };
const RULES: Rules<CurveOptions> = {
  reference: isFinite,
  by: isColumnName,
  range: {
    needs: "two finite numbers, the lesser first",
    test: (ends) =>
      Array.isArray(ends) && ends.length === 2 && ends.every(isFinite.test) && ends[0] < ends[1],
  },
  confLevel: is.confidenceLevel,
  ...FIGURE_RULES,
};

/** The variable that runs along the curve, and any factor that splits it. */
function findRoles(inputs: readonly Input[], variable: string, by?: string): [Input, Input?] {
  const along = findInput(ACTION, inputs, variable);
  if (along.levels || along.column.kind !== "number") {
    const found = along.levels ? "has levels, whose means `emmeans` gives" : "holds dates";
    throw new SummaError(ACTION, `a curve needs numbers, and ${show(variable)} ${found}.`);
  }
  const factor = by === undefined ? undefined : findInput(ACTION, inputs, by);
  if (!factor || factor.levels) return [along, factor];
  throw new SummaError(ACTION, `\`by\` needs a factor, and ${show(by)} is a column of numbers.`);
}

/** For each level of the factor, the mean at each of some values, or the effect against another. */
function curvesAt(
  fit: ResolvedFit,
  inputs: readonly Input[],
  [along, factor]: [Input, Input?],
  places: readonly number[],
  { reference, confLevel }: { reference?: number; confLevel: number },
): CurvePoint[][] {
  const values = Float64Array.from([...places, reference ?? places[0]]);
  const stepped: Input = {
    ...along,
    column: { ...along.column as NumericColumn, values },
    levels: Array.from(values, (value, row) => ({ value, row })),
  };
  const held = inputs.map((input) => input === along ? stepped : input);
  const cells = referenceGrid(ACTION, fit.design, held, factor ? [stepped, factor] : [stepped]);
  const [linear, reach] = [new LinearPredictor(fit), tReach(confLevel)];
  const scaled = fit.effect?.scale === "ratio" ? Math.exp : Number;
  return (factor?.levels ?? [undefined]).map((level, series) => {
    const own = cells.slice(series * values.length, (series + 1) * values.length);
    const base = own.at(-1)!.row;
    return places.map((place, at) => {
      const { row, offset } = own[at];
      const found = reference === undefined
        ? linear.combine(row, offset)
        : linear.combine(row.map((x, j) => x - base[j]));
      const bounded = withLimits(found, found["std.error"] && reach(found.df));
      const shown = reference === undefined ? asMean(fit, bounded) : bounded;
      const [estimate, low, high] = [shown.estimate, shown["conf.low"], shown["conf.high"]]
        .map(reference === undefined ? Number : scaled);
      const where = { [along.name]: place, ...level && { [factor!.name]: level.value } };
      return { ...where, estimate, "conf.low": low, "conf.high": high };
    });
  });
}

function layersOf(curves: CurvePoint[][], places: readonly number[], noEffect?: number): Layer[] {
  const layers = curves.flatMap((curve, series): Layer[] => {
    const points = curve.map(({ estimate }, at) => ({ x: places[at], y: estimate }));
    const pairs = curve.map((point, at) => (
      { x1: places[at], x2: places[at], y1: point["conf.low"], y2: point["conf.high"] }
    )).filter(({ y1, y2 }) => Number.isFinite(y2 - y1));
    const where = { series, panel: 0 };
    return [{ mark: "line", points, ...where }, { mark: "band", pairs, ...where }];
  });
  if (noEffect === undefined) return layers;
  const points = [places[0], places.at(-1)!].map((x) => ({ x, y: noEffect }));
  return [...layers, { mark: "guide", points, series: 0, panel: 0 }];
}

function heightLabel(
  fit: ResolvedFit,
  reference: number | undefined,
  theme: ThemeElements,
): string {
  const { design, effect } = fit;
  if (reference !== undefined) {
    const unnamed = linkOf(fit.given) === "identity" ? "Difference" : "Linear predictor";
    const name = effect ? translateName(theme, effect.name) : translate(theme, unnamed);
    const second = styleExactly(Number(reference.toPrecision(6)));
    return translate(theme, "{first} vs {second}", { first: name, second });
  }
  const { data } = sourceOf(ACTION, design);
  const { name } = design.outcome;
  return `${translate(theme, "Adjusted mean")}: ${
    data.names.includes(name) ? data.label(name) : name
  }`;
}

/** Says at which values the curve holds the other inputs, of which there is at least one. */
function heldCaption(held: readonly Input[], theme: ThemeElements): string {
  const { numbers, factors } = heldLabels(held);
  const phrase = !factors
    ? "With {numbers} held at the mean."
    : !numbers
    ? "With equal weights for the levels of {factors}."
    : "With {numbers} held at the mean and equal weights for the levels of {factors}.";
  return translate(theme, phrase, { numbers, factors });
}

/** What `model.plot` gives. */
export function plotCurve(
  fit: ResolvedFit,
  variable: string,
  given: CurveOptions,
  theme: ThemeElements,
): CurvePlot {
  check(ACTION, "the variable", variable, isColumnName);
  const options = checkOptions(ACTION, given, RULES);
  const { confLevel = DEFAULT_CONF_LEVEL, title, width, height } = options;
  refuseFitsWith(ACTION, fit, ["equations", "imputations"]);
  const inputs = inputsOf(ACTION, fit.design);
  const [along, factor] = findRoles(inputs, variable, options.by);
  const known = (along.column as NumericColumn).values.filter(Number.isFinite);
  const [least, median, greatest] = quantiles(known, [0, 0.5, 1], 7);
  const { range: [low, high] = [least, greatest] } = options;
  const { reference = fit.design.intercept === "implied" ? median : undefined } = options;
  const steps = Array.from({ length: STEPS + 1 }, (_, i) => low + (high - low) * i / STEPS);
  // The band closes at the reference, which a step to either side would miss.
  const isInside = reference !== undefined && low < reference && reference < high;
  const places = [...new Set(isInside ? [...steps, reference] : steps)].sort((a, b) => a - b);
  const curves = curvesAt(fit, inputs, [along, factor], places, { reference, confLevel });
  if (curves.flat().some(({ estimate }) => !Number.isFinite(estimate))) {
    const reason = "it needs a coefficient that has no estimate, or levels that have no rows.";
    throw new SummaError(ACTION, [reason, ...fit.notes].join(" "));
  }

  const isRatio = reference !== undefined && fit.effect?.scale === "ratio";
  const held = inputs.filter((input) => input !== along && input !== factor);
  const xLabel = options.xLabel ?? along.label;
  const yLabel = options.yLabel ?? heightLabel(fit, reference, theme);
  const chart: Chart = {
    title,
    description: `${yLabel}; ${xLabel}`,
    width,
    height,
    x: { type: "number", label: xLabel },
    y: { type: "number", label: yLabel, isRatio },
    layers: layersOf(curves, places, reference === undefined ? undefined : Number(isRatio)),
    legend: factor &&
      { title: factor.label, labels: factor.levels!.map(({ value }) => levelText(value)) },
    notes: [
      intervalLabel(confLevel, theme),
      ...held.length ? [heldCaption(held, theme)] : [],
      ...fit.design.random
        ? [translate(theme, "The curve is that of a cluster whose random effects are 0.")]
        : [],
    ],
    formatNumber: numberFormatOf(theme),
  };
  const draw = async () => (await import("../../render/plot/chart/draw-chart.ts")).drawChart(chart);
  return new CurvePlot(title || chart.description, draw, curves.flat());
}
