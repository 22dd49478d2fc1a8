import { joinBytes } from "../../core/bytes.ts";
import { SummaError } from "../../core/errors.ts";
import { findNodeModule } from "../../core/runtime/node-modules.ts";
import { type Decoding, decodingOf } from "./encodings.ts";
import { formatOfContent } from "./signatures.ts";

/** How many bytes are seen before an encoding is chosen. */
const EVIDENCE_BYTES = 1024;

/** What the formats that summa reads are called, when one is taken for text. */
const FORMAT_NAMES: Readonly<Record<string, string>> = {
  xlsx: "a workbook or a zip file",
  parquet: "a Parquet file",
  arrow: "an Arrow file",
  sav: "an SPSS file",
  dta: "a Stata file",
  sas7bdat: "a SAS file",
  xpt: "a SAS transport file",
};

/** How the files start that summa does not read, and what to do with each. */
const SIGNATURES: readonly (readonly [starts: readonly string[], advice: string])[] = [
  [["%PDF-"], "a PDF file, not CSV"],
  [["\x1f\x8b", "\xfd7zXZ", "7z\xbc\xaf", "\x28\xb5\x2f\xfd"], "compressed. Unpack it"],
  [["\xff\xfe\0\0", "\0\0\xfe\xff"], "in UTF-32. Save it as UTF-8"],
];

/** The encoding that a byte order mark declares. */
function declaredEncoding(start: string): string | undefined {
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
}

/** In any script, digits, delimiters and line breaks put UTF-16's zero bytes on one side. */
function utf16Order(start: Uint8Array): string | undefined {
  const zeros = [0, 0];
  start.forEach((byte, index) => zeros[index % 2] += Number(byte === 0));
  if (zeros[0] + zeros[1] < 2) return undefined;
  if (zeros[1] > 2 * zeros[0]) return "utf-16le";
  if (zeros[0] > 2 * zeros[1]) return "utf-16be";
}

/** A few pairs of Windows-1252, such as É’, are UTF-8 by chance, so the majority decides. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const stream = bytes.length === EVIDENCE_BYTES;
  const text = new TextDecoder().decode(bytes, { stream });
  // A replacement character that the file itself holds is sound UTF-8.
  const written = String.fromCharCode(...bytes).split("\xef\xbf\xbd").length - 1;
  const faults = text.split("\ufffd").length - 1 - written;
  return 2 * faults <= [...text].filter((character) => character > "\x7f").length;
}

/** Where the first byte is that is not ASCII, or the end. */
function endOfAscii(bytes: Uint8Array): number {
  // Deno and Node have a test that is ten times as fast as the loop.
  const buffer = bytes.length > 65_536 && findNodeModule("buffer");
  if (buffer && buffer.isAscii(bytes)) return bytes.length;
  let at = 0;
  while (at < bytes.length && bytes[at] < 0x80) at++;
  return at;
}

/**
 * Tells a file's encoding, and turns its chunks into UTF-8 and that into text. It is UTF-16 by its
 * first bytes, else UTF-8, else Windows-1252.
 */
export class Decoder {
  readonly #utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  #decoder: Decoding | undefined;
  #held: Uint8Array = new Uint8Array();
  #isAtStart = true;

  /** `action` completes "Cannot …". An `encoding` is used unless a byte order mark says otherwise. */
  constructor(
    private readonly action: string,
    private readonly notes: string[],
    private readonly encoding?: string,
  ) {}

  /**
   * A chunk in UTF-8, less what cannot be decoded before the next. What is in UTF-8 already is neither
   * copied nor checked.
   */
  toUtf8(chunk: Uint8Array, isLast: boolean): Uint8Array {
    if (!this.#decoder) return this.#detect(chunk, isLast);
    if (this.#decoder.encoding === "utf-8") return chunk;
    return new TextEncoder().encode(this.#decode(this.#decoder, chunk, isLast));
  }

  /** The text of the next bytes that `toUtf8` gave, with any byte order mark. */
  toText(utf8: Uint8Array, isLast: boolean): string {
    return this.#decode(this.#utf8, utf8, isLast);
  }

  #decode(decoder: Decoding, chunk: Uint8Array, isLast: boolean): string {
    try {
      return decoder.decode(chunk, { stream: !isLast });
    } catch (cause) {
      const encoding = decoder.encoding.toUpperCase();
      const found = this.encoding
        ? `it is not valid ${encoding}`
        : `it starts as ${encoding} but does not go on so`;
      const reason = `${found}. Save it again as UTF-8, or name its \`encoding\`.`;
      throw new SummaError(this.action, reason, { cause });
    }
  }

  /** ASCII is the same in UTF-8 and Windows-1252, so the choice waits for the first other byte. */
  #detect(chunk: Uint8Array, isLast: boolean): Uint8Array {
    const bytes = this.#held.length ? joinBytes([this.#held, chunk]) : chunk;
    if (this.#isAtStart) {
      if (bytes.length < EVIDENCE_BYTES && !isLast) return this.#holdFrom(bytes, 0);
      this.#isAtStart = false;
      const encoding = this.#encodingAtStart(bytes.subarray(0, EVIDENCE_BYTES));
      if (encoding) return this.#useEncoding(encoding, bytes, isLast);
    }
    const first = endOfAscii(bytes);
    if (first === bytes.length || (bytes.length < first + EVIDENCE_BYTES && !isLast)) {
      return this.#holdFrom(bytes, first);
    }
    if (isMostlyUtf8(bytes.subarray(first, first + EVIDENCE_BYTES))) {
      return this.#useEncoding("utf-8", bytes, isLast);
    }
    this.notes.push(
      "The file is not UTF-8, and was read as Windows-1252. If letters look wrong, set `encoding`.",
    );
    return this.#useEncoding("windows-1252", bytes, isLast);
  }

  /** Keeps a copy of the bytes from `start` on, as a stream may reuse its own, and returns the rest. */
  #holdFrom(bytes: Uint8Array, start: number): Uint8Array {
    this.#held = new Uint8Array(bytes.subarray(start));
    return bytes.subarray(0, start);
  }

  #encodingAtStart(bytes: Uint8Array): string | undefined {
    const start = String.fromCharCode(...bytes);
    const other = SIGNATURES.find(([starts]) => starts.some((magic) => start.startsWith(magic)));
    if (other) throw new SummaError(this.action, `it is ${other[1]}.`);
    const format = FORMAT_NAMES[formatOfContent(bytes) ?? ""];
    if (format) {
      throw new SummaError(
        this.action,
        `it is ${format}. Use \`readData\`, with its own extension or none.`,
      );
    }
    const known = declaredEncoding(start) ?? this.encoding;
    if (known) return known;
    const order = utf16Order(bytes);
    if (order) this.notes.push(`The file was read as ${order.toUpperCase()}, by its zero bytes.`);
    else if (bytes.includes(0)) throw binaryData(this.action);
    return order;
  }

  #useEncoding(encoding: string, bytes: Uint8Array, isLast: boolean): Uint8Array {
    this.#decoder = decodingOf(encoding, { fatal: true });
    return this.toUtf8(bytes, isLast);
  }
}

/** The error for a file with zero bytes in its text. */
export function binaryData(action: string): SummaError {
  return new SummaError(action, "it holds binary data, not text.");
}
