/** Reads the fields of a binary file in turn, and never past its end. */
import { viewOf } from "../../core/bytes.ts";
import { SummaError } from "../../core/errors.ts";

/** The error for a file that breaks its format. `found` is a clause, such as "it has no header". */
export function damagedFile(action: string, found: string, cause?: unknown): SummaError {
  const options = cause === undefined ? undefined : { cause };
  return new SummaError(action, `it is damaged or cut short: ${found}.`, options);
}

/** A few bytes as the characters with the same numbers, to compare with a signature or a tag. */
export function asciiOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

/** A position in some bytes. Each read moves it on, or throws if the bytes end first. */
export class ByteCursor {
  /** All the bytes, for loops that have checked their bounds with `need`. */
  readonly view: DataView;
  /** The byte order of the numbers. */
  littleEndian = true;
  /** What is being read, for errors: "it ends within {part}". */
  part = "its header";
  #position = 0;

  /** `action` completes "Cannot …". */
  constructor(readonly bytes: Uint8Array, readonly action: string) {
    this.view = viewOf(bytes);
  }

  /** How many bytes lie behind the cursor. */
  get position(): number {
    return this.#position;
  }

  /** How many bytes lie ahead of it. */
  get remaining(): number {
    return this.bytes.length - this.#position;
  }

  /** The error to throw for a fault in the file. `found` is a clause. */
  damaged(found: string): SummaError {
    return damagedFile(this.action, found);
  }

  /** Throws unless so many bytes lie ahead. Call it before allocating what a file claims to hold. */
  need(length: number): void {
    if (length < 0) throw this.damaged(`there is a negative size in ${this.part}`);
    if (!(length <= this.remaining)) throw this.damaged(`it ends within ${this.part}`);
  }

  /** Moves to a position, counted from the start. */
  seek(position: number): void {
    if (!(position >= 0 && position <= this.bytes.length)) {
      throw this.damaged(`it ends before ${this.part}`);
    }
    this.#position = position;
  }

  /** Moves past some bytes, and returns the position of the first. */
  skip(length: number): number {
    this.need(length);
    return (this.#position += length) - length;
  }

  /** The next bytes, not copied. */
  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.#position);
  }

  /** A cursor over other bytes of the same file, such as unpacked ones. */
  over(bytes: Uint8Array): ByteCursor {
    const other = new ByteCursor(bytes, this.action);
    other.littleEndian = this.littleEndian;
    other.part = this.part;
    return other;
  }

  /** A cursor over just the next bytes, in the same byte order. */
  section(length: number, part = this.part): ByteCursor {
    this.part = part;
    return this.over(this.take(length));
  }

  /** Whether the next bytes, or those so far `ahead`, are this ASCII text. The cursor stays. */
  isAt(text: string, ahead = 0): boolean {
    const from = this.#position + ahead;
    for (let at = 0; at < text.length; at++) {
      if (this.bytes[from + at] !== text.charCodeAt(at)) return false;
    }
    return true;
  }

  /** The next few bytes as ASCII. */
  ascii(length: number): string {
    return asciiOf(this.take(length));
  }

  uint8(): number {
    return this.bytes[this.skip(1)];
  }

  int16(): number {
    return this.view.getInt16(this.skip(2), this.littleEndian);
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), this.littleEndian);
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4), this.littleEndian);
  }

  /** Rounded above 2^53, which is past the size of any file. */
  int64(): number {
    return Number(this.view.getBigInt64(this.skip(8), this.littleEndian));
  }

  /** Rounded above 2^53, which is past the size of any file. */
  uint64(): number {
    return Number(this.view.getBigUint64(this.skip(8), this.littleEndian));
  }

  /** An unsigned integer of any number of bytes. */
  unsigned(length: number): number {
    const start = this.skip(length);
    let value = 0;
    for (let at = 0; at < length; at++) {
      value = value * 256 + this.bytes[start + (this.littleEndian ? length - 1 - at : at)];
    }
    return value;
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }
}
