import { show, SummaError } from "../errors.ts";
import { is, type Rules } from "../options.ts";
import { activeTheme } from "../theme/active.ts";
import type { ThemeElements } from "../theme/elements.ts";
import { numberMarks } from "./marks.ts";
import { toDecimals } from "./round.ts";

/**
 * What all number formats take.
 *
 * @example
 * ```ts
 * import { styleNumber, type FormatOptions } from "@summa/tables";
 *
 * const german: FormatOptions = { digits: 1, bigMark: ".", decimalMark: "," };
 * styleNumber(1234.56, german); // "1.234,6"
 * ```
 */
export interface FormatOptions {
  /** How precise the text is; each format says what that means for it. */
  digits?: number;
  /**
   * The mark between thousands. Default: the theme's, else "," (a space where the decimal mark is
   * ",").
   */
  bigMark?: string;
  /** The mark before the decimals. Default: the theme's, else ".". */
  decimalMark?: string;
  /** Text before the number. */
  prefix?: string;
  /** Text after the number. */
  suffix?: string;
  /** The text for a missing value. Default: "". */
  na?: string;
}

/** A format with its options given, which also takes a missing value. */
type NumberFormat = (value: number | null | undefined) => string;

/** What stands where a statistic cannot be computed. */
export const GAP = "—";

/** Writes a number at some decimals, with the marks in force. */
type Write = (value: number, decimals: number) => string;

/** The rules of the options that all formats take. */
export const FORMAT_RULES: Rules<FormatOptions> = {
  digits: is.decimals,
  bigMark: is.text,
  decimalMark: is.text,
  prefix: is.text,
  suffix: is.text,
  na: is.text,
};

/** The marks that a format writes with: its own, or else the theme's. */
export function marksOf(
  options: FormatOptions,
  theme: ThemeElements,
): { decimalMark: string; bigMark: string } {
  const themed = numberMarks(theme);
  const { decimalMark = themed.decimalMark } = options;
  const { bigMark = themed.bigMark === decimalMark ? " " : themed.bigMark } = options;
  return { decimalMark, bigMark };
}

function writer(options: FormatOptions, theme: ThemeElements): Write {
  return (value, decimals) => {
    if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
    const { decimalMark, bigMark } = marksOf(options, theme);
    if (bigMark === decimalMark) {
      throw new SummaError("format a number", `both of its marks are ${show(bigMark)}.`);
    }
    const [whole, fraction] = toDecimals(value, decimals).split(".");
    return whole.replace(/\B(?=(\d{3})+$)/g, () => bigMark) +
      (fraction ? decimalMark + fraction : "");
  };
}

/**
 * Makes a format from a function that writes a bare number. The marks, prefix, suffix and missing
 * values are handled here.
 */
export function numberFormat(
  options: FormatOptions,
  body: (value: number, write: Write, theme: ThemeElements) => string,
): NumberFormat {
  const { prefix = "", suffix = "", na = "" } = options;
  return (value) => {
    if (value === null || value === undefined || Number.isNaN(value)) return na;
    if (typeof value !== "number") {
      throw new SummaError(`format ${show(value)}`, "it is not a number.");
    }
    // Read at each call: a format made early must follow the theme of the table that uses it.
    const theme = activeTheme();
    return prefix + body(value, writer(options, theme), theme) + suffix;
  };
}

/** Throws unless a p-value lies between 0 and 1, give or take a rounding error. */
export function checkPValue(p: number): void {
  if (p < -1e-12 || p > 1 + 1e-12) {
    throw new SummaError(`format ${p} as a p-value`, "it must lie between 0 and 1.");
  }
}
