// The stream of an .xls workbook (MS-XLS) is a series of records, each with a type and a length.
import { viewOf } from "../../core/bytes.ts";

/** The types of record that matter here, by their names in MS-XLS. */
export const RECORD = {
  formula: 0x0006,
  eof: 0x000a,
  date1904: 0x0022,
  filePass: 0x002f,
  font: 0x0031,
  continue: 0x003c,
  codePage: 0x0042,
  uncalced: 0x005e,
  boundSheet: 0x0085,
  mulRk: 0x00bd,
  rString: 0x00d6,
  xf: 0x00e0,
  mergeCells: 0x00e5,
  sst: 0x00fc,
  labelSst: 0x00fd,
  number: 0x0203,
  label: 0x0204,
  boolErr: 0x0205,
  string: 0x0207,
  row: 0x0208,
  rk: 0x027e,
  /** Excel 4's formula, which some programs still write. */
  oldFormula: 0x0406,
  format: 0x041e,
  bof: 0x0809,
} as const;

const HEADER_BYTES = 4;

/** Reads the fields of records in turn. It follows a long record into its Continue records. */
export class RecordReader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #at: number;
  /** Where the record, or its present Continue record, ends. */
  #end: number;

  constructor(stream: Uint8Array, start = 0) {
    this.#bytes = stream;
    this.#view = viewOf(stream);
    this.#at = this.#end = start;
  }

  /** Moves to the next record, and gives its type. */
  next(): number {
    const start = this.#end;
    this.#at = start + HEADER_BYTES;
    const hasHeader = this.#at <= this.#bytes.length;
    this.#end = hasHeader ? this.#at + this.#view.getUint16(start + 2, true) : Infinity;
    if (this.#end > this.#bytes.length) throw new Error("its records break off");
    return this.#view.getUint16(start, true);
  }

  /** How many bytes are left before the next record or Continue record. */
  get left(): number {
    return this.#end - this.#at;
  }

  /** Whether the record has more bytes, here or in a Continue record. */
  get hasMore(): boolean {
    if (this.left > 0) return true;
    return this.#end + HEADER_BYTES <= this.#bytes.length &&
      this.#view.getUint16(this.#end, true) === RECORD.continue;
  }

  uint8(): number {
    return this.#view.getUint8(this.#take(1));
  }

  uint16(): number {
    return this.#view.getUint16(this.#take(2), true);
  }

  uint32(): number {
    return this.#view.getUint32(this.#take(4), true);
  }

  float64(): number {
    return this.#view.getFloat64(this.#take(8), true);
  }

  /** Up to `most` bytes: as many as come before the next Continue record. */
  bytes(most: number): Uint8Array {
    if (most) this.#continue();
    const start = this.#at;
    return this.#bytes.subarray(start, this.#at += Math.min(most, this.left));
  }

  skip(count: number): void {
    while (count > 0) count -= this.bytes(count).length;
  }

  #take(count: number): number {
    this.#continue();
    if (count > this.left) throw new Error("a record is too short");
    return (this.#at += count) - count;
  }

  #continue(): void {
    while (!this.left) {
      if (this.next() !== RECORD.continue) throw new Error("a record is too short");
    }
  }
}

/**
 * The types of the records from a BOF record to its EOF, with `reader` at each in turn. A chart has
 * its own BOF and EOF inside its sheet, and holds copies of cells, so it is passed over.
 */
export function* recordsUpToEof(reader: RecordReader): Iterable<number> {
  for (let depth = 1; depth > 0;) {
    const type = reader.next();
    if (type === RECORD.bof) depth++;
    else if (type === RECORD.eof) depth--;
    else if (depth === 1) yield type;
  }
}
