/** The header and pages that SAS's data sets (.sas7bdat) and catalogs (.sas7bcat) share. */
import { countOf, SummaError } from "../../core/errors.ts";
import { asciiOf, ByteCursor } from "../files/byte-cursor.ts";

/** The bytes at positions 12 to 14 and 16 to 27. The one between them tells data from a catalog. */
const SIGNATURE = ["\xc2\xea\x81", "\xb3\x14\x11\xcf\xbd\x92\x08\x00\x09\xc7\x31\x8c"];
const KINDS: Readonly<Record<number, Kind>> = { 0x60: "data set", 0x63: "catalog" };
/** The flag for integers of 8 bytes, and for 4 bytes of padding before the time stamps. */
const WIDE = 0x33;
const SHORTEST_HEADER = 288;
const SHORTEST_PAGE = 64;

type Kind = "data set" | "catalog";

/** What some bytes are by their signature, if they are a SAS data set or catalog. */
export function pagedKindOf(bytes: Uint8Array): Kind | undefined {
  const isSigned = asciiOf(bytes.subarray(12, 15)) === SIGNATURE[0] &&
    asciiOf(bytes.subarray(16, 28)) === SIGNATURE[1];
  return isSigned ? KINDS[bytes[15]] : undefined;
}

/** A file that holds all the pages that its header claims. Its fields are read by position. */
export class PagedFile extends ByteCursor {
  /** The bytes in a word, the integer of offsets and counts: 4 or 8. */
  readonly word: number;
  /** SAS's number for the encoding. */
  readonly encoding: number;
  readonly pageLength: number;
  readonly pageCount: number;
  /** The release of SAS that wrote it, such as "9.0401M6". */
  readonly release: string;
  /** Whether the header is laid out for a processor of 64 bits, whatever the size of a word. */
  readonly isAligned: boolean;
  readonly #headerLength: number;

  constructor(bytes: Uint8Array, action: string, kind: Kind) {
    super(bytes, action);
    const found = pagedKindOf(bytes);
    if (found !== kind) {
      const reason = found ? `it is a SAS ${found}, not a ${kind}.` : `it is not a SAS ${kind}.`;
      throw new SummaError(action, reason);
    }
    this.need(SHORTEST_HEADER);
    this.word = bytes[32] === WIDE ? 8 : 4;
    this.littleEndian = bytes[37] === 1;
    this.encoding = bytes[70];
    this.isAligned = bytes[35] === WIDE;
    const sizes = this.isAligned ? 200 : 196;
    this.#headerLength = this.uint32At(sizes);
    this.pageLength = this.uint32At(sizes + 4);
    this.pageCount = this.wordAt(sizes + 8);
    this.skip(8);
    this.release = this.ascii(8);
    if (this.#headerLength < SHORTEST_HEADER || this.pageLength < SHORTEST_PAGE) {
      throw this.damaged("its header gives impossible sizes");
    }
    const claimed = this.#headerLength + this.pageCount * this.pageLength;
    if (claimed > bytes.length) {
      const has = countOf(bytes.length, "byte");
      throw this.damaged(`it has ${has}, and its header claims ${countOf(claimed, "byte")}`);
    }
    this.part = "its pages";
  }

  /** Where a page starts. They are numbered from 1. */
  pageStart(page: number): number {
    if (page < 1 || page > this.pageCount) throw this.damaged("it refers to a page that it lacks");
    return this.#headerLength + (page - 1) * this.pageLength;
  }

  /** The position of some bytes of a page, which must hold them all. */
  within(page: number, offset: number, length: number): number {
    if (offset < 0 || length < 0 || offset + length > this.pageLength) {
      throw this.damaged(`page ${page} claims more than it holds`);
    }
    return this.pageStart(page) + offset;
  }

  uint16At(position: number): number {
    this.seek(position);
    return this.uint16();
  }

  uint32At(position: number): number {
    this.seek(position);
    return this.uint32();
  }

  wordAt(position: number): number {
    this.seek(position);
    return this.unsigned(this.word);
  }
}
