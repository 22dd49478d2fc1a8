import type { Cell, Grid } from "../core/grid.ts";
import { linesOf, textWidth, visible } from "../core/text-width.ts";
import { placed } from "./columns.ts";
import { plainMarkText, raisedMark } from "./marks.ts";

const GUTTER = 3;

/** A cell as lines of text, and the columns that it covers. */
interface TextCell {
  readonly lines: readonly string[];
  readonly align: Cell["align"];
  readonly from: number;
  readonly to: number;
}

const visibleLines = (text: string) => linesOf(text).map(visible);

function textCellsOf(row: readonly Cell[]): TextCell[] {
  return placed(row).map(({ cell, start, end }) => ({
    lines: visibleLines(cell.text + plainMarkText(cell))
      .map((line) => " ".repeat(cell.indent ?? 0) + line),
    align: cell.align,
    from: start,
    to: end,
  }));
}

function room(widths: readonly number[], from = 0, to = widths.length): number {
  return widths.slice(from, to).reduce((sum, width) => sum + GUTTER + width, -GUTTER);
}

function columnWidths(rows: readonly TextCell[][]): number[] {
  const widths = new Array<number>(rows[0].at(-1)?.to ?? 0).fill(0);
  // Narrow cells first, so that a spanning one adds only what is still lacking.
  for (const { lines, from, to } of rows.flat().sort((a, b) => a.to - a.from - (b.to - b.from))) {
    const lacking = Math.max(...lines.map(textWidth)) - room(widths, from, to);
    if (lacking <= 0) continue;
    for (let column = from; column < to; column++) {
      widths[column] += Math.ceil(lacking / (to - from));
    }
  }
  return widths;
}

function pad(text: string, width: number, align: Cell["align"]): string {
  const spare = width - textWidth(text);
  const before = align === "right" ? spare : align === "center" ? Math.floor(spare / 2) : 0;
  return " ".repeat(before) + text + " ".repeat(spare - before);
}

function rowLines(row: readonly TextCell[], widths: readonly number[], standOn: "top" | "bottom") {
  const height = Math.max(0, ...row.map(({ lines }) => lines.length));
  return Array.from({ length: height }, (_, index) =>
    row.map(({ lines, align, from, to }) => {
      const line = lines[standOn === "top" ? index : index - height + lines.length] ?? "";
      return pad(line, room(widths, from, to), align);
    }).join(" ".repeat(GUTTER)).trimEnd());
}

function underlined(cell: TextCell, widths: readonly number[]): TextCell {
  const rule = cell.lines.some(Boolean) ? "─".repeat(room(widths, cell.from, cell.to)) : "";
  return { ...cell, lines: [...cell.lines, rule] };
}

/** A grid as aligned plain text, and any notes for the analyst under it. */
export function renderText(grid: Grid, notes: readonly string[] = []): string {
  const head = grid.head.map(textCellsOf);
  const body = grid.body.map(textCellsOf);
  const widths = columnWidths([...head, ...body]);
  const rule = (stroke: string) => stroke.repeat(Math.max(0, room(widths)));
  return [
    ...grid.caption ? visibleLines(grid.caption) : [],
    rule("━"),
    ...head.slice(0, -1).flatMap((row) =>
      rowLines(row.map((cell) => underlined(cell, widths)), widths, "bottom")
    ),
    ...rowLines(head.at(-1)!, widths, "bottom"),
    rule("─"),
    ...body.flatMap((row, index) => [
      ...index > 0 && grid.body[index][0]?.ruleAbove ? [rule("─")] : [],
      ...rowLines(row, widths, "top"),
    ]),
    rule("━"),
    ...grid.footnotes.flatMap(({ mark, text }) => visibleLines(`${raisedMark(mark)} ${text}`)),
    ...grid.sourceNotes.flatMap(visibleLines),
    ...notes.length ? [""] : [],
    ...notes.flatMap((note) => visibleLines(`Note: ${note}`)),
  ].join("\n");
}
