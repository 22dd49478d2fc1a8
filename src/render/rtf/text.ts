/** Text, paragraphs and pictures in RTF 1.9. Lengths are twips. */

import { linesOf, visible } from "../../core/text-width.ts";
import type { PictureFrame, Prose } from "../pages/blocks.ts";
import { HEADING_POINTS, SPACE, USUAL_POINTS } from "../pages/measure.ts";
import type { Room } from "../pages/paging.ts";
import type { RunningText } from "../pages/running.ts";

/** One line as ASCII that holds no command. Other characters are signed UTF-16 code units. */
export function escapeRtf(line: string): string {
  return visible(line).replace(
    /[\\{}]|[^ -~]/g,
    (unit) => unit < "~" ? `\\${unit}` : `\\u${unit.charCodeAt(0) << 16 >> 16}\\'3f`,
  );
}

/** An RTF command, with its number if it takes one. Nothing if the value is false or absent. */
export function controlWord(name: string, value: number | boolean | undefined): string {
  return value === true ? `\\${name}` : typeof value === "number" ? `\\${name}${value}` : "";
}

const FIELDS = { page: "PAGE", pages: "NUMPAGES" };

const field = (instruction: string, shown: string) =>
  `{\\field{\\*\\fldinst ${instruction}}{\\fldrslt ${shown}}}`;

/** Styled text, with its links and page numbers. */
export function runsRtf(runs: readonly (Prose[number] & RunningText[number])[]): string {
  return runs.map((run) => {
    const style = controlWord("b", run.bold) + controlWord("i", run.italic) +
      controlWord("super", run.script === "sup") + controlWord("sub", run.script === "sub");
    const text = linesOf(run.text).map(escapeRtf).join("\\line ");
    const content = run.field
      ? field(FIELDS[run.field], "1")
      : run.href
      ? field(`HYPERLINK "${run.href}"`, `{\\ul\\cf1 ${text}}`)
      : text;
    return style ? `{${style} ${content}}` : content;
  }).join("");
}

const size = (points: number) => `\\fs${Math.round(2 * points)}`;

/** The format of each style, under the name that it has in summa's Word files. */
const STYLES = new Map([
  ["Normal", ""],
  ...HEADING_POINTS.map((points, level) =>
    [
      `heading ${level + 1}`,
      `\\keepn\\sb280\\sa120\\outlinelevel${level}\\b${size(points)}`,
    ] as const
  ),
  ["caption", `\\keep\\sb${SPACE.caption}\\sa${SPACE.caption}`],
  ["Body Text", "\\sa140\\sl276\\slmult1"],
  ["List Paragraph", "\\sl276\\slmult1"],
  ["Table Text", ""],
  ["Table Note", `\\keep\\sb${SPACE.note}`],
].map((
  [name, format],
  index,
) => [name, `\\s${index}\\widctlpar\\f0${size(USUAL_POINTS)}${format}`]));

/** The table of styles. */
export function styleSheet(): string {
  return `{\\stylesheet${[...STYLES].map(([name, format]) => `{${format} ${name};}`).join("\n")}}`;
}

/** A paragraph without its end. RTF wants a style's format repeated in each one that has it. */
export function paragraph(style: string, format: string, content: string): string {
  return `\\pard\\plain${STYLES.get(style)}${format} ${content}`;
}

/** A PNG at a size, with its alternative text. */
export function picture(png: Uint8Array, { description }: PictureFrame, shown: Room): string {
  const header = new DataView(png.buffer, png.byteOffset);
  const hex = Array.from(png, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return `{\\pict{\\*\\picprop{\\sp{\\sn wzDescription}{\\sv ${escapeRtf(description)}}}}` +
    `\\pngblip\\picw${header.getUint32(16)}\\pich${header.getUint32(20)}` +
    `\\picwgoal${shown.width}\\pichgoal${shown.height}${hex.replace(/.{1,128}/g, "\n$&")}}`;
}
