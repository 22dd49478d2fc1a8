import { show } from "../../core/errors.ts";
import { type Cells, textAt } from "./cells.ts";
import {
  type DecimalMark,
  mayBeThousands,
  parseNumber,
  proofOf,
  provenMarks,
  splitUnit,
} from "./numbers.ts";

/** What can tell a column's decimal mark, besides its cells. */
export interface MarkEvidence {
  readonly name: string;
  readonly decimal?: DecimalMark;
  readonly delimiter?: string;
  /** The decimal marks that the file's columns prove. */
  readonly fileMarks?: ReadonlySet<DecimalMark>;
}

function firstAmbiguous(cells: Cells): string | undefined {
  const written = cells.texts.find((text) =>
    /^[^\d.,]?[1-9]\d{0,2}[.,]\d{3}$/.test(splitUnit(text).figure)
  );
  if (written || !cells.numbers) return written;
  const row = cells.codes.findIndex((_, row) => mayBeThousands(cells, row));
  return row < 0 ? undefined : textAt(cells, row);
}

/** Why a column's mark cannot be told, and how to settle it. */
export function ambiguity(cells: Cells): string {
  return `the mark in ${show(firstAmbiguous(cells))} may stand before decimals or thousands. ` +
    'Settle it with `decimal: ","` or `decimal: "."`.';
}

/** The column's decimal mark, or `undefined` where 1,234 could be either. */
export function decimalMark(
  cells: Cells,
  evidence: MarkEvidence,
  notes: string[],
): DecimalMark | undefined {
  if (evidence.decimal) return evidence.decimal;
  const [mark] = provenMarks(cells);
  if (mark === "," && evidence.delimiter === ",") {
    notes.push(
      `${show(evidence.name)} was read with decimal commas, as in ${show(proofOf(mark, cells))}, ` +
        'though commas also separate the cells. If it is not numbers, set it to "text" in `types`.',
    );
  }
  if (mark) return mark;
  const [usualMark] = evidence.fileMarks?.size === 1 ? evidence.fileMarks : [];
  const example = firstAmbiguous(cells);
  if (!example) return ".";
  const hasComma = cells.texts.some((text) => text.includes(","));
  if (!hasComma) {
    // Semicolons are the habit of countries that write 1.234 for a thousand and more.
    const { delimiter = "," } = evidence;
    if (usualMark === "." || (!usualMark && delimiter === ",")) return ".";
    // Among commas, a quoted "1,2" is too weak a sign to make 1.234 a thousand times larger.
    if (delimiter === "," || (!usualMark && delimiter === ";")) return undefined;
    if (!usualMark) {
      notes.push(
        `In ${show(evidence.name)}, the point in ${show(example)} was read as a decimal point. ` +
          'If it marks thousands, set `decimal: ","`.',
      );
      return ".";
    }
  }
  if (usualMark) {
    const value = parseNumber(splitUnit(example).figure, usualMark);
    notes.push(
      `In ${show(evidence.name)}, ${show(example)} was read as ${value}, going by the decimal ` +
        "mark of other columns. Set `decimal` to overrule that.",
    );
  }
  return usualMark;
}

/** Why a column's decimal commas cannot be trusted, if so: "1,2" may as well list two answers. */
export function contradiction(
  cells: Cells,
  { decimal, fileMarks }: MarkEvidence,
): string | undefined {
  const example = !decimal && fileMarks?.has(".") && proofOf(",", cells);
  if (!example) return undefined;
  return `${show(example)} is a number only with a decimal comma, and other columns use decimal ` +
    'points. If it is a number, set the column to "number" in `types`.';
}
