// A zip file, as PKWARE's APPNOTE lays it out. fflate inflates the entries, but it checks no
// checksum, and a changed bit can turn one digit into another. So the directory is read here.
import { viewOf } from "../../core/bytes.ts";
import { crc32 } from "../../core/crc32.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { loadPackage } from "../../core/runtime/packages.ts";
import { encrypted } from "./workbook.ts";

/** The files in a zip. Paths are matched whatever their case. */
export interface Zip {
  has(path: string): boolean;
  /** A file, piece by piece. If it is damaged, that is thrown after the last piece at the latest. */
  unpack(path: string): Iterable<Uint8Array>;
}

interface Entry {
  readonly isEncrypted: boolean;
  readonly isDeflated: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** Where its local header is. */
  readonly offset: number;
}

interface Fflate {
  Inflate: new (take: (piece: Uint8Array) => void) => {
    push(packed: Uint8Array, isLast: boolean): void;
  };
}

const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const BYTES = { localHeader: 30, entry: 46, end: 22, zip64Locator: 20, longestComment: 0xffff };
const ZIP64_FIELD = 1;
/** Stands for a number that is too large for 32 bits, and is found in the Zip64 field. */
const IN_ZIP64 = 0xffff_ffff;
const PIECE_BYTES = 16_384;

const keyOf = (path: string) => path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
const uint64 = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

function findDirectory(view: DataView): number {
  const last = view.byteLength - BYTES.end;
  for (let end = last; end >= Math.max(0, last - BYTES.longestComment); end--) {
    if (view.getUint32(end, true) !== SIGNATURES.end) continue;
    const locator = end - BYTES.zip64Locator;
    const isZip64 = locator >= 0 && view.getUint32(locator, true) === SIGNATURES.zip64Locator;
    return isZip64 ? uint64(view, uint64(view, locator + 8) + 48) : view.getUint32(end + 16, true);
  }
  throw new Error("the directory at its end is missing");
}

/** An entry's sizes and offset, with those that are too large taken from its extra fields. */
function widened(view: DataView, numbers: number[], start: number, end: number): number[] {
  for (let at = start; at + 4 <= end; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== ZIP64_FIELD) continue;
    let taken = 0;
    return numbers.map((number) =>
      number === IN_ZIP64 ? uint64(view, at + 4 + 8 * taken++) : number
    );
  }
  return numbers;
}

function readDirectory(bytes: Uint8Array, view: DataView): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const decoder = new TextDecoder();
  let at = findDirectory(view);
  const uint16 = (field: number) => view.getUint16(at + field, true);
  const uint32 = (field: number) => view.getUint32(at + field, true);
  while (uint32(0) === SIGNATURES.entry) {
    const extras = at + BYTES.entry + uint16(28);
    const comment = extras + uint16(30);
    const [size, packedSize, offset] = widened(view, [24, 20, 42].map(uint32), extras, comment);
    entries.set(keyOf(decoder.decode(bytes.subarray(at + BYTES.entry, extras))), {
      isEncrypted: Boolean(uint16(8) & 1),
      isDeflated: uint16(10) !== 0,
      checksum: uint32(16),
      size,
      packedSize,
      offset,
    });
    at = comment + uint16(32);
  }
  if (uint16(0) !== (SIGNATURES.end & 0xffff)) throw new Error("its directory breaks off");
  return entries;
}

function* piecesOf(packed: Uint8Array, isDeflated: boolean, { Inflate }: Fflate) {
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => pieces.push(piece));
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    const piece = packed.subarray(at, at + PIECE_BYTES);
    if (isDeflated) inflater.push(piece, at + PIECE_BYTES >= packed.length);
    else pieces.push(piece);
    yield* pieces.splice(0);
  }
}

/** Opens a zip. The size that it unpacks to is checked first. `action` completes "Cannot …". */
export async function openZip(bytes: Uint8Array, action: string): Promise<Zip> {
  const view = viewOf(bytes);
  const entries = readDirectory(bytes, view);
  refuseBeyond("bytes", [...entries.values()].reduce((sum, { size }) => sum + size, 0), action);
  const fflate = await loadPackage<Fflate>("fflate");
  return {
    has: (path) => entries.has(keyOf(path)),
    *unpack(path) {
      const entry = entries.get(keyOf(path));
      if (!entry) throw new Error(`it lacks the part ${path}`);
      if (entry.isEncrypted) throw encrypted(action);
      const { offset, packedSize, isDeflated } = entry;
      const nameAndExtras = view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
      const start = offset + BYTES.localHeader + nameAndExtras;
      let [size, checksum] = [0, 0];
      for (const piece of piecesOf(bytes.subarray(start, start + packedSize), isDeflated, fflate)) {
        if ((size += piece.length) > entry.size) throw new Error(`${path} is longer than it says`);
        checksum = crc32(piece, checksum);
        yield piece;
      }
      if (checksum !== entry.checksum) throw new Error(`${path} fails its checksum`);
    },
  };
}
