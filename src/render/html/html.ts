import { escapeHtml } from "../../core/escape-html.ts";
import type { Graphic } from "../../core/graphic.ts";
import { type Cell, type Grid, runsOf } from "../../core/grid.ts";
import type { TextRun } from "../../core/rich-text.ts";
import { linesOf } from "../../core/text-width.ts";
import { graphicToSvg } from "../graphic/svg.ts";
import { markText } from "../marks.ts";
import { STYLE_SHEET } from "./html-style.ts";

const CELL_PADDING_EM = 0.85;
const SPACE_EM = 0.35;

/** The parts of a table that a medium may style on their own elements. */
export type Part =
  | "frame"
  | "table"
  | "caption"
  | "head"
  | "headCell"
  | "laterBody"
  | "lastBody"
  | "row"
  | "ruledRow"
  | "rowHeader"
  | "footCell"
  | "laterFootCell"
  | "notes";

/** What differs between the places where a table is shown. */
export interface Medium {
  readonly styleSheet: string;
  readonly inlineStyles: Readonly<Partial<Record<Part, string>>>;
  /** A cell's picture. */
  draw(graphic: Graphic): string;
  /** The content of a header that spans others. */
  spanner(html: string): string;
}

const WEB_PAGE: Medium = {
  styleSheet: STYLE_SHEET,
  inlineStyles: {},
  draw: graphicToSvg,
  spanner: (html) => html,
};

/** A `style` attribute with the space before it, or nothing if there are no declarations. */
function style(...declarations: readonly (string | false | 0 | undefined)[]): string {
  const given = declarations.filter(Boolean);
  return given.length ? ` style="${given.join(";")}"` : "";
}

function styled(html: string, { bold, italic, script }: Omit<TextRun, "text">): string {
  const tags = [script, italic && "em", bold && "strong"].filter(Boolean);
  return html && tags.reduce<string>((inner, tag) => `<${tag}>${inner}</${tag}>`, html);
}

