import { refuseBeyond } from "../../core/limits.ts";
import type { Draft } from "../../data/input/draft.ts";
import { Decoder } from "../files/decoder.ts";
import { endOfLine, endsLine, LineBlocks } from "./line-blocks.ts";
import { type CsvStructure, PlainReader } from "./plain-reader.ts";
import { ScannedTexts } from "./scanned-texts.ts";
import { BLOCK_BYTES, type RowShape, type Scan, type Scanner, scannerFor } from "./scanner.ts";

/** Sizes that tests make small. The result depends on `sampleSize` alone. */
export interface Tuning {
  /** How many characters show the layout. The plain reader takes no more than these at a time. */
  readonly sampleSize: number;
  readonly blockBytes: number;
  /** Whether the scanner may be used. */
  readonly scans: boolean;
}

/** A scan that was made ahead of its turn, on the guess that its block starts with a row. */
export interface EarlyScan {
  readonly scan: Scan;
  readonly texts: ScannedTexts;
}

const USUAL: Tuning = { sampleSize: 65_536, blockBytes: BLOCK_BYTES, scans: true };
/** A scan of fewer rows than this costs more than it saves. */
const FEWEST_ROWS_SCANNED = 8;
/**
 * The first half of a surrogate pair at the end of a text, whose other half is in the next part.
 */
const HALF_CHARACTER = /[\ud800-\udbff]$/;

/**
 * Reads a CSV file in blocks of lines. The scanner takes the ordinary rows, and hands the plain
 * reader the start of the file and each row that it stops at.
 */
export class CsvReader {
  readonly #decoder: Decoder;
  readonly #blocks: LineBlocks;
  readonly #plain: PlainReader;
  readonly #texts = new ScannedTexts();
  /**
   * `undefined` until one is first needed, and `null` if the runtime or the rows' shape allows
   * none.
   */
  #scanner: Scanner | null | undefined;
  #halfCharacter = "";
  #size = 0;
  #expectedSize = 0;
  #bytesTaken = 0;
  #isAtLineStart = true;
  /**
   * How many bytes the plain reader takes beyond the line that stopped a scan. It grows while scans
   * keep stopping early, so that a file of irregular rows is not scanned in vain line after line.
   */
  #stretch: number;

  /** `action` completes "Cannot …". */
  constructor(
    private readonly action: string,
    given: CsvStructure = {},
    private readonly tuning: Tuning = USUAL,
  ) {
    const notes: string[] = [];
    this.#decoder = new Decoder(action, notes, given.encoding);
    this.#blocks = new LineBlocks(tuning.blockBytes);
    this.#plain = new PlainReader(action, given, notes, tuning.sampleSize);
    this.#stretch = tuning.sampleSize;
  }

  /** The shape of the rows, once they are being scanned. */
  get scannedShape(): RowShape | undefined {
    return this.#scanner?.shape;
  }

  /**
   * Tells about how many bytes the file has, so that its columns can be made long enough at once.
   */
  expect(size: number): void {
    this.#expectedSize = size;
  }

  /** Takes the next part of the file, of any size. */
  push(part: string | Uint8Array): void {
    for (const block of this.blocksOf(part)) this.take(block);
  }

  /**
   * The blocks that the next part of the file completes. Each is valid until the next is asked for.
   */
  *blocksOf(part: string | Uint8Array): Iterable<Uint8Array> {
    refuseBeyond("bytes", this.#size += part.length, this.action);
    for (let start = 0; start < part.length; start += BLOCK_BYTES) {
      yield* this.#blocks.add(
        typeof part === "string"
          ? this.#encode(part.slice(start, start + BLOCK_BYTES))
          : this.#decoder.toUtf8(part.subarray(start, start + BLOCK_BYTES), false),
      );
    }
  }

  /**
   * Reads the next block, using a worker's scan of it if that turns out to have started at a row.
   */
  take(block: Uint8Array, early?: EarlyScan): void {
    let at = early?.texts.learn(early.scan) && this.#mayScan() ? this.#add(early) : 0;
    let loaded: Scanner | undefined;
    while (at < block.length) {
      const scanner = endsLine(block) && this.#mayScan() && this.#ensureScanner();
      if (scanner) {
        if (!loaded) (loaded = scanner).load(block);
        const scan = scanner.scan(at);
        if (this.#texts.learn(scan)) at += this.#add({ scan, texts: this.#texts });
      }
      if (at < block.length) at = this.#takePlain(block, at);
    }
  }

  /** The columns, once the file has ended. */
  finish(): Draft {
    const last = this.#halfCharacter
      ? new TextEncoder().encode(this.#halfCharacter)
      : this.#decoder.toUtf8(new Uint8Array(), true);
    for (const block of this.#blocks.add(last)) this.take(block);
    for (const block of this.#blocks.rest()) this.take(block);
    return this.#plain.finish(this.#decoder.toText(new Uint8Array(), true));
  }

  #encode(part: string): Uint8Array {
    const text = this.#halfCharacter + part;
    this.#halfCharacter = HALF_CHARACTER.test(text.slice(-1)) ? text.slice(-1) : "";
    return new TextEncoder().encode(this.#halfCharacter ? text.slice(0, -1) : text);
  }

  #mayScan(): boolean {
    const plain = this.#plain;
    return this.#isAtLineStart && plain.isBetweenRows &&
      plain.body?.table.acceptsCodedRows === true;
  }

  #ensureScanner(): Scanner | null {
    if (this.#scanner !== undefined) return this.#scanner;
    const { table: { width, unused }, delimiter } = this.#plain.body!;
    return this.#scanner = this.tuning.scans && scannerFor({ width, delimiter, unused }) || null;
  }

  /** Adds the rows of a scan, and returns how many bytes they took. */
  #add({ scan, texts }: EarlyScan): number {
    const { table } = this.#plain.body!;
    if (this.#expectedSize && scan.bytes > this.tuning.blockBytes / 2) {
      table.expect(
        Math.ceil(1.05 * scan.rows * (this.#expectedSize - this.#bytesTaken) / scan.bytes),
      );
      this.#expectedSize = 0;
    }
    if (scan.rows) table.addAll(scan, texts);
    this.#plain.passLines(scan.lines);
    this.#bytesTaken += scan.bytes;
    if (scan.rows >= FEWEST_ROWS_SCANNED) this.#stretch = 0;
    return scan.bytes;
  }

  /** Hands the plain reader some lines of a block, and returns where they end. */
  #takePlain(block: Uint8Array, from: number): number {
    const stretch = this.#plain.isInShortRow && this.#scanner ? 0 : this.#stretch;
    const lines = block.subarray(from, endOfLine(block, from + stretch));
    this.#plain.push(this.#decoder.toText(lines, false));
    this.#bytesTaken += lines.length;
    this.#isAtLineStart = endsLine(lines);
    this.#stretch = Math.min(2 * this.#stretch + 16, this.tuning.sampleSize);
    return from + lines.length;
  }
}
