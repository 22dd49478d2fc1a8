import type { TextRun } from "../../core/rich-text.ts";
import type { Docx } from "../../core/runtime/package-types.ts";
import { linesOf, visible } from "../../core/text-width.ts";
import type { PictureFrame, Prose } from "../pages/blocks.ts";
import { TWIPS_PER_PIXEL } from "../pages/measure.ts";
import type { Room } from "../pages/paging.ts";

/** The `docx` package, once it is loaded. */
export type DocxPackage = typeof Docx;

/** A font and a size in half points, where they differ from those of the paragraph's style. */
export interface Typeface {
  readonly font?: string;
  readonly size?: number;
}

/** The style of a run. What is left unset follows the paragraph's. */
export function runStyle({ bold, italic, script }: TextRun): Docx.IRunOptions {
  return {
    bold: bold || undefined,
    italics: italic || undefined,
    superScript: script === "sup",
    subScript: script === "sub",
  };
}

/** Styled text as Word's runs. */
export function textRuns(
  docx: DocxPackage,
  prose: Prose,
  typeface: Typeface = {},
): Docx.ParagraphChild[] {
  return prose.flatMap<Docx.ParagraphChild>((run) => {
    const children = linesOf(run.text).map((line, index) =>
      new docx.TextRun({
        text: visible(line),
        break: index > 0 ? 1 : undefined,
        style: run.href && "Hyperlink",
        ...typeface,
        ...runStyle(run),
      })
    );
    return run.href ? new docx.ExternalHyperlink({ link: run.href, children }) : children;
  });
}

/** The alternative text of a picture, and its size from twips. */
export function framing(
  { description }: PictureFrame,
  { width, height }: Room,
): Pick<Docx.IImageOptions, "transformation" | "altText"> {
  return {
    transformation: { width: width / TWIPS_PER_PIXEL, height: height / TWIPS_PER_PIXEL },
    altText: { name: "Plot", description: visible(description) },
  };
}
