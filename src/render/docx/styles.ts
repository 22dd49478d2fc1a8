import type { Docx } from "../../core/runtime/package-types.ts";
import { HEADING_POINTS, NOTE_SCALE, SPACE, USUAL_POINTS } from "../pages/measure.ts";

/** The type that a document's styles give the text of tables. */
export interface TableType {
  readonly font: string;
  readonly points: number;
}

/** That of a document without a template. */
export const USUAL_TYPE: TableType = { font: "Arial", points: USUAL_POINTS };

/** A template's own text may be double-spaced and indented, which would not suit a table. */
const plain = (before: number, after: number) => ({
  spacing: { before, after, line: 240, lineRule: "auto" as const },
  indent: { firstLine: 0 },
});

const PROSE_SPACING = { after: 140, line: 276, lineRule: "auto" } as const;

/** Named styles, so that an author can change every table at once. Sizes are in half points. */
export const PARAGRAPH_STYLES: readonly (Docx.IParagraphStyleOptions & { name: string })[] = [
  ...HEADING_POINTS.map((points, outlineLevel) => ({
    id: `Heading${outlineLevel + 1}`,
    name: `heading ${outlineLevel + 1}`,
    run: { size: 2 * points, bold: true },
    paragraph: { keepNext: true, outlineLevel, spacing: { before: 280, after: 120 } },
  })),
  {
    id: "Caption",
    name: "caption",
    paragraph: { keepLines: true, ...plain(SPACE.caption, SPACE.caption) },
  },
  { id: "BodyText", name: "Body Text", paragraph: { spacing: PROSE_SPACING } },
  {
    id: "ListParagraph",
    name: "List Paragraph",
    paragraph: { contextualSpacing: true, spacing: PROSE_SPACING },
  },
  { id: "Figure", name: "Figure", paragraph: plain(0, 140) },
  { id: "Header", name: "header", paragraph: plain(0, 0) },
  { id: "Footer", name: "footer", paragraph: plain(0, 0) },
  { id: "TableText", name: "Table Text", run: { size: 2 * USUAL_POINTS }, paragraph: plain(0, 0) },
  {
    id: "TableNote",
    name: "Table Note",
    run: { size: 2 * USUAL_POINTS * NOTE_SCALE },
    paragraph: { keepLines: true, ...plain(SPACE.note, 0) },
  },
].map((style) => ({ ...style, basedOn: "Normal", quickFormat: true }));

/** The styles of a document without a template. */
export const STYLES: Docx.IStylesOptions = {
  default: { document: { run: { font: USUAL_TYPE.font, size: 2 * USUAL_TYPE.points } } },
  paragraphStyles: PARAGRAPH_STYLES,
};
