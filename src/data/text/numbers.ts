import { type Cells, isPlain, WHOLE_NUMBER } from "./cells.ts";

/** What stands between a number's whole part and its fraction. */
export type DecimalMark = "." | ",";

/** The hyphen, the minus sign, and the dashes that word processors put for it. */
const MINUS = String.raw`\-−–‒‐‑－`;

function numberPattern(mark: DecimalMark, thousands: DecimalMark): RegExp {
  const inThrees = String.raw`[1-9]\d{0,2}([${thousands}\p{Zs}'’])\d{3}(?:\3\d{3})*`;
  const inLakhs = mark === "." ? String.raw`|[1-9]\d?(?:,\d\d)+,\d{3}` : "";
  return new RegExp(
    String.raw`^([${MINUS}+]?)(?=[${mark}]?\d)(\d+|${inThrees}${inLakhs})?` +
      String.raw`(?:[${mark}](\d+))?(?:[eE]([${MINUS}+]?)(\d+))?$`,
    "u",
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
  const [, sign, whole = "0", , fraction = "0", powerSign = "", power = "0"] = match;
  const size = Number(`${whole.replace(/\D/g, "")}.${fraction}e${asciiSign(powerSign)}${power}`);
  if (size === Infinity) return undefined;
  return asciiSign(sign) ? -size : size;
}

function asciiSign(sign: string): "" | "-" {
  return sign === "" || sign === "+" ? "" : "-";
}

const CURRENCY = String
  .raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|INR|CAD|AUD|SEK|NOK|DKK|kr\.?|zł|Kč`;
const UNIT_BEFORE = new RegExp(String.raw`^([${MINUS}+]?)(${CURRENCY}|%)\s?(.+)$`, "u");
const UNIT_AFTER = new RegExp(String.raw`^(.*\d)\s?(${CURRENCY}|[%％])$`, "u");

/** East Asian keyboards type １２．５ for 12.5. */
function withAsciiDigits(text: string): string {
  return text.replace(/[０-９．，＋]/g, (wide) => wide.normalize("NFKC"));
}

/**
 * Splits "-$5" or "12 %" into its currency or percent sign and its figure. The accountant's ($5) is
 * -$5.
 */
export function splitUnit(written: string): { unit: string; figure: string } {
  const text = withAsciiDigits(written);
  const isDebit = text.startsWith("(") && text.endsWith(")");
  const amount = isDebit ? text.slice(1, -1) : text;
  const before = UNIT_BEFORE.exec(amount);
  const after = before ? null : UNIT_AFTER.exec(amount);
  const [unit, figure] = before ? [before[2], before[1] + before[3]] : [after?.[2], after?.[1]];
  // A percentage in brackets is more often an aside than a loss.
  if (!unit || !figure || (isDebit && /[%％]/.test(unit))) return { unit: "", figure: text };
  return { unit, figure: isDebit ? `-${figure}` : figure };
}

/** Whether digits are a code that a number would spoil: 007, or an identifier past 2^53. */
export function isCode(written: string): boolean {
  const text = withAsciiDigits(written);
  return /^0\d+(\.\d+)?$/.test(text) ||
    (/^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)));
}

/** Whether a row holds a plain decimal such as 1.234, whose point may be a thousands mark. */
export function mayBeThousands({ codes, numbers }: Cells, row: number): boolean {
  if (!numbers || codes[row] !== WHOLE_NUMBER - 3) return false;
  return Math.abs(numbers[row]) >= 1 && Math.abs(numbers[row]) < 1000;
}

/** The first of a column's texts that is a number with this decimal mark and not with the other. */
export function proofOf(mark: DecimalMark, { texts }: Cells): string | undefined {
  const other = mark === "." ? "," : ".";
  return texts.find((text) => {
    const { figure } = splitUnit(text.trim());
    return PATTERNS[mark].test(figure) && !PATTERNS[other].test(figure);
  });
}

function hasPlainPoint(cells: Cells): boolean {
  const { codes, numbers } = cells;
  for (let row = 0; numbers && row < codes.length; row++) {
    const code = codes[row];
    if (code < WHOLE_NUMBER && isPlain(code) && !mayBeThousands(cells, row)) return true;
  }
  return false;
}

/** The marks that a column proves it uses: 1,5 proves a comma, and 1,500 proves nothing. */
export function provenMarks(cells: Cells): DecimalMark[] {
  const marks: DecimalMark[] = [];
  if (hasPlainPoint(cells) || proofOf(".", cells)) marks.push(".");
  if (proofOf(",", cells)) marks.push(",");
  return marks;
}
