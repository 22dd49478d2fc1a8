import type * as Docx from "npm:docx@9.16.2";
import type { RichText, TextRun } from "../../core/rich-text.ts";
import { linesOf, visible } from "../../core/text-width.ts";

/** The `docx` package, once it is loaded. */
export type DocxPackage = typeof Docx;

/** A style for the whole of some text. */
export type TextStyle = Pick<TextRun, "bold" | "italic"> & Typeface;

/** A font and a size in half points, where they differ from those of the paragraph's style. */
export interface Typeface {
  readonly font?: string;
  readonly size?: number;
}

/** Styled text as Word's runs. */
export function textRuns(
  docx: DocxPackage,
  rich: RichText,
  { bold, italic, font, size }: TextStyle = {},
): Docx.TextRun[] {
  return rich.flatMap((run) =>
    linesOf(run.text).map((line, index) =>
      new docx.TextRun({
        text: visible(line),
        break: index > 0 ? 1 : undefined,
        // What is left unset follows the paragraph's style.
        bold: run.bold || bold || undefined,
        italics: run.italic || italic || undefined,
        font,
        size,
        superScript: run.script === "sup",
        subScript: run.script === "sub",
      })
    )
  );
}

/** The marks of footnotes, above the line. */
export function markRuns(
  docx: DocxPackage,
  marks: readonly string[],
  typeface: Typeface,
): Docx.TextRun[] {
  return marks.length ? textRuns(docx, [{ text: marks.join(","), script: "sup" }], typeface) : [];
}

/** The size of a picture in CSS pixels, and what it shows. */
export interface PictureFrame {
  readonly width: number;
  readonly height: number;
  readonly description: string;
}

/** The size and alternative text of a picture, shrunk if it is wider than `room` pixels. */
export function framing(
  { width, height, description }: PictureFrame,
  room: number,
): Pick<Docx.IImageOptions, "transformation" | "altText"> {
  const scale = Math.min(1, Math.max(1, room) / width);
  return {
    transformation: { width: width * scale, height: height * scale },
    altText: { name: "Plot", description: visible(description) },
  };
}
