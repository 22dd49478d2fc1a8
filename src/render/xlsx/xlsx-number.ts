import type { Cell, Grid } from "../../core/grid.ts";
import { visible } from "../../core/text-width.ts";
import { raisedMark } from "../marks.ts";

type NumberMarks = NonNullable<Grid["numberMarks"]>;

/** A value, and the spreadsheet format that shows it as the table does. */
export interface SheetNumber {
  readonly value: number;
  readonly format: string;
}

/** A spreadsheet shows zeros in place of any further digits. */
const MOST_DIGITS = 15;
/** The marks that a spreadsheet takes from its reader's regional settings. */
const REGIONAL_MARKS = [".", ","];

/** Characters that a format shows as they are. */
function quoted(text: string): string {
  return text && `"${visible(text).replaceAll('"', '"\\""')}"`;
}

function wholeFormat(groupCount: number, bigMark: string): string {
  if (groupCount === 1) return "0";
  if (REGIONAL_MARKS.includes(bigMark)) return "#,##0";
  return ["#", ...Array<string>(groupCount - 2).fill("###"), "##0"].join(quoted(bigMark));
}

/** The number that a text spells, if a format can show it again digit for digit. */
function parse(text: string, { decimalMark, bigMark }: NumberMarks): SheetNumber | undefined {
  if (!REGIONAL_MARKS.includes(decimalMark)) return undefined;
  const [, sign, body, percent] = /^(-?)(.*?)(\s?%|)$/s.exec(text)!;
  const [whole, fraction, ...rest] = body.split(decimalMark);
  const groups = bigMark ? whole.split(bigMark) : [whole];
  const isWhole = groups.length === 1
    ? /^(0|[1-9]\d*)$/.test(whole)
    : groups.every((group, index) => (index ? /^\d{3}$/ : /^[1-9]\d{0,2}$/).test(group));
  if (!isWhole || rest.length || !/^\d+$/.test(fraction ?? "0")) return undefined;

  const decimals = fraction ?? "";
  const digits = groups.join("") + decimals;
  const value = Number(`${sign}${digits}e-${decimals.length + (percent ? 2 : 0)}`);
  if (digits.length > MOST_DIGITS || Object.is(value, -0)) return undefined;
  const format = wholeFormat(groups.length, bigMark) +
    (decimals && `.${"0".repeat(decimals.length)}`) +
    (percent && `${quoted(percent.slice(0, -1))}%`);
  return { value, format };
}

/**
 * For each cell of a column of the body, the number that it is, if any. Footnote marks go into the
 * format, where they cannot be taken for digits.
 */
export function spreadsheetNumbers(
  column: readonly Cell[],
  marks: NumberMarks = { decimalMark: ".", bigMark: "," },
): (SheetNumber | undefined)[] {
  const swapped = marks.decimalMark === "."
    ? { decimalMark: ",", bigMark: "." }
    : { decimalMark: ".", bigMark: "," };
  const readings = column.map(({ text, heads, rich }) =>
    heads || rich?.some((run) => run.script) ? [] : [parse(text, marks), parse(text, swapped)]
  );
  // A column can have marks of its own: beside "0,25", "1,234" may not be in the thousands.
  const hasOtherMarks = readings.some(([own, other]) => other && !own);
  return readings.map(([own, other], row) => {
    if (!own || (hasOtherMarks && other && other.value !== own.value)) return undefined;
    const raised = (column[row].marks ?? []).map(raisedMark).join(",");
    return { value: own.value, format: own.format + quoted(raised) };
  });
}
