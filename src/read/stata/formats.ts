/** What Stata's display formats make of a number. Its dates count from 1 January 1960. */
import { show } from "../../core/errors.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import type { StoredVariable } from "../labelled/stored.ts";
import {
  asDates,
  asTimesOfDay,
  type NumericVariable,
  type TimeScale,
  withNote,
} from "../labelled/time-scales.ts";

const EPOCH = Date.UTC(1960, 0, 1);

// The years in which a leap second came just before 1 January and 1 July, as the IERS lists them.
// deno-fmt-ignore
const JANUARIES = [
  1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017,
];
const JULYS = [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015];

/** The midnights that followed a leap second, in order. */
const AFTER_LEAP_SECONDS = [
  ...JANUARIES.map((year) => Date.UTC(year, 0, 1)),
  ...JULYS.map((year) => Date.UTC(year, 6, 1)),
].sort((a, b) => a - b);

/** %tC counts leap seconds, which a `Date` lacks. One becomes the last millisecond of its day. */
function withoutLeapSeconds(milliseconds: number): number {
  let time = EPOCH + milliseconds;
  for (const midnight of AFTER_LEAP_SECONDS) {
    if (!(time >= midnight)) break;
    time = Math.max(time - 1000, midnight - 1);
  }
  return time;
}

/** The start of a period, of which a year has `perYear`. `dayOf` places one within its year. */
function periodStarts(perYear: number, dayOf: (period: number) => [month: number, day: number]) {
  return (periods: number) => {
    const years = Math.floor(periods / perYear);
    // Unlike Date.UTC, this does not take the years 0 to 99 for 1900 to 1999.
    return new Date(0).setUTCFullYear(
      1960 + years,
      ...dayOf(Math.floor(periods) - years * perYear),
    );
  };
}

/** By the letter after %t. Years (y) and generic periods (g) are plain numbers as they stand. */
const SCALES: ReadonlyMap<string, readonly [scale: TimeScale, periods?: string]> = new Map([
  ["c", [(milliseconds: number) => EPOCH + milliseconds]],
  ["C", [withoutLeapSeconds]],
  ["d", [(days: number) => EPOCH + days * MILLISECONDS_PER_DAY]],
  // Stata's first week starts on 1 January, and its 52nd takes the days that are left.
  ["w", [periodStarts(52, (week) => [0, 1 + 7 * week]), "weeks"]],
  ["m", [periodStarts(12, (month) => [month, 1]), "months"]],
  ["q", [periodStarts(4, (quarter) => [3 * quarter, 1]), "quarters"]],
  ["h", [periodStarts(2, (half) => [6 * half, 1]), "half-years"]],
]);

/** A date-time format that shows only the clock, such as %tcHH:MM or %tchh:MM_am. */
const CLOCK_FORMAT = /^%-?t[cC](?:HH|Hh|hH|hh|MM|mm|SS|ss|\.s+|[aA]\.?[mM]\.?|[:._+ ]|!.)+$/;

/** The letter of a format's unit. Before Stata 10, %td was written %d. */
function unitOf(format: string): string {
  return /^%-?(?:t|(?=d))(.)/.exec(format)?.[1] ?? "";
}

/** Whether a format makes dates or times of its numbers. */
export function isTimeFormat(format: string): boolean {
  return SCALES.has(unitOf(format));
}

/** A variable as dates or times of day, if its format says so. */
export function withFormat(variable: NumericVariable, format: string): StoredVariable {
  const name = show(variable.name);
  const unit = unitOf(format);
  if (unit === "b") {
    const note = `${name} keeps its numbers, which count the days of a business calendar ` +
      `(${format}) that is not in the file.`;
    return withNote(variable, note);
  }
  const [scale, periods] = SCALES.get(unit) ?? [];
  if (!scale) return variable;
  const note = periods && `${name} holds ${periods}, which were read as their first days.`;
  const times = CLOCK_FORMAT.test(format) ? asTimesOfDay(variable, (stored) => stored) : undefined;
  return times ?? asDates(variable, scale, note);
}
