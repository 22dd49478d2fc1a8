import { countOf, show } from "../../core/errors.ts";
import { MISSING } from "../column.ts";
import { parseIsoDate } from "../dates.ts";
import { type Cells, textAt } from "./cells.ts";
import { type DecimalMark, isCode, parseNumber } from "./numbers.ts";

const MOST_EXAMPLES = 3;

const LOOKS = {
  amount: /^[-−(]?(\p{Sc} ?-?\d[\d.,\s]*|\d[\d.,\s]*[%\p{Sc}])\)?$/u,
  otherDate: /^(\d{1,4}[-/. ]+(\d\d?|\p{L}{3,9})[-/., ]+\d{2,4}|\p{L}{3,9}\.? \d\d?,? \d{4})\b/u,
};

type Look = "missing" | "number" | "date" | "code" | keyof typeof LOOKS | "word";

function lookOf(text: string, mark: DecimalMark): Look {
  if (isCode(text)) return "code";
  if (parseNumber(text, mark) !== undefined) return "number";
  if (parseIsoDate(text) !== undefined) return "date";
  if (LOOKS.amount.test(text)) return "amount";
  return LOOKS.otherDate.test(text) ? "otherDate" : "word";
}

/** Why a column that looks like numbers or dates had to be text, if it does look like them. */
export function suspicion(
  cells: Cells,
  isMarker: (text: string) => boolean,
  mark: DecimalMark,
): string | undefined {
  const looks = cells.texts.map((text) => isMarker(text) ? "missing" : lookOf(text, mark));
  if (!cells.numbers && looks.every((look) => look === "word" || look === "missing")) return;
  const lookAt = (code: number) =>
    code >= 0 ? looks[code] : code === MISSING ? "missing" : "number";
  const counts = { missing: 0, number: 0, date: 0, code: 0, amount: 0, otherDate: 0, word: 0 };
  for (const code of cells.codes) counts[lookAt(code)]++;
  const filled = cells.codes.length - counts.missing;
  const example = (look: Look) => show(cells.texts[looks.indexOf(look)]);

  if (counts.code + counts.number === filled) {
    if (!counts.code) return "it mixes decimal points with decimal commas.";
    return `it holds codes, such as ${example("code")}. If they are numbers, set \`types\`.`;
  }
  if (counts.amount > filled / 2) {
    return `its numbers carry signs, as in ${example("amount")}. Take those off to get numbers.`;
  }
  if (counts.otherDate > filled / 2) {
    return `${example("otherDate")} looks like a date, but dates must be written as 2021-12-31.`;
  }
  const usual = counts.number >= counts.date ? "number" : "date";
  if (counts[usual] < filled / 2) return undefined;
  const examples: string[] = [];
  for (let row = 0; row < cells.codes.length && examples.length < MOST_EXAMPLES; row++) {
    const look = lookAt(cells.codes[row]);
    if (look === usual || look === "missing") continue;
    examples.push(`${show(textAt(cells, row))} in row ${row + 1}`);
  }
  return `it holds ${countOf(counts[usual], usual)} but also ` +
    `${countOf(filled - counts[usual], "other value")}, such as ${examples.join(", ")}. ` +
    "Correct them, or list in readCsv's `na` those that mean missing.";
}
