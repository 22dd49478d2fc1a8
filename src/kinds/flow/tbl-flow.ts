import { checkOptions, is, isPlainObject, type Rules } from "../../core/options.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { frame } from "../../data/frame.ts";
import type { Plot } from "../../render/plot/plot.ts";
import { Table } from "../../table/table.ts";
import { assembleFlow } from "./assemble.ts";
import { type Flow, flowOf, type FlowOptions } from "./flow.ts";
import { type FlowPlotOptions, plotFlow } from "./plot-flow.ts";
import { FLOW_ACTION } from "./steps.ts";

const RULES: Rules<FlowOptions> = {
  by: is.text,
  splitAfter: is.text,
  start: is.text,
  stages: {
    needs: "a map from the reasons of steps to text",
    test: (stages) =>
      isPlainObject(stages) &&
      Reflect.ownKeys(stages).every((key) => is.text.test(key) && is.text.test(stages[key])),
  },
  end: is.text,
  from: is.text,
};

/**
 * A table of the rows that were excluded from a frame, step by step.
 *
 * @example
 * ```ts
 * import { exampleTrial, type FlowTable, tblFlow } from "@summa/tables";
 *
 * const table: FlowTable = tblFlow(exampleTrial().filter("age >= 40", { reason: "Under 40" }));
 * ```
 */
export class FlowTable extends Table<Flow> {
  /**
   * The flow diagram, as CONSORT has it: a box for each stage, the reasons for exclusion between
   * them, and a column for each group of `by`. It shows every step, whatever modifiers have done to
   * the table's rows.
   *
   * @example
   * ```ts
   * const adults = trial.filter("age >= 40", { reason: "Under 40" });
   * await tblFlow(adults, { by: "arm" }).plot().save("flow.svg");
   * ```
   */
  plot(options: FlowPlotOptions = {}): Plot {
    return this.read((state, flow) => plotFlow(state, flow, options));
  }
}

/**
 * Counts the rows that each `filter`, `join` and `distinct` took from a frame, with their reasons,
 * and those that remained. Throws if the counts would not add up, as when a pivot followed a filter.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblFlow } from "@summa/tables";
 *
 * const analysed = exampleTrial()
 *   .filter("age >= 40", { reason: "Under 40" })
 *   .filter("!is.na(response)", { reason: "No scan" });
 * console.log(tblFlow(analysed, { by: "arm", splitAfter: "Under 40", end: "Analysed" }));
 * ```
 */
export function tblFlow<Input extends FrameInput>(
  data: Input,
  options: FlowOptions<NoInfer<ColumnName<Input>>> = {},
): FlowTable {
  const given = checkOptions(FLOW_ACTION, options as FlowOptions, RULES);
  const theme = activeTheme();
  const flow = flowOf(frame<FrameInput>(data), given, theme);
  return new FlowTable(assembleFlow(flow, theme), flow);
}
