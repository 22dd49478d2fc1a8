import { styleExactly } from "../../core/format/exact.ts";
import { styleNumber } from "../../core/format/style.ts";
import { translate } from "../../core/language/translate.ts";
import { levelText, type Value } from "../../core/values.ts";
import { categoriesOf } from "../../source/categories.ts";
import { type Column, isNumeric, MISSING } from "../../source/column.ts";

/** What a codebook says of one column. */
export interface Description {
  readonly type?: string;
  readonly missing: number;
  readonly distinct: number;
  /** The range of numbers and dates, else the commonest levels with their counts. */
  readonly values?: string;
  readonly examples?: string;
}

const MOST_SHOWN = 3;
const LONGEST_TEXT = 24;
const SIGNIFICANT_DIGITS = 6;
// A comma may be a decimal mark, or a part of a level.
const SEPARATOR = "; ";
const TYPES = {
  number: "Number",
  date: "Date",
  text: "Text",
  boolean: "Boolean",
  declared: "Category",
} as const;

function valueText(value: Value): string {
  if (typeof value === "number") {
    if (!Number.isFinite(value)) return styleNumber(value);
    // Years and identifiers are whole numbers, and read best as they were typed.
    if (Number.isInteger(value)) return String(value);
    const digits = Math.max(SIGNIFICANT_DIGITS, String(Math.trunc(Math.abs(value))).length);
    return styleExactly(Number(value.toPrecision(digits)));
  }
  const characters = [...levelText(value).replace(/\s+/g, " ")];
  const isLong = characters.length > LONGEST_TEXT;
  return isLong ? `${characters.slice(0, LONGEST_TEXT - 1).join("")}…` : characters.join("");
}

/** Counts a column in one pass. Its examples are the first values that differ. */
export function describe(column: Column): Description {
  const { codes, levels } = categoriesOf(column);
  const counts = new Int32Array(levels.length);
  const first: number[] = [];
  let missing = 0;
  for (const code of codes) {
    if (code === MISSING) missing++;
    else if (counts[code]++ === 0 && first.length < MOST_SHOWN) first.push(code);
  }
  const used = [...counts.keys()].filter((code) => counts[code] > 0);
  // An empty column is stored as numbers, which says nothing of what it was meant to hold.
  const type = used.length || column.kind !== "number" ? translate(TYPES[column.kind]) : undefined;
  if (!used.length) return { type, missing, distinct: 0 };
  const text = (code: number) => valueText(levels[code]);
  const examples = first.map(text).join(SEPARATOR);
  const facts = { type, missing, distinct: used.length, examples };
  if (isNumeric(column)) {
    const ends = [...new Set([0, levels.length - 1])];
    return { ...facts, values: ends.map(text).join(" – ") };
  }
  if (used.length > MOST_SHOWN && used.length === codes.length - missing) {
    return { ...facts, values: translate("All different") };
  }
  const commonest = used.sort((a, b) => counts[b] - counts[a]).slice(0, MOST_SHOWN)
    .map((code) => `${text(code)} (${styleNumber(counts[code])})`);
  if (used.length > MOST_SHOWN) commonest.push("…");
  return { ...facts, values: commonest.join(SEPARATOR) };
}
