// The characters that bear on CSV, and ways to look at many bytes at once.

export const NUL: u8 = 0x00;
export const LINE_FEED: u8 = 0x0a;
export const RETURN: u8 = 0x0d;
export const SPACE: u8 = 0x20;
export const QUOTE: u8 = 0x22;
export const MINUS: u8 = 0x2d;
export const POINT: u8 = 0x2e;
export const ZERO: u8 = 0x30;

const MASKS = memory.data<u64>([
  0,
  0xff,
  0xffff,
  0xffffff,
  0xffffffff,
  0xffffffffff,
  0xffffffffffff,
  0xffffffffffffff,
  0xffffffffffffffff,
]);

/** All ones in the first `count` bytes of eight. */
export function firstBytes(count: i32): u64 {
  return load<u64>(8 * count, MASKS);
}

/** A bit for each of the 64 bytes from `at` that equals those of `wanted`. */
export function placesOf(at: usize, wanted: v128): u64 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), wanted)) |
    i8x16.bitmask(i8x16.eq(v128.load(at, 16), wanted)) << 16;
  const high = i8x16.bitmask(i8x16.eq(v128.load(at, 32), wanted)) |
    i8x16.bitmask(i8x16.eq(v128.load(at, 48), wanted)) << 16;
  return u64(u32(low)) | u64(high) << 32;
}

/** Whether a byte is a digit. */
export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}
