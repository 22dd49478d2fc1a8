import type * as Docx from "npm:docx@9.16.2";
import { SummaError } from "../../core/errors.ts";
import type { Grid } from "../../core/grid.ts";
import { parseMarkdown } from "../../core/markdown.ts";
import { own } from "../../core/options.ts";
import type { RichText } from "../../core/rich-text.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { checkTokens } from "../../core/template.ts";
import { columnsSpanned } from "../columns.ts";
import { graphicToPng } from "../graphic/png.ts";
import { svgToPng } from "../graphic/rasterise.ts";
import { isWiderThan, TWIPS_PER_PIXEL } from "../pages/measure.ts";
import type { DocxOptions } from "./options.ts";
import { type DocxPackage, framing, type PictureFrame, textRuns } from "./runs.ts";
import { STYLES } from "./styles.ts";
import { tableBlocks } from "./table.ts";

/** One part of a document. A text's `level` is that of a heading, from 1 to 6, or else 0. */
export type Block =
  | { readonly kind: "table"; readonly grid: Grid }
  | { readonly kind: "text"; readonly text: RichText; readonly level: number }
  | { readonly kind: "figure"; readonly svg: string } & PictureFrame;

// In twips.
const PAPERS = { A4: { width: 11906, height: 16838 }, Letter: { width: 12240, height: 15840 } };
const MARGIN = 1440;

const MOST_COLUMNS = 63;

function checkWidth({ head: [row] }: Grid): void {
  const width = columnsSpanned(row);
  if (width <= MOST_COLUMNS) return;
  throw new SummaError(
    "write Word",
    `the table has ${width} columns, and one in Word holds ${MOST_COLUMNS}. Split it with ` +
      "`tblSplit(table, { columns })` and pass the parts to `saveReport`, or save it as .xlsx.",
  );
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

/** A figure in black ink, without the styles that it has for a dark screen. */
function forPaper(svg: string): string {
  return svg.replace(/<style>@media[^<]*<\/style>/g, "").replaceAll('="currentColor"', '="black"');
}

async function draw(docx: DocxPackage, block: Block, room: number): Promise<Docx.FileChild[]> {
  if (block.kind === "table") return tableBlocks(docx, block.grid, room);
  if (block.kind === "text") {
    const style = block.level ? `Heading${block.level}` : "BodyText";
    return [new docx.Paragraph({ style, children: textRuns(docx, block.text) })];
  }
  const svg = forPaper(block.svg);
  const picture = new docx.ImageRun({
    type: "svg",
    data: new TextEncoder().encode(svg),
    fallback: { type: "png", data: await svgToPng(svg) ?? crossedBox(block) },
    ...framing(block, room / TWIPS_PER_PIXEL),
  });
  return [new docx.Paragraph({ spacing: { after: 140 }, children: [picture] })];
}

/** The line at the top or the foot of each page. Word itself fills in the numbers of the pages. */
function runningLine(docx: DocxPackage, source: string): Docx.IHeaderOptions {
  checkTokens("write Word", source, ["page", "pages"]);
  const fields = { "{page}": docx.PageNumber.CURRENT, "{pages}": docx.PageNumber.TOTAL_PAGES };
  const children = parseMarkdown(source).flatMap((run) =>
    run.text.split(/(\{pages?\})/).flatMap((text) => {
      const field = own(fields, text);
      return field
        ? new docx.TextRun({ children: [field], bold: run.bold, italics: run.italic })
        : textRuns(docx, [{ ...run, text }]);
    })
  );
  return { children: [new docx.Paragraph({ alignment: "right", children })] };
}

/** Runs of blocks whose pages lie the same way. A heading goes with what follows it. */
function sectionsOf(
  blocks: readonly Block[],
  liesOnSide: (block: Block) => boolean,
): { isLandscape: boolean; blocks: Block[] }[] {
  const sections: ReturnType<typeof sectionsOf> = [];
  for (const block of blocks.toReversed()) {
    const [next] = sections;
    const isHeading = block.kind === "text" && block.level > 0;
    const isLandscape = isHeading && next ? next.isLandscape : liesOnSide(block);
    if (next?.isLandscape === isLandscape) next.blocks.unshift(block);
    else sections.unshift({ isLandscape, blocks: [block] });
  }
  return sections;
}

/** Tables, text and figures as the bytes of one Word file. */
export async function renderDocxBlocks(
  blocks: readonly Block[],
  { landscape, pageSize = "A4", header, footer }: DocxOptions = {},
): Promise<Uint8Array> {
  for (const block of blocks) if (block.kind === "table") checkWidth(block.grid);
  const docx = await loadPackage<DocxPackage>("docx");
  const paper = PAPERS[pageSize];
  const roomOn = (isLandscape: boolean) => (isLandscape ? paper.height : paper.width) - 2 * MARGIN;
  const isWide = (block: Block) => block.kind === "table" && isWiderThan(block.grid, roomOn(false));
  const sections: Docx.ISectionOptions[] = [];
  for (const section of sectionsOf(blocks, (block) => landscape ?? isWide(block))) {
    const children: Docx.FileChild[] = [];
    for (const [index, block] of section.blocks.entries()) {
      // Word joins two tables that touch.
      if (section.blocks[index - 1]?.kind === "table") children.push(new docx.Paragraph({}));
      children.push(...await draw(docx, block, roomOn(section.isLandscape)));
    }
    const size = { ...paper, orientation: section.isLandscape ? "landscape" : "portrait" } as const;
    const margin = { top: MARGIN, right: MARGIN, bottom: MARGIN, left: MARGIN };
    sections.push({
      properties: { page: { size, margin } },
      ...header && { headers: { default: new docx.Header(runningLine(docx, header)) } },
      ...footer && { footers: { default: new docx.Footer(runningLine(docx, footer)) } },
      children,
    });
  }
  // No author: many journals review blind.
  const document = new docx.Document({ creator: "", lastModifiedBy: "", styles: STYLES, sections });
  return new Uint8Array(await docx.Packer.toArrayBuffer(document));
}

/** A grid as the bytes of a Word file that holds one editable table. */
export function renderDocx(grid: Grid, options?: DocxOptions): Promise<Uint8Array> {
  return renderDocxBlocks([{ kind: "table", grid }], options);
}
