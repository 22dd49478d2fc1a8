/** A flow as its table and its diagram both show it: stages, and the steps between them. */
import { show, SummaError } from "../../core/errors.ts";
import { EXCLUSION_PHRASES } from "../../core/language/phrases.ts";
import { translate, translateRecorded } from "../../core/language/translate.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import { type Frame, notesOn } from "../../data/frame.ts";
import {
  type Course,
  FLOW_ACTION,
  type Split,
  splitOf,
  stepNamed,
  stepsOf,
  wholeCourse,
} from "./steps.ts";

/**
 * The options of `tblFlow`. A step is named by its `reason`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type FlowOptions, tblFlow } from "@summa/tables";
 *
 * const options: FlowOptions<"arm"> = { by: "arm", start: "Randomised", end: "Analysed" };
 * tblFlow(exampleTrial().filter("!is.na(response)", { reason: "No scan" }), options);
 * ```
 */
export interface FlowOptions<Name extends string = string> {
  /** The column whose groups the flow parts into, such as a trial's arms. */
  by?: Name;
  /** The step after which it parts. Default: as soon as the rows without a group have gone. */
  splitAfter?: string;
  /** What to call the rows at the start. Default: "Total". */
  start?: string;
  /** What to call the rows that are left after some steps, as in `{ Declined: "Randomised" }`. */
  stages?: Readonly<Record<string, string>>;
  /** What to call the rows at the end. Default: "Included". */
  end?: string;
  /** The first step to show. Default: the frame's first. */
  from?: string;
}

/** A point at which the rows are counted under a name. */
export interface Stage {
  readonly label: string;
  readonly point: number;
  /** The steps since the stage before, each with the point that it starts from. */
  readonly steps: readonly { readonly reason: string; readonly point: number }[];
}

/**
 * All that a flow table and its diagram show.
 *
 * @internal
 */
export interface Flow {
  readonly stages: readonly Stage[];
  readonly whole: Course;
  readonly split?: Split;
  readonly notes: readonly string[];
}

/** How many rows of a course went between two points, if it had begun by then. */
export function removedBetween({ sizes }: Course, from: number, to = from + 1): number | undefined {
  return sizes[from] === undefined ? undefined : sizes[from] - sizes[to]!;
}

/** What a step is called: the user's reason as it is, or summa's own in the theme's language. */
export function stepLabel(reason: string, theme: ThemeElements): string {
  return translateRecorded(theme, reason, EXCLUSION_PHRASES);
}

/** What a group is called. */
export function groupLabel({ level }: { readonly level?: Value }, theme: ThemeElements): string {
  return level === undefined ? translate(theme, "Unknown") : levelText(level);
}

/** The flow that leads to a frame's rows. */
export function flowOf(data: Frame, options: FlowOptions, theme: ThemeElements): Flow {
  const { by, splitAfter, start = translate(theme, "Total"), stages = {}, end, from } = options;
  if (by === undefined && splitAfter !== undefined) {
    throw new SummaError(FLOW_ACTION, "`splitAfter` needs `by`.");
  }
  const { steps, notes } = stepsOf(data, from);
  const grouped = by === undefined ? undefined : splitOf(data, steps, by, splitAfter);
  const named = new Map([[0, start]]);
  for (const [reason, label] of Object.entries(stages)) {
    named.set(stepNamed(steps, reason, "stages") + 1, label);
  }
  if (end !== undefined && named.has(steps.length)) {
    const fault = steps.length
      ? `\`stages\` already calls them ${show(named.get(steps.length))}`
      : "no `filter`, `join` or `distinct` is recorded, so they are those of `start`";
    throw new SummaError(FLOW_ACTION, `\`end\` names the last rows, and ${fault}.`);
  }
  const labels = new Map([
    [grouped?.split.point ?? 0, translate(theme, "Remaining")],
    [steps.length, end ?? translate(theme, "Included")],
    ...named,
  ]);
  const points = [...labels.keys()].sort((a, b) => a - b);
  const placed = steps.map(({ reason }, point) => ({ reason, point }));
  return {
    stages: points.map((point, index) => (
      { label: labels.get(point)!, point, steps: placed.slice(points[index - 1], point) }
    )),
    whole: wholeCourse(data, steps),
    split: grouped?.split,
    notes: [...notesOn(data, by === undefined ? [] : [by]), ...notes, ...grouped?.notes ?? []],
  };
}
