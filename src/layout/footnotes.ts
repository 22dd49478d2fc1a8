import { plainText, richKey, type RichText } from "../core/rich-text.ts";
import type { Grid } from "../core/grid.ts";

/** Numbers footnotes in the order in which they are met. Equal ones share a mark. */
export class Footnotes {
  readonly #seen = new Map<string, Grid["footnotes"][number]>();

  /** The marks of a cell's footnotes, in order, as a part of that cell. */
  marksOf(footnotes: readonly RichText[] = []): { marks?: string[] } {
    if (!footnotes.length) return {};
    const marks = footnotes.map((rich) => {
      const key = richKey(rich);
      const mark = String(this.#seen.size + 1);
      if (!this.#seen.has(key)) this.#seen.set(key, { mark, text: plainText(rich), rich });
      return this.#seen.get(key)!.mark;
    });
    return { marks: [...new Set(marks)].sort((a, b) => Number(a) - Number(b)) };
  }

  /** All that have been met. */
  list(): Grid["footnotes"] {
    return [...this.#seen.values()];
  }
}
