import { type Cells, WHOLE_NUMBER } from "./cells.ts";

/** What stands between a number's whole part and its fraction. */
export type DecimalMark = "." | ",";

function numberPattern(mark: DecimalMark, thousands: DecimalMark): RegExp {
  const whole = String.raw`\d+|[1-9]\d{0,2}([${thousands} '’\u00a0\u202f])\d{3}(?:\3\d{3})*`;
  return new RegExp(
    String.raw`^([-+−]?)(?=[${mark}]?\d)(${whole})?(?:[${mark}](\d+))?(e[-+]?\d+)?$`,
    "i",
  );
}

const PATTERNS = { ".": numberPattern(".", ","), ",": numberPattern(",", ".") };

/** The number that a text writes with this decimal mark, and perhaps with thousands marks. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  const match = PATTERNS[mark].exec(text);
  if (!match) {
    if (!/^[-+]?Inf(inity)?$|^-?inf$/.test(text)) return undefined;
    return text.startsWith("-") ? -Infinity : Infinity;
  }
  const [, sign, whole = "0", , fraction = "0", exponent = ""] = match;
  const size = Number(`${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
  if (size === Infinity) return undefined;
  return sign === "" || sign === "+" ? size : -size;
}

/** Whether digits are a code that a number would spoil: 007, or an identifier past 2^53. */
export function isCode(text: string): boolean {
  return /^0\d+$/.test(text) || (/^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)));
}

/** Whether a row holds a plain decimal such as 1.234, whose point may be a thousands mark. */
export function mayBeThousands({ codes, numbers }: Cells, row: number): boolean {
  if (!numbers || codes[row] !== WHOLE_NUMBER - 3) return false;
  return Math.abs(numbers[row]) >= 1 && Math.abs(numbers[row]) < 1000;
}

/** The first of a column's texts that is a number with this decimal mark and not with the other. */
export function proofOf(mark: DecimalMark, { texts }: Cells): string | undefined {
  const other = mark === "." ? "," : ".";
  return texts.find((text) =>
    PATTERNS[mark].test(text.trim()) && !PATTERNS[other].test(text.trim())
  );
}

/** The marks that a column proves it uses: 1,5 proves a comma, and 1,500 proves nothing. */
export function provenMarks(cells: Cells): DecimalMark[] {
  const hasPlainPoint = cells.numbers !== undefined &&
    cells.codes.some((code, row) => code < WHOLE_NUMBER && !mayBeThousands(cells, row));
  const marks: DecimalMark[] = [];
  if (hasPlainPoint || proofOf(".", cells)) marks.push(".");
  if (proofOf(",", cells)) marks.push(",");
  return marks;
}
