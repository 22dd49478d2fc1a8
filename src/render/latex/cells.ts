import type { Graphic } from "../../core/graphic.ts";
import type { Cell } from "../../core/grid.ts";
import type { RichText, TextRun } from "../../core/rich-text.ts";
import { cellRuns, ITALIC_MARKS } from "../runs.ts";
import { decimal, LINE_BREAK, PIXELS_PER_EM, SPACE_EM, wrapWidth } from "../typeset.ts";
import { escapeLatex } from "./characters.ts";

const PARAGRAPH_SHAPES = { left: "raggedright", center: "centering", right: "raggedleft" };

function styled(latex: string, { bold, italic, script }: TextRun): string {
  if (!latex) return "";
  if (script) latex = `\\text${script === "sup" ? "super" : "sub"}script{${latex}}`;
  if (italic) latex = `\\textit{${latex}}`;
  if (bold) latex = `\\textbf{${latex.includes("\\ensuremath") ? "\\boldmath " : ""}${latex}}`;
  return latex;
}

/** Styled text as one piece of LaTeX for each of its lines. */
export function latexLines(runs: RichText): string[] {
  const lines = [""];
  for (const run of runs) {
    const [first, ...rest] = run.text.split(LINE_BREAK)
      .map((line) => styled(escapeLatex(line), run));
    lines.push(lines.pop() + first, ...rest);
  }
  // Doubled, these would fuse into a dash or a quote; the command before would take [ or *.
  return lines.map((line) =>
    line.replace(/(?<!\\)([-,'])(?=\1)/g, "$1\\kern0pt").replace(/^ *([[*])/, "{$1}")
  );
}

/** Lines for where text wraps. The empty box lets a line be blank. */
export function paragraph(lines: readonly string[]): string {
  return lines.join("\\mbox{}\\newline ");
}

function shapeLatex(shape: Graphic["shapes"][number], height: number): string {
  const point = (x: number, y: number) => `(${decimal(x)},${decimal(height - y)})`;
  const { x, y, faint } = shape;
  if (shape.kind === "text") {
    const text = latexLines([{ text: shape.text }]).join(" ");
    return `\\put${point(x, y)}{\\makebox(0,0)[b]{\\tiny\\smash{${text}}}}`;
  }
  if (shape.kind === "rect") {
    const [wide, high] = [decimal(shape.width), decimal(shape.height)];
    // Colour needs a package, so an outline stands for the lighter ink.
    const box = faint
      ? `\\linethickness{.2pt}\\framebox(${wide},${high}){}`
      : `\\rule{${wide}\\unitlength}{${high}\\unitlength}`;
    return `\\put${point(x, y + shape.height)}{${box}}`;
  }
  const { x2, y2 } = shape;
  // \line knows only a few slopes, and \qbezier is made of many dots.
  const line = x === x2 || y === y2
    ? `\\put${point(Math.min(x, x2), Math.max(y, y2))}{\\line(${x === x2 ? "0,1" : "1,0"})` +
      `{${decimal(Math.hypot(x2 - x, y2 - y))}}}`
    : `\\qbezier${point(x, y)}${point((x + x2) / 2, (y + y2) / 2)}${point(x2, y2)}`;
  return `\\linethickness{${faint ? ".2" : ".6"}pt}${line}`;
}

/** A picture, centred on the line of text beside it. */
function graphicLatex({ width, height, shapes }: Graphic): string {
  return `\\raisebox{\\dimexpr.3em-.5\\height}{` +
    `\\setlength{\\unitlength}{${decimal(1 / PIXELS_PER_EM)}em}` +
    `\\begin{picture}(${decimal(width)},${decimal(height)})` +
    `${shapes.map((shape) => shapeLatex(shape, height)).join("")}\\end{picture}}`;
}

/** The letter of a cell's alignment. */
export function columnType({ align = "left" }: Cell): string {
  return align[0];
}

/** A cell's content, aligned with its neighbours at its top or bottom line. */
export function cellLatex(cell: Cell, anchor: "t" | "b"): string {
  const { graphic, indent, align = "left" } = cell;
  const runs = cellRuns(cell, ITALIC_MARKS);
  const lines = [
    ...(graphic ? [graphicLatex(graphic)] : []),
    ...(runs.length ? latexLines(runs) : []),
  ];
  const width = wrapWidth(cell);
  const content = width
    ? `\\parbox[${anchor}]{${width}em}{\\${PARAGRAPH_SHAPES[align]}\\strut ` +
      `${lines.join("\\mbox{}\\\\")}\\strut}`
    : lines.length > 1
    ? `\\begin{tabular}[${anchor}]{@{}${columnType(cell)}@{}}${lines.join("\\\\")}\\end{tabular}`
    : lines.join("");
  return indent && content ? `\\hspace*{${decimal(indent * SPACE_EM)}em}${content}` : content;
}
