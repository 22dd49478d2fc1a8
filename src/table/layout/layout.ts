import { numberMarks } from "../../core/format/marks.ts";
import type { Cell, Grid } from "../../core/grid.ts";
import { translate } from "../../core/language/translate.ts";
import { plainText } from "../../core/rich-text.ts";
import { columnsByName, shownColumns, sourcesOf, styleAt } from "../state/cells.ts";
import type { Row, TableColumn, TableState } from "../state/state.ts";
import { cellText } from "./cell-text.ts";
import { Footnotes } from "./footnotes.ts";
import { layOutHead } from "./head.ts";
import { withShownTests } from "./shown-tests.ts";
import { layOutSourceNotes } from "./source-notes.ts";

/** A cell's footnotes, with those of the hidden cells that are merged into it. */
function footnotesAndCaveat(row: Row, sources: readonly TableColumn[]) {
  const styles = sources.filter(({ hidden }, index) => !index || hidden)
    .map((source) => styleAt(row, source));
  const footnotes = styles.flatMap(({ footnotes = [] }) => footnotes);
  // A caveat goes with its footnote, if the user removes that.
  const caveats = styles.flatMap(({ meaning }) => meaning?.caveats ?? [])
    .filter((caveat) => footnotes.some((footnote) => plainText(footnote) === caveat));
  return { footnotes, caveat: caveats.length ? [...new Set(caveats)].join("; ") : undefined };
}

function layOutBody(state: TableState, shown: readonly TableColumn[], marks: Footnotes): Cell[][] {
  const columns = columnsByName(state);
  return state.rows.flatMap((row, index) => {
    const cells = shown.map((column): Cell => {
      const { bold, italic, indent, graphic } = styleAt(row, column);
      const { footnotes, caveat } = footnotesAndCaveat(row, sourcesOf(row, column, columns));
      return {
        text: cellText(row, column, columns),
        align: column.align,
        ...marks.marksOf(footnotes),
        ...caveat && { caveat },
        ...bold && { bold },
        ...italic && { italic },
        ...indent && { indent },
        ...graphic && { graphic },
        ...column.name === "label" && { heads: "row" },
        ...row.ruleAbove && { ruleAbove: true },
      };
    });
    if (!row.heading || row.heading === state.rows[index - 1]?.heading) return [cells];
    const text = plainText(row.heading);
    return [[{ text, rich: row.heading, align: "left", span: shown.length, heads: "rows" }], cells];
  });
}

/** Resolves every format, merge, style and footnote of a table, once for all outputs. */
export function layOut(state: TableState): Grid {
  const shown = shownColumns(state);
  const {
    "pkgwide-lgl:compact": compact,
    "pkgwide-num:font_size": fontSize,
    "pkgwide-str:font_family": fontFamily,
  } = state.theme;
  const marks = new Footnotes(state);
  const head = layOutHead(withShownTests(state, shown), marks, state.theme);
  const body = layOutBody(state, shown, marks);
  const sourceNotes = layOutSourceNotes(state, { head, body });
  return {
    ...state.caption && { caption: plainText(state.caption), richCaption: state.caption },
    head,
    body,
    footnotes: marks.list(),
    sourceNotes: sourceNotes.map(plainText),
    richSourceNotes: sourceNotes,
    ...compact && { compact },
    ...fontSize && { fontSize },
    ...fontFamily && { fontFamily },
    numberMarks: numberMarks(state.theme),
    ...state.rows.some(({ heading }) => heading) &&
      { groupHeader: state.theme["tbl_stack-str:group_header"] ?? translate(state.theme, "Group") },
  };
}
