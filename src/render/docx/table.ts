import type * as Docx from "npm:docx@9.16.2";
import { type Cell, type Grid, runsOf } from "../../core/grid.ts";
import { visible } from "../../core/text-width.ts";
import { placed, totalWidth } from "../columns.ts";
import { graphicToPng } from "../graphic/png.ts";
import {
  INDENT_EM,
  measure,
  type Measures,
  PADDING_EM,
  TWIPS_PER_PIXEL,
  TWIPS_PER_POINT,
  USUAL_POINTS,
} from "../pages/measure.ts";
import { type DocxPackage, framing, markRuns, textRuns, type Typeface } from "./runs.ts";
import { NOTE_SCALE } from "./styles.ts";

// A rule's size is in eighths of a point.
const HEAVY_RULE = { style: "single", size: 8, color: "000000" } as const;
const LIGHT_RULE = { ...HEAVY_RULE, size: 4 } as const;
const NO_RULE = { style: "none", size: 0 } as const;

/** A table of no more rows than this moves to the next page rather than break. */
const UNBROKEN_ROWS = 15;

/** What all the parts of one table are drawn with. */
interface Setting extends Measures {
  readonly docx: DocxPackage;
  readonly grid: Grid;
}

/** What a row's place in the table means for its cells. */
interface RowRole {
  readonly isHeader: boolean;
  readonly isSpanning: boolean;
  readonly keepNext: boolean;
  readonly top?: Docx.IBorderOptions;
  readonly bottom?: Docx.IBorderOptions;
}

const twipsOf = (ems: number, { points }: Setting) => Math.round(ems * points * TWIPS_PER_POINT);

function typefaceOf({ grid, points }: Setting, scale = 1): Typeface {
  return {
    font: grid.fontFamily ? visible(grid.fontFamily) : undefined,
    size: points === USUAL_POINTS ? undefined : Math.round(2 * points * scale),
  };
}

const hasNotes = (grid: Grid) => grid.footnotes.length + grid.sourceNotes.length > 0;

/** A page never ends on a heading or on a variable's label, nor begins with the last row. */
function staysWithNext(grid: Grid, index: number): boolean {
  const { body } = grid;
  if (index === body.length - 1) return hasNotes(grid);
  if (body.length <= UNBROKEN_ROWS || index === body.length - 2) return true;
  const [label, next] = [body[index][0], body[index + 1][0]];
  return label.heads === "rows" || (next.indent ?? 0) > (label.indent ?? 0);
}

function rolesOf(grid: Grid): RowRole[] {
  const { head, body } = grid;
  const roles: RowRole[] = [
    ...head.map((_, index) => {
      const isSpanning = index < head.length - 1;
      const top = index === 0 ? HEAVY_RULE : undefined;
      const bottom = isSpanning ? undefined : LIGHT_RULE;
      return { isHeader: true, isSpanning, keepNext: true, top, bottom };
    }),
    ...body.map(([first], index) => ({
      isHeader: false,
      isSpanning: false,
      keepNext: staysWithNext(grid, index),
      top: first.heads === "rows" ? LIGHT_RULE : undefined,
    })),
  ];
  return roles.with(-1, { ...roles.at(-1)!, bottom: HEAVY_RULE });
}

function pictureRuns(
  setting: Setting,
  cell: Cell,
  width: number,
): Docx.ParagraphChild[] {
  const { docx } = setting;
  if (!cell.graphic) return [];
  const room = (width - 2 * twipsOf(PADDING_EM, setting)) / TWIPS_PER_PIXEL;
  const data = graphicToPng(cell.graphic);
  const picture = new docx.ImageRun({ type: "png", data, ...framing(cell.graphic, room) });
  return cell.text ? [picture, new docx.TextRun({ break: 1 })] : [picture];
}

