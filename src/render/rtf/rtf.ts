/** The pages and tables of an RTF file. What only reports need is loaded later, from report.ts. */

import type { Grid } from "../../core/grid.ts";
import { graphicToPng } from "../graphic/png.ts";
import type { Block } from "../pages/blocks.ts";
import {
  checkColumns,
  HEAVY_RULE,
  type LaidCell,
  type LaidRow,
  type LaidTable,
  LIGHT_RULE,
} from "../pages/laid-table.ts";
import { NOTE_SCALE, textHeight, USUAL_POINTS } from "../pages/measure.ts";
import type { PageOptions } from "../pages/options.ts";
import { PAPERS, type Room, type Section, sectionsOf } from "../pages/paging.ts";
import { fitted } from "../pages/pictures.ts";
import { layOutRunning } from "../pages/running.ts";
import { paginate, type Piece } from "./paginate.ts";
import { controlWord, escapeRtf, paragraph, picture, runsRtf, styleSheet } from "./text.ts";

const ACTION = "write RTF";
/** A header begins half way through the margin, which leaves it this many twips. */
const RUNNING_ROOM = 720;

const rule = (edge: string, twips?: number) => twips ? `\\${edge}\\brdrs\\brdrw${twips}` : "";

/**
 * A table, or a page of one, with its caption and notes. All of it is kept together. `font` is a
 * number in the table of fonts.
 */
function tableRtf(
  { caption, rows, notes, padding, points, spare }: LaidTable,
  font: number,
): string[] {
  const type = (scale = 1) => `\\f${font}\\fs${Math.round(2 * points * scale)}`;
  const cellRtf = (cell: LaidCell, keepNext: boolean) => {
    const { graphic, align, indent, gap } = cell;
    const format = `\\intbl\\q${align[0]}\\li${indent}\\sb${gap}\\sa${gap}` +
      controlWord("keepn", keepNext) +
      (cell.isUnderlined ? `${rule("brdrb", LIGHT_RULE)}\\brsp40` : "");
    const room = { width: cell.width - 2 * padding };
    const drawn = graphic ? picture(graphicToPng(graphic), graphic, fitted(graphic, room)) : "";
    return `${paragraph("Table Text", format + type(), drawn + runsRtf(cell.text))}\\cell`;
  };
  const rowRtf = ({ cells, isHeader }: LaidRow, index: number) => {
    const isLast = index === rows.length - 1;
    let right = 0;
    return [
      `\\trowd\\trleft0\\trgaph${padding}\\trkeep${controlWord("trhdr", isHeader)}`,
      ...cells.map(({ width, verticalAlign, topRule, bottomRule }) =>
        `\\clvertal${verticalAlign[0]}${rule("clbrdrt", topRule)}` +
        `${rule("clbrdrb", isLast ? HEAVY_RULE : bottomRule)}\\cellx${right += width}`
      ),
      ...cells.map((cell) => cellRtf(cell, !isLast || notes.length > 0)),
      "\\row",
    ].join("\n");
  };
  return [
    caption.length ? `${paragraph("caption", `\\keepn${type()}`, runsRtf(caption))}\\par` : "",
    ...rows.map(rowRtf),
    ...notes.map((note, index) => {
      const format = `\\ri${spare}${controlWord("keepn", index < notes.length - 1)}`;
      return `${paragraph("Table Note", format + type(NOTE_SCALE), runsRtf(note))}\\par`;
    }),
  ];
}

/** How much of a page's room a header and a footer take, when the margins cannot hold them. */
function runningHeight(options: PageOptions, room: Room): number {
  const [top, bottom] = [options.header, options.footer].map((line) =>
    layOutRunning(ACTION, line, room).lines.reduce(
      (height, pieces) => height + textHeight(pieces.flat(), room.width, USUAL_POINTS),
      -RUNNING_ROOM,
    )
  );
  return Math.max(0, top) + Math.max(0, bottom);
}

