import { countOf, show } from "../../core/errors.ts";
import type { Column } from "../columns/column.ts";
import { type Note, notesAbout } from "../columns/notes.ts";

const TOTAL_WORDS = [
  "(grand )?totals?|sum|mean|average",
  "summe|gesamt(summe|ergebnis)?|insgesamt|ergebnis|mittelwert",
  "total général|totaux|somme|moyenne",
  "total general|suma|totale|totaal|totalt|summa|合計|合计",
];
const TOTAL = new RegExp(String.raw`^\s*(${TOTAL_WORDS.join("|")})\s*((:|\(.*\))\s*)?$`, "i");
/** With fewer numbers above it, the last is too often their sum by chance, as in 1, 2, 3. */
const FEWEST_ADDENDS = 3;
const SUM_TOLERANCE = 1e-9;
const SKIP_LAST = "drop it with `skipLast`";

/** Whether a cell is what spreadsheets and people write beside a row of totals. */
function namesTotal(cell: string): boolean {
  return TOTAL.test(cell);
}

/** The note on rows that were left out for being blank, if any were. */
export function emptyRowNotes(count: number): string[] {
  return count ? [`Left out ${countOf(count, "row")} with no value at all.`] : [];
}

/**
 * Looks for signs that the last row of `width` columns is totals or, after a blank row, a footnote.
 * A row with a gap and no label may still be sums, which only `sumNotes` can tell.
 */
export function checkLastRow(
  cells: readonly string[],
  width: number,
  followsGap: boolean,
  advice = SKIP_LAST,
): { remarks: string[]; mayEndInSums: boolean } {
  const filled = cells.filter((cell) => cell.trim() !== "");
  const total = filled.find(namesTotal);
  const remarks = total
    ? [`The last row holds ${show(total)}. If it is a row of totals, ${advice}.`]
    : followsGap && filled.length === 1
    ? [`The last row holds only ${show(filled[0])}. If it is a footnote, ${advice}.`]
    : [];
  return { remarks, mayEndInSums: !total && filled.length < width };
}

function endsInSum(column: Column): boolean {
  if (column.kind !== "number") return false;
  const { values } = column;
  let [sum, addends] = [0, 0];
  for (const value of values.subarray(0, -1)) {
    if (!value) continue;
    sum += value;
    addends++;
  }
  const error = Math.abs(sum - values[values.length - 1]);
  return addends >= FEWEST_ADDENDS && error < SUM_TOLERANCE * Math.abs(sum);
}

/** A note on the whole file if the last number of a column is the sum of those above it. */
export function sumNotes(columns: ReadonlyMap<string, () => Column>, advice = SKIP_LAST): Note[] {
  const [name] = [...columns].find(([, load]) => endsInSum(load())) ?? [];
  if (name === undefined) return [];
  return notesAbout([
    `The last row holds the sum of ${show(name)}. If it is a row of totals, ${advice}.`,
  ]);
}
