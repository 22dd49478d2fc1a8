/** The most milliseconds, before or after 1970, that a `Date` can hold. */
export const LAST_TIME = 8.64e15;

/**
 * `new Date(2021, 11, 31)` is midnight on the user's clock, and in UTC may be the day before. If
 * every time is such a midnight, returns those calendar days in UTC; otherwise the times as given.
 */
export function asCalendarDays(times: Float64Array): Float64Array {
  const isLocalMidnight = (time: number) =>
    Number.isNaN(time) || new Date(time).setHours(0, 0, 0, 0) === time;
  if (!times.every(isLocalMidnight)) return times;
  return times.map((time) => {
    const local = new Date(time);
    return new Date(0).setUTCFullYear(local.getFullYear(), local.getMonth(), local.getDate());
  });
}

/** A Temporal date, date-time or instant as a Date. One with no time zone is taken as UTC. */
export function temporalToDate(value: unknown): Date | undefined {
  // Known by its tag, so that polyfills work too.
  const tag = Object.prototype.toString.call(value);
  const kind = /^\[object Temporal\.(\w+)\]$/.exec(tag)?.[1];
  if (kind === "Instant" || kind === "ZonedDateTime") {
    return new Date((value as { epochMilliseconds: number }).epochMilliseconds);
  }
  if (kind !== "PlainDate" && kind !== "PlainDateTime") return undefined;
  const iso = String(value).replace(/\[.*/, "");
  return new Date(kind === "PlainDate" ? iso : `${iso}Z`);
}

const ISO_DATE =
  /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/;

/**
 * The time that ISO 8601 text names, in UTC unless it has an offset. Other text, and a day that
 * does not exist, give `undefined`.
 */
export function parseIsoDate(text: string): number | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [, date, day, clock = "00:00", zone = "Z"] = match;
  if (new Date(date).getUTCDate() !== Number(day)) return undefined;
  const offset = /\d/.test(zone) ? `${zone.slice(0, 3)}:${zone.slice(3).slice(-2) || "00"}` : "Z";
  const time = Date.parse(`${date}T${clock}${offset}`);
  return Number.isNaN(time) ? undefined : time;
}