function tableCell(
  setting: Setting,
  role: RowRole,
  cell: Cell,
  width: number,
): Docx.TableCell {
  const { docx, grid } = setting;
  const typeface = typefaceOf(setting);
  const style = { ...typeface, bold: cell.bold || cell.heads === "rows", italic: cell.italic };
  // A picture fills its row, so that a line through a column of them is not broken.
  const gap = cell.graphic ? 0 : twipsOf(grid.compact ? 0.05 : role.isHeader ? 0.3 : 0.2, setting);
  const paragraph = new docx.Paragraph({
    style: "TableText",
    alignment: cell.align ?? "left",
    indent: cell.indent ? { left: twipsOf(INDENT_EM * cell.indent, setting) } : undefined,
    spacing: { before: gap, after: gap },
    keepNext: role.keepNext || undefined,
    // The paragraph's rule stops short of its neighbour's, which a cell's cannot.
    border: role.isSpanning && cell.text ? { bottom: { ...LIGHT_RULE, space: 2 } } : undefined,
    run: typeface,
    children: [
      ...pictureRuns(setting, cell, width),
      ...textRuns(docx, runsOf(cell.text, cell.rich), style),
      ...markRuns(docx, cell.marks ?? [], typeface),
    ],
  });
  return new docx.TableCell({
    children: [paragraph],
    width: { size: width, type: "dxa" },
    columnSpan: cell.span,
    verticalAlign: role.isHeader ? "bottom" : cell.graphic ? "center" : "top",
    borders: { top: role.top ?? (cell.ruleAbove ? LIGHT_RULE : undefined), bottom: role.bottom },
  });
}

function tableRow(setting: Setting, role: RowRole, row: Cell[]): Docx.TableRow {
  const cells = placed(row).map(({ cell, start, end }) =>
    tableCell(setting, role, cell, totalWidth(setting.columns.slice(start, end)))
  );
  return new setting.docx.TableRow({
    children: cells,
    tableHeader: role.isHeader || undefined,
    cantSplit: true,
  });
}

function caption(setting: Setting): Docx.Paragraph[] {
  const { docx, grid } = setting;
  if (!grid.caption) return [];
  const children = textRuns(docx, runsOf(grid.caption, grid.richCaption), typefaceOf(setting));
  return [new docx.Paragraph({ style: "Caption", children })];
}

function notes(setting: Setting, room: number): Docx.Paragraph[] {
  const { docx, grid } = setting;
  const typeface = typefaceOf(setting, NOTE_SCALE);
  const lines = [
    ...grid.footnotes.map(({ mark, text, rich }) => [
      ...markRuns(docx, [mark], typeface),
      ...textRuns(docx, [{ text: " " }, ...runsOf(text, rich)], typeface),
    ]),
    ...grid.sourceNotes.map((text, index) =>
      textRuns(docx, runsOf(text, grid.richSourceNotes?.[index]), typeface)
    ),
  ];
  const indent = { left: twipsOf(PADDING_EM, setting), right: room - setting.width };
  return lines.map((children, index) =>
    new docx.Paragraph({ style: "TableNote", indent, keepNext: index < lines.length - 1, children })
  );
}

/** A grid as Word's caption, table and notes, in a space `room` twips wide. */
export function tableBlocks(
  docx: DocxPackage,
  grid: Grid,
  room: number,
): Docx.FileChild[] {
  const setting = { docx, grid, ...measure(grid, room) };
  const roles = rolesOf(grid);
  const padding = twipsOf(PADDING_EM, setting);
  const rows = [...grid.head, ...grid.body].map((row, at) => tableRow(setting, roles[at], row));
  const table = new docx.Table({
    rows,
    layout: "fixed",
    width: { size: setting.width, type: "dxa" },
    columnWidths: setting.columns,
    margins: { left: padding, right: padding },
    tableLook: { firstRow: true },
    borders: {
      top: HEAVY_RULE,
      bottom: HEAVY_RULE,
      left: NO_RULE,
      right: NO_RULE,
      insideHorizontal: NO_RULE,
      insideVertical: NO_RULE,
    },
  });
  return [...caption(setting), table, ...notes(setting, room)];
}
