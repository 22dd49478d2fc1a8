import type { Grid } from "../../core/grid.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { plainText } from "../../core/rich-text.ts";
import { saveByExtension, type Writer } from "../../core/runtime/write-file.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { DOCX_RULES, type DocxOptions, themedDocx } from "../../render/docx/options.ts";
import { markedForExcel, renderCsv, renderRecords } from "../../render/flat.ts";
import { renderInlineHtml } from "../../render/html/html-inline.ts";
import { htmlPage, renderHtml } from "../../render/html/html.ts";
import { LATEX_RULES, type LatexOptions, renderLatex } from "../../render/latex/latex.ts";
import { renderMarkdown } from "../../render/markdown.ts";
import { PAGE_RULES, type PageOptions, themedPages } from "../../render/pages/options.ts";
import { PDF_RULES, type PdfOptions, themedPdf } from "../../render/pdf/options.ts";
import { renderRtf } from "../../render/rtf/rtf.ts";
import { renderText } from "../../render/text.ts";
import { renderTypst } from "../../render/typst.ts";
import { type SheetOptions, XLSX_RULES } from "../../render/xlsx/options.ts";
import type { TableState } from "../state/state.ts";
import { type CommandsKey, gridFor } from "./export.ts";

/** A format that a table can be written in. */
export interface Format<Options, Output> {
  /** The format's name in error messages. */
  readonly name: string;
  /** The file extensions for which `save` writes this format. */
  readonly extensions: readonly string[];
  /** The rules of its options. */
  readonly rules: Rules<Options>;
  /** The defaults that a theme gives its options. */
  themed?(theme: ThemeElements): Options;
  /** Without pictures, the columns that hold nothing else are left out. */
  readonly drawsPictures: boolean;
  /** The theme's key for the functions that change the grid before it is written. */
  readonly commandsKey?: CommandsKey;
  render(grid: Grid, options: Options): Output;
  /** The contents of a file. Default: the output itself. */
  toFile?(output: Output, state: TableState): string;
}

/** Lets TypeScript infer a format's options and output from its `render`. */
const format = <Options extends object, Output>(entry: Format<Options, Output>) => entry;

/**
 * Every format. An entry is all that `save` needs; a `to…` method of `TableView` exports it. The
 * asynchronous ones load their renderers on first use, which keeps importing summa quick.
 */
export const FORMATS = {
  docx: format({
    name: "Word",
    extensions: [".docx"],
    rules: DOCX_RULES,
    themed: themedDocx,
    drawsPictures: true,
    commandsKey: "as_flex_table-lst:addl_cmds",
    render: async (grid, options: DocxOptions) =>
      (await import("../../render/docx/docx.ts")).renderDocx(grid, options),
  }),
  rtf: format({
    name: "RTF",
    extensions: [".rtf"],
    rules: PAGE_RULES,
    themed: themedPages,
    drawsPictures: true,
    commandsKey: "as_flex_table-lst:addl_cmds",
    render: (grid, options: PageOptions) => renderRtf(grid, options),
  }),
  pdf: format({
    name: "PDF",
    extensions: [".pdf"],
    rules: PDF_RULES,
    themed: themedPdf,
    drawsPictures: true,
    commandsKey: "as_flex_table-lst:addl_cmds",
    render: async (grid, options: PdfOptions) =>
      (await import("../../render/pdf/pdf.ts")).renderPdfBlocks([{ kind: "table", grid }], options),
  }),
  xlsx: format({
    name: "Excel",
    extensions: [".xlsx"],
    rules: XLSX_RULES,
    drawsPictures: false,
    commandsKey: "as_hux_table.gtsummary-lst:addl_cmds",
    render: async (grid, options: SheetOptions) =>
      (await import("../../render/xlsx/xlsx.ts")).renderXlsx(grid, options),
  }),
  html: format({
    name: "HTML",
    extensions: [".html", ".htm"],
    rules: { inlineStyles: is.boolean },
    drawsPictures: true,
    commandsKey: "as_gt-lst:addl_cmds",
    render: (grid, { inlineStyles }: { inlineStyles?: boolean }) =>
      inlineStyles ? renderInlineHtml(grid) : renderHtml(grid),
    toFile: (fragment, { caption, theme }) =>
      htmlPage(fragment, {
        title: caption && plainText(caption),
        language: theme["pkgwide-str:language"],
      }),
  }),
  latex: format({
    name: "LaTeX",
    extensions: [".tex"],
    rules: LATEX_RULES,
    drawsPictures: true,
    commandsKey: "as_kable_extra-lst:addl_cmds",
    render: (grid, options: LatexOptions) => renderLatex(grid, options),
  }),
  typst: format({
    name: "Typst",
    extensions: [".typ"],
    rules: {},
    drawsPictures: true,
    render: (grid) => renderTypst(grid),
  }),
  markdown: format({
    name: "Markdown",
    extensions: [".md"],
    rules: { flavor: is.oneOf("github", "pandoc") },
    drawsPictures: false,
    render: (grid, { flavor }: { flavor?: "github" | "pandoc" }) => renderMarkdown(grid, flavor),
  }),
  csv: format({
    name: "CSV",
    extensions: [".csv"],
    rules: {},
    drawsPictures: false,
    render: (grid) => renderCsv(grid),
    toFile: markedForExcel,
  }),
  records: format({
    name: "JSON",
    extensions: [".json"],
    rules: {},
    drawsPictures: false,
    render: (grid) => renderRecords(grid),
    toFile: (records) => `${JSON.stringify(records, null, 2)}\n`,
  }),
  text: format({
    name: "text",
    extensions: [".txt"],
    rules: {},
    drawsPictures: false,
    render: (grid) => renderText(grid),
    toFile: (text) => `${text}\n`,
  }),
};

/** A table in a format, once the options have passed that format's rules. */
export function write<Options extends object, Output>(
  format: Format<Options, Output>,
  state: TableState,
  options: Options,
): Output {
  const given = checkOptions(`write ${format.name}`, options, format.rules);
  return format.render(gridFor(state, format), { ...format.themed?.(state.theme), ...given });
}

/** Saves a table in the format that the path's extension names. */
export function saveTable(
  state: TableState,
  path: string | URL,
  options: object,
  signal?: AbortSignal,
): Promise<void> {
  const writers = Object.values<Format<object, unknown>>(FORMATS).flatMap((format) => {
    const writer = () => {
      const output = write(format, state, options);
      return format.toFile?.(output, state) ?? output as ReturnType<Writer>;
    };
    return format.extensions.map((extension) => [extension, writer] as const);
  });
  return saveByExtension(path, Object.fromEntries(writers), signal);
}