/** Plain text as HTML that a notebook shows as it is. */
export function textHtml(text: string): string {
  // MathJax would read dollar signs and some backslashes, unless a tag parts them from what follows.
  return linesOf(text).map(escapeHtml).join("<br>\n")
    .replace(/\$|\\(?=[([\\]|begin|(?:eq)?ref)/g, "<span>$&</span>");
}

function richHtml(text: string, rich: Cell["rich"]): string {
  return runsOf(text, rich).map((run) => run.html ?? styled(textHtml(run.text), run)).join("");
}

function markHtml(marks: string): string {
  return marks && `<sup class="summa-mark">${escapeHtml(marks)}</sup>`;
}

/** What is inside a cell's tags. */
export function cellContent(cell: Cell, draw = graphicToSvg): string {
  const picture = cell.graphic ? draw(cell.graphic) + (cell.text && "<br>\n") : "";
  return picture + styled(richHtml(cell.text, cell.rich), cell) + markHtml(markText(cell));
}

/** The `scope` of a cell that is a header. In the head of a table, `inHead` gives that scope. */
export function headerScope(cell: Cell, inHead?: "col" | "colgroup"): string | undefined {
  if (inHead) return cell.text || cell.graphic ? inHead : undefined;
  return cell.heads && (cell.heads === "rows" ? "rowgroup" : "row");
}

/** The footnotes and source notes. */
export function footLines(grid: Grid): string[] {
  return [
    ...grid.footnotes.map(({ mark, text, rich }) => `${markHtml(mark)} ${richHtml(text, rich)}`),
    ...grid.sourceNotes.map((text, index) => richHtml(text, grid.richSourceNotes?.[index])),
  ];
}

/** The caption's element, if there is one. */
export function captionHtml({ caption, richCaption }: Grid, attributes = ""): string {
  return caption ? `<caption${attributes}>${richHtml(caption, richCaption)}</caption>\n` : "";
}

/** Alignment and indent are inline, to survive where a viewer strips style sheets. */
function cellHtml(
  cell: Cell,
  scope: string | undefined,
  medium: Medium,
  own?: string | false,
): string {
  const tag = scope ? "th" : "td";
  const padding = (CELL_PADDING_EM + SPACE_EM * (cell.indent ?? 0)).toFixed(2);
  const attributes = [
    scope && ` scope="${scope}"`,
    (cell.span ?? 1) > 1 && ` colspan="${cell.span}"`,
    style(`text-align:${cell.align ?? "left"}`, cell.indent && `padding-left:${padding}em`, own),
  ].filter(Boolean).join("");
  const content = cellContent(cell, medium.draw);
  return `<${tag}${attributes}>${
    scope === "colgroup" ? medium.spanner(content) : content
  }</${tag}>`;
}

function headHtml(head: Grid["head"], medium: Medium): string {
  const { inlineStyles } = medium;
  const rows = head.map((row, index) => {
    const scope = index === head.length - 1 ? "col" : "colgroup";
    const cells = row.map((cell) =>
      cellHtml(cell, headerScope(cell, scope), medium, inlineStyles.headCell)
    );
    return `<tr>${cells.join("")}</tr>\n`;
  });
  return `<thead${style(inlineStyles.head)}>\n${rows.join("")}</thead>\n`;
}

function rowHtml(row: readonly Cell[], medium: Medium): string {
  const { inlineStyles } = medium;
  const cells = row.map((cell) =>
    cellHtml(cell, headerScope(cell), medium, cell.heads === "row" && inlineStyles.rowHeader)
  );
  const attributes = row[0]?.ruleAbove
    ? ` class="summa-rule"${style(inlineStyles.row, inlineStyles.ruledRow)}`
    : style(inlineStyles.row);
  return `<tr${attributes}>${cells.join("")}</tr>\n`;
}

/** Each part of a stack is a `tbody` of its own. */
function bodyHtml(body: Grid["body"], medium: Medium): string {
  const { laterBody, lastBody } = medium.inlineStyles;
  const parts: string[][] = [[]];
  for (const [index, row] of body.entries()) {
    if (index > 0 && row[0]?.heads === "rows") parts.push([]);
    parts.at(-1)!.push(rowHtml(row, medium));
  }
  return parts.map((rows, index) => {
    const rules = style(index > 0 && laterBody, index === parts.length - 1 && lastBody);
    return `<tbody${rules}>\n${rows.join("")}</tbody>\n`;
  }).join("");
}

function footHtml(grid: Grid, { inlineStyles: { footCell, laterFootCell } }: Medium): string {
  const rows = footLines(grid).map((line, index) => {
    const own = style(footCell, index > 0 && laterFootCell);
    return `<tr><td colspan="${grid.head.at(-1)!.length}"${own}>${line}</td></tr>\n`;
  });
  return rows.length ? `<tfoot>\n${rows.join("")}</tfoot>\n` : "";
}

/** A grid as an HTML fragment with its own styles, and any notes for the analyst under it. */
export function renderHtml(grid: Grid, notes: readonly string[] = [], medium = WEB_PAGE): string {
  const { styleSheet, inlineStyles } = medium;
  const frame = style(
    inlineStyles.frame,
    grid.fontSize && `font-size:${Number(grid.fontSize)}px`,
    grid.fontFamily && `font-family:'${escapeHtml(grid.fontFamily)}',sans-serif`,
  );
  const items = notes.map((note) => `<li>${textHtml(note)}</li>`).join("\n");
  return [
    `<div class="summa"${frame}>\n<style>\n${styleSheet}\n</style>\n`,
    `<table${grid.compact ? ' class="summa-compact"' : ""}${style(inlineStyles.table)}>\n`,
    captionHtml(grid, style(inlineStyles.caption)),
    headHtml(grid.head, medium),
    bodyHtml(grid.body, medium),
    footHtml(grid, medium),
    "</table>\n",
    items && `<ul class="summa-notes"${style(inlineStyles.notes)}>\n${items}\n</ul>\n`,
    "</div>",
  ].join("");
}

/** A whole page around some HTML, for a file. */
export function htmlPage(content: string, { title = "Table", language = "en" } = {}): string {
  return `<!doctype html>
<html lang="${escapeHtml(language)}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)}</title>
${content}
</html>
`;
}
