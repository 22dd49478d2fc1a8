/**
 * One value of a column that is not missing.
 *
 * @example
 * ```ts
 * import type { Value } from "@summa/tables";
 *
 * const values: Value[] = [47.2, "Drug A", true, new Date("2021-12-31")];
 * ```
 */
export type Value = number | string | boolean | Date;

/** Dates are held as milliseconds, and the distances between them are shown as days. */
export const MILLISECONDS_PER_DAY = 86_400_000;

/** A date as ISO text in UTC, with the time of day only when asked for and not midnight. */
export function isoDate(milliseconds: number, { withTime = false } = {}): string {
  const [day, time] = new Date(Math.floor(milliseconds)).toISOString().split("T");
  return withTime && time !== "00:00:00.000Z" ? `${day} ${time.replace(/(\.000)?Z$/, "")}` : day;
}

const LEVEL_DIGITS = 15;

/**
 * The level that a number belongs to: itself to 15 significant digits, so that 0.1 + 0.2 is 0.3.
 * No digit before the point is ever lost.
 */
export function numericLevel(value: number): number {
  if (Number.isInteger(value) || Math.abs(value) >= 10 ** LEVEL_DIGITS) return value;
  const isShort = Math.abs(value) < 1e9 && Math.round(value * 1e6) / 1e6 === value;
  return isShort ? value : Number(value.toPrecision(LEVEL_DIGITS));
}

/** A level as a table shows it. Booleans are spelt as R and spreadsheets spell them. */
export function levelText(level: Value): string {
  if (typeof level === "boolean") return level ? "TRUE" : "FALSE";
  if (level instanceof Date) return isoDate(level.getTime(), { withTime: true });
  return String(typeof level === "number" ? numericLevel(level) : level);
}

/** A key that is equal for levels which read the same, however their accents are encoded. */
export function levelKey(level: Value): string {
  return levelText(level).normalize();
}

/** Levels of several columns as one text. One with a comma is quoted, to keep it unambiguous. */
export function joinLevels(levels: readonly Value[]): string {
  return levels.map(levelText).map((text) => /[,"]/.test(text) ? JSON.stringify(text) : text).join(
    ", ",
  );
}

/** Whether a level means yes (true, 1, "yes" in any case), means no, or neither. */
export function truthOf(level: Value): boolean | undefined {
  const spelt = typeof level === "string" ? level.toLowerCase() : level;
  if (spelt === true || spelt === 1 || spelt === "yes") return true;
  return spelt === false || spelt === 0 || spelt === "no" ? false : undefined;
}

/** The index of the level that a user names, or -1. As in R, 1 also finds "1" or `true`. */
export function indexOfLevel(levels: readonly Value[], wanted: Value): number {
  const text = levelKey(wanted);
  const byText = levels.findIndex((level) => levelKey(level) === text);
  const truth = /^(true|false)$/i.test(text)
    ? /^t/i.test(text)
    : typeof wanted === "number"
    ? truthOf(wanted)
    : undefined;
  if (byText >= 0 || truth === undefined) return byText;
  return levels.findIndex((level) => typeof level !== "string" && truthOf(level) === truth);
}
