import { type Cell, type Grid, runsOf } from "../../core/grid.ts";
import { is, type Rules } from "../../core/options.ts";
import { placed, spread } from "../columns.ts";
import { ITALIC_MARKS, noteRuns } from "../runs.ts";
import { dividerAbove, pointSize, spannedColumns } from "../typeset.ts";
import { cellLatex, columnType, latexLines, paragraph } from "./cells.ts";

/**
 * How a table is written as LaTeX.
 *
 * @example
 * ```ts
 * import { exampleTrial, type LatexOptions, tblSummary } from "@summa/tables";
 *
 * const table = tblSummary(exampleTrial(), { by: "arm" });
 * const options: LatexOptions = { longtable: true, label: "tab:baseline" };
 * table.toLatex(options);
 * ```
 */
export interface LatexOptions {
  /** Whether it runs over pages and repeats its headers. By default, only if `standalone`. */
  longtable?: boolean;
  /** The key by which `\ref` finds the table's number. */
  label?: string;
  /** Whether to write a whole document, rather than a piece to `\input`. */
  standalone?: boolean;
}

/** What each of the options must be. */
export const LATEX_RULES: Rules<LatexOptions> = {
  longtable: is.boolean,
  label: {
    needs: 'made of letters, digits and : . _ / -, such as "tab:baseline"',
    test: (value) => typeof value === "string" && /^[\w:./-]+$/.test(value),
  },
  standalone: is.boolean,
};

/** The sizes in points that a table tries in turn until it is no wider than the text. */
const SMALLER_SIZES = [9, 8, 7, 6, 5];

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[margin=2cm]{geometry}
\IfFileExists{lmodern.sty}{\ifdefined\Umathchar\else\usepackage[T1]{fontenc}\usepackage{lmodern}\fi}{}
\usepackage{booktabs,longtable}
\pagestyle{empty}`;

/** The pieces that both kinds of table are made of. */
interface Parts {
  columns: string;
  head: string[];
  body: string[];
  caption: string | undefined;
  notes: string | undefined;
}

function rowLatex(row: readonly Cell[], types: readonly string[], anchor: "t" | "b"): string {
  const cells = placed(row).map(({ cell, start }) => {
    const [span, type, content] = [cell.span ?? 1, columnType(cell), cellLatex(cell, anchor)];
    const fitsColumn = span === 1 && (!content || type === types[start]);
    return fitsColumn ? content : `\\multicolumn{${span}}{${type}}{${content}}`;
  });
  return `${cells.join(" & ")} \\\\`;
}

function headLatex({ head }: Grid, types: readonly string[]): string[] {
  const rows = head.flatMap((row, index) => {
    const spans = index < head.length - 1 ? spannedColumns(row) : [];
    const rules = spans.map(({ start, end }) => `\\cmidrule(lr){${start + 1}-${end}}`);
    return [rowLatex(row, types, "b"), ...rules];
  });
  return ["\\toprule", ...rows, "\\midrule"];
}

function bodyLatex({ body }: Grid, types: readonly string[]): string[] {
  return body.flatMap((row, index) => {
    const divider = dividerAbove(body, index);
    // The star keeps a page from ending on a heading.
    const isHeading = row[0]?.heads === "rows" ||
      (body[index + 1]?.[0]?.indent ?? 0) > (row[0]?.indent ?? 0);
    return [
      ...(divider ? [divider === "rule" ? "\\midrule" : "\\addlinespace"] : []),
      rowLatex(row, types, "t") + (isHeading ? "*" : ""),
    ];
  });
}

/** A label needs a number to point to, and so a caption, if only an empty one. */
function captionLatex({ caption = "", richCaption }: Grid, label?: string): string | undefined {
  if (!caption && !label) return undefined;
  const lines = latexLines(runsOf(caption, richCaption));
  const command = lines.length > 1
    ? `\\caption[{${lines.join(" ")}}]{\\parbox[t]{.8\\linewidth}{${paragraph(lines)}}}`
    : `\\caption{${lines[0]}}`;
  return label ? `${command}\\label{${label}}` : command;
}

function notesLatex(grid: Grid): string | undefined {
  const notes = noteRuns(grid, ITALIC_MARKS).map((runs) => `${paragraph(latexLines(runs))}\\par`);
  if (!notes.length) return undefined;
  const opening = String.raw`\parbox[t]{\summawidth}{\ifdim1em>9pt\footnotesize\fi\raggedright`;
  return [opening, ...notes, "}"].join("\n");
}

function partsOf(grid: Grid, label: string | undefined): Parts {
  const types = spread(grid.head.at(-1)!).map(columnType);
  return {
    columns: types.join(""),
    head: headLatex(grid, types),
    body: bodyLatex(grid, types),
    caption: captionLatex(grid, label),
    notes: notesLatex(grid),
  };
}

/** Sets \summatable in type that is small enough for the line, and notes its width. */
function fitting(grid: Grid): string[] {
  const size = pointSize(grid);
  const padding = grid.compact ? ".4" : ".6";
  const smaller = SMALLER_SIZES.filter((points) => points < (size ?? Infinity));
  return [
    "% Shrink the type until the table fits the line, and measure it for the notes.",
    String.raw`\renewcommand{\arraystretch}{${grid.compact ? 1 : 1.15}}%`,
    String.raw`\def\summasize#1{\fontsize{#1}{1.2\dimexpr#1pt\relax}\selectfont}%`,
    String.raw`\def\summapad#1{\setlength{\tabcolsep}{#1em}` +
    String.raw`\sbox0{\summatable}\edef\summawidth{\the\wd0}}%`,
    String.raw`\def\summafit#1{\ifdim\summawidth>\linewidth\summasize{#1}` +
    String.raw`\summapad{\ifnum#1>7 ${padding}\else.35\fi}\fi}%`,
    (size ? `\\summasize{${size}}` : "") + `\\summapad{${padding}}` +
    smaller.map((points) => `\\summafit{${points}}`).join("") + "%",
  ];
}

