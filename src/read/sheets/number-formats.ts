// A sheet holds dates, times, percentages and codes as numbers. Only the format tells them apart.
import { MILLISECONDS_PER_DAY, type Value } from "../../core/values.ts";
import { clockText } from "../../data/text/clock-text.ts";
import { SERIAL_OF_1970 } from "../../data/text/dates.ts";

/**
 * What a number format makes of a number. A "time" shows the clock and hides whole days, which a
 * "duration" shows as hours. A meaning such as 5 is the width of a zero-padded code, as in 00042.
 */
export type Meaning = "number" | "percent" | "date" | "time" | "duration" | number;

/** How a workbook counts days. */
export interface DateSystem {
  readonly serialOf1970: number;
  /** Whether it counts a 29 February 1900, which never was. */
  readonly hasFalseLeapDay: boolean;
}

/** Excel's usual count of days. */
export const FROM_1900: DateSystem = { serialOf1970: SERIAL_OF_1970, hasFalseLeapDay: true };
/** The count of days that began on the Macintosh. */
export const FROM_1904: DateSystem = { serialOf1970: 24_107, hasFalseLeapDay: false };

const FALSE_LEAP_DAY = 60;
const LAST_SERIAL = 2_958_466;
/**
 * A time format hides whole days. Fewer days than this are taken for a sum of times, and so a
 * duration. This many or more are taken for a date.
 */
const FIRST_HIDDEN_DATE = 1000;
const EXCEL_DIGITS = 15;

/**
 * The ranges of built-in formats in ECMA-376, part 1, 18.8.30, with the East Asian and Thai ones.
 * The first that fits holds. Those that are a time in one language and a date in another are listed
 * as times, since the size of the number then decides.
 */
const BUILT_IN: readonly (readonly [Meaning, ...(readonly [first: number, last: number])[]])[] = [
  ["percent", [9, 10], [67, 68]],
  ["duration", [46, 46], [79, 79]],
  ["time", [18, 21], [32, 35], [45, 47], [52, 53], [55, 56], [75, 76], [78, 80]],
  ["date", [14, 22], [27, 36], [50, 58], [71, 81]],
];

/**
 * What does not bear on a meaning: quoted and escaped text, colours, conditions and locales, and
 * the names of the plain format.
 */
const INERT = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standaa?rd/gi;

/** The meaning of one of Excel's formats, given as its code or as the number of a built-in one. */
export function meaningOfFormat(format: string | number): Meaning {
  if (typeof format === "number") {
    const holds = ([first, last]: readonly number[]) => first <= format && format <= last;
    return BUILT_IN.find(([, ...ranges]) => ranges.some(holds))?.[0] ?? "number";
  }
  const zeros = /^(00+)(;@)?$/.exec(format)?.[1];
  if (zeros) return zeros.length;
  // The later sections are for negative numbers, zero and text.
  const [code] = format.replace(INERT, "").split(";").filter((section) => /\w|[#?]/.test(section));
  if (code === undefined) return "number";
  if (/[0#?]/.test(code.replace(/s\]?\.0+/i, "s"))) {
    return code.includes("%") ? "percent" : "number";
  }
  if (/[dy]|mmm/i.test(code)) return "date";
  if (/\[[hms]/i.test(code)) return "duration";
  return /[hs]/i.test(code) ? "time" : /m/i.test(code) ? "date" : "number";
}

/** A serial number has no time zone, so its clock time is taken as UTC. */
function dateOf(serial: number, { serialOf1970, hasFalseLeapDay }: DateSystem): Value {
  if (Math.abs(serial) >= LAST_SERIAL) return serial;
  if (hasFalseLeapDay && Math.floor(serial) === FALSE_LEAP_DAY) return "1900-02-29";
  const isBeforeLeapDay = hasFalseLeapDay && serial >= 1 && serial < FALSE_LEAP_DAY;
  const days = serial - serialOf1970 + Number(isBeforeLeapDay);
  return new Date(Math.round(days * MILLISECONDS_PER_DAY));
}

/** The value that a number stands for. No format rounds it. */
export function numberAs(meaning: Meaning, value: number, dates: DateSystem): Value {
  if (meaning === "number" || !Number.isFinite(value)) return value;
  // 0.07 × 100 is not quite 7.
  if (meaning === "percent") return Number((value * 100).toPrecision(EXCEL_DIGITS));
  if (typeof meaning === "number") {
    return Number.isSafeInteger(value) && value >= 0 ? String(value).padStart(meaning, "0") : value;
  }
  const isDate = meaning === "date" || (meaning === "time" && value >= FIRST_HIDDEN_DATE);
  if (isDate) return dateOf(value, dates);
  // A stopwatch's 12.34 seconds stay as they were typed, with no zero added.
  return clockText(value * MILLISECONDS_PER_DAY).replace(/(\.\d+?)0+$/, "$1");
}
