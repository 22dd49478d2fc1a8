/** The running text of pages: their headers and footers. Lengths are twips. */

import type { Cell } from "../../core/grid.ts";
import { parseMarkdown } from "../../core/markdown.ts";
import type { TextRun } from "../../core/rich-text.ts";
import { checkTokens } from "../../core/template.ts";
import { linesOf } from "../../core/text-width.ts";
import { type PageOptions, SIDES } from "./options.ts";
import type { Room } from "./paging.ts";

/** Text of a header or a footer. A run with a `field` stands for that number. */
export type RunningText = readonly (TextRun & { readonly field?: "page" | "pages" })[];

/** The parts of a header or a footer that have text, from the left. `action` is for errors. */
export function runningParts(
  action: string,
  line: PageOptions["header"] = {},
): { side: typeof SIDES[number]; text: RunningText }[] {
  const sources = typeof line === "string" ? { right: line } : line;
  return SIDES.flatMap((side) => {
    const source = sources[side];
    if (!source) return [];
    checkTokens(action, source, ["page", "pages"]);
    const text = parseMarkdown(source).flatMap((run) =>
      run.text.split(/\{(pages?)\}/).flatMap((text, index): RunningText =>
        index % 2
          ? [{ ...run, text: "", field: text as "page" | "pages" }]
          : text
          ? [{ ...run, text }]
          : []
      )
    );
    return [{ side, text }];
  });
}

/** A header or a footer as paragraphs, whose pieces are parted by tabs. */
export interface RunningLines {
  readonly align: NonNullable<Cell["align"]>;
  readonly tabs: readonly { side: NonNullable<Cell["align"]>; position: number }[];
  readonly lines: readonly (readonly RunningText[])[];
}

function splitLines(text: RunningText): RunningText[] {
  const lines: RunningText[number][][] = [[]];
  for (const run of text) {
    for (const [index, piece] of linesOf(run.text).entries()) {
      if (index > 0) lines.push([]);
      lines.at(-1)!.push({ ...run, text: piece });
    }
  }
  return lines;
}

/** Lays out a header or a footer. Without text, it has no lines. `action` is for errors. */
export function layOutRunning(
  action: string,
  line: PageOptions["header"],
  { width }: Room,
): RunningLines {
  const parts = runningParts(action, line);
  if (parts.length > 1 && parts[0].side !== "left") parts.unshift({ side: "left", text: [] });
  const columns = parts.map(({ text }) => splitLines(text));
  const length = Math.max(0, ...columns.map((lines) => lines.length));
  return {
    align: parts[0]?.side ?? "left",
    tabs: parts.slice(1).map(({ side }) => ({
      side,
      position: side === "right" ? width : Math.round(width / 2),
    })),
    lines: Array.from({ length }, (_, index) => columns.map((lines) => lines[index] ?? [])),
  };
}
