import { escapeHtml } from "../../core/escape-html.ts";
import { plainText } from "../../core/rich-text.ts";
import { type Block, type ListItem, type Prose, seriesStarts } from "../pages/blocks.ts";
import { cellContent, htmlPage, renderHtml } from "./html.ts";

const PAGE_STYLE = "body{max-width:60em;margin:2em auto;padding:0 1em;" +
  "font:16px/1.5 system-ui,sans-serif}figure{margin:1.5em 0;break-inside:avoid}" +
  ".summa{padding-block:.6em}figure>svg{max-width:100%;height:auto}";

function proseHtml(prose: Prose): string {
  return prose.map(({ href, ...run }) => {
    const html = cellContent({ text: run.text, rich: [run] });
    return href ? `<a href="${escapeHtml(href)}">${html}</a>` : html;
  }).join("");
}

function listHtml(items: readonly ListItem[]): string {
  const starts = seriesStarts(items);
  const endTags: string[] = [];
  const closeTo = (depth: number) => endTags.splice(depth).reverse().join("");
  const parts = items.map((item, index) => {
    const { depth, number, text } = item;
    if (starts[index] !== item) return `${closeTo(depth + 1)}</li>\n<li>${proseHtml(text)}`;
    const [closed, tag] = [closeTo(depth), number === undefined ? "ul" : "ol"];
    endTags.push(`</li></${tag}>`);
    const start = (number ?? 1) === 1 ? "" : ` start="${number}"`;
    return `${closed}<${tag}${start}><li>${proseHtml(text)}`;
  });
  return parts.join("") + closeTo(0);
}

function blockHtml(block: Block): string {
  if (block.kind === "table") return renderHtml(block.grid);
  if (block.kind === "list") return listHtml(block.items);
  if (block.kind === "figure") {
    const caption = block.caption ? `<figcaption>${proseHtml(block.caption)}</figcaption>` : "";
    return `<figure>${block.svg}${caption}</figure>`;
  }
  const tag = block.level ? `h${block.level}` : "p";
  return `<${tag}>${proseHtml(block.text)}</${tag}>`;
}

/** Tables, text and figures as one web page, whose title is its first heading. */
export function renderHtmlBlocks(blocks: readonly Block[], language?: string): string {
  const heading = blocks.filter((block) => block.kind === "text").find(({ level }) => level > 0);
  const content = [`<style>${PAGE_STYLE}</style>`, ...blocks.map(blockHtml)].join("\n");
  return htmlPage(content, { title: heading ? plainText(heading.text) : "Report", language });
}
