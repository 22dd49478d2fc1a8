import type { Grid } from "../../core/grid.ts";
import type { Docx } from "../../core/runtime/package-types.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { graphicToPng } from "../graphic/png.ts";
import { svgToPng } from "../graphic/rasterise.ts";
import {
  type Block,
  type FigureBlock,
  type ListItem,
  type PictureFrame,
  seriesStarts,
} from "../pages/blocks.ts";
import { checkColumns, layOutTable, tableHeight } from "../pages/laid-table.ts";
import { LIST_INDENT, TWIPS_PER_PIXEL, TWIPS_PER_POINT } from "../pages/measure.ts";
import {
  isHeading,
  PAPERS,
  type Room,
  type Section,
  sectionsOf,
  UNBROKEN_ROWS,
} from "../pages/paging.ts";
import { figureSize, forPaper } from "../pages/pictures.ts";
import { layOutRunning } from "../pages/running.ts";
import type { DocxOptions } from "./options.ts";
import { type DocxPackage, framing, runStyle, textRuns } from "./runs.ts";
import { STYLES, type TableType, USUAL_TYPE } from "./styles.ts";
import { tableBlocks } from "./table.ts";
import { readTemplate, type Template } from "./template.ts";

const ACTION = "write Word";
/** Heights are only estimated, so a table that fills more of a page than this may run over. */
const SAFE_SHARE = 0.85;

/** A document as it is being written. */
interface Draft {
  readonly docx: DocxPackage;
  readonly options: DocxOptions;
  readonly tableType: TableType;
  /** A definition for each series of list items so far. */
  readonly lists: Docx.INumberingOptions["config"][number][];
}

/** What stands for a figure that could not be rasterised, so that nobody overlooks it. */
function crossedBox({ width, height, description }: PictureFrame): Uint8Array {
  const [right, bottom] = [width - 1, height - 1];
  const corners = [[1, 1], [right, 1], [right, bottom], [1, bottom]];
  const shapes = corners.flatMap(([x, y], index) =>
    corners.slice(index + 1).map(([x2, y2]) => ({ kind: "line", x, y, x2, y2 } as const))
  );
  return graphicToPng({ width, height, description, shapes });
}

async function figure({ docx }: Draft, block: FigureBlock, room: Room): Promise<Docx.Paragraph[]> {
  const { caption } = block;
  const svg = forPaper(block.svg);
  const picture = new docx.ImageRun({
    type: "svg",
    data: new TextEncoder().encode(svg),
    fallback: { type: "png", data: await svgToPng(svg) ?? crossedBox(block) },
    ...framing(block, figureSize(block, room)),
  });
  const drawn = new docx.Paragraph({ style: "Figure", keepNext: !!caption, children: [picture] });
  if (!caption) return [drawn];
  const children = textRuns(docx, caption);
  return [drawn, new docx.Paragraph({ style: "Caption", keepNext: false, children })];
}

function listLevels({ depth, number }: ListItem): Docx.ILevelsOptions[] {
  return Array.from({ length: depth + 1 }, (_, level) => ({
    level,
    ...number === undefined
      ? { format: "bullet", text: "•" }
      : { format: "decimal", text: `%${level + 1}.`, start: number },
    style: { paragraph: { indent: { left: (level + 1) * LIST_INDENT, hanging: LIST_INDENT } } },
  }));
}

function list({ docx, lists }: Draft, items: readonly ListItem[]): Docx.Paragraph[] {
  const references = new Map<ListItem, string>();
  return seriesStarts(items).map((start, index) => {
    const reference = references.get(start) ?? `list${lists.length}`;
    if (!references.has(start)) lists.push({ reference, levels: listLevels(start) });
    references.set(start, reference);
    return new docx.Paragraph({
      style: "ListParagraph",
      numbering: { reference, level: start.depth },
      children: textRuns(docx, items[index].text),
    });
  });
}

