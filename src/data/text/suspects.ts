import { countOf, show } from "../../core/errors.ts";
import { MISSING } from "../columns/column.ts";
import { type Cells, firstPlain, isPlain, textAt } from "./cells.ts";
import { type DateOrder, looksLikeDate, parseDate } from "./dates.ts";
import { type DecimalMark, isCode, parseNumber, splitUnit } from "./numbers.ts";

const MOST_EXAMPLES = 3;

type CellKind = "missing" | "number" | "date" | "code" | "badDate" | "bound" | "word";

function classify(text: string, mark: DecimalMark, orders: readonly DateOrder[]): CellKind {
  if (!/[\d０-９]|inf/i.test(text)) return "word";
  if (isCode(text)) return "code";
  if (parseNumber(splitUnit(text).figure, mark) !== undefined) return "number";
  if (orders.some((order) => parseDate(text, order) !== undefined)) return "date";
  if (/^[<>≤≥]=?\s?-?[\d.,]+$/.test(text)) return "bound";
  return looksLikeDate(text) ? "badDate" : "word";
}

/** Why a column that looks like numbers or dates had to be text, if it does look like them. */
export function suspicion(
  cells: Cells,
  isMarker: (text: string) => boolean,
  mark: DecimalMark,
  { dateOrder, doubtfulRows = 0 }: { dateOrder?: DateOrder; doubtfulRows?: number },
): string | undefined {
  const orders: DateOrder[] = dateOrder ? [dateOrder] : ["dmy", "mdy"];
  const kinds = cells.texts.map((text) =>
    isMarker(text) ? "missing" : classify(text, mark, orders)
  );
  const isWordy = kinds.every((kind) => kind === "word" || kind === "missing");
  if (isWordy && firstPlain(cells) < 0) return undefined;
  const kindAt = (row: number): CellKind => {
    const code = cells.codes[row];
    if (row < doubtfulRows) return "missing";
    if (code >= 0) return kinds[code];
    if (code === MISSING) return "missing";
    return isPlain(code) ? "number" : classify(textAt(cells, row), mark, orders);
  };
  const counts = { missing: 0, number: 0, date: 0, code: 0, badDate: 0, bound: 0, word: 0 };
  for (let row = 0; row < cells.codes.length; row++) counts[kindAt(row)]++;
  const filled = cells.codes.length - counts.missing;
  if (doubtfulRows && (counts.number === filled || counts.date === filled)) return undefined;
  const example = (kind: CellKind) => show(cells.texts[kinds.indexOf(kind)]);

  if (counts.code + counts.number === filled) {
    if (!counts.code) return "it mixes decimal points with decimal commas.";
    return `it holds codes, such as ${example("code")}. If they are numbers, set \`types\`.`;
  }
  const usual = counts.number >= counts.date + counts.badDate ? "number" : "date";
  const alike = usual === "number" ? counts.bound : counts.badDate;
  // One word among several numbers, such as "k.A.", marks gaps however many rows it fills.
  const hasOneWord = counts[usual] > 1 && kinds.filter((kind) => kind === "word").length === 1;
  const isMostlyOther = counts[usual] + alike < filled / 2 && !hasOneWord;
  if (isMostlyOther || counts.number + counts.date + counts.badDate === 0) return undefined;
  if (counts.date === filled) return "its dates fit no one order of day and month.";
  const examples: string[] = [];
  for (let row = 0; row < cells.codes.length && examples.length < MOST_EXAMPLES; row++) {
    const kind = kindAt(row);
    if (kind === usual || kind === "missing") continue;
    const remark = kind === "badDate" ? " (no such date)" : "";
    examples.push(`${show(textAt(cells, row))} in row ${row + 1}${remark}`);
  }
  return `it holds ${countOf(counts[usual], usual)} but also ` +
    `${countOf(filled - counts[usual], "other value")}, such as ${examples.join(", ")}. ` +
    "Correct them, or list in `na` those that mean missing." +
    (counts.bound
      ? ` A limit such as ${example("bound")} is not missing: give it a number with \`mutate\`.`
      : "");
}
