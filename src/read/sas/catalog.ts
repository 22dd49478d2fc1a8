/**
 * Reads the value labels in a SAS catalog of formats (.sas7bcat). Its layout is not published, and
 * was worked out from files that SAS 9 wrote on Windows and Linux:
 *
 * - Page 1 is the root of an index. Its leaves list each entry's type, name and locator.
 * - A locator gives the first of a chain of blocks.
 * - The blocks, joined, are a series of records: a format's heading, its keys, then its labels.
 */
import { joinBytes } from "../../core/bytes.ts";
import { asciiOf, type ByteCursor } from "../files/byte-cursor.ts";
import { unpadded } from "../files/byte-texts.ts";
import { ieeeNumbers } from "./numbers.ts";
import { PagedFile } from "./paged-file.ts";

/** A number, a special missing value such as ".A", or the bytes of a text. */
type Key = number | string | Uint8Array;

/** A format that a user defined. Its texts are in the encoding of the data that it is for. */
export interface UserFormat {
  /** The labels of single values. */
  readonly entries: readonly { readonly key: Key; readonly label: Uint8Array }[];
  /** Whether it also has rules that were not read, such as ranges. */
  readonly isPartial: boolean;
}

/** Formats by name, in capitals. The name of a format of text starts with "$". */
export type Catalog = ReadonlyMap<string, UserFormat>;

const PREFIXES = new Map([["FORMAT  ", ""], ["FORMATC ", "$"]]);
const RECORD = { key: 4, label: 5 };
const CONTENT = { numbers: 1, label: 6, text: 10 };
const BIG_ENDIAN = ieeeNumbers(false);

/** Notes a visit to a page or block. Each has one owner, so a second visit would be a loop. */
function visit(file: PagedFile, visited: Set<number>, position: number): number {
  if (visited.has(position)) throw file.damaged("its entries overlap");
  visited.add(position);
  return position;
}

/** The positions of the entries of the index. Those of a page lie at its end, the first last. */
function indexEntries(file: PagedFile): number[] {
  const { word, pageLength } = file;
  const size = 48 + word;
  const visited = new Set<number>();
  const entries: number[] = [];
  for (let page = 1; page;) {
    const start = visit(file, visited, file.pageStart(page));
    const isLeaf = file.uint16At(start + 4 * word + 8) === 0;
    const count = isLeaf ? file.uint16At(start + 4 * word + 4) : 0;
    for (let entry = 1; entry <= count; entry++) {
      entries.push(file.within(page, pageLength - entry * size, size));
    }
    // A leaf names the next leaf, and the first entry of a branch ends with its first child.
    page = file.wordAt(isLeaf ? start + 2 * word : start + pageLength - word);
  }
  return entries;
}

/** The blocks of the entry whose locator a position refers to. */
function blocksOf(file: PagedFile, reference: number, visited: Set<number>): Uint8Array[] {
  const { word } = file;
  const placeAt = (at: number) => ({ page: file.wordAt(at), offset: file.uint16At(at + word) });
  const locator = placeAt(reference);
  file.seek(file.within(locator.page, locator.offset, 3 * word));
  if (!file.isAt("XLSR")) throw file.damaged("its index refers to an entry that it lacks");
  const blocks: Uint8Array[] = [];
  for (let { page, offset } = placeAt(file.position + word); page;) {
    const header = visit(file, visited, file.within(page, offset, 4 * word));
    const length = file.uint16At(header + word + 2);
    file.seek(file.within(page, offset + 4 * word, length));
    blocks.push(file.take(length));
    ({ page, offset } = placeAt(header));
  }
  return blocks;
}

/**
 * The number of a key, or the name of its special missing value. To sort by its bytes, it is stored
 * big-endian with its sign bit flipped, and if negative with all its bits flipped.
 */
function numberKey(stored: Uint8Array): Key {
  const bytes = stored.map((byte) => stored[0] & 0x80 ? byte : ~byte);
  if (stored[0] & 0x80) bytes[0] ^= 0x80;
  const view = new DataView(bytes.buffer);
  const value = BIG_ENDIAN.valueAt(view, 0, 8);
  return Number.isNaN(value) ? BIG_ENDIAN.specialAt(view, 0, 8) ?? "." : value;
}

/** The single value that a key stands for, unless it is a range, and the number of its label. */
function readKey(record: ByteCursor): { key?: Key; labelIndex: number } {
  const content = record.uint16();
  record.seek(8);
  const labelIndex = record.uint32();
  record.seek(16);
  if (content === CONTENT.text) return { key: record.take(record.remaining), labelIndex };
  if (content !== CONTENT.numbers) return { labelIndex };
  const [low, high] = [numberKey(record.take(8)), numberKey(record.take(8))];
  return { key: low === high ? low : undefined, labelIndex };
}

function readFormat(records: ByteCursor): UserFormat {
  const keys: ReturnType<typeof readKey>[] = [];
  const labels: (Uint8Array | undefined)[] = [];
  while (records.remaining) {
    const [type, length] = [records.uint16(), records.uint16()];
    records.skip(2);
    const record = records.section(length);
    if (type === RECORD.key) keys.push(readKey(record));
    if (type === RECORD.label) {
      labels.push(record.uint16() === CONTENT.label ? record.take(record.uint16()) : undefined);
    }
  }
  const entries = keys.flatMap(({ key, labelIndex }) => {
    const label = labels[labelIndex];
    return key === undefined || !label ? [] : [{ key, label }];
  });
  return { entries, isPartial: !keys.length || entries.length < keys.length };
}

/** The formats in a .sas7bcat file. `action` completes "Cannot …". */
export function parseCatalog(bytes: Uint8Array, action: string): Catalog {
  const file = new PagedFile(bytes, action, "catalog");
  const catalog = new Map<string, UserFormat>();
  const visited = new Set<number>();
  let total = 0;
  for (const entry of indexEntries(file)) {
    const prefix = PREFIXES.get(asciiOf(bytes.subarray(entry, entry + 8)));
    if (prefix === undefined) continue;
    const blocks = blocksOf(file, entry + 40, visited);
    for (const { length } of blocks) total += length;
    if (total > bytes.length) throw file.damaged("its entries overlap");
    const records = file.over(joinBytes(blocks));
    records.part = "a format";
    const name = asciiOf(unpadded(bytes.subarray(entry + 8, entry + 40))).toUpperCase();
    catalog.set(prefix + name, readFormat(records));
  }
  return catalog;
}
