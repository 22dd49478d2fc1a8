/**
 * Every format. An export here is all that `save` needs; a `to…` method of `TableView` offers it.
 * They are separate so that a page can leave some out, and the asynchronous ones load their
 * renderers on first use.
 */
import { is } from "../../core/options.ts";
import { plainText } from "../../core/rich-text.ts";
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
import type { Format } from "./write.ts";

export const docx: Format<DocxOptions, Promise<Uint8Array>> = {
  name: "Word",
  extensions: [".docx"],
  rules: DOCX_RULES,
  themed: themedDocx,
  drawsPictures: true,
  commandsKey: "as_flex_table-lst:addl_cmds",
  render: async (grid, options) =>
    (await import("../../render/docx/docx.ts")).renderDocx(grid, options),
};

export const rtf: Format<PageOptions, string> = {
  name: "RTF",
  extensions: [".rtf"],
  rules: PAGE_RULES,
  themed: themedPages,
  drawsPictures: true,
  commandsKey: "as_flex_table-lst:addl_cmds",
  render: (grid, options) => renderRtf(grid, options),
};

export const pdf: Format<PdfOptions, Promise<Uint8Array>> = {
  name: "PDF",
  extensions: [".pdf"],
  rules: PDF_RULES,
  themed: themedPdf,
  drawsPictures: true,
  commandsKey: "as_flex_table-lst:addl_cmds",
  render: async (grid, options) =>
    (await import("../../render/pdf/pdf.ts")).renderPdfBlocks([{ kind: "table", grid }], options),
};

export const xlsx: Format<SheetOptions, Promise<Uint8Array>> = {
  name: "Excel",
  extensions: [".xlsx"],
  rules: XLSX_RULES,
  drawsPictures: false,
  commandsKey: "as_hux_table.gtsummary-lst:addl_cmds",
  render: async (grid, options) =>
    (await import("../../render/xlsx/xlsx.ts")).renderXlsx(grid, options),
};

export const html: Format<{ inlineStyles?: boolean }, string> = {
  name: "HTML",
  extensions: [".html", ".htm"],
  rules: { inlineStyles: is.boolean },
  drawsPictures: true,
  commandsKey: "as_gt-lst:addl_cmds",
  render: (grid, { inlineStyles }) => inlineStyles ? renderInlineHtml(grid) : renderHtml(grid),
  toFile: (fragment, { caption, theme }) =>
    htmlPage(fragment, {
      title: caption && plainText(caption),
      language: theme["pkgwide-str:language"],
    }),
};

export const latex: Format<LatexOptions, string> = {
  name: "LaTeX",
  extensions: [".tex"],
  rules: LATEX_RULES,
  drawsPictures: true,
  commandsKey: "as_kable_extra-lst:addl_cmds",
  render: (grid, options) => renderLatex(grid, options),
};

export const typst: Format<object, string> = {
  name: "Typst",
  extensions: [".typ"],
  rules: {},
  drawsPictures: true,
  render: (grid) => renderTypst(grid),
};

export const markdown: Format<{ flavor?: "github" | "pandoc" }, string> = {
  name: "Markdown",
  extensions: [".md"],
  rules: { flavor: is.oneOf("github", "pandoc") },
  drawsPictures: false,
  render: (grid, { flavor }) => renderMarkdown(grid, flavor),
};

export const csv: Format<object, string> = {
  name: "CSV",
  extensions: [".csv"],
  rules: {},
  drawsPictures: false,
  render: (grid) => renderCsv(grid),
  toFile: markedForExcel,
};

export const records: Format<object, Record<string, string>[]> = {
  name: "JSON",
  extensions: [".json"],
  rules: {},
  drawsPictures: false,
  render: (grid) => renderRecords(grid),
  toFile: (records) => `${JSON.stringify(records, null, 2)}\n`,
};

export const text: Format<object, string> = {
  name: "text",
  extensions: [".txt"],
  rules: {},
  drawsPictures: false,
  render: (grid) => renderText(grid),
  toFile: (text) => `${text}\n`,
};
