import type { Docx } from "../../core/runtime/package-types.ts";
import { visible } from "../../core/text-width.ts";
import { graphicToPng } from "../graphic/png.ts";
import { HEAVY_RULE, type LaidCell, type LaidTable, LIGHT_RULE } from "../pages/laid-table.ts";
import { NOTE_SCALE, TWIPS_PER_POINT } from "../pages/measure.ts";
import { fitted } from "../pages/pictures.ts";
import { type DocxPackage, framing, textRuns, type Typeface } from "./runs.ts";
import type { TableType } from "./styles.ts";

const NO_RULE = { style: "none", size: 0 } as const;

/** A rule of some twips. Its size is in eighths of a point. */
const rule = (twips: number) =>
  ({ style: "single", size: 8 * twips / TWIPS_PER_POINT, color: "000000" }) as const;

/** What all the parts of one table are drawn with. */
interface Setting {
  readonly docx: DocxPackage;
  readonly table: LaidTable;
  /** The type that the table gets from its style. */
  readonly styled: TableType;
}

function typefaceOf({ table: { font, points }, styled }: Setting, scale = 1): Typeface {
  return {
    font: font && font !== styled.font ? visible(font) : undefined,
    size: points === styled.points ? undefined : Math.round(2 * points * scale),
  };
}

function pictureRuns({ docx, table }: Setting, { graphic, width }: LaidCell): Docx.ImageRun[] {
  if (!graphic) return [];
  const frame = framing(graphic, fitted(graphic, { width: width - 2 * table.padding }));
  return [new docx.ImageRun({ type: "png", data: graphicToPng(graphic), ...frame })];
}

function tableCell(setting: Setting, cell: LaidCell, keepNext: boolean): Docx.TableCell {
  const { docx } = setting;
  const typeface = typefaceOf(setting);
  const paragraph = new docx.Paragraph({
    style: "TableText",
    alignment: cell.align,
    indent: cell.indent ? { left: cell.indent } : undefined,
    spacing: { before: cell.gap, after: cell.gap },
    keepNext: keepNext || undefined,
    border: cell.isUnderlined ? { bottom: { ...rule(LIGHT_RULE), space: 2 } } : undefined,
    run: typeface,
    children: [...pictureRuns(setting, cell), ...textRuns(docx, cell.text, typeface)],
  });
  const [top, bottom] = [cell.topRule, cell.bottomRule].map((twips) =>
    twips ? rule(twips) : undefined
  );
  return new docx.TableCell({
    children: [paragraph],
    width: { size: cell.width, type: "dxa" },
    columnSpan: cell.span,
    verticalAlign: cell.verticalAlign,
    borders: { top, bottom },
  });
}

function caption(setting: Setting): Docx.Paragraph {
  const children = textRuns(setting.docx, setting.table.caption, typefaceOf(setting));
  return new setting.docx.Paragraph({ style: "Caption", keepNext: true, children });
}

function captionRow(setting: Setting): Docx.TableRow {
  const { docx, table } = setting;
  const cell = new docx.TableCell({
    children: [caption(setting)],
    width: { size: table.width, type: "dxa" },
    columnSpan: table.columns.length,
  });
  return new docx.TableRow({ children: [cell], tableHeader: true, cantSplit: true });
}

function notes(setting: Setting): Docx.Paragraph[] {
  const { docx, table } = setting;
  return table.notes.map((note, index) =>
    new docx.Paragraph({
      style: "TableNote",
      indent: { left: table.padding, right: table.spare },
      keepNext: index < table.notes.length - 1,
      children: textRuns(docx, note, typefaceOf(setting, NOTE_SCALE)),
    })
  );
}

/**
 * A table as Word's caption, table and notes. A caption that repeats is a row of the header, as
 * Word repeats nothing else.
 */
export function tableBlocks(
  docx: DocxPackage,
  table: LaidTable,
  styled: TableType,
  repeat: boolean,
): Docx.FileChild[] {
  const setting = { docx, table, styled };
  const repeatsCaption = repeat && table.caption.length > 0;
  const rows = table.rows.map(({ cells, isHeader, keepNext }) =>
    new docx.TableRow({
      children: cells.map((cell) => tableCell(setting, cell, keepNext)),
      tableHeader: isHeader || undefined,
      cantSplit: true,
    })
  );
  const drawn = new docx.Table({
    rows: repeatsCaption ? [captionRow(setting), ...rows] : rows,
    layout: "fixed",
    width: { size: table.width, type: "dxa" },
    columnWidths: table.columns,
    margins: { left: table.padding, right: table.padding },
    tableLook: { firstRow: true },
    borders: {
      top: repeatsCaption ? NO_RULE : rule(HEAVY_RULE),
      bottom: rule(HEAVY_RULE),
      left: NO_RULE,
      right: NO_RULE,
      insideHorizontal: NO_RULE,
      insideVertical: NO_RULE,
    },
  });
  const isCaptionApart = table.caption.length > 0 && !repeatsCaption;
  return [...isCaptionApart ? [caption(setting)] : [], drawn, ...notes(setting)];
}
