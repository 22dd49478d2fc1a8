/** The pages and tables of an RTF file. What only reports need is loaded later, from report.ts. */

import type { Grid } from "../../core/grid.ts";
import { graphicToPng } from "../graphic/png.ts";
import type { Block } from "../pages/blocks.ts";
import { NOTE_SCALE } from "../pages/measure.ts";
import type { PageOptions } from "../pages/options.ts";
import { PAPERS, type Room, type Section, sectionsOf } from "../pages/paging.ts";
import {
  checkColumns,
  fitted,
  type LaidCell,
  type LaidTable,
  layOutRunning,
  layOutTable,
  LIGHT_RULE,
} from "../pages/paragraphs.ts";
import { escapeRtf, paragraph, picture, runsRtf, styleSheet, word } from "./text.ts";

const ACTION = "write RTF";

const rule = (edge: string, twips?: number) => twips ? `\\${edge}\\brdrs\\brdrw${twips}` : "";

/** A row: the edges of its cells, and then their paragraphs. */
function rowRtf(
  { padding }: LaidTable,
  isHeader: boolean,
  cells: readonly (Partial<LaidCell> & { width: number; content: string })[],
): string {
  let right = 0;
  const edges = cells.map(({ width, verticalAlign = "top", topRule, bottomRule }) =>
    `\\clvertal${verticalAlign[0]}${rule("clbrdrt", topRule)}${rule("clbrdrb", bottomRule)}` +
    `\\cellx${right += width}`
  );
  return [
    `\\trowd\\trgaph${padding}\\trleft0\\trpaddl${padding}\\trpaddfl3\\trpaddr${padding}` +
    `\\trpaddfr3\\trkeep${word("trhdr", isHeader)}`,
    ...edges,
    ...cells.map(({ content }) => `${content}\\cell`),
    "\\row",
  ].join("\n");
}

/** A table with its caption and notes. `font` is its number in the table of fonts. */
function tableRtf(table: LaidTable, font: number): string[] {
  const { width, padding, notes } = table;
  const type = (scale = 1) => `\\f${font}\\fs${Math.round(2 * table.points * scale)}`;
  const cellRtf = (cell: LaidCell, keepNext: boolean) => {
    const { graphic, align, indent, gap } = cell;
    const format = `\\intbl\\q${align[0]}\\li${indent}\\sb${gap}\\sa${gap}` +
      word("keepn", keepNext) + (cell.isUnderlined ? `${rule("brdrb", LIGHT_RULE)}\\brsp40` : "");
    const room = { width: cell.width - 2 * padding };
    const drawn = graphic ? picture(graphicToPng(graphic), graphic, fitted(graphic, room)) : "";
    return paragraph("Table Text", format + type(), drawn + runsRtf(cell.text));
  };
  const caption = (format: string) =>
    paragraph("caption", `${format}\\keepn${type()}`, runsRtf(table.caption));
  return [
    ...table.repeatsCaption
      ? [rowRtf(table, true, [{ width, content: caption("\\intbl") }])]
      : table.caption.length
      ? [`${caption("")}\\par`]
      : [],
    ...table.rows.map(({ cells, isHeader, keepNext }) =>
      rowRtf(table, isHeader, cells.map((cell) => ({ ...cell, content: cellRtf(cell, keepNext) })))
    ),
    ...notes.map((note, index) => {
      const format = `\\li${padding}\\ri${table.spare}${word("keepn", index < notes.length - 1)}`;
      return `${paragraph("Table Note", format + type(NOTE_SCALE), runsRtf(note))}\\par`;
    }),
  ];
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
      ? `\\paperw${across}\\paperh${down}${word("landscape", isLandscape)}`
      : `\\pgwsxn${across}\\pghsxn${down}${word("lndscpsxn", isLandscape)}`);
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
  const bodies = sections.map((section) => {
    const parts = section.blocks.flatMap((block, index) => {
      if (block.kind !== "table") return others!.draw(block, section.room);
      const table = layOutTable(block, section, options);
      // Two tables that touch become one, and a section cannot end in a row.
      const isLast = index === section.blocks.length - 1;
      const gap = `${paragraph("Normal", isLast ? "\\fs2" : "", "")}\\par`;
      return [...tableRtf(table, fontNumber(table.font)), isLast && table.notes.length ? "" : gap];
    });
    return [
      `\\sectd\\sbkpage${pageRtf(options, section, "section")}`,
      runningRtf("header", options, section.room),
      runningRtf("footer", options, section.room),
      ...parts,
    ].filter(Boolean).join("\n");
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
    // The end of a section is also that of its last paragraph, which could else spill on a new page.
    bodies.reduce((before, body) => `${before.replace(/\\par$/, "")}\\sect\n${body}`),
    "}\n",
  ].join("\n");
}

/** A grid as an RTF document that holds one editable table. */
export function renderRtf(grid: Grid, options: PageOptions = {}): string {
  return rtfDocument([{ kind: "table", grid }], options);
}
