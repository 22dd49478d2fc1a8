import { escapeHtml } from "../../core/escape-html.ts";
import type { Graphic } from "../../core/graphic.ts";
import type { Cell, Grid } from "../../core/grid.ts";
import { toBase64 } from "../graphic/data-url.ts";
import { graphicToPng } from "../graphic/png.ts";
import { captionHtml, cellContent, footLines, headerScope } from "./html.ts";

// Mail programs and Word drop style sheets, and know only old CSS: no ems, no currentColor.
const THICK = "1.5pt solid";
const THIN = "0.75pt solid";
const SIDE_PX = 10;
const SPACE_PX = 4;

/** A PNG, since mail programs and Word drop SVG. Its ink is black, so it has a white background. */
function imageHtml(graphic: Graphic): string {
  const { width, height, description } = graphic;
  const png = toBase64(graphicToPng(graphic));
  return `<img src="data:image/png;base64,${png}" width="${Math.round(width)}" ` +
    `height="${Math.round(height)}" alt="${escapeHtml(description)}" ` +
    'style="vertical-align:middle;background:#fff">';
}

function cellHtml(
  cell: Cell,
  scope: string | undefined,
  padding: number,
  extra: readonly (string | false | undefined)[],
): string {
  const tag = scope ? "th" : "td";
  // A picture fills its row, so that a line through a column of them is not broken.
  const gap = cell.graphic ? 0 : padding;
  const style = [
    `padding:${gap}px ${SIDE_PX}px ${gap}px ${SIDE_PX + SPACE_PX * (cell.indent ?? 0)}px`,
    `text-align:${cell.align ?? "left"}`,
    `font-weight:${cell.heads === "rows" ? "bold" : "normal"}`,
    ...extra,
  ].filter(Boolean).join(";");
  const span = (cell.span ?? 1) > 1 ? ` colspan="${Number(cell.span)}"` : "";
  return `<${tag}${scope ? ` scope="${scope}"` : ""}${span} style="${style}">${
    cellContent(cell, imageHtml)
  }</${tag}>`;
}

/** A grid as an HTML table with every style on its own element, for pasting into mail or Word. */
export function renderInlineHtml(grid: Grid): string {
  const padding = grid.compact ? 1 : 3;
  const rowsHtml = (rows: readonly Cell[][], write: (cell: Cell, row: number) => string) =>
    rows.map((cells, row) => `<tr>${cells.map((cell) => write(cell, row)).join("")}</tr>\n`).join(
      "",
    );
  const head = rowsHtml(grid.head, (cell, row) => {
    const isLast = row === grid.head.length - 1;
    const rules = [
      row === 0 && `border-top:${THICK}`,
      (isLast || cell.text !== "") && `border-bottom:${THIN}`,
    ];
    return cellHtml(cell, headerScope(cell, isLast ? "col" : "colgroup"), padding + 2, [
      "vertical-align:bottom",
      ...rules,
    ]);
  });
  const body = rowsHtml(grid.body, (cell, row) =>
    cellHtml(cell, headerScope(cell), padding, [
      `vertical-align:${cell.graphic ? "middle" : "top"}`,
      !cell.heads && "white-space:nowrap",
      cell.ruleAbove && `border-top:${THIN}`,
      row === grid.body.length - 1 && `border-bottom:${THICK}`,
    ]));
  const foot = footLines(grid).map((line) =>
    `<tr><td colspan="${
      grid.head.at(-1)!.length
    }" style="padding:2px ${SIDE_PX}px 0;text-align:left;font-size:87%">${line}</td></tr>\n`
  ).join("");
  const font = `font-family:${
    grid.fontFamily ? `'${escapeHtml(grid.fontFamily)}',` : ""
  }Arial,sans-serif;font-size:${Number(grid.fontSize ?? 14)}px`;
  return [
    `<table style="border-collapse:collapse;${font}">\n`,
    captionHtml(grid, ' style="text-align:left;padding-bottom:6px"'),
    `<thead>\n${head}</thead>\n<tbody>\n${body}</tbody>\n`,
    foot && `<tfoot>\n${foot}</tfoot>\n`,
    "</table>",
  ].join("");
}
