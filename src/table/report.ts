import { type AbortOptions, takeSignal, untilAborted } from "../core/abort.ts";
import { show, SummaError } from "../core/errors.ts";
import { check, checkOptions, is, isPlainObject, type Rule } from "../core/options.ts";
import { saveByExtension } from "../core/runtime/write-file.ts";
import { activeTheme } from "../core/theme/active.ts";
import type { DocxOptions } from "../render/docx/options.ts";
import type { Block } from "../render/pages/blocks.ts";
import type { PageOptions } from "../render/pages/options.ts";
import type { PdfOptions } from "../render/pdf/options.ts";
import { gridFor } from "./output/export.ts";
import * as formats from "./output/formats.ts";
import { warnOfNotes } from "./output/warn.ts";
import type { Format } from "./output/write.ts";
import type { TableState } from "./state/state.ts";
import type { Table } from "./table.ts";
import { shownState, stateOf, TableView } from "./view.ts";

/**
 * A part of a report: a table, Markdown text, a plot, or a plot with a caption in Markdown.
 *
 * @example
 * ```ts
 * import { exampleTrial, type ReportItem, survfit, tblSummary } from "@summa/tables";
 *
 * const trial = exampleTrial();
 * const plot = survfit("Surv(months, death) ~ arm", trial).plot();
 * const items: ReportItem[] = ["# Results", tblSummary(trial), { plot, caption: "Survival" }];
 * ```
 */
export type ReportItem =
  | Table
  | string
  | { toSvg(): string | Promise<string> }
  | { plot: { toSvg(): string | Promise<string> }; caption?: string };

type Plot = Extract<ReportItem, { toSvg: unknown }>;

const isPlot = (item: unknown): item is Plot => typeof (item as Plot)?.toSvg === "function";
const PLOT: Rule = { needs: "a plot", test: isPlot };

async function blocksOf(
  action: string,
  items: readonly ReportItem[],
  format: Format<object, unknown>,
): Promise<Block[]> {
  const { figureBlock, textBlocks } = await import("../render/pages/parse-blocks.ts");
  const blocks: Block[] = [];
  for (const [index, item] of items.entries()) {
    const name = `item ${index + 1}`;
    if (typeof item === "string") blocks.push(...textBlocks(item));
    else if (item instanceof TableView) {
      blocks.push({ kind: "table", grid: gridFor(shownState(item), format) });
    } else if (isPlot(item)) blocks.push(figureBlock(await item.toSvg(), name));
    else if (isPlainObject(item) && item.plot) {
      const rules = { plot: PLOT, caption: is.text };
      const { caption } = checkOptions(`put ${name} in a report`, item, rules);
      blocks.push(figureBlock(await item.plot.toSvg(), name, caption));
    } else {
      const reason = `${name} must be a table, text, a plot or { plot, caption }`;
      throw new SummaError(action, `${reason}, and is ${show(item)}.`);
    }
  }
  if (blocks.length) return blocks;
  throw new SummaError(action, "it is empty, and needs a table, some text or a plot.");
}

function statesIn(items: readonly ReportItem[]): TableState[] {
  return items.filter((item) => item instanceof TableView).map(stateOf);
}

/** For each format, a function that makes the report. The theme is that of its first table. */
function writersOf(action: string, items: readonly ReportItem[], options: object) {
  check(action, "the items", items, is.array);
  const theme = statesIn(items)[0]?.theme ?? activeTheme();
  /** The blocks for a format, and its options over the theme's. */
  const inputFor = async <Options extends object>(format: Format<Options, unknown>) => {
    const given = checkOptions(`${action} as ${format.name}`, options as Options, format.rules);
    return [await blocksOf(action, items, format), {
      ...format.themed?.(theme),
      ...given,
    }] as const;
  };
  return {
    async docx() {
      const input = await inputFor(formats.docx);
      return (await import("../render/docx/docx.ts")).renderDocxBlocks(...input);
    },
    async rtf() {
      const input = await inputFor(formats.rtf);
      return (await import("../render/rtf/report.ts")).renderRtfBlocks(...input);
    },
    async pdf() {
      const input = await inputFor(formats.pdf);
      return (await import("../render/pdf/pdf.ts")).renderPdfBlocks(...input);
    },
    async html() {
      // It has no pages, but takes their options so that one call can serve every format.
      checkOptions<PageOptions>(`${action} as HTML`, options, formats.rtf.rules);
      const blocks = await blocksOf(action, items, formats.html);
      const { renderHtmlBlocks } = await import("../render/html/html-report.ts");
      return renderHtmlBlocks(blocks, theme["pkgwide-str:language"]);
    },
  };
}

/**
 * Saves tables, Markdown text and plots in one `.docx`, `.rtf`, `.pdf` or `.html` file. Text can
 * have headings, lists and links. The options are those of the format's pages, and `signal`.
 *
 * @example
 * ```ts
 * import { exampleTrial, saveReport, tblSummary } from "@summa/tables";
 *
 * const table = tblSummary(exampleTrial(), { by: "arm" });
 * await saveReport("results.docx", ["# Results", "The arms were **alike**.", table]);
 * ```
 */
export async function saveReport(
  path: string | URL,
  items: readonly ReportItem[],
  options: DocxOptions & PdfOptions & AbortOptions = {},
): Promise<void> {
  const action = "save a report";
  const [signal, others] = takeSignal(action, options);
  const writers = Object.entries(writersOf(action, items, others));
  const isQuiet = activeTheme()["pkgwide-lgl:quiet"];
  const states = statesIn(items);
  const byExtension = writers.map(([format, write]) => [`.${format}`, write]);
  await saveByExtension(path, Object.fromEntries(byExtension), signal);
  if (!isQuiet) warnOfNotes(states, path);
}

/**
 * What `saveReport` would put in a file: bytes for Word and PDF, and text for RTF and HTML. It
 * serves a browser or a server's response. The tables' notes are not printed.
 *
 * @example
 * ```ts
 * import { exampleTrial, renderReport, tblSummary } from "@summa/tables";
 *
 * const table = tblSummary(exampleTrial(), { by: "arm" });
 * const bytes = await renderReport("docx", ["# Results", table]);
 * ```
 */
export async function renderReport<Name extends "docx" | "rtf" | "pdf" | "html">(
  format: Name,
  items: readonly ReportItem[],
  options: DocxOptions & PdfOptions & AbortOptions = {},
): Promise<Name extends "docx" | "pdf" ? Uint8Array : string> {
  const action = "render a report";
  const [signal, others] = takeSignal(action, options);
  const writers = writersOf(action, items, others);
  check(action, "the format", format, is.oneOf(...Object.keys(writers)));
  const output = await untilAborted<Uint8Array | string>(writers[format](), signal);
  return output as Name extends "docx" | "pdf" ? Uint8Array : string;
}
