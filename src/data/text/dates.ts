import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { parseIsoDate } from "../columns/dates.ts";

/** The order of day, month and year in a date that is written in digits. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** As in POSIX and R, two-digit years run from this one to 99 years later. */
export const FIRST_SHORT_YEAR = 1969;

/**
 * The hours by which zones are ahead of UTC. Names that several share, such as CST, are left out.
 */
const ZONES: Readonly<Record<string, number>> = {
  ...{ CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9, AEST: 10, AEDT: 11 },
  ...{ EST: -5, EDT: -4, MST: -7, MDT: -6, PST: -8, PDT: -7 },
};
const ZONE = String.raw`Z|${
  Object.keys(ZONES).join("|")
}|(?:GMT|UTC)(?:[+-]\d\d?(?::?\d\d)?)?|[+-]\d\d(?::?\d\d)?`;
const CLOCK = new RegExp(
  String.raw`(?:,? +|[T:])(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:([ap])\.?m\.?)? ?(${ZONE})?$`,
  "i",
);
const WEEKDAY =
  /^((mon|tue|wed|thu|fri|sat|sun)[a-z]*|(diens|donners|frei|sams|sonn)tag|mittwoch|mo|di|mi|do|fr|sa|so|(lun|mar|mercre|jeu|vendre|same)di|dimanche)\.?,? /i;
const YEAR_FIRST = /^(?<year>\d{4})([-/.]) ?(?<month>\d\d?|\p{L}{3,})\2 ?(?<day>\d\d?)\.?$/u;
const IN_DIGITS = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d?|\d{4})$/;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er|º)?`;
const MONTH = String.raw`(?<month>\p{L}{3,})\.?`;
const YEAR = String.raw`(?<year>\d\d|\d{4})`;
const GAP = "(?: de | of |[.,]? |[-/.])";
const SPELT = [`^${DAY}${GAP}?${MONTH}${GAP}?${YEAR}$`, `^${MONTH}${GAP}${DAY}${GAP}${YEAR}$`]
  .map((pattern) => new RegExp(pattern, "iu"));

const LANGUAGES = ["en", "es", "fr", "de", "pt", "nl"];
let monthsByName: Map<string, number> | undefined;

const fold = (name: string) => name.normalize("NFD").replace(/[\p{M}.]/gu, "").toLowerCase();

function monthOf(text: string): number | undefined {
  if (/^\d/.test(text)) return Number(text);
  if (!monthsByName) {
    monthsByName = new Map([["sep", 9], ["sept", 9], ["mrz", 3]]);
    for (const language of LANGUAGES) {
      for (const month of ["long", "short"] as const) {
        const { format } = new Intl.DateTimeFormat(language, { month, timeZone: "UTC" });
        for (let at = 0; at < 12; at++) monthsByName.set(fold(format(Date.UTC(2001, at))), at + 1);
      }
    }
  }
  return monthsByName.get(fold(text));
}

/** The year, month and day as they are written, and the time of day as ISO 8601 has it. */
function partsOf(written: string, order: DateOrder): Record<string, string> | undefined {
  const text = written.replace(/\s+/g, " ").replace(WEEKDAY, "");
  const time = CLOCK.exec(text);
  const clock = time ? isoClock(time) : "";
  const date = time ? text.slice(0, time.index) : text;
  const digits = IN_DIGITS.exec(date);
  if (digits) {
    const fields = [digits[1], digits[3], digits[4]];
    const [year, month, day] = [..."ymd"].map((field) => fields[order.indexOf(field)]);
    return year.length > 1 && day.length <= 2 ? { year, month, day, clock } : undefined;
  }
  const named = (YEAR_FIRST.exec(date) ?? SPELT[0].exec(date) ?? SPELT[1].exec(date))?.groups;
  return named && monthOf(named.month) !== undefined ? { ...named, clock } : undefined;
}

function isoClock([, hour, rest, half, zone = ""]: RegExpExecArray): string {
  const isOnDial = half && Number(hour) <= 12;
  const hours = isOnDial ? Number(hour) % 12 + (/p/i.test(half) ? 12 : 0) : hour;
  return `T${twoDigits(hours)}${rest}${isoOffset(zone.toUpperCase())}`;
}

/** A zone such as "GMT+5:30" or "CET" as ISO 8601 writes it. */
function isoOffset(zone: string): string {
  const hours = ZONES[zone];
  const offset = hours === undefined ? zone : `${hours < 0 ? "" : "+"}${hours}`;
  const [, sign, whole, minutes = "00"] = /([+-])(\d\d?):?(\d\d)?$/.exec(offset) ?? [];
  return sign ? `${sign}${twoDigits(whole)}:${minutes}` : "";
}

function twoDigits(value: string | number | undefined): string {
  return String(value).padStart(2, "0");
}

/**
 * The time that a text names, in UTC unless it has an offset. Other text, and a day that does not
 * exist, give `undefined`.
 */
export function parseDate(text: string, order: DateOrder): number | undefined {
  const iso = parseIsoDate(text);
  const parts = iso === undefined && partsOf(text, order);
  if (!parts) return iso;
  const { year, month, day, clock } = parts;
  const fullYear = year.length > 2
    ? year
    : FIRST_SHORT_YEAR + (Number(year) + 2000 - FIRST_SHORT_YEAR) % 100;
  return parseIsoDate(`${fullYear}-${twoDigits(monthOf(month))}-${twoDigits(day)}${clock}`);
}

/** Whether a text is written as a date, even an impossible one such as 30 February. */
export function looksLikeDate(text: string): boolean {
  return partsOf(text, "dmy") !== undefined;
}

/** Whether a date leaves out its century. */
export function hasShortYear(text: string, order: DateOrder): boolean {
  return partsOf(text, order)?.year.length === 2;
}

/** Whether a number may be a spreadsheet's serial number for a day from 1927 to 2099. */
export function maybeSerial(value: number): boolean {
  return value >= 10_000 && value <= 73_050;
}

/** The number that spreadsheets give to 1 January 1970. */
export const SERIAL_OF_1970 = 25_569;

/** The time of a spreadsheet's serial number, which counts days from 30 December 1899. */
export function parseSerial(text: string): number | undefined {
  if (!/^\d{5}(\.\d+)?$/.test(text) || !maybeSerial(Number(text))) return undefined;
  return Math.round((Number(text) - SERIAL_OF_1970) * MILLISECONDS_PER_DAY / 1000) * 1000;
}