/** A table on one page. It floats if it has a caption. */
function tabular(grid: Grid, { columns, head, body, caption, notes }: Parts): string[] {
  return [
    ...(caption
      ? ["\\begin{table}[htbp]", "\\centering", "\\setlength{\\belowcaptionskip}{6pt}", caption]
      : ["\\begin{center}"]),
    "\\def\\summatable{%",
    `\\begin{tabular}{${columns}}`,
    ...head,
    ...body,
    "\\bottomrule",
    "\\end{tabular}}%",
    ...fitting(grid),
    ...(notes ? ["\\summatable\\par\\nobreak\\smallskip", notes] : ["\\summatable"]),
    caption ? "\\end{table}" : "\\end{center}",
  ];
}

/**
 * The closing rule and the notes, as rows that stay with the last row. In \endlastfoot, tall notes
 * could cost the last page its headers. The rule is drawn by hand, as a page may end after
 * \bottomrule.
 */
function noteRows(notes: string, columns: number): string[] {
  return [
    String.raw`\noalign{\nobreak\vskip\aboverulesep}`,
    String.raw`\multispan{${columns}}\leaders\hrule height\heavyrulewidth\hfill\cr`,
    String.raw`\noalign{\nobreak\vskip3pt}`,
    String.raw`\multicolumn{${columns}}{@{}l@{}}{${notes}} \\`,
  ];
}

/** A table that runs over pages. */
function longTable(grid: Grid, { columns, head, body, caption, notes }: Parts): string[] {
  return [
    "\\par\\begingroup",
    ...["\\def\\summahead{%", ...head, "}%"],
    ...["\\def\\summabody{%", ...body, "}%"],
    `\\def\\summatable{\\begin{tabular}{${columns}}\\summahead\\summabody\\end{tabular}}%`,
    ...fitting(grid),
    "\\setlength{\\LTcapwidth}{\\linewidth}",
    "% Jupyter's template hides captions.",
    "\\ifcsname caption@format@nocaption\\endcsname\\captionsetup{format=plain}\\fi",
    `\\begin{longtable}{${columns}}`,
    "\\summahead\\summabody\\endfoot % Replaced below: it aligns the columns in a single run.",
    ...(caption ? [`${caption} \\\\`] : []),
    "\\summahead\\endfirsthead",
    "\\summahead\\endhead",
    "\\bottomrule\\endfoot",
    ...(notes
      ? ["\\endlastfoot", "\\summabody", ...noteRows(notes, columns.length)]
      : ["\\summabody"]),
    "\\end{longtable}",
    // longtable counts a table that shows no number.
    ...(caption ? [] : ["\\addtocounter{table}{-1}"]),
    "\\endgroup",
  ];
}

/** A grid as LaTeX that needs booktabs, and longtable if that is asked for. */
export function renderLatex(grid: Grid, options: LatexOptions = {}): string {
  const { standalone = false, longtable = standalone, label } = options;
  const table = (longtable ? longTable : tabular)(grid, partsOf(grid, label));
  const lines = standalone
    ? [PREAMBLE, "\\begin{document}", ...table, "\\end{document}"]
    : [`% Needs \\usepackage{booktabs${longtable ? ",longtable" : ""}}`, ...table];
  return `${lines.join("\n")}\n`;
}
