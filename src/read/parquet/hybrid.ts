// Parquet's mix of repeated and bit-packed numbers, in which it stores levels and dictionary keys.
// hyparquet's decoder takes several times as long, and a damaged count keeps it busy for seconds.

/** Unpacks numbers of some bits each, the lowest bit first. */
function unpackBits(
  bytes: Uint8Array,
  start: number,
  width: number,
  target: Int32Array,
  from: number,
  to: number,
): void {
  const mask = 2 ** width - 1 | 0;
  let next = start;
  let spare = 0;
  let spareBits = 0;
  for (let at = from; at < to; at++) {
    let value = spare;
    if (spareBits >= width) {
      spare >>= width;
    } else {
      for (; spareBits < width; spareBits += 8) value |= (spare = bytes[next++]) << spareBits;
      spare >>= 8 - (spareBits - width);
    }
    spareBits -= width;
    target[at] = value & mask;
  }
}

/** Decodes `count` numbers of up to 32 bits, and throws if the bytes end before them. */
export function readHybrid(bytes: Uint8Array, width: number, count: number): Int32Array {
  const numbers = new Int32Array(count);
  let next = 0;
  for (let done = 0; done < count && width;) {
    let header = 0;
    let shift = 0;
    do header |= (bytes[next] & 127) << shift; while (bytes[next++] > 127 && (shift += 7) < 32);
    const isPacked = header & 1;
    const stated = (header >>> 1) * (isPacked ? 8 : 1);
    const length = Math.min(stated, count - done);
    // Numbers are packed in eights, and a writer may leave out the padding of the last eight.
    const stored = isPacked ? Math.max(length, stated - 7) : 1;
    const end = next + Math.ceil(stored * width / 8);
    if (end > bytes.length) throw new Error("a run of numbers is cut short");
    if (isPacked) {
      unpackBits(bytes, next, width, numbers, done, done + length);
    } else {
      let value = 0;
      for (let at = end - 1; at >= next; at--) value = value << 8 | bytes[at];
      numbers.fill(value, done, done + length);
    }
    next = end;
    done += length;
  }
  return numbers;
}
