// A compound file (MS-CFB) is a small file system: each stream is a chain of sectors, and a table
// gives the sector that follows each one. Short streams are chains of mini sectors inside a stream.
import { viewOf } from "../../core/bytes.ts";

/** The streams at the top of a compound file, by their names in lower case. */
export type Streams = ReadonlyMap<string, () => Uint8Array>;

const SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
/** Where the header has each field. */
const HEADER = {
  sectorShift: 30,
  tableSectors: 44,
  directory: 48,
  miniTable: 60,
  moreTableList: 68,
  tableList: 76,
  end: 512,
};
/** Where an entry of the directory has each field. */
const ENTRY = { nameBytes: 64, type: 66, left: 68, right: 72, child: 76, start: 116, size: 120 };
const ENTRY_BYTES = 128;
const MINI_SECTOR_BYTES = 64;
const SHORTEST_FULL_STREAM = 4096;
const STREAM_TYPE = 2;
/** Numbers from here up are marks, such as the end of a chain. */
const FIRST_MARK = 0xffff_fffa;

function numbersOf(bytes: Uint8Array): Uint32Array {
  const view = viewOf(bytes);
  return new Uint32Array(bytes.length >>> 2).map((_, index) => view.getUint32(4 * index, true));
}

/** Bytes cut into sectors of one size. */
class Sectors {
  readonly count: number;

  constructor(readonly bytes: Uint8Array, readonly size: number) {
    this.count = Math.ceil(bytes.length / size);
  }

  /** The first `length` bytes of some sectors. */
  join(sectors: readonly number[], length = sectors.length * this.size): Uint8Array {
    if (length > sectors.length * this.size) throw new Error("a stream is shorter than it says");
    const joined = new Uint8Array(length);
    for (let at = 0; at < length; at += this.size) {
      const start = sectors[at / this.size] * this.size;
      const end = start + Math.min(this.size, length - at);
      if (end > this.bytes.length) throw new Error("a sector lies beyond its end");
      joined.set(this.bytes.subarray(start, end), at);
    }
    return joined;
  }

  /** The stream that starts at a sector: `length` bytes, or else its whole chain. */
  stream(table: Uint32Array, first: number, length?: number): Uint8Array {
    const chain = new Set<number>();
    const wanted = (length ?? Infinity) / this.size;
    for (let sector = first; sector < FIRST_MARK && chain.size < wanted; sector = table[sector]) {
      if (sector >= this.count) throw new Error("a sector lies beyond its end");
      if (chain.has(sector)) throw new Error("a stream runs in a circle");
      chain.add(sector);
    }
    return this.join([...chain], length);
  }
}

/** The table of sectors. The header lists its first sectors, and a chain lists the others. */
function readTable(bytes: Uint8Array, sectors: Sectors): Uint32Array {
  const header = viewOf(bytes);
  const count = header.getUint32(HEADER.tableSectors, true);
  if (count > sectors.count) throw new Error("it claims more sectors than it holds");
  const list = [...numbersOf(bytes.subarray(HEADER.tableList, HEADER.end))];
  let next = header.getUint32(HEADER.moreTableList, true);
  while (list.length < count) {
    list.push(...numbersOf(sectors.join([next])));
    next = list.pop()!;
  }
  return numbersOf(sectors.join(list.slice(0, count)));
}

/** Whether bytes start as a compound file does. */
export function isCompoundFile(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, index) => bytes[index] === byte);
}

/** Opens a compound file. Embedded documents have streams of their own, which are left out. */
export function openCompoundFile(bytes: Uint8Array): Streams {
  if (bytes.length < HEADER.end) throw new Error("it ends inside its header");
  const header = viewOf(bytes);
  const size = 2 ** header.getUint16(HEADER.sectorShift, true);
  if (size !== 512 && size !== 4096) throw new Error("its sectors have no known size");
  const sectors = new Sectors(bytes.subarray(size), size);
  const table = readTable(bytes, sectors);
  const directory = sectors.stream(table, header.getUint32(HEADER.directory, true));
  const view = viewOf(directory);
  const field = (entry: number, at: number) => view.getUint32(entry * ENTRY_BYTES + at, true);

  function read(entry: number): Uint8Array {
    const [start, length] = [field(entry, ENTRY.start), field(entry, ENTRY.size)];
    const isRoot = entry === 0;
    if (isRoot || length >= SHORTEST_FULL_STREAM) return sectors.stream(table, start, length);
    const miniTable = numbersOf(sectors.stream(table, header.getUint32(HEADER.miniTable, true)));
    return new Sectors(read(0), MINI_SECTOR_BYTES).stream(miniTable, start, length);
  }

  const streams = new Map<string, () => Uint8Array>();
  const decoder = new TextDecoder("utf-16le");
  // The children of the root form a binary tree. A set visits what is added to it, but only once.
  const entries = new Set([field(0, ENTRY.child)]);
  for (const entry of entries) {
    if (entry >= FIRST_MARK) continue;
    entries.add(field(entry, ENTRY.left)).add(field(entry, ENTRY.right));
    const at = entry * ENTRY_BYTES;
    const [name] = decoder.decode(directory.subarray(at, at + ENTRY.nameBytes)).split("\0");
    if (directory[at + ENTRY.type] === STREAM_TYPE) {
      streams.set(name.toLowerCase(), () => read(entry));
    }
  }
  return streams;
}