async function draw(draft: Draft, block: Block, section: Section): Promise<Docx.FileChild[]> {
  const { docx, options, tableType } = draft;
  switch (block.kind) {
    case "table": {
      const table = layOutTable(block.grid, section.room);
      const beginsPage = section.blocks.find((other) => !isHeading(other)) === block;
      const mayRunOver = tableHeight(table) > SAFE_SHARE * section.room.height ||
        (!beginsPage && block.grid.body.length > UNBROKEN_ROWS);
      return tableBlocks(docx, table, tableType, options.repeatCaption ?? mayRunOver);
    }
    case "figure":
      return await figure(draft, block, section.room);
    case "list":
      return list(draft, block.items);
    case "text": {
      const style = block.level ? `Heading${block.level}` : "BodyText";
      const keepNext = block.level > 0 || undefined;
      return [new docx.Paragraph({ style, keepNext, children: textRuns(docx, block.text) })];
    }
  }
}

/** The text at the top or the foot of each page. Word itself fills in the numbers of the pages. */
function running({ docx, options }: Draft, place: "header" | "footer", room: Room) {
  const { align, tabs, lines } = layOutRunning(ACTION, options[place], room);
  const fields = { page: docx.PageNumber.CURRENT, pages: docx.PageNumber.TOTAL_PAGES };
  const children = lines.map((pieces) =>
    new docx.Paragraph({
      style: place === "header" ? "Header" : "Footer",
      alignment: align,
      tabStops: tabs.map(({ side, position }) => ({ type: side, position })),
      children: pieces.flatMap((piece, index) => [
        ...index > 0 ? [new docx.TextRun({ children: [new docx.Tab()] })] : [],
        ...piece.flatMap((run) =>
          run.field
            ? new docx.TextRun({ children: [fields[run.field]], ...runStyle(run) })
            : textRuns(docx, [run])
        ),
      ]),
    })
  );
  return children.length ? { default: new docx.Header({ children }) } : undefined;
}

/** A block whose table is measured in the template's type, unless its theme sets another. */
function inTypeOf({ tableType: { font, points }, sizesTables }: Template, block: Block): Block {
  if (block.kind !== "table") return block;
  const {
    fontFamily = font === USUAL_TYPE.font ? undefined : font,
    fontSize = sizesTables ? points * TWIPS_PER_POINT / TWIPS_PER_PIXEL : undefined,
  } = block.grid;
  return { kind: "table", grid: { ...block.grid, fontFamily, fontSize } };
}

/** Tables, text and figures as the bytes of one Word file. */
export async function renderDocxBlocks(
  blocks: readonly Block[],
  options: DocxOptions = {},
): Promise<Uint8Array> {
  checkColumns(ACTION, blocks);
  const docx = await loadPackage<DocxPackage>("docx");
  const template = options.template === undefined
    ? undefined
    : await readTemplate(options.template);
  const { margin, ...sheet } = template?.paper ?? PAPERS.A4;
  const { width, height } = options.pageSize ? PAPERS[options.pageSize] : sheet;
  const draft: Draft = { docx, options, tableType: template?.tableType ?? USUAL_TYPE, lists: [] };
  const parts = sectionsOf(
    template ? blocks.map((block) => inTypeOf(template, block)) : blocks,
    { ...options, landscape: options.landscape ?? (template?.isLandscape || undefined) },
    { width, height, margin },
  );
  const sections: Docx.ISectionOptions[] = [];
  for (const section of parts) {
    const children: Docx.FileChild[] = [];
    for (const [index, block] of section.blocks.entries()) {
      // Word joins two tables that touch.
      if (section.blocks[index - 1]?.kind === "table") children.push(new docx.Paragraph({}));
      children.push(...await draw(draft, block, section));
    }
    const orientation = section.isLandscape ? "landscape" : "portrait";
    sections.push({
      properties: { page: { size: { width, height, orientation }, margin } },
      headers: running(draft, "header", section.room),
      footers: running(draft, "footer", section.room),
      children,
    });
  }
  const document = new docx.Document({
    // No author: many journals review blind.
    creator: "",
    lastModifiedBy: "",
    ...template?.styling ?? { styles: STYLES },
    numbering: { config: draft.lists },
    sections,
  });
  return new Uint8Array(await docx.Packer.toArrayBuffer(document, false, template?.parts));
}

/** A grid as the bytes of a Word file that holds one editable table. */
export function renderDocx(grid: Grid, options?: DocxOptions): Promise<Uint8Array> {
  return renderDocxBlocks([{ kind: "table", grid }], options);
}
