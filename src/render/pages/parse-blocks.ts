/** The blocks that a report's Markdown and plots make. */

import { SummaError } from "../../core/errors.ts";
import { parseMarkdown } from "../../core/markdown.ts";
import { decodeEntities } from "../read-html.ts";
import type { Block, FigureBlock, ListItem, Prose } from "./blocks.ts";

// An address can hold balanced parentheses, as the DOI 10.1016/S0140-6736(20)30183-5 does.
const ADDRESS = String.raw`(?:https?://|mailto:)(?:[^\s()<>]|\([^\s()<>]*\))+`;
const LABEL = String.raw`(?:\\.|\[[^[\]\\]*\]|[^[\]\\])+`;
const ESCAPE_OR_LINK = new RegExp(
  String.raw`\\.|\[(${LABEL})\]\((${ADDRESS})\)|<(${ADDRESS})>`,
  "gi",
);
const PUNCTUATION = /[!-/:-@[-`{-~]/g;
/** Stands at both ends of a link's label while styles are read. Unicode will never assign it. */
const LINK_EDGE = "\ufdd0";

/** An address that no format has to quote. */
function encoded(address: string): string {
  return address.toWellFormed().replace(/[^!-~]|["\\{}]/gu, encodeURIComponent);
}

/** Inline Markdown with links: `[label](https://…)` or `<https://…>`. */
export function parseProse(markdown: string): Prose {
  const addresses: string[] = [];
  const marked = markdown.replaceAll(LINK_EDGE, "").replace(
    ESCAPE_OR_LINK,
    (whole, label?: string, target?: string, bare?: string) => {
      const address = target ?? bare;
      if (!address) return whole;
      addresses.push(encoded(address));
      return LINK_EDGE + (label ?? address.replace(PUNCTUATION, "\\$&")) + LINK_EDGE;
    },
  );
  let edges = 0;
  return parseMarkdown(marked).flatMap((run) =>
    run.text.split(LINK_EDGE).flatMap((text, index) => {
      if (index > 0) edges++;
      return text ? [{ ...run, text, ...edges % 2 && { href: addresses[(edges - 1) / 2] } }] : [];
    })
  );
}

const HEADING = /^ *(#{1,6}) +(.*)/;
const ITEM = /^([ \t]*)(?:[-*+]|(\d{1,9})[.)])[ \t]+(\S.*)/;
const DEEPEST = 8;

/** A block whose lines are still being gathered. */
type Draft =
  | { kind: "text"; level: number; source: string }
  | { kind: "list"; items: { indent: number; number?: number; source: string }[] };

/** Items nest by their indents, and are counted on from the first of their list, as in Markdown. */
function listItems(drafts: Extract<Draft, { kind: "list" }>["items"]): ListItem[] {
  const open: { indent: number; number?: number }[] = [];
  return drafts.map(({ indent, number, source }) => {
    const holders = open.filter((item) => item.indent + 2 <= indent).length;
    const depth = Math.min(holders, DEEPEST);
    const [previous] = open.splice(depth);
    if (number !== undefined && previous?.number !== undefined) number = previous.number + 1;
    open.push({ indent, number });
    return { depth, number, text: parseProse(source.trim()) };
  });
}

/** Markdown as headings, paragraphs and lists. */
export function textBlocks(markdown: string): Block[] {
  const drafts: Draft[] = [];
  /** The paragraph or item that a plain line would continue. */
  let open: { source: string } | undefined;
  for (const line of markdown.split(/\r\n?|\n/)) {
    const last = drafts.at(-1);
    const [, hashes, title] = line.match(HEADING) ?? [];
    const [, spaces, digits, text] = line.match(ITEM) ?? [];
    // A sentence that wraps before "2020. " begins no list.
    const isItem = text && !(open && open === last && digits && digits !== "1");
    if (hashes || !line.trim()) {
      if (hashes) drafts.push({ kind: "text", level: hashes.length, source: title });
      open = undefined;
    } else if (isItem) {
      const indent = spaces.replaceAll("\t", "    ").length;
      const item = { indent, number: digits ? Number(digits) : undefined, source: text };
      if (last?.kind === "list") last.items.push(item);
      else drafts.push({ kind: "list", items: [item] });
      open = item;
    } else if (open) open.source += `\n${open === last ? line : line.trimStart()}`;
    else {
      const paragraph = { kind: "text" as const, level: 0, source: line };
      drafts.push(paragraph);
      open = paragraph;
    }
  }
  return drafts.map((draft) =>
    draft.kind === "list"
      ? { kind: "list", items: listItems(draft.items) }
      : { kind: "text", level: draft.level, text: parseProse(draft.source.trim()) }
  );
}

/** An SVG document as a figure. `name` is what an error calls it. */
export function figureBlock(svg: string, name: string, caption?: string): FigureBlock {
  const root = String(svg).match(/<svg\s(?:"[^"]*"|[^">])*>/)?.[0] ?? "";
  const attribute = (key: string) => root.match(new RegExp(`\\s${key}="([^"]*)"`))?.[1] ?? "";
  const [width, height] = ["width", "height"].map((key) => Number(attribute(key)));
  if (!(width > 0 && height > 0)) {
    const reason = `${name} must give an SVG with a width and a height in pixels.`;
    throw new SummaError("save a report", reason);
  }
  const description = decodeEntities(attribute("aria-label"));
  const figure = { kind: "figure", svg, width, height, description } as const;
  return caption?.trim() ? { ...figure, caption: parseProse(caption.trim()) } : figure;
}
