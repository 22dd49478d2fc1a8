import { placeOn, roundValues, type Tick } from "../../core/axis.ts";
import { styleExactly } from "../../core/format/exact.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { FIGURE_RULES, Plot } from "../../render/plot/plot.ts";
import { smoothTrend } from "../../stats/survival/smooth-trend.ts";
import type { SurvivalPlotOptions } from "../survival-curves/plot.ts";

/** One coefficient as each event estimates it. `scaled` is `times` on the scale of the test. */
export interface CoefficientPath {
  readonly label: string;
  readonly estimate: number;
  readonly times: Float64Array;
  readonly scaled: Float64Array;
  readonly values: Float64Array;
  readonly variance: number;
}

/**
 * The options of the plot of a coefficient over time.
 *
 * @internal
 */
export type PathPlotOptions = Pick<
  SurvivalPlotOptions,
  "title" | "xLabel" | "yLabel" | "width" | "height"
>;

const CURVE_POINTS = 60;
const TICK_SPACING = 56;
/** One point is drawn in each square of this many pixels, which keeps a large study's file small. */
const GRAIN = 2;

function axisOver(values: Float64Array) {
  const sorted = values.toSorted();
  return { low: sorted[0], high: sorted[sorted.length - 1], logarithmic: false };
}

/** Round times, each placed between the events on either side of it, and none too near another. */
function timeTicks(times: Float64Array, places: Float64Array, width: number): Tick[] {
  const [sortedTimes, sortedPlaces] = [times.toSorted(), places.toSorted()];
  const { low, high } = axisOver(times);
  const ticks: Tick[] = [];
  // On the scale of ranks, the early events of a skewed study lie far from any evenly spaced time.
  const count = Math.ceil(2 * width / TICK_SPACING);
  const rounded = Array.from(
    { length: count },
    (_, i) => Number(sortedTimes[Math.floor((i + 0.5) / count * times.length)].toPrecision(1)),
  );
  for (const time of [...roundValues(low, high, count), ...rounded.filter((time) => time >= low)]) {
    const after = sortedTimes.findIndex((other) => other >= time && other > low);
    if (after < 0) continue;
    const share = (sortedTimes[after] - time) / (sortedTimes[after] - sortedTimes[after - 1]);
    const place = sortedPlaces[after] - share * (sortedPlaces[after] - sortedPlaces[after - 1]);
    if (ticks.some((tick) => Math.abs(place - tick.place) * width < TICK_SPACING)) continue;
    ticks.push({ place, label: styleExactly(time) });
  }
  return ticks.sort((a, b) => a.place - b.place);
}

/** A coefficient's residuals against time, with a spline and two standard errors on each side. */
export function plotPath(
  path: CoefficientPath,
  given: PathPlotOptions,
  theme: ThemeElements,
): Plot {
  const options = checkOptions("plot the coefficient", given, FIGURE_RULES);
  const { title, width = 520, height = 300 } = options;
  const xAxis = axisOver(path.scaled);
  const places = path.scaled.map((time) => placeOn(xAxis, time));
  const trend = smoothTrend(places, path.values, path.variance);
  const curve = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => {
    const { estimate, error } = trend(i / CURVE_POINTS);
    return { x: i / CURVE_POINTS, estimate, limits: [estimate - 2 * error, estimate + 2 * error] };
  });
  const yAxis = axisOver(Float64Array.from([...path.values, ...curve.flatMap((at) => at.limits)]));
  const up = (value: number) => placeOn(yAxis, value);
  const points = new Map(Array.from(places, (x, i) => {
    const y = up(path.values[i]);
    return [`${Math.round(x * width / GRAIN)} ${Math.round(y * height / GRAIN)}`, { x, y }];
  }));
  const figure = {
    title,
    width,
    height,
    xLabel: options.xLabel ?? translate(theme, "Time"),
    yLabel: options.yLabel ?? `log(${translate(theme, "HR")}): ${path.label}`,
    xTicks: timeTicks(path.times, places, width),
    yTicks: roundValues(yAxis.low, yAxis.high, 7)
      .map((value) => ({ place: up(value), label: styleExactly(value) })),
    points: [...points.values()],
    curve: curve.map(({ x, estimate, limits: [low, high] }) => (
      { x, y: up(estimate), low: up(low), high: up(high) }
    )),
    level: up(path.estimate),
  };
  return new Plot(
    figure.yLabel,
    async () => (await import("../../render/plot/residual-trend.ts")).drawTrend(figure),
  );
}
