import { viewOf } from "../../core/bytes.ts";
import { crc32 } from "../../core/crc32.ts";
import { SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { findNodeModule } from "../../core/runtime/node-modules.ts";
import { MISSING } from "../../data/columns/column.ts";
import { TYPE } from "../../data/input/arrow-type-ids.ts";
import type { Run } from "../../data/input/runs.ts";
import type { TextBytes } from "../../data/input/text-bytes.ts";
import type { Values } from "../../data/input/values.ts";
import { readHybrid } from "./hybrid.ts";
import type { Chunk, Library, SchemaNode } from "./hyparquet.ts";
import type { LeafType } from "./leaf-type.ts";

/** A file that is being read. */
export interface OpenFile {
  readonly library: Library;
  readonly bytes: Uint8Array;
  readonly action: string;
  /** How many bytes its pages have unpacked to so far. */
  unpacked: number;
}

/** A column of values in the schema: a plain column, or the items of a list. */
export interface Leaf extends LeafType {
  readonly element: SchemaNode["element"];
  readonly isRepeated: boolean;
  /** The definition level of a value that is there. */
  readonly fullDepth: number;
}

/** A run of values, with the levels that tell in which lists they are. */
export interface Page extends Run {
  /** For each entry, whether it continues the list of the entry before. */
  readonly repeats: Int32Array;
  /** For each entry, its definition level: how much of its path in the schema is there. */
  readonly depths: Int32Array;
}

type Header = ReturnType<Library["parquetHeader"]>;
type Encoding = Chunk["encodings"][number];

/** The bytes of the number that tells a length. */
const LENGTH_BYTES = 4;

/** Some bytes as hyparquet reads them. */
const readerOf = (bytes: Uint8Array) => ({ view: viewOf(bytes), offset: 0 });
const bitsFor = (largest: number) => 32 - Math.clz32(largest);

function unpack(file: OpenFile, { codec }: Chunk, packed: Uint8Array, length: number): Uint8Array {
  const { library, action } = file;
  if (codec === "LZO") {
    throw new SummaError(action, "it is packed with LZO. Write it again with Snappy or zstd.");
  }
  return length
    ? library.decompressPage(packed, length, codec, library.compressors)
    : packed.subarray(0, 0);
}

/** The end of a field that starts at `start` with its length in 4 bytes. */
function endOfSized(view: DataView, start: number): number {
  const end = start + LENGTH_BYTES + view.getUint32(start, true);
  if (end > view.byteLength) throw new Error("a length passes the end of its page");
  return end;
}

/** The texts of a PLAIN page, where each follows its length. */
function plainTexts({ decode }: Leaf, bytes: Uint8Array, length: number): TextBytes {
  const view = viewOf(bytes);
  if (length * LENGTH_BYTES > bytes.length) throw new Error("a page lacks some texts");
  const [starts, ends] = [new Int32Array(length), new Int32Array(length)];
  for (let index = 0, next = 0; index < length; index++) {
    starts[index] = next + LENGTH_BYTES;
    ends[index] = next = endOfSized(view, next);
  }
  const at = (index: number) => decode!(bytes.subarray(starts[index], ends[index]) as never);
  return { length, bytes, starts, ends, at };
}

function valuesOf(
  { library }: OpenFile,
  leaf: Leaf,
  bytes: Uint8Array,
  count: number,
  encoding: Encoding,
): Values {
  const { element, decode, type } = leaf;
  if (encoding === "PLAIN" && element.type === "BYTE_ARRAY" && type.typeId === TYPE.text) {
    return plainTexts(leaf, bytes, count);
  }
  let stored: Values;
  if (encoding === "RLE") {
    stored = readHybrid(bytes.subarray(LENGTH_BYTES), 1, count);
  } else {
    // An empty path tells hyparquet to expect no levels. It gets a copy of the bytes, so that a
    // damaged page cannot make it read on into the next.
    const column = { type: element.type, element, schemaPath: [] };
    const header = { num_values: count, encoding };
    stored = library.readDataPage(new Uint8Array(bytes), header as never, column as never).dataPage;
  }
  return decode
    ? { length: stored.length, at: (index) => decode(stored.at(index) as never) }
    : stored;
}

/** Splits a data page into its levels and values, which the two versions lay out differently. */
function openPage(file: OpenFile, leaf: Leaf, chunk: Chunk, header: Header, packed: Uint8Array) {
  const { data_page_header: first, data_page_header_v2: second, uncompressed_page_size } = header;
  const { num_values: count, encoding } = (second ?? first)!;
  const bytes = second ? packed : unpack(file, chunk, packed, uncompressed_page_size);
  const reader = readerOf(bytes);
  const readLevels = (largest: number, length?: number) => {
    // In the first version, levels follow their length, and a column that needs none has none.
    const isSized = length === undefined && largest > 0;
    const start = reader.offset + (isSized ? LENGTH_BYTES : 0);
    reader.offset = isSized ? endOfSized(reader.view, reader.offset) : start + (length ?? 0);
    return readHybrid(bytes.subarray(start, reader.offset), bitsFor(largest), count);
  };
  const repeats = readLevels(Number(leaf.isRepeated), second?.repetition_levels_byte_length);
  const depths = readLevels(leaf.fullDepth, second?.definition_levels_byte_length);
  const rest = bytes.subarray(reader.offset);
  const body = second?.is_compressed
    ? unpack(file, chunk, rest, uncompressed_page_size - reader.offset)
    : rest;
  return { repeats, depths, body, encoding };
}

/** How many entries have a value. */
function countValues(depths: Int32Array, fullDepth: number): number {
  let count = 0;
  for (let entry = 0; entry < depths.length; entry++) {
    if (depths[entry] > fullDepth) throw new Error("a level is too deep");
    if (depths[entry] === fullDepth) count++;
  }
  return count;
}

/**
 * A run's `picks`. A page stores nothing for a missing entry, so each of the others takes the next
 * of the dictionary's `keys`, or without a dictionary the next value.
 */
function picksOf(depths: Int32Array, fullDepth: number, keys?: Int32Array): Int32Array {
  const picks = new Int32Array(depths.length);
  for (let entry = 0, next = 0; entry < picks.length; entry++) {
    picks[entry] = depths[entry] !== fullDepth ? MISSING : keys ? keys[next++] : next++;
  }
  return picks;
}

function checkKeys(keys: Int32Array, count: number): void {
  for (let at = 0; at < keys.length; at++) {
    if (keys[at] < 0 || keys[at] >= count) throw new Error("a key is not in the dictionary");
  }
}

function readPage(
  file: OpenFile,
  leaf: Leaf,
  { repeats, depths, body, encoding }: ReturnType<typeof openPage>,
  dictionary: Values | undefined,
): Page {
  const count = countValues(depths, leaf.fullDepth);
  const pageOf = (values: Values, keys?: Int32Array): Page => {
    const picks = count < depths.length ? picksOf(depths, leaf.fullDepth, keys) : keys;
    return { repeats, depths, values, picks, isDictionary: keys !== undefined };
  };
  if (!count) return pageOf([]);
  if (!encoding.endsWith("_DICTIONARY")) {
    const values = valuesOf(file, leaf, body, count, encoding);
    if (values.length !== count) throw new Error("a page lacks some values");
    return pageOf(values);
  }
  const [bits] = body;
  if (!(bits <= 32)) throw new Error("the keys of a dictionary are too wide");
  const keys = readHybrid(body.subarray(1), bits, count);
  checkKeys(keys, dictionary!.length);
  return pageOf(dictionary!, keys);
}

function checkSum({ crc }: Header, packed: Uint8Array): void {
  if (crc === undefined) return;
  const sumOf = findNodeModule("zlib")?.crc32 ?? crc32;
  if (sumOf(packed) !== crc >>> 0) throw new Error("a page does not match its checksum");
}

/** The data pages of one column in one group of rows. No size is used before it is checked. */
export function* pagesOf(file: OpenFile, leaf: Leaf, chunk: Chunk): Iterable<Page> {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = file.bytes.subarray(start, start + Number(chunk.total_compressed_size));
  const reader = readerOf(bytes);
  let dictionary: Values | undefined;
  for (let left = Number(chunk.num_values); left > 0;) {
    const header = file.library.parquetHeader(reader);
    const { uncompressed_page_size: size, compressed_page_size: packedSize } = header;
    const packed = bytes.subarray(reader.offset, reader.offset += packedSize);
    if (packed.length !== packedSize || !(size >= 0)) throw new Error("a page is cut short");
    refuseBeyond("bytes", file.unpacked += size, file.action);
    checkSum(header, packed);
    if (header.type === "DICTIONARY_PAGE") {
      const { num_values: count } = header.dictionary_page_header!;
      if (!(count <= 8 * size)) throw new Error("a dictionary has more values than bits");
      dictionary = valuesOf(file, leaf, unpack(file, chunk, packed, size), count, "PLAIN");
    } else if (header.type !== "INDEX_PAGE") {
      const { num_values: count } = (header.data_page_header_v2 ?? header.data_page_header)!;
      if (!(count >= 0 && count <= left)) throw new Error("a page has too many values");
      left -= count;
      yield readPage(file, leaf, openPage(file, leaf, chunk, header, packed), dictionary);
    }
  }
}
