import { styleNumber } from "../../core/format/style.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { plainText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { FlowBox, FlowFigure } from "../../render/plot/flow.ts";
import { FIGURE_RULES, Plot } from "../../render/plot/plot.ts";
import type { TableState } from "../../table/state/state.ts";
import { type Flow, groupLabel, removedBetween, type Stage, stepLabel } from "./flow.ts";
import type { Course } from "./steps.ts";

/**
 * The options of `plot` on a flow table.
 *
 * @example
 * ```ts
 * import { exampleTrial, type FlowPlotOptions, tblFlow } from "@summa/tables";
 *
 * const options: FlowPlotOptions = { title: "Figure 1", boxWidth: 200 };
 * tblFlow(exampleTrial().filter("age >= 40", { reason: "Under 40" })).plot(options);
 * ```
 */
export interface FlowPlotOptions {
  /** The title above the diagram. Default: the table's caption. */
  title?: string;
  /** The width at which the text of a box wraps, in CSS pixels. Default: 300, or less for 3 groups or more. */
  boxWidth?: number;
}

const RULES: Rules<FlowPlotOptions> = { title: is.text, boxWidth: FIGURE_RULES.width };

/** No-break spaces keep a count on one line. */
const sizeText = (size: number | undefined) => `(n = ${styleNumber(size)})`.replace(/ /g, "\u00a0");

function stageBox(label: string, size: number | undefined): FlowBox {
  return { kind: "stage", lines: [label, sizeText(size)].map((text) => ({ text, depth: 0 })) };
}

/** The box of the steps that lead to a stage, if there are any. */
function exclusionBox(course: Course, { steps, point }: Stage, theme: ThemeElements): FlowBox[] {
  if (!steps.length) return [];
  const line = (label: string, size: number | undefined, depth: number) => (
    { text: `${label} ${sizeText(size)}`, depth }
  );
  const lines = [
    line(translate(theme, "Excluded"), removedBetween(course, steps[0].point, point), 0),
    ...steps.flatMap(({ reason, point }) => [
      line(stepLabel(reason, theme), removedBetween(course, point), 1),
      ...course.missing[point]
        ? [line(translate(theme, "Of these, for a missing value"), course.missing[point], 2)]
        : [],
    ]),
  ];
  return [{ kind: "exclusions", lines }];
}

/** The diagram of a flow, in the words of its table's theme. */
export function plotFlow(state: TableState, flow: Flow, given: FlowPlotOptions): Plot {
  const { theme, caption } = state;
  const { title = caption && plainText(caption), boxWidth } = checkOptions(
    "draw the flow diagram",
    given,
    RULES,
  );
  const { stages, whole, split: { point = Infinity, groups = [] } = {} } = flow;
  const boxesOf = (course: Course, shown: readonly Stage[]) =>
    shown.flatMap((stage) => [
      ...exclusionBox(course, stage, theme),
      stageBox(stage.label, course.sizes[stage.point]),
    ]);
  const figure: FlowFigure = {
    title,
    boxWidth,
    trunk: boxesOf(whole, stages.filter((stage) => stage.point <= point)),
    arms: groups.map((group) => [
      stageBox(groupLabel(group, theme), group.sizes[point]),
      ...boxesOf(group, stages.filter((stage) => stage.point > point)),
    ]),
  };
  return new Plot(
    title || translate(theme, "Flow diagram"),
    async () => (await import("../../render/plot/flow.ts")).drawFlow(figure),
  );
}
