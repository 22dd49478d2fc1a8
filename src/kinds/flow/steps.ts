/** Finds the steps of a frame's history that add up to its rows, and counts them in groups. */
import { countOf, show, suggest, SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import type { Value } from "../../core/values.ts";
import { copyOf } from "../../data/columns/column.ts";
import type { Exclusion, Reshaping } from "../../data/columns/contents.ts";
import { type Frame, historyOf, lossesBy } from "../../data/frame.ts";

/** What completes "Cannot …" in the errors of `tblFlow`. */
export const FLOW_ACTION = "build the flow table";

/** The course of all rows, or of one group's. Point 0 is the start, and point k follows step k. */
export interface Course {
  /** The rows at each point, or `undefined` before there are groups. */
  readonly sizes: readonly (number | undefined)[];
  /** For each step, the rows that it took for a missing value. */
  readonly missing: readonly (number | undefined)[];
}

/** The groups into which a flow parts. */
export interface Split {
  readonly by: string;
  readonly point: number;
  /** The rows that lack a value of `by` have no level. */
  readonly groups: readonly (Course & { readonly level?: Value })[];
}

/** The index of the one step that has the reason which an option names. */
export function stepNamed(steps: readonly Exclusion[], reason: string, option: string): number {
  const reasons = steps.map((step) => step.reason);
  const index = reasons.indexOf(reason);
  if (index >= 0 && index === reasons.lastIndexOf(reason)) return index;
  const fault = index >= 0
    ? "several steps have that reason. Give each a `reason` of its own."
    : `no step has that reason. ${reasons.length ? suggest(reason, reasons, "reasons") : ""}`;
  throw new SummaError(FLOW_ACTION, `\`${option}\` names ${show(reason)}, and ${fault.trim()}`);
}

function reshapingText({ verb, before, after }: Reshaping): string {
  return verb === "bindRows"
    ? "`bindRows` put frames together"
    : `\`${verb}\` made ${countOf(after, "row")} of ${before}`;
}

function remedyFor({ verb }: Reshaping): string {
  if (verb === "bindRows") return "Bind the frames first, and filter the whole.";
  return verb === "head" || verb === "withPolars"
    ? "Take rows away with `filter`, which records a reason."
    : `Pass the frame as it was before \`${verb}\`.`;
}

function mismatch(fault: string, remedy: string, next: Exclusion | undefined): SummaError {
  const or = next ? ` To show only what came after, give \`from: ${show(next.reason)}\`.` : "";
  return new SummaError(FLOW_ACTION, `its counts would not add up: ${fault}. ${remedy}${or}`);
}

/** Throws unless each step starts with the rows that the last one left, and the frame has the rest. */
function checkSums(steps: readonly Exclusion[], nrow: number): void {
  const startAfter = (index: number) => steps[index + 1]?.before ?? nrow;
  const last = steps.findLastIndex((step, index) =>
    step.before - step.removed !== startAfter(index)
  );
  if (last < 0) return;
  const { reason, before, removed } = steps[last];
  throw mismatch(
    `${show(reason)} left ${countOf(before - removed, "row")}, and then there were ${
      startAfter(last)
    }`,
    "Pass the whole frame as that step left it, with `by` for its groups.",
    steps[last + 1],
  );
}

/** The exclusions that lead to a frame's rows, from the step named `from` if there is one. */
export function stepsOf(
  data: Frame,
  from: string | undefined,
): { steps: readonly Exclusion[]; notes: string[] } {
  const { exclusions = [], reshaping } = historyOf(data);
  const earliest = reshaping?.place ?? 0;
  const first = from === undefined ? earliest : stepNamed(exclusions, from, "from");
  if (reshaping && (from === undefined ? reshaping.followsExclusions : first < earliest)) {
    const fault = `${reshapingText(reshaping)}, after earlier steps had been counted`;
    throw mismatch(fault, remedyFor(reshaping), exclusions[earliest]);
  }
  const steps = exclusions.slice(first);
  checkSums(steps, data.nrow);
  const startsLate = from === undefined && reshaping && reshaping.before !== reshaping.after;
  return { steps, notes: startsLate ? [`The flow starts after ${reshapingText(reshaping)}.`] : [] };
}

/** The course of all of a frame's rows. */
export function wholeCourse({ nrow }: Frame, steps: readonly Exclusion[]): Course {
  return {
    sizes: [...steps.map(({ before }) => before), nrow],
    missing: steps.map(({ missing }) => missing),
  };
}

/**
 * The course of each level of `by`, followed by that of the rows that lack one. Sizes before the
 * point `earliest` are NaN, since what a step took is known by group only if `by` existed then.
 */
function traceBack(data: Frame, steps: readonly Exclusion[], by: string) {
  const { levels, kept, lost } = lossesBy(data, by);
  const none = kept.map(() => 0);
  const losses = steps.map((step) =>
    step.removed ? lost.get(step) : { removed: none, missing: none }
  );
  const earliest = losses.lastIndexOf(undefined) + 1;
  const courses = kept.map((size, group) => {
    const sizes = [size];
    for (const loss of losses.toReversed()) sizes.unshift(sizes[0] + (loss?.removed[group] ?? NaN));
    return { sizes, missing: losses.map((loss) => loss?.missing[group]) };
  });
  return { levels, courses, earliest };
}

/**
 * The groups of `by`. They part after the step that is named, or else as soon as all who lack a
 * group, and are ever excluded, have gone: in a trial, at randomisation.
 */
export function splitOf(
  data: Frame,
  steps: readonly Exclusion[],
  by: string,
  after: string | undefined,
): { split: Split; notes: string[] } {
  const { levels, courses, earliest } = traceBack(data, steps, by);
  const ungrouped = courses[levels.length].sizes;
  const point = after === undefined
    ? ungrouped.indexOf(ungrouped[steps.length], earliest)
    : stepNamed(steps, after, "splitAfter") + 1;
  const lostRows = () =>
    `rows that ${show(steps[earliest - 1].reason)} took away cannot be counted by ` +
    `${show(by)}, which was made, changed or read from a file after that step. To count them, ` +
    "prepare it before they are excluded.";
  if (point < earliest) {
    throw new SummaError(`split the flow after ${show(after)}`, `the ${lostRows()}`);
  }
  const present = [...courses.keys()].filter((group) => courses[group].sizes[point]);
  refuseBeyond("groups", present.length, FLOW_ACTION, "Group by a column with fewer values.");
  if (!present.some((group) => group < levels.length)) {
    throw new SummaError(`split the flow by ${show(by)}`, "no row has a value of it there.");
  }
  const fromSplit = (count: number | undefined, at: number) => at < point ? undefined : count;
  const groups = present.map((group) => ({
    ...group < levels.length && { level: copyOf(levels[group]) },
    sizes: courses[group].sizes.map(fromSplit),
    missing: courses[group].missing.map(fromSplit),
  }));
  // A column is often made midway, as arms are. That needs a note only if no step is left to split.
  const isCutShort = after === undefined && earliest > 0 && earliest === steps.length;
  return { split: { by, point, groups }, notes: isCutShort ? [`The ${lostRows()}`] : [] };
}
