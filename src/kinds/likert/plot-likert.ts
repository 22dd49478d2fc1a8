import { roundValues } from "../../core/axis.ts";
import { SummaError } from "../../core/errors.ts";
import { styleExactly } from "../../core/format/exact.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { plainText } from "../../core/rich-text.ts";
import { levelText } from "../../core/values.ts";
import { Plot } from "../../render/plot/plot.ts";
import { sum } from "../../stats/sum.ts";
import type { Plan } from "../../summary/plan/plan.ts";
import { fillSummaryCell } from "../../summary/plan/slots.ts";
import { formatsOf } from "../../summary/variables/formats.ts";
import type { TableState } from "../../table/state/state.ts";

/**
 * The options of `plot` on a Likert table.
 *
 * @example
 * ```ts
 * import { type LikertPlotOptions, tblLikert } from "@summa/tables";
 *
 * const options: LikertPlotOptions = { center: 1.5, title: "The course" };
 * tblLikert({ clear: [1, 2, 3, 3], useful: [3, 2, 1, 1] }).plot(options);
 * ```
 */
export interface LikertPlotOptions {
  /**
   * Where the bars diverge, counting the levels from 1: at 3 the third is neutral, and at 2.5 the
   * line parts the second from the third. Default: the middle of the scale.
   */
  center?: number;
  /** The title above the plot. Default: the table's caption. */
  title?: string;
  /** Whether the table's notes are drawn under the plot. Default: true. */
  notes?: boolean;
  /** The width of the axis, in CSS pixels. Default: 480. */
  width?: number;
}

const ACTION = "plot the answers";
const TICK_SPACING = 56;

function rulesFor(levelCount: number): Rules<LikertPlotOptions> {
  const center = {
    needs: `a whole or half number from 1 to ${levelCount}`,
    test: (value: unknown) =>
      typeof value === "number" && is.wholeNumber(2, 2 * levelCount).test(2 * value),
  };
  return { center, title: is.text, notes: is.boolean, width: is.wholeNumber(100, 4000) };
}

/** Each answer's share of a row, the text of that share, and the number of answers. */
function answersIn(plan: Plan, index: number) {
  const formats = formatsOf(plan.variables[index], plan);
  const levels = plan.summaries[index].levels.map(({ byGroup: [values] }) => values);
  const total = sum(levels.map(({ n }) => Number(n)));
  return {
    count: plan.formatCount(total),
    shares: total ? levels.map(({ p }) => Number(p)) : [],
    texts: levels.map((values) => fillSummaryCell("{p}%", { values, formats })),
  };
}

/** The diverging bar plot of a Likert table's rows, with their labels and in their order. */
export function plotLikert(state: TableState, plan: Plan, given: LikertPlotOptions): Plot {
  const scale = plan.summaries[0].levels.map(({ level }) => levelText(level));
  const options = checkOptions(ACTION, given, rulesFor(scale.length));
  const { center = (scale.length + 1) / 2, width = 480 } = options;
  const offsets = scale.map((_, level) => level + 1 - center);
  const rows = state.rows.flatMap(({ values: { variable, label } }) => {
    const index = plan.variables.findIndex(({ name }) => name === variable);
    if (index < 0) return [];
    const { shares, texts, count } = answersIn(plan, index);
    // All of each answer before the centre lies left of zero, and half of a neutral one.
    let end = -sum(shares.map((share, level) => share * (1 - Math.sign(offsets[level])) / 2));
    const bars = shares.map((share, level) => ({
      from: end,
      to: end += share,
      text: texts[level],
    }));
    return [{ label: String(label), count, bars }];
  });
  const bars = rows.flatMap(({ bars }) => bars);
  if (!bars.length) throw new SummaError(ACTION, "no row of the table has any.");
  const low = Math.min(...bars.map(({ from }) => from)) - 0.02;
  const high = Math.max(...bars.map(({ to }) => to)) + 0.02;
  const placeOf = (share: number) => (share - low) / (high - low);
  const figure = {
    title: options.title ?? (state.caption && plainText(state.caption)),
    width,
    xLabel: translate(state.theme, "Percent"),
    ticks: roundValues(low, high, width / TICK_SPACING).map((share) => (
      { place: placeOf(share), label: styleExactly(100 * Math.abs(share)) }
    )),
    zero: placeOf(0),
    answers: offsets.map((offset, level) => ({
      label: scale[level],
      lean: offset && offset / Math.abs(offsets.at(offset < 0 ? 0 : -1)!),
    })),
    rows: rows.map((row) => ({
      ...row,
      bars: row.bars.map(({ from, to, text }) => ({ from: placeOf(from), to: placeOf(to), text })),
    })),
    notes: options.notes === false ? [] : state.notes,
  };
  return new Plot(
    figure.title || rows.map(({ label }) => label).join("; "),
    async () => (await import("../../render/plot/likert.ts")).drawLikert(figure),
  );
}