function runningRtf(place: "header" | "footer", options: PageOptions, room: Room): string {
  const { align, tabs, lines } = layOutRunning(ACTION, options[place], room);
  const stops = tabs.map(({ side, position }) => `\\tq${side[0]}\\tx${position}`).join("");
  const paragraphs = lines.map((pieces) =>
    `${paragraph("Normal", `\\q${align[0]}${stops}`, pieces.map(runsRtf).join("\\tab "))}\\par`
  );
  return lines.length ? `{\\${place}${paragraphs.join("\n")}}` : "";
}

/** A page's size and margins, in the commands of the whole document or of a section. */
function pageRtf(
  { pageSize = "A4" }: PageOptions,
  { isLandscape }: Section,
  of: "all" | "section",
) {
  const { width, height, margin } = PAPERS[pageSize];
  const [across, down] = isLandscape ? [height, width] : [width, height];
  const suffix = of === "all" ? "" : "sxn";
  const margins = Object.entries(margin).map(([side, twips]) =>
    `\\marg${side[0]}${suffix}${twips}`
  );
  return margins.join("") +
    (of === "all"
      ? `\\paperw${across}\\paperh${down}${controlWord("landscape", isLandscape)}`
      : `\\pgwsxn${across}\\pghsxn${down}${controlWord("lndscpsxn", isLandscape)}`);
}

/** The parts of a report that are not tables. */
export interface OtherBlocks {
  /** What the start of the file must declare for them. */
  readonly declarations: string;
  draw(block: Exclude<Block, { kind: "table" }>, room: Room): string;
}

/** Blocks as an RTF document. Without `others`, they must all be tables. */
export function rtfDocument(
  blocks: readonly Block[],
  options: PageOptions,
  others?: OtherBlocks,
): string {
  checkColumns(ACTION, blocks);
  const fonts = ["Arial"];
  const fontNumber = (name = fonts[0]) =>
    fonts.includes(name) ? fonts.indexOf(name) : fonts.push(name) - 1;
  const sections = sectionsOf(blocks, options);
  const pieceRtf = (piece: Piece, isLast: boolean, room: Room) => {
    if (piece.kind !== "table") return others!.draw(piece, room);
    const { table } = piece;
    // Two tables that touch become one, and a section cannot end in a row.
    const gap = `${paragraph("Normal", isLast ? "\\fs2" : "", "")}\\par`;
    return [...tableRtf(table, fontNumber(table.font)), isLast && table.notes.length ? "" : gap];
  };
  const bodies = sections.flatMap((section) => {
    const room = {
      ...section.room,
      height: section.room.height - runningHeight(options, section.room),
    };
    return paginate({ ...section, room }, options.repeatCaption ?? true).map((pieces) =>
      [
        `\\sectd\\sbkpage${pageRtf(options, section, "section")}`,
        runningRtf("header", options, room),
        runningRtf("footer", options, room),
        ...pieces.flatMap((piece, index) => pieceRtf(piece, index === pieces.length - 1, room)),
      ].filter(Boolean).join("\n")
    );
  });
  // A semicolon would end a font's name.
  const names = fonts.map((name, number) =>
    `{\\f${number}\\fnil\\fcharset0 ${escapeRtf(name.replaceAll(";", ""))};}`
  );
  return [
    "{\\rtf1\\ansi\\ansicpg1252\\uc1\\deff0",
    `{\\fonttbl${names.join("")}}`,
    "{\\colortbl;\\red5\\green99\\blue193;}",
    styleSheet() + (others?.declarations ?? ""),
    `\\widowctrl${pageRtf(options, sections[0], "all")}`,
    // \sect also ends a paragraph. After \par it would add an empty one, which could spill over.
    bodies.join("\n\\sect\n").replaceAll("\\par\n\\sect\n", "\\sect\n"),
    "}\n",
  ].join("\n");
}

/** A grid as an RTF document that holds one editable table. */
export function renderRtf(grid: Grid, options: PageOptions = {}): string {
  return rtfDocument([{ kind: "table", grid }], options);
}
