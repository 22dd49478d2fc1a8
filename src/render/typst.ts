import type { Graphic } from "../core/graphic.ts";
import { type Cell, type Grid, runsOf } from "../core/grid.ts";
import type { RichText, TextRun } from "../core/rich-text.ts";
import { visible } from "../core/text-width.ts";
import { placed, spread } from "./columns.ts";
import { cellRuns, ITALIC_MARKS, noteRuns } from "./runs.ts";
import {
  decimal,
  dividerAbove,
  LINE_BREAK,
  PIXELS_PER_EM,
  pointSize,
  SPACE_EM,
  wrapWidth,
} from "./typeset.ts";

/** A string literal, in which nothing is markup. */
function quoted(text: string): string {
  const lines = text.split(LINE_BREAK).map((line) => visible(line).replace(/["\\]/g, "\\$&"));
  return `"${lines.join("\\n")}"`;
}

function runTypst({ text, bold, italic, script }: TextRun): string {
  const styles = [
    script && (script === "sup" ? "super" : "sub"),
    italic && "emph",
    bold && "strong",
  ];
  return styles.filter(Boolean).reduce<string>((inner, name) => `${name}(${inner})`, quoted(text));
}

function richTypst(runs: RichText): string {
  return runs.map(runTypst).join(" + ") || '""';
}

function em(pixels: number): string {
  return `${decimal(pixels / PIXELS_PER_EM)}em`;
}

function shapeTypst(shape: Graphic["shapes"][number]): string {
  const ink = shape.faint ? "text.fill.transparentize(60%)" : "text.fill";
  const drawn = shape.kind === "rect"
    ? `rect(width: ${em(shape.width)}, height: ${em(shape.height)}, fill: ${ink})`
    : shape.kind === "line"
    ? `line(end: (${em(shape.x2 - shape.x)}, ${em(shape.y2 - shape.y)}), stroke: 0.6pt + ${ink})`
    : `place(center + bottom, box(width: 20em, text(0.65em, ${ink}, ${quoted(shape.text)})))`;
  const content = shape.kind === "text" ? `box(width: 0pt, height: 0pt, ${drawn})` : drawn;
  return `place(top + left, dx: ${em(shape.x)}, dy: ${em(shape.y)}, ${content})`;
}

/** A picture, which reaches into the cell's padding so that its row stays as low as others. */
function graphicTypst({ width, height, shapes }: Graphic): string {
  const content = shapes.map(shapeTypst).join(" + ") || "none";
  return `pad(y: -0.2em, box(width: ${em(width)}, height: ${em(height)}, context ${content}))`;
}

function contentTypst(cell: Cell): string {
  const runs = cellRuns(cell, ITALIC_MARKS);
  const width = wrapWidth(cell);
  let content = richTypst(runs);
  if (width) content = `box(width: ${width}em, ${content})`;
  if (cell.graphic) {
    const picture = graphicTypst(cell.graphic);
    content = runs.length ? `stack(spacing: 0.5em, ${picture}, ${content})` : picture;
  }
  return cell.indent ? `pad(left: ${decimal(cell.indent * SPACE_EM)}em, ${content})` : content;
}

function rowTypst(row: readonly Cell[], aligns: readonly string[], inHead = false): string {
  const cells = placed(row).map(({ cell, start }) => {
    const { span = 1, align = "left" } = cell;
    const settings = [
      span > 1 && `colspan: ${span}`,
      inHead ? `align: ${align} + bottom` : align !== aligns[start] && `align: ${align}`,
    ].filter(Boolean);
    const content = contentTypst(cell);
    return settings.length ? `table.cell(${settings.join(", ")}, ${content})` : content;
  });
  return `${cells.join(", ")},`;
}

function rule(points: number, extent = ""): string {
  return `table.hline(${extent}stroke: ${points}pt),`;
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function headTypst({ head }: Grid, aligns: readonly string[]): string[] {
  const rows = head.flatMap((row, index) => {
    if (index === head.length - 1) return [rowTypst(row, aligns, true)];
    // A rule of the table could not stop short of its neighbour's.
    const cells = row.map((cell) => {
      const { span = 1, align = "left" } = cell;
      const underline = cell.text ? " + underspan" : "";
      return `table.cell(colspan: ${span}, align: ${align} + bottom, ${
        contentTypst(cell)
      }${underline}),`;
    });
    return [cells.join(" ")];
  });
  return ["table.header(", ...indented([rule(0.8), ...rows, rule(0.5)]), "),"];
}

function tableTypst(grid: Grid): string[] {
  const aligns = spread(grid.head.at(-1)!).map(({ align = "left" }) => align);
  const body = grid.body.flatMap((row, index) => {
    const divider = dividerAbove(grid.body, index);
    return [...(divider ? [rule(divider === "rule" ? 0.5 : 0.2)] : []), rowTypst(row, aligns)];
  });
  return [
    `columns: ${aligns.length},`,
    `align: (${aligns.join(", ")},),`,
    `inset: (x: ${grid.compact ? 0.4 : 0.6}em, y: padding),`,
    "stroke: none,",
    ...headTypst(grid, aligns),
    ...body,
    rule(0.8),
  ];
}

/** A grid as Typst that needs no package. With a caption, it is a numbered figure. */
export function renderTypst(grid: Grid): string {
  const size = pointSize(grid);
  const notes = noteRuns(grid, ITALIC_MARKS).map(richTypst).join(" + linebreak() + ");
  const caption = grid.caption && richTypst(runsOf(grid.caption, grid.richCaption));
  const lines = [
    ...(size ? [`set text(size: ${size}pt)`] : []),
    ...(grid.fontFamily ? [`set text(font: ${quoted(grid.fontFamily)})`] : []),
    "set par(justify: false, leading: 0.5em)",
    "set super(typographic: false)",
    "set sub(typographic: false)",
    `let padding = ${grid.compact ? 0.25 : 0.4}em`,
    "let underspan = place(bottom, dy: padding, line(length: 100%, stroke: 0.3pt))",
    ...["let cells = table(", ...indented(tableTypst(grid)), ")"],
    "// Shrink the type until the table fits the line, and measure it for the notes.",
    "let fitted = layout(space => {",
    "  let width = measure(cells).width",
    "  let ratio = calc.clamp(0.999 * space.width / width, 0.5, 1)",
    "  set text(size: ratio * 1em)",
    "  align(center, block(width: calc.min(ratio * width + 0.01pt, space.width), {",
    "    cells",
    ...(notes ? [`    block(above: 0.6em, width: 100%, align(left, text(0.85em, ${notes})))`] : []),
    "  }))",
    "})",
    ...(caption
      ? [
        "show figure: set block(breakable: true)",
        "show figure.caption: set block(sticky: true)",
        `figure(fitted, kind: table, caption: figure.caption(position: top, ${caption}))`,
      ]
      : ["fitted"]),
  ];
  return ["#{", ...indented(lines), "}\n"].join("\n");
}
