/** Rows that are intervals of follow-up: Surv(start, stop, event). */
import { show, SummaError } from "../../core/errors.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { gather, MISSING } from "../../data/columns/column.ts";
import { columnOf, type Frame } from "../../data/frame.ts";
import { timesAndStarts } from "../../stats/survival/kaplan-meier.ts";
import { tieNearTimes } from "../../stats/survival/near-ties.ts";
import type { Outcome } from "./design.ts";

/** An outcome's times and any starts, with those that differ only by rounding made equal. */
export function tiedTimes(
  { time, start }: Pick<Outcome<"survival">, "time" | "start">,
): Pick<Outcome<"survival">, "time" | "start"> {
  if (!start) return { time: tieNearTimes(time) };
  const tied = tieNearTimes(timesAndStarts({ time, start }));
  return { time: tied.subarray(0, time.length), start: tied.subarray(time.length) };
}

/** Throws unless each of the `rows` of the outcome `name` stops after it starts. */
export function checkIntervals(
  times: { time: Float64Array; start: Float64Array },
  name: string,
  rows: Int32Array,
): void {
  const { time, start } = tiedTimes(times);
  const at = start!.findIndex((value, i) => value >= time[i]);
  if (at < 0) return;
  throw new SummaError(
    `use ${show(name)}`,
    `row ${rows[at] + 1} starts at ${times.start[at]} and stops at ${times.time[at]}, and must ` +
      "stop after it starts.",
  );
}

/** Whose intervals some rows are. */
export interface Subjects {
  readonly codes: Int32Array;
  /** The rows by subject, and then by time. */
  readonly order: Int32Array;
  /** Whether some subject has several events. */
  readonly hasRecurrences: boolean;
}

/** Reads the column `id` in the `rows` of an outcome. Throws if a subject's intervals overlap. */
export function readSubjects(
  data: Frame,
  id: string,
  outcome: Outcome<"survival">,
  rows: Int32Array,
): Subjects {
  const refuse = (reason: string) => new SummaError(`use ${show(id)} as \`id\``, reason);
  const { time, start } = tiedTimes(outcome);
  if (!start) throw refuse("it is for Surv(start, stop, event), where a subject has several rows.");
  const { codes, levels } = categoriesOf(gather(columnOf(data, id), rows));
  const gap = codes.indexOf(MISSING);
  if (gap >= 0) throw refuse(`it is missing in row ${rows[gap] + 1}, and every row needs one.`);
  const order = codes.map((_, i) => i).sort((a, b) => codes[a] - codes[b] || start[a] - start[b]);
  const interval = (i: number) => `(${start[i]}, ${time[i]}] in row ${rows[i] + 1}`;
  for (let at = 1; at < order.length; at++) {
    const [earlier, later] = [order[at - 1], order[at]];
    if (codes[earlier] !== codes[later] || time[earlier] <= start[later]) continue;
    throw refuse(
      `the intervals of ${show(levels[codes[later]])} overlap, so that subject would be at risk ` +
        `twice: ${interval(earlier)} and ${interval(later)}.`,
    );
  }
  const ofEvents = codes.filter((_, i) => outcome.event[i]);
  return { codes, order, hasRecurrences: new Set(ofEvents).size < ofEvents.length };
}
