/** Reads events and person-time from a frame, and sums them in the levels of other columns. */
import { countOf, show, SummaError } from "../../core/errors.ts";
import { levelText, truthOf, type Value } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { type Column, copyOf, isNumeric, MISSING, valueAt } from "../../data/columns/column.ts";
import { columnOf, type Frame } from "../../data/frame.ts";
import type { Exposure } from "../../stats/rates.ts";
import { codesAt, rowsWhere, valuesAt } from "../../stats/rows.ts";
import { leftOutNote } from "../../summary/plan/plan.ts";

/** What completes "Cannot …" in the errors of `tblRates`. */
export const RATES_ACTION = "build the table of rates";

/** The rows that have both events and time, and their values. */
export interface FollowUp {
  readonly rows: Int32Array;
  readonly events: Float64Array;
  readonly time: Float64Array;
  readonly notes: readonly string[];
}

/** The sums of some rows, and how many those are. */
export interface Totals extends Exposure {
  readonly n: number;
}

/** What a column must hold. `ofLevel` gives the number that a level stands for, if any. */
interface Demand {
  readonly needs: string;
  readonly test: (value: number) => boolean;
  readonly ofLevel: (level: Value) => number | boolean | undefined;
}

const DEMANDS: Readonly<Record<"events" | "time", Demand>> = {
  events: {
    needs: 'counts, or yes and no. Make them with `mutate`, as in { died: "status == 2" }',
    test: (value) => Number.isInteger(value) && value >= 0,
    ofLevel: (level) => typeof level === "number" ? level : truthOf(level),
  },
  time: {
    needs:
      'finite lengths of time, none below 0, as `mutate` makes with "(left - entered) / 365.25"',
    test: (value) => Number.isFinite(value) && value >= 0,
    ofLevel: (level) => typeof level === "number" ? level : undefined,
  },
};

/** A column's numbers, with NaN for a gap and a negative number for what is no number at all. */
function numbersOrFaults(column: Column, { ofLevel }: Demand): Float64Array {
  if (column.kind === "number") return column.values;
  if (isNumeric(column)) return column.values.map((date) => Number.isNaN(date) ? NaN : -1);
  const numbers = column.levels.map((level) => Number(ofLevel(level) ?? -1));
  return Float64Array.from(column.codes, (code) => numbers[code] ?? NaN);
}

function read(data: Frame, option: keyof typeof DEMANDS, name: string): Float64Array {
  const [column, demand] = [columnOf(data, name), DEMANDS[option]];
  const values = numbersOrFaults(column, demand);
  const row = values.findIndex((value) => !Number.isNaN(value) && !demand.test(value));
  if (row < 0) return values;
  throw new SummaError(
    `take ${show(name)} as \`${option}\``,
    `row ${row + 1} holds ${show(valueAt(column, row))}, and it needs ${demand.needs}.`,
  );
}

/** The events and the time of each row that has both. */
export function followUpOf(data: Frame, eventsName: string, timeName: string): FollowUp {
  const [allEvents, allTime] = [read(data, "events", eventsName), read(data, "time", timeName)];
  const rows = rowsWhere(data.nrow, (row) => !Number.isNaN(allEvents[row] + allTime[row]));
  if (!rows.length) {
    const both = `${show(eventsName)} and ${show(timeName)}`;
    throw new SummaError(RATES_ACTION, `no row has values of both ${both}.`);
  }
  const [events, time] = [valuesAt(allEvents, rows), valuesAt(allTime, rows)];
  const leftOut = data.nrow - rows.length;
  const notes = leftOut ? [leftOutNote([eventsName, timeName], leftOut)] : [];
  // A status is often coded 1 and 2, or 0, 1 and 2, where true counts seldom stop at 2.
  if (events.reduce((most, count) => Math.max(most, count)) === 2) {
    const twos = countOf(events.filter((count) => count === 2).length, "row");
    notes.push(
      `${show(eventsName)} is 2 in ${twos}, which was counted as two events. If it is a code, ` +
        "make a column of yes and no with `mutate`.",
    );
  }
  return { rows, events, time, notes };
}

/** The totals of each of `count` codes. Rows whose code is missing are in none. */
function totalsByCode({ events, time }: FollowUp, codes: Int32Array, count: number): Totals[] {
  const totals = Array.from({ length: count }, () => ({ n: 0, events: 0, time: 0 }));
  codes.forEach((code, row) => {
    if (code === MISSING) return;
    totals[code].n++;
    totals[code].events += events[row];
    totals[code].time += time[row];
  });
  return totals;
}

/** The totals of all rows. */
export function grandTotals(followUp: FollowUp): Totals {
  return totalsByCode(followUp, new Int32Array(followUp.rows.length), 1)[0];
}

/** The totals of each level of a column, and notes on the rows and levels that can give no rate. */
export function totalsByLevel(
  data: Frame,
  name: string,
  followUp: FollowUp,
): { levels: Value[]; totals: Totals[]; leftOut: number; notes: string[] } {
  const { codes, levels } = categoriesOf(columnOf(data, name));
  const totals = totalsByCode(followUp, codesAt(codes, followUp.rows), levels.length);
  const leftOut = totals.reduce((rest, { n }) => rest - n, followUp.rows.length);
  const notes = [
    ...leftOut ? [leftOutNote(name, leftOut, "row", " of its rates")] : [],
    ...levels.filter((_, code) => !totals[code].time).map((level) =>
      `The level ${show(levelText(level))} of ${show(name)} has no person-time, and so no rate.`
    ),
  ];
  return { levels: levels.map(copyOf), totals, leftOut, notes };
}
