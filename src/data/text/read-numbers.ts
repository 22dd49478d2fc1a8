import { show } from "../../core/errors.ts";
import { type Cells, firstPlain, type Parse, type ParsedColumn, textAt } from "./cells.ts";
import { ambiguity, contradiction, decimalMark, type MarkEvidence } from "./decimal-mark.ts";
import { type DecimalMark, isCode, parseNumber, splitUnit } from "./numbers.ts";

/**
 * Reads a column as numbers, with one decimal mark and at most one percent or currency sign.
 * Numbers that were asked for may have leading zeros, and marks that other columns contradict.
 */
export function readNumbers(
  cells: Cells,
  evidence: MarkEvidence,
  parse: Parse,
  isRequested: boolean,
): ParsedColumn {
  const notes: string[] = [];
  const mark = decimalMark(cells, evidence, notes);
  const values = parse(
    (text) =>
      !isRequested && isCode(text) ? undefined : parseNumber(splitUnit(text).figure, mark ?? "."),
    mark ?? ".",
  );
  if (typeof values === "number") return { misfit: values };
  if (!mark) return { doubt: ambiguity(cells) };
  const [[unit, example] = [], other] = unitsOf(cells, mark);
  if (other) {
    return {
      doubt: `it mixes ${show(example)} with ${show(other[1])}, which may be on another scale. ` +
        "Give all its numbers the same sign, or none.",
    };
  }
  const doubt = isRequested ? undefined : contradiction(cells, evidence) ?? codesWithE(cells);
  if (doubt) return { doubt };
  const isBareExponent = (text: string) => /^\dE\d+$/.test(text);
  if (
    !isRequested && !cells.numbers && cells.texts.length > 1 && cells.texts.every(isBareExponent)
  ) {
    const [first] = cells.texts;
    notes.push(
      `In ${show(evidence.name)}, ${show(first)} was read as the number ${Number(first)}. ` +
        'If it is a code, set the column to "text" in `types`.',
    );
  }
  if (unit && example) {
    notes.push(
      `In ${show(evidence.name)}, the sign ${show(unit)} was left off: ${show(example)} was read ` +
        `as ${parseNumber(splitUnit(example).figure, mark)}.`,
    );
  }
  return { values, notes };
}

/** Each currency or percent sign that the numbers carry, with an example. "" stands for none. */
function unitsOf(cells: Cells, mark: DecimalMark): [unit: string, example: string][] {
  const examples = new Map<string, string>();
  for (const text of cells.texts) {
    const { unit, figure } = splitUnit(text);
    if (!examples.has(unit) && parseNumber(figure, mark) !== undefined) examples.set(unit, text);
  }
  const plain = firstPlain(cells);
  if (plain >= 0) examples.set("", textAt(cells, plain));
  return [...examples];
}

/**
 * A doubt about codes such as "10E1", as wells and postcodes have. A program that writes an
 * exponent puts one digit before it, and somewhere in the column a point or a sign.
 */
function codesWithE({ texts }: Cells): string | undefined {
  const code = texts.find((text) => /^\d{2,}E\d+$/.test(text));
  if (!code || texts.some((text) => /[.,]\d+E|E[-+]/i.test(text))) return undefined;
  return `it holds codes, such as ${show(code)}. If they are numbers, set \`types\`.`;
}
