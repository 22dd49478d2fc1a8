import { withItalicP } from "../../core/format/p-notation.ts";
import type { Cell, Grid } from "../../core/grid.ts";
import { translate } from "../../core/language/translate.ts";
import { parseMarkdown } from "../../core/markdown.ts";
import { plainText, type RichText } from "../../core/rich-text.ts";
import type { Abbreviation, TableState } from "../state/state.ts";

/** Whether a header or a statistic has `word` as a word of its own. */
function showsWord({ head, body }: Pick<Grid, "head" | "body">, word: string): boolean {
  const hasWord = (text?: string) =>
    text?.includes(word) && text.split(/\P{sc=Latin}+/u).includes(word);
  // In a stack, a cell's caveat may be the header of its own part.
  // A pattern can put "95% CI" in the cells. Labels are data, in which "OR" may be Oregon.
  const isInCell = ({ caveat, heads, text }: Cell) => hasWord(caveat) || (!heads && hasWord(text));
  return head.flat().some(({ text }) => hasWord(text)) || body.some((row) => row.some(isInCell));
}

/** The abbreviations to list: the user's, and those of summa's own that the cells show. */
export function abbreviationsInUse(
  state: TableState,
  cells: Pick<Grid, "head" | "body">,
): Abbreviation[] {
  return state.abbreviations
    .filter(({ whileShown }) => whileShown === undefined || showsWord(cells, whileShown));
}

function abbreviationLine(
  { theme, noteStyle = {} }: TableState,
  abbreviations: readonly Abbreviation[],
): RichText[] {
  const listed = new Map(abbreviations.map(({ text }) => [plainText(text), text]));
  if (!listed.size) return [];
  const {
    prefix = theme["modify_abbreviation-arg:prefix"] ??
      [translate(theme, "Abbreviation"), translate(theme, "Abbreviations")],
    sep1 = theme["modify_abbreviation-arg:sep1"] ?? ": ",
    sep2 = theme["modify_abbreviation-arg:sep2"] ?? ", ",
  } = noteStyle;
  const word = typeof prefix === "string" ? prefix : prefix[listed.size === 1 ? 0 : 1];
  const lead = word ? parseMarkdown(word + sep1) : [];
  const items = [...listed.keys()].sort().map((key) => listed.get(key)!);
  return [items.flatMap((item, index) => [...index ? parseMarkdown(sep2) : lead, ...item])];
}

/** The unmarked lines under a table: the abbreviations in use, then the source notes. */
export function layOutSourceNotes(
  state: TableState,
  cells: Pick<Grid, "head" | "body">,
): RichText[] {
  return [
    ...abbreviationLine(state, abbreviationsInUse(state, cells)),
    ...state.sourceNotes.map(({ text }) => withItalicP(text, state.theme)),
  ];
}
