import type * as Docx from "npm:docx@9.16.2";
import { USUAL_POINTS } from "../pages/measure.ts";

/** The size of the notes under a table, against that of its cells. */
export const NOTE_SCALE = 0.85;

function heading(points: number, outlineLevel: number): Docx.IBaseParagraphStyleOptions {
  return {
    run: { size: 2 * points, bold: true, color: "000000" },
    paragraph: { keepNext: true, outlineLevel, spacing: { before: 280, after: 120 } },
  };
}

/** Named styles, so that an author can change every table at once. Sizes are in half points. */
export const STYLES: Docx.IStylesOptions = {
  default: {
    document: { run: { font: "Arial", size: 2 * USUAL_POINTS } },
    heading1: heading(15, 0),
    heading2: heading(13, 1),
    heading3: heading(11, 2),
    heading4: heading(10, 3),
    heading5: heading(10, 4),
    heading6: heading(10, 5),
  },
  paragraphStyles: [
    {
      id: "Caption",
      name: "caption",
      paragraph: { keepNext: true, keepLines: true, spacing: { before: 120, after: 120 } },
    },
    { id: "BodyText", name: "Body Text", paragraph: { spacing: { after: 140, line: 276 } } },
    { id: "TableText", name: "Table Text", paragraph: { spacing: { before: 0, after: 0 } } },
    {
      id: "TableNote",
      name: "Table Note",
      run: { size: 2 * USUAL_POINTS * NOTE_SCALE },
      paragraph: { keepLines: true, spacing: { before: 50, after: 0 } },
    },
  ].map((style) => ({ ...style, basedOn: "Normal", quickFormat: true })),
};
