/** The text, lists and figures of a report in RTF. */

import { listOf, show, SummaError } from "../../core/errors.ts";
import { missingCharacters, svgToPng } from "../graphic/rasterise.ts";
import { type Block, type FigureBlock, type ListItem, seriesStarts } from "../pages/blocks.ts";
import { LIST_INDENT } from "../pages/measure.ts";
import type { PageOptions } from "../pages/options.ts";
import type { Room } from "../pages/paging.ts";
import { figureSize, forPaper } from "../pages/pictures.ts";
import { rtfDocument } from "./rtf.ts";
import { controlWord, escapeRtf, paragraph, picture, runsRtf } from "./text.ts";

const LEVELS = 9;
const BULLET = escapeRtf("•");

/**
 * A figure as a PNG. RTF holds no SVG to fall back on, so this throws if a character is missing.
 */
async function pngOf({ svg }: FigureBlock): Promise<Uint8Array> {
  const missing = await missingCharacters(svg);
  const png = missing.length ? undefined : await svgToPng(forPaper(svg));
  if (png) return png;
  throw new SummaError(
    "draw a plot in RTF",
    missing.length
      ? `its font lacks ${listOf(missing.map(show))}. Save the report as .docx or .html.`
      : "Deno may not read the rasteriser and its font, or the plot's SVG is malformed. Run with " +
        "--allow-read.",
  );
}

function figureRtf(figure: FigureBlock, png: Uint8Array, room: Room): string[] {
  const { caption } = figure;
  const drawn = picture(png, figure, figureSize(figure, room));
  return [
    paragraph("Normal", `\\sa140${controlWord("keepn", !!caption)}`, drawn),
    ...caption ? [paragraph("caption", "", runsRtf(caption))] : [],
  ];
}

const hanging = (depth: number) => `\\fi-${LIST_INDENT}\\li${(depth + 1) * LIST_INDENT}`;

/** A list of its own for each series, so that each is counted from its first number. */
function listTables(series: readonly ListItem[]): string {
  const lists = series.map(({ number }, index) => {
    const levels = Array.from({ length: LEVELS }, (_, level) => {
      const marker = number === undefined
        ? `\\levelnfc23{\\leveltext\\'01${BULLET};}{\\levelnumbers;}`
        : `\\levelnfc0\\levelstartat${number}{\\leveltext\\'02\\'0${level}.;}{\\levelnumbers\\'01;}`;
      return `{\\listlevel\\leveljc0\\levelfollow0${marker}${hanging(level)}}`;
    });
    return `{\\list\\listtemplateid${index + 1}${levels.join("\n")}\\listid${index + 1}}`;
  });
  const uses = series.map((_, index) =>
    `{\\listoverride\\listid${index + 1}\\listoverridecount0\\ls${index + 1}}`
  );
  return `{\\*\\listtable${lists.join("\n")}}\n{\\*\\listoverridetable${uses.join("\n")}}`;
}

function listRtf(items: readonly ListItem[], series: readonly ListItem[]): string[] {
  return seriesStarts(items).map((start, index) => {
    const { depth, number, text } = items[index];
    const format = `\\ls${series.indexOf(start) + 1}\\ilvl${depth}${hanging(depth)}` +
      (index === items.length - 1 ? "\\sa140" : "");
    // For readers that do not count for themselves.
    const marker = `{\\listtext ${number === undefined ? BULLET : `${number}.`}\\tab}`;
    return paragraph("List Paragraph", format, marker + runsRtf(text));
  });
}

/** Tables, text and figures as one RTF document. */
export async function renderRtfBlocks(
  blocks: readonly Block[],
  options: PageOptions,
): Promise<string> {
  const pngs = new Map<Block, Uint8Array>();
  for (const block of blocks) if (block.kind === "figure") pngs.set(block, await pngOf(block));
  const series = blocks.flatMap((block) =>
    block.kind === "list" ? [...new Set(seriesStarts(block.items))] : []
  );
  const paragraphsOf = (block: Exclude<Block, { kind: "table" }>, room: Room) => {
    if (block.kind === "figure") return figureRtf(block, pngs.get(block)!, room);
    if (block.kind === "list") return listRtf(block.items, series);
    const style = block.level ? `heading ${block.level}` : "Body Text";
    return [paragraph(style, "", runsRtf(block.text))];
  };
  return rtfDocument(blocks, options, {
    declarations: series.length ? listTables(series) : "",
    draw: (block, room) => paragraphsOf(block, room).map((text) => `${text}\\par`).join("\n"),
  });
}
