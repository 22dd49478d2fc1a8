/** Numbers and texts as a report shows them. */
import { styleNumber } from "../../core/format/style.ts";
import { oneLine, visible } from "../../core/text-width.ts";
import { isoDate } from "../../core/values.ts";

/** Text on one line, cut to at most so many characters. */
export function short(text: string, most: number): string {
  const characters = [...visible(oneLine(text.slice(0, 4 * most)))];
  return characters.length > most
    ? `${characters.slice(0, most - 1).join("")}…`
    : characters.join("");
}

/** A share as a percentage, which is never rounded to none or all. */
export function percent(part: number, whole: number): string {
  const share = 100 * part / whole;
  if (part > 0 && share < 0.5) return "<1%";
  return part < whole && share >= 99.5 ? ">99%" : `${Math.round(share)}%`;
}

/** A count with its noun, such as "1,200 rows". Unlike `countOf`, it takes the theme's marks. */
export function counted(count: number, noun: string): string {
  return `${styleNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * A number to three or four significant digits. Whole numbers keep all theirs, as years and
 * identifiers must.
 */
export function figure(value: number, digits = Math.abs(value) < 10 ? 3 : 4): string {
  if (Number.isNaN(value)) return "";
  const size = Math.abs(value);
  if (size >= 1e12 || size < 1e-4 && size > 0) {
    return Number.isFinite(value) ? value.toExponential(2) : styleNumber(value);
  }
  if (Number.isInteger(value) || size >= 10 ** (digits - 1)) return String(Math.round(value));
  const rounded = Number(value.toPrecision(digits));
  return styleNumber(rounded, { digits: String(rounded).split(".")[1]?.length ?? 0, bigMark: "" });
}

/**
 * How the values of a column are written: dates as days, and numbers finely enough to show their
 * spread.
 */
export function writerOf(
  type: "number" | "date",
  mean: number,
  sd: number,
): (value: number) => string {
  if (type === "date") return (time) => isoDate(time);
  const needed = Math.ceil(Math.log10(Math.abs(mean) / sd)) + 1;
  return (value) => figure(value, needed > 3 ? Math.min(needed + 1, 12) : undefined);
}
