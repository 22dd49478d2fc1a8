/** zlib's format (RFC 1950 and 1951) for a browser, whose own compressor is only asynchronous. */

const ZLIB_HEADER = [0x78, 0x01];
const LAST_BLOCK_OF_FIXED_CODES = 0b011;
const END_OF_BLOCK = 256;
const PIXEL_BYTES = 2;
const [SHORTEST_RUN, LONGEST_RUN] = [3, 257];
const ADLER_MODULUS = 65_521;

class BitWriter {
  readonly bytes: number[] = [];
  #count = 0;

  /** Writes a number, its lowest bit first. */
  number(value: number, width: number): void {
    for (let bit = 0; bit < width; bit++, this.#count++) {
      this.bytes[this.#count >> 3] |= (value >> bit & 1) << (this.#count & 7);
    }
  }

  /** Writes a Huffman code, its highest bit first. */
  code(value: number, width: number): void {
    for (let bit = width - 1; bit >= 0; bit--) this.number(value >> bit, 1);
  }

  /** Writes a byte, the end or a class of lengths, in the fixed codes of section 3.2.6. */
  symbol(value: number): void {
    if (value < 144) this.code(0x30 + value, 8);
    else if (value < 256) this.code(0x190 + value - 144, 9);
    else if (value < 280) this.code(value - 256, 7);
    else this.code(0xc0 + value - 280, 8);
  }

  /** Writes that so many bytes each equal the byte one pixel before. */
  run(length: number): void {
    const excess = length - SHORTEST_RUN;
    const extraBits = Math.max(0, 29 - Math.clz32(excess));
    this.symbol(END_OF_BLOCK + 1 + 4 * extraBits + (excess >> extraBits));
    this.number(excess, extraBits);
    this.code(PIXEL_BYTES - 1, 5);
  }
}

function adler32(bytes: Uint8Array): number[] {
  let [low, high] = [1, 0];
  for (const byte of bytes) {
    low = (low + byte) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return [high >> 8, high & 0xff, low >> 8, low & 0xff];
}

/** Packs any bytes. It shortens only runs of equal two-byte pixels, which is most of a graphic. */
export function deflateRuns(bytes: Uint8Array): Uint8Array {
  const bits = new BitWriter();
  const repeats = (at: number) => at < bytes.length && bytes[at] === bytes[at - PIXEL_BYTES];
  bits.number(LAST_BLOCK_OF_FIXED_CODES, 3);
  for (let at = 0; at < bytes.length;) {
    let length = 0;
    while (length < LONGEST_RUN && repeats(at + length)) length++;
    if (length < SHORTEST_RUN) {
      bits.symbol(bytes[at++]);
    } else {
      bits.run(length);
      at += length;
    }
  }
  bits.symbol(END_OF_BLOCK);
  return Uint8Array.from([...ZLIB_HEADER, ...bits.bytes, ...adler32(bytes)]);
}
