/** Tables, reports and plots as PDF files, with their fonts embedded. */

import { SummaError } from "../../core/errors.ts";
import { toArray } from "../../core/options.ts";
import { plainText } from "../../core/rich-text.ts";
import { oneLine, visible } from "../../core/text-width.ts";
import type { Block, FigureBlock } from "../pages/blocks.ts";
import { PAPERS, type Room, type Section, sectionsOf } from "../pages/paging.ts";
import { POINTS_PER_PIXEL } from "../typeset.ts";
import { type Canvas, toPoints } from "./canvas.ts";
import { figureStep, figureStrips } from "./figure.ts";
import { Fonts } from "./fonts.ts";
import { ACTION, loadLibraries } from "./libraries.ts";
import { type PdfOptions, printNote } from "./options.ts";
import { paginate, type Strip } from "./paginate.ts";
import {
  type AddBookmark,
  bookmarksIn,
  headingStrips,
  listStrips,
  paragraphStrips,
} from "./prose.ts";
import { runningBox } from "./running.ts";
import { tableStrips } from "./table.ts";
import { Typesetter } from "./typesetter.ts";

/** From the edge of the page to its header or its footer, and from those to the body, in twips. */
const [RUNNING_EDGE, RUNNING_GAP] = [720, 120];
/** Room for the page numbers is made before they are known. */
const LONGEST_NUMBERS = { page: 9999, pages: 9999 };
/** The space under a table or a figure, in points. */
const SPACE_UNDER = 14;

/** The bytes of a file, once `draw` has added its pages. Its notes go to the user. */
async function writePdf(
  title: string | undefined,
  { fonts: files = [], onNote = printNote }: PdfOptions,
  draw: (canvas: Canvas) => Promise<void>,
): Promise<Uint8Array> {
  const libraries = await loadLibraries();
  const fonts = new Fonts(libraries, toArray(files));
  const pdf = new libraries.PDFDocument({
    font: null,
    autoFirstPage: false,
    pdfVersion: "1.7",
    info: { Creator: "summa", ...title && { Title: visible(oneLine(title)) } },
  });
  const notes: string[] = [];
  const typesetter = new Typesetter(pdf, fonts, libraries);
  await draw({ pdf, typesetter, note: (text) => notes.push(text) });
  const bytes = libraries.toBytes(pdf);
  pdf.end();
  for (const note of [...fonts.notes(), ...notes]) onNote(note);
  return await bytes;
}

/** A document as it is being written. */
interface Draft {
  readonly canvas: Canvas;
  readonly options: PdfOptions;
  readonly blocks: readonly Block[];
  readonly addBookmark: AddBookmark;
}

/** What a note calls a table or a figure: "The table" if it is the only one, or else "Table 2". */
function nameOf(block: Block, noun: string, blocks: readonly Block[]): string {
  const alike = blocks.filter(({ kind }) => kind === block.kind);
  return alike.length > 1 ? `${noun} ${alike.indexOf(block) + 1}` : `The ${noun.toLowerCase()}`;
}

async function blockStrips(draft: Draft, block: Block, room: Room): Promise<Strip[]> {
  const { canvas, blocks, options: { repeatCaption: repeatsCaption = true, fonts = [] } } = draft;
  const width = toPoints(room.width);
  switch (block.kind) {
    case "table": {
      const name = nameOf(block, "Table", blocks);
      return tableStrips(canvas, block.grid, { name, room, repeatsCaption });
    }
    case "figure": {
      const name = nameOf(block, "Plot", blocks);
      return await figureStrips(canvas, block, room, { name, fonts: toArray(fonts) });
    }
    case "list":
      return listStrips(canvas, block.items, width);
    case "text":
      return block.level
        ? headingStrips(canvas, block, width, draft.addBookmark)
        : paragraphStrips(canvas, block.text, width);
  }
}

/** The pages of a section, in points. A tall header or footer takes room from the body. */
async function pagesOf(draft: Draft, section: Section) {
  const { canvas, options: { pageSize = "A4", header, footer } } = draft;
  const { margin, ...paper } = PAPERS[pageSize];
  const size = [paper.width, paper.height].map(toPoints);
  const [width, height] = section.isLandscape ? size.toReversed() : size;
  const bodyWidth = toPoints(section.room.width);
  const [top, bottom] = ([[header, margin.top], [footer, margin.bottom]] as const).map((
    [line, least],
  ) =>
    Math.max(
      toPoints(least),
      runningBox(canvas, line, LONGEST_NUMBERS, bodyWidth).height +
        toPoints(RUNNING_EDGE + RUNNING_GAP),
    )
  );
  const bodyHeight = height - top - bottom;
  if (bodyHeight < height / 4) {
    const reason = "`header` and `footer` leave less than a quarter of the page. Shorten them.";
    throw new SummaError(ACTION, reason);
  }
  const room = { ...section.room, height: bodyHeight / toPoints(1) };
  const stacks: Strip[][] = [];
  for (const [index, block] of section.blocks.entries()) {
    const [first, ...others] = await blockStrips(draft, block, room);
    const isSetOff = ["table", "figure"].includes(section.blocks[index - 1]?.kind);
    stacks.push([isSetOff ? { ...first, space: SPACE_UNDER } : first, ...others]);
  }
  const frame = { width, height, left: toPoints(margin.left), top, bodyWidth };
  return paginate(stacks.flat(), bodyHeight).map((strips) => ({ ...frame, strips }));
}

/** A report's first heading, or the caption of a table that stands alone. */
function titleOf([first, ...others]: readonly Block[]): string | undefined {
  if (first.kind === "text" && first.level) return plainText(first.text);
  return first.kind === "table" && !others.length ? first.grid.caption : undefined;
}

/** Tables, text and figures as one PDF. */
export function renderPdfBlocks(
  blocks: readonly Block[],
  options: PdfOptions,
): Promise<Uint8Array> {
  return writePdf(titleOf(blocks), options, async (canvas) => {
    const draft = { canvas, options, blocks, addBookmark: bookmarksIn(canvas.pdf.outline) };
    const pages = [];
    for (const section of sectionsOf(blocks, options)) pages.push(...await pagesOf(draft, section));
    for (const [index, { width, height, left, top, bodyWidth, strips }] of pages.entries()) {
      const [header, footer] = [options.header, options.footer].map((line) =>
        runningBox(canvas, line, { page: index + 1, pages: pages.length }, bodyWidth)
      );
      canvas.pdf.addPage({ size: [width, height], margin: 0 });
      header.draw(left, toPoints(RUNNING_EDGE));
      for (const placed of strips) placed.strip.draw(left, top + placed.top);
      footer.draw(left, height - toPoints(RUNNING_EDGE) - footer.height);
    }
  });
}

/** A figure as a PDF whose one page has the figure's own size. */
export function renderPdfFigure(figure: FigureBlock, options: PdfOptions): Promise<Uint8Array> {
  return writePdf(figure.description, options, async (canvas) => {
    const size = [figure.width, figure.height].map((pixels) => pixels * POINTS_PER_PIXEL);
    const setting = { name: "The plot", fonts: toArray(options.fonts ?? []) };
    const draw = await figureStep(canvas, figure, size[0], setting);
    draw(canvas.pdf.addPage({ size, margin: 0 }));
  });
}
