import { type AbortOptions, takeSignal } from "../core/abort.ts";
import { show, SummaError } from "../core/errors.ts";
import { parseMarkdown } from "../core/markdown.ts";
import { check, checkOptions, is, own } from "../core/options.ts";
import { plainText } from "../core/rich-text.ts";
import { saveByExtension } from "../core/runtime/write-file.ts";
import { activeTheme } from "../core/theme/active.ts";
import type { ThemeElements } from "../core/theme/elements.ts";
import type { Block } from "../render/docx/docx.ts";
import { DOCX_RULES, type DocxOptions, themedPages } from "../render/docx/options.ts";
import { cellContent, htmlPage, renderHtml } from "../render/html/html.ts";
import { gridFor } from "./output/export.ts";
import { FORMATS } from "./output/formats.ts";
import { warnOfNotes } from "./output/warn.ts";
import type { Table } from "./table.ts";
import { shownState, stateOf, TableView } from "./view.ts";

/**
 * A part of a report: a table, Markdown text or a plot.
 *
 * @example
 * ```ts
 * import { exampleTrial, type ReportItem, tblSummary } from "@summa/tables";
 *
 * const items: ReportItem[] = ["# Results", tblSummary(exampleTrial())];
 * ```
 */
export type ReportItem = Table | string | { toSvg(): string | Promise<string> };

const ACTION = "save a report";
const HEADING = /^(#{1,6}) +(.*)/;
const PARAGRAPH_END = /\n\s*\n|\n(?=#{1,6} )|(?<=^#{1,6} .*)\n/m;
const PAGE_STYLE = "body{max-width:60em;margin:2em auto;padding:0 1em;" +
  "font:16px/1.5 system-ui,sans-serif}figure{margin:1.5em 0}.summa{padding-block:.6em}" +
  "figure>svg{max-width:100%;height:auto}";

function textBlocks(markdown: string): Block[] {
  const paragraphs = markdown.replace(/\r\n?/g, "\n").split(PARAGRAPH_END);
  return paragraphs.map((text) => text.trim()).filter(Boolean).map((paragraph) => {
    const [, hashes = "", text = paragraph] = paragraph.match(HEADING) ?? [];
    return { kind: "text", level: hashes.length, text: parseMarkdown(text) };
  });
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"' };

function figureBlock(svg: string, name: string): Block {
  const root = String(svg).match(/<svg\s(?:"[^"]*"|[^">])*>/)?.[0] ?? "";
  const attribute = (key: string) => root.match(new RegExp(`\\s${key}="([^"]*)"`))?.[1] ?? "";
  const [width, height] = ["width", "height"].map((key) => Number(attribute(key)));
  if (!(width > 0 && height > 0)) {
    throw new SummaError(ACTION, `${name} must give an SVG with a width and a height in pixels.`);
  }
  const description = attribute("aria-label").replace(
    /&(?:#(\d+)|(\w+));/g,
    (whole, code, entity) => code ? String.fromCodePoint(+code) : own(ENTITIES, entity) ?? whole,
  );
  return { kind: "figure", svg, width, height, description };
}

async function blocksOf(items: readonly ReportItem[], format: "docx" | "html"): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const [index, item] of items.entries()) {
    const name = `item ${index + 1}`;
    if (typeof item === "string") blocks.push(...textBlocks(item));
    else if (item instanceof TableView) {
      blocks.push({ kind: "table", grid: gridFor(shownState(item), FORMATS[format]) });
    } else if (typeof item?.toSvg === "function") {
      blocks.push(figureBlock(await item.toSvg(), name));
    } else {
      const reason = `${name} must be a table, text or a plot, and is ${show(item)}.`;
      throw new SummaError(ACTION, reason);
    }
  }
  if (blocks.length) return blocks;
  throw new SummaError(ACTION, "it is empty, and needs a table, some text or a plot.");
}

function blockHtml(block: Block): string {
  if (block.kind === "table") return renderHtml(block.grid);
  if (block.kind === "figure") return `<figure>${block.svg}</figure>`;
  const tag = block.level ? `h${block.level}` : "p";
  return `<${tag}>${cellContent({ text: plainText(block.text), rich: block.text })}</${tag}>`;
}

/** The theme of the whole file: that of the first table, or else the one in force. */
function themeOf(items: readonly ReportItem[]): ThemeElements {
  const table = items.find((item): item is Table => item instanceof TableView);
  return table ? stateOf(table).theme : activeTheme();
}

function reportHtml(blocks: readonly Block[], language?: string): string {
  const heading = blocks.filter((block) => block.kind === "text").find(({ level }) => level > 0);
  const content = [`<style>${PAGE_STYLE}</style>`, ...blocks.map(blockHtml)].join("\n");
  return htmlPage(content, { title: heading ? plainText(heading.text) : "Report", language });
}

/**
 * Saves tables, Markdown text and plots in one `.docx` or `.html` file. In text, a blank line ends
 * a paragraph and "# " begins a heading. The options are those of Word's pages, and `signal`.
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
  options: DocxOptions & AbortOptions = {},
): Promise<void> {
  check(ACTION, "the items", items, is.array);
  const [signal, others] = takeSignal(ACTION, options);
  const pages = checkOptions(ACTION, others, DOCX_RULES);
  const isQuiet = activeTheme()["pkgwide-lgl:quiet"];
  const theme = themeOf(items);
  await saveByExtension(path, {
    ".docx": async () => {
      const blocks = await blocksOf(items, "docx");
      return (await import("../render/docx/docx.ts")).renderDocxBlocks(blocks, {
        ...themedPages(theme),
        ...pages,
      });
    },
    ".html": async () => reportHtml(await blocksOf(items, "html"), theme["pkgwide-str:language"]),
  }, signal);
  const tables = items.filter((item) => item instanceof TableView);
  if (!isQuiet) warnOfNotes(tables.map(stateOf), path);
}
