/** Decodes the names, labels and values of a binary file, and says what was in doubt. */
import { show } from "../../core/errors.ts";
import { type Decoding, decodingOf } from "./encodings.ts";

/** How many texts with letters beyond ASCII are seen before an encoding is chosen. */
const EVIDENCE_TEXTS = 200;
const REPLACEMENT = "\ufffd";

/** The text of some bytes, if they are valid. With `stream`, they may end within a character. */
function strictText(bytes: Uint8Array, encoding: string, stream = false): string | undefined {
  try {
    return decodingOf(encoding, { fatal: true }).decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** A few pairs of Windows-1252, such as É’, are UTF-8 by chance, so the majority decides. */
function areMostlyUtf8(groups: readonly Iterable<Uint8Array>[]): boolean {
  let [seen, valid] = [0, 0];
  for (const texts of groups) {
    for (const text of texts) {
      if (text.every((byte) => byte < 0x80)) continue;
      // A label may have been cut within its last letter, and the letters before that still count.
      if (/[^\0-\x7f]/.test(strictText(text, "utf-8", true) ?? "")) valid++;
      if (++seen === EVIDENCE_TEXTS) return 2 * valid >= seen;
    }
  }
  return 2 * valid >= seen;
}

/** The decoder of one file. */
export class ByteDecoder {
  /** The notes that only the frame lists. */
  readonly notes: string[] = [];
  /** The notes that show under every table. */
  readonly warnings: string[] = [];
  readonly #decoding: Decoding;
  #hasCutText = false;

  /** With no `encoding`, the file's texts tell UTF-8 from Windows-1252. */
  constructor(encoding: string | undefined, texts: readonly Iterable<Uint8Array>[]) {
    if (!encoding && !areMostlyUtf8(texts)) {
      encoding = "windows-1252";
      this.notes.push(
        "The file names no known encoding, and was read as Windows-1252. If letters look wrong, " +
          "set `encoding`.",
      );
    }
    this.#decoding = decodingOf(encoding ?? "utf-8");
  }

  /** The text of some bytes. */
  readonly decode = (bytes: Uint8Array): string => {
    const text = this.#decoding.decode(bytes);
    return text.includes(REPLACEMENT) ? this.#doubtfulText(bytes, text) : text;
  };

  #doubtfulText(bytes: Uint8Array, text: string): string {
    const { encoding } = this.#decoding;
    const whole = strictText(bytes, encoding, true);
    if (whole === undefined) {
      this.warnings[0] ??= `Some text, such as ${show(text)}, is not valid ` +
        `${encoding.toUpperCase()}, and has ${REPLACEMENT} in place of letters. Set \`encoding\`.`;
      return text;
    }
    // Programs cut text to a number of bytes, wherever that falls.
    if (whole !== text && !this.#hasCutText) {
      this.#hasCutText = true;
      this.notes.push(
        `Some text, such as ${show(whole)}, ends in part of a letter, which was left out. If ` +
          "letters look wrong, set `encoding`.",
      );
    }
    return whole;
  }
}
