import { crc32 } from "../../core/crc32.ts";
import { SummaError } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { findNodeModule } from "../../core/runtime/node-modules.ts";
import { MISSING } from "../../data/columns/column.ts";
import type { Run, Values } from "../arrow/file-column.ts";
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
  readonly picks: Int32Array;
  /** For each entry, whether it continues the list of the entry before. */
  readonly repeats: Uint8Array;
  /** For each entry, its definition level: how much of its path in the schema is there. */
  readonly depths: Uint8Array;
}

type Header = ReturnType<Library["parquetHeader"]>;
type Encoding = Chunk["encodings"][number];

const readerOf = ({ buffer, byteOffset, length }: Uint8Array) => ({
  view: new DataView(buffer, byteOffset, length),
  offset: 0,
});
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

function valuesOf(
  { library }: OpenFile,
  { element, decode }: Leaf,
  bytes: Uint8Array,
  count: number,
  encoding: Encoding,
): Values {
  let stored: Values;
  if (encoding === "RLE") {
    library.readRleBitPackedHybrid(readerOf(bytes), 1, stored = new Uint8Array(count));
  } else {
    // With an empty path it expects no levels. With a copy it cannot read into the next page.
    const column = { type: element.type, element, schemaPath: [] };
    const header = { num_values: count, encoding };
    stored = library.readDataPage(new Uint8Array(bytes), header as never, column as never).dataPage;
  }
  return decode
    ? { length: stored.length, at: (index) => decode(stored.at(index) as never) }
    : stored;
}

/** Parts a data page into its levels and its values, which the two versions lay out differently. */
function openPage(file: OpenFile, leaf: Leaf, chunk: Chunk, header: Header, packed: Uint8Array) {
  const { data_page_header: first, data_page_header_v2: second, uncompressed_page_size } = header;
  const { num_values: count, encoding } = (second ?? first)!;
  const bytes = second ? packed : unpack(file, chunk, packed, uncompressed_page_size);
  const reader = readerOf(bytes);
  const readLevels = (largest: number, length?: number) => {
    const levels = new Uint8Array(count);
    if (largest) file.library.readRleBitPackedHybrid(reader, bitsFor(largest), levels, length);
    else reader.offset += length ?? 0;
    return levels;
  };
  const repeats = readLevels(Number(leaf.isRepeated), second?.repetition_levels_byte_length);
  const depths = readLevels(leaf.fullDepth, second?.definition_levels_byte_length);
  const rest = bytes.subarray(reader.offset);
  const body = second?.is_compressed
    ? unpack(file, chunk, rest, uncompressed_page_size - reader.offset)
    : rest;
  return { repeats, depths, body, encoding };
}

function readPage(
  file: OpenFile,
  leaf: Leaf,
  { repeats, depths, body, encoding }: ReturnType<typeof openPage>,
  dictionary: Values | undefined,
): Page {
  const picks = new Int32Array(depths.length);
  let count = 0;
  for (let entry = 0; entry < picks.length; entry++) {
    if (depths[entry] > leaf.fullDepth) throw new Error("a level is too deep");
    picks[entry] = depths[entry] === leaf.fullDepth ? count++ : MISSING;
  }
  if (!count) return { repeats, depths, picks, values: [] };
  if (!encoding.endsWith("_DICTIONARY")) {
    return { repeats, depths, picks, values: valuesOf(file, leaf, body, count, encoding) };
  }
  const keys = new Int32Array(count);
  const [bits] = body;
  if (!(bits <= 32)) throw new Error("the keys of a dictionary are too wide");
  if (bits) {
    file.library.readRleBitPackedHybrid(readerOf(body.subarray(1)), bits, keys, body.length);
  }
  for (let entry = 0; entry < picks.length; entry++) {
    if (picks[entry] === MISSING) continue;
    const key = picks[entry] = keys[picks[entry]];
    if (key < 0 || key >= dictionary!.length) throw new Error("a key is not in the dictionary");
  }
  return { repeats, depths, picks, values: dictionary!, isDictionary: true };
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
