import { listOf, show, SummaError } from "../../core/errors.ts";
import { styleNumber } from "../../core/format/style.ts";
import { translate } from "../../core/language/translate.ts";
import { isIterable, toArray } from "../../core/options.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { type Frame, notesOn } from "../../data/frame.ts";
import { type Chart, extentOf, numberFormatOf, type Side } from "../../render/plot/chart/chart.ts";
import { BAR } from "./forms/bar.ts";
import { BOX } from "./forms/box.ts";
import { DENSITY } from "./forms/density.ts";
import type { Form } from "./forms/form.ts";
import { HISTOGRAM } from "./forms/histogram.ts";
import { MEANS } from "./forms/means.ts";
import { QQ } from "./forms/qq.ts";
import { SCATTER } from "./forms/scatter.ts";
import { ACTION, type PlotDataOptions, type PlotKind } from "./input/options.ts";
import { type Sample, sampleOf } from "./input/sample.ts";
import { isMeasurement } from "./input/variable.ts";

const FORMS: Readonly<Record<PlotKind, Form>> = {
  histogram: HISTOGRAM,
  density: DENSITY,
  bar: BAR,
  box: BOX,
  scatter: SCATTER,
  means: MEANS,
  qq: QQ,
};

function kindFor({ x, y }: Sample): PlotKind {
  if (!x || !y) return isMeasurement((x ?? y)!) ? "histogram" : "bar";
  // A y with few numbers, such as a score, over dates is still a course in time.
  if (x.column.kind === "date" && y.column.kind === "number") return "scatter";
  return (["bar", "box", "scatter"] as const)[[x, y].filter(isMeasurement).length];
}

function refuseIdleOptions(kind: PlotKind, options: PlotDataOptions): void {
  for (const name of Object.keys(options) as (keyof PlotDataOptions)[]) {
    const takers = Object.entries(FORMS).filter(([, form]) => form.options.includes(name));
    if (!takers.length || FORMS[kind].options.includes(name)) continue;
    const kinds = listOf(takers.map(([taker]) => show(taker)));
    const reason = `\`${name}\` does not apply to the kind ${show(kind)}, only to ${kinds}.`;
    throw new SummaError(ACTION, `${reason} Set \`kind\`, or leave it out.`);
  }
}

/** Throws on options for an axis with which Observable Plot would drop shapes, and not say so. */
function checkAxis(chart: Chart, side: Side): void {
  const { type, domain } = (chart.plotOptions?.[side] ?? {}) as Record<string, unknown>;
  const refuse = (reason: string) => new SummaError(ACTION, `\`plotOptions.${side}\` ${reason}`);
  if (toArray(domain).some((end) => typeof end === "string")) {
    throw refuse(
      "needs numbers or dates as its `domain`. Categories stand at 1, 2, 3 and so on, in the " +
        "order that `frame(data, { levels })` gives them.",
    );
  }
  if (type === "log" && extentOf(chart.layers, side)[0] <= 0) {
    throw refuse(
      'has the type "log", and a value, a bar or an interval reaches 0. Use "symlog", or plot a ' +
        "logarithm made with `mutate`.",
    );
  }
}

/** Whether any shape reaches beyond the `domain` that the user gave an axis. */
function isCutOff(layers: Chart["layers"], side: Side, { plotOptions }: PlotDataOptions): boolean {
  const { domain, percent, transform } = (plotOptions?.[side] ?? {}) as Record<string, unknown>;
  if (!isIterable(domain)) return false;
  const limits = Array.from(domain, Number);
  // Observable Plot converts the values before it compares them with the domain.
  const converted = (value: number) =>
    typeof transform === "function" ? Number(transform(value)) : percent ? 100 * value : value;
  return extentOf(layers, side).map(converted)
    .some((end) => end < Math.min(...limits) || end > Math.max(...limits));
}

/** All that the plot of some data shows, with its kind and all its notes, drawn or not. */
export function chartOf(
  data: Frame,
  options: PlotDataOptions,
  theme: ThemeElements,
): { kind: PlotKind; chart: Chart; notes: string[] } {
  const sample = sampleOf(data, options, theme);
  const { kind = kindFor(sample), title, width, height, plotOptions, marks } = options;
  refuseIdleOptions(kind, options);
  const { split: { by, facet }, layers, ...drawn } = FORMS[kind].draw(
    { kind, sample, options, theme },
  );
  const x = { ...drawn.x, label: options.xLabel ?? drawn.x.label };
  const y = { ...drawn.y, label: options.yLabel ?? drawn.y.label };
  const notes = [
    ...drawn.notes,
    ...isCutOff(layers, "x", options) || isCutOff(layers, "y", options)
      ? [translate(theme, "Part of the plot lies beyond the axis limits. Statistics use all rows.")]
      : [],
    `N = ${styleNumber(sample.size)}`,
    ...sample.leftOut,
    ...notesOn(data, sample.names),
  ];
  const labels = [y.label, x.label, by?.label, facet?.label].filter(Boolean);
  const chart: Chart = {
    title,
    description: [...new Set(labels)].join("; "),
    width,
    height,
    x,
    y,
    layers,
    legend: by && { title: by.label, labels: by.levels },
    panels: facet?.levels.map((level) => `${facet.label}: ${level}`),
    notes: options.notes === false ? [] : notes,
    formatNumber: numberFormatOf(theme),
    plotOptions,
    marks,
  };
  checkAxis(chart, "x");
  checkAxis(chart, "y");
  return { kind, chart, notes };
}
