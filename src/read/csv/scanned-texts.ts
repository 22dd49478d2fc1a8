import { type Lexicon, UNSETTLED } from "../../data/text/cells.ts";
import { markedIfNa } from "./quoted-na.ts";
import type { Scan } from "./scanner.ts";
import { unquotePadded } from "./split-rows.ts";

/** The texts that one scanner has met, indexed by its codes for them. */
export class ScannedTexts implements Lexicon {
  readonly texts: string[] = [];
  readonly areShapes: boolean[] = [];
  codes = new Int32Array(64);
  #isSound = true;

  /**
   * Takes in the new texts of a scan. It must get every scan, in order. Returns false once a text
   * is not valid UTF-8, and ever after: the plain reader then takes those rows and reports the
   * fault.
   */
  learn({ newTexts, firstNewText }: Scan): boolean {
    if (!newTexts.length || !this.#isSound) return this.#isSound;
    let entries: string[];
    try {
      entries = new TextDecoder("utf-8", { fatal: true }).decode(newTexts).split("\r");
    } catch {
      return this.#isSound = false;
    }
    const { texts, areShapes } = this;
    texts.length = areShapes.length = firstNewText;
    // Each entry starts with a letter: "b" if the cell is bare, "q" if quoted, "s" for a shape.
    for (const entry of entries.slice(0, -1)) {
      const text = entry.slice(1);
      texts.push(unquotePadded(entry[0] === "q" ? markedIfNa(text.replaceAll('""', '"')) : text));
      areShapes.push(entry[0] === "s");
    }
    if (texts.length > this.codes.length) {
      this.codes = new Int32Array(this.codes.buffer.transfer(8 * texts.length));
    }
    this.codes.fill(UNSETTLED, firstNewText, texts.length);
    return true;
  }
}
