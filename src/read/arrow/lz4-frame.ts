// From the descriptions of LZ4's frame and block formats. Parquet's decoder will not do: it takes
// one block at a time, and those of a frame refer back to one another.
import { viewOf } from "../../core/bytes.ts";

const MAGIC = 0x184d2204;
const FLAGS = { blockChecksums: 0x10, contentSize: 0x08, dictionaryId: 0x01 };
const STORED = 2 ** 31;
const SHORTEST_MATCH = 4;

/** Unpacks a block into `output` from a position on, and returns the position after it. */
function unpackBlock(block: Uint8Array, output: Uint8Array, from: number): number {
  let [read, written] = [0, from];
  const lengthFrom = (nibble: number) => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[read++] === 255) length += block[read];
    return length;
  };
  while (read < block.length) {
    const token = block[read++];
    const literals = lengthFrom(token >> 4);
    if (!(read + literals <= block.length)) throw new Error("an LZ4 block is cut short");
    for (const end = read + literals; read < end;) output[written++] = block[read++];
    if (read === block.length) break;
    const distance = block[read++] | block[read++] << 8;
    const end = written + lengthFrom(token & 15) + SHORTEST_MATCH;
    if (!distance || distance > written || !(end <= output.length)) {
      throw new Error("an LZ4 match lies outside the data");
    }
    for (; written < end; written++) output[written] = output[written - distance];
  }
  return written;
}

/** The `length` bytes that an LZ4 frame holds. */
export function unpackLz4Frame(frame: Uint8Array, length: number): Uint8Array {
  const view = viewOf(frame);
  if (view.getUint32(0, true) !== MAGIC) throw new Error("there is no LZ4 frame");
  const bytesIf = (flag: number, count: number) => frame[4] & flag ? count : 0;
  const output = new Uint8Array(length);
  // The magic number, two bytes of flags and the header's checksum take 7 bytes.
  let read = 7 + bytesIf(FLAGS.contentSize, 8) + bytesIf(FLAGS.dictionaryId, 4);
  let written = 0;
  for (let header; (header = view.getUint32(read, true));) {
    const block = frame.subarray(read += 4, read += header % STORED);
    if (header >= STORED) output.set(block, written);
    written = header >= STORED ? written + block.length : unpackBlock(block, output, written);
    read += bytesIf(FLAGS.blockChecksums, 4);
  }
  if (written !== length) throw new Error("an LZ4 frame has the wrong length");
  return output;
}
