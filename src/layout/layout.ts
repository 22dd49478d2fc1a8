import { numberMarks } from "../core/language/marks.ts";
import { translate } from "../core/language/translate.ts";
import { plainText } from "../core/rich-text.ts";
import { columnsByName, shownColumns, styleAt } from "../model/cells.ts";
import type { Model, TableColumn } from "../model/model.ts";
import { cellText } from "./cell-text.ts";
import { Footnotes } from "./footnotes.ts";
import type { Cell, Grid } from "../core/grid.ts";
import { layOutHead } from "./head.ts";
import { layOutSourceNotes } from "./source-notes.ts";

function layOutBody(model: Model, shown: readonly TableColumn[], marks: Footnotes): Cell[][] {
  const columns = columnsByName(model);
  return model.rows.flatMap((row, index) => {
    const cells = shown.map((column): Cell => {
      const { bold, italic, indent, footnotes, graphic } = styleAt(row, column);
      return {
        text: cellText(row, column, columns),
        align: column.align,
        ...marks.marksOf(footnotes),
        ...bold && { bold },
        ...italic && { italic },
        ...indent && { indent },
        ...graphic && { graphic },
        ...column.name === "label" && { heads: "row" },
        ...row.ruleAbove && { ruleAbove: true },
      };
    });
    if (!row.heading || row.heading === model.rows[index - 1]?.heading) return [cells];
    const text = plainText(row.heading);
    return [[{ text, rich: row.heading, align: "left", span: shown.length, heads: "rows" }], cells];
  });
}

/** Resolves every format, merge, style and footnote of a table, once for all outputs. */
export function layOut(model: Model): Grid {
  const shown = shownColumns(model);
  const {
    "pkgwide-lgl:compact": compact,
    "pkgwide-num:font_size": fontSize,
    "pkgwide-str:font_family": fontFamily,
  } = model.theme;
  const marks = new Footnotes();
  const head = layOutHead(shown, marks);
  const body = layOutBody(model, shown, marks);
  const sourceNotes = layOutSourceNotes(model, head);
  return {
    ...model.caption && { caption: plainText(model.caption), richCaption: model.caption },
    head,
    body,
    footnotes: marks.list(),
    sourceNotes: sourceNotes.map(plainText),
    richSourceNotes: sourceNotes,
    ...compact && { compact },
    ...fontSize && { fontSize },
    ...fontFamily && { fontFamily },
    numberMarks: numberMarks(),
    ...model.rows.some(({ heading }) => heading) &&
      { groupHeader: model.theme["tbl_stack-str:group_header"] ?? translate("Group") },
  };
}
