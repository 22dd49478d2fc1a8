import { type Meaning, meaningOfFormat } from "./number-formats.ts";
import type { Script } from "./rich-text.ts";

/**
 * The parts of a cell's style that bear on its value: its number format, and whether it is raised.
 */
export interface CellStyle {
  readonly meaning: Meaning;
  readonly script: Script;
}

/** The style of a cell that has none. */
export const PLAIN_STYLE: CellStyle = { meaning: "number", script: "baseline" };

/**
 * A style as Excel lists it, in .xls and .xlsx alike: by the numbers of its format and its font.
 */
export interface ListedStyle {
  readonly format: number;
  readonly font: number;
}

/**
 * The styles of an Excel workbook. `codes` has its own formats, and `scripts` each font's script.
 */
export function excelStyles(
  listed: readonly ListedStyle[],
  codes: ReadonlyMap<number, string>,
  scripts: readonly Script[],
): CellStyle[] {
  return listed.map(({ format, font }) => ({
    meaning: meaningOfFormat(codes.get(format) ?? format),
    script: scripts[font] ?? "baseline",
  }));
}
