// Excel 97 and later (BIFF8) write text in Unicode, and Excel 5 and 95 (BIFF5) in a code page.
import { joinBytes } from "../../core/bytes.ts";
import { SummaError } from "../../core/errors.ts";
import { encodingOfCodePage } from "../files/code-pages.ts";
import { decodingOf } from "../files/encodings.ts";
import type { Run, Script } from "../sheets/rich-text.ts";
import type { RecordReader } from "./records.ts";

/** How one version of the format writes text. */
export interface TextFormat {
  /** Reads a string whose length has been read. */
  string(reader: RecordReader, length: number): string;
  /** Reads a position, a font's number or a count in a list of runs. */
  runField(reader: RecordReader): number;
}

const FLAGS = { isWide: 1, hasPhonetics: 4, hasRuns: 8 };

/**
 * Excel's own numbers for ASCII, Mac Roman and Windows-1252, and the code pages that they stand
 * for.
 */
const OWN_CODE_PAGES: Readonly<Record<number, number>> = { 367: 1252, 32768: 10000, 32769: 1252 };

/** Characters of one or two bytes each. Every Continue record says anew which it holds. */
function readCharacters(reader: RecordReader, length: number, flags: number): string {
  let text = "";
  while (text.length < length) {
    if (!reader.left) flags = reader.uint8();
    const isWide = flags & FLAGS.isWide;
    const count = Math.min(length - text.length, isWide ? Math.ceil(reader.left / 2) : reader.left);
    const codes = [];
    while (codes.length < count) codes.push(isWide ? reader.uint16() : reader.uint8());
    text += String.fromCharCode(...codes);
  }
  return text;
}

/** The text of BIFF8. */
export const UNICODE: TextFormat = {
  string: (reader, length) => length ? readCharacters(reader, length, reader.uint8()) : "",
  runField: (reader) => reader.uint16(),
};

/** The text of BIFF5. `action` completes "Cannot …". */
export function inCodePage(codePage: number, action: string): TextFormat {
  const encoding = encodingOfCodePage(OWN_CODE_PAGES[codePage] ?? codePage);
  const decoding = decodingOf(encoding ?? "ascii");
  return {
    string(reader, length) {
      const parts: Uint8Array[] = [];
      for (let left = length; left > 0; left -= parts.at(-1)!.length) {
        parts.push(reader.bytes(left));
      }
      const bytes = joinBytes(parts);
      if (encoding || bytes.every((byte) => byte < 0x80)) return decoding.decode(bytes);
      const reason = `its text is in code page ${codePage}, which is not known. Save it as .xlsx.`;
      throw new SummaError(action, reason);
    },
    runField: (reader) => reader.uint8(),
  };
}

/** Reads where each of `count` runs starts and its font, and cuts the text into those runs. */
export function readRuns(
  reader: RecordReader,
  text: string,
  count: number,
  { runField }: TextFormat,
  scripts: readonly Script[],
): Run[] {
  const runs: Run[] = [];
  let start = 0;
  let script: Script | undefined;
  for (let index = 0; index < count; index++) {
    const end = Math.max(start, runField(reader));
    runs.push({ text: text.slice(start, end), script });
    [start, script] = [end, scripts[runField(reader)]];
  }
  return [...runs, { text: text.slice(start), script }];
}

/** Reads the table of shared strings. `scripts` has the script of each font. */
export function readSharedStrings(
  reader: RecordReader,
  scripts: readonly Script[],
): (string | Run[])[] {
  // The counts are left unused, since some programs get them wrong.
  reader.skip(8);
  const strings: (string | Run[])[] = [];
  while (reader.hasMore) {
    const [length, flags] = [reader.uint16(), reader.uint8()];
    const runs = flags & FLAGS.hasRuns ? reader.uint16() : 0;
    const phoneticBytes = flags & FLAGS.hasPhonetics ? reader.uint32() : 0;
    const text = readCharacters(reader, length, flags);
    strings.push(runs ? readRuns(reader, text, runs, UNICODE, scripts) : text);
    reader.skip(phoneticBytes);
  }
  return strings;
}
