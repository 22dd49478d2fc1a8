// Finds the bucket and group of each row, a block at a time. src/stats/bucket-slots.ts calls it.

/** How many rows a block has. */
export const BLOCK_ROWS = 2048;
/** Where the block's values are, in bytes. */
export const VALUES = 0;
/** Where the rows' groups are, and afterwards their slots. */
export const SLOTS = VALUES + 8 * BLOCK_ROWS;

memory.grow(1);

/** Adding this leaves a small whole number in the low half of a double's bits. */
const WHOLE_IN_LOW_BITS = 4_503_599_627_370_496.0;

/** The buckets of two values, in the low halves of the lanes. That of NaN is meaningless. */
function bucketsOf(values: v128, low: v128, scale: v128, last: v128): v128 {
  const position = f64x2.mul(f64x2.sub(values, low), scale);
  // With 0 first, a position of NaN becomes 0.
  const clamped = f64x2.pmin(last, f64x2.pmax(f64x2.splat(0), position));
  return f64x2.add(f64x2.floor(clamped), f64x2.splat(WHOLE_IN_LOW_BITS));
}

function lowHalves(first: v128, second: v128): v128 {
  return v128.shuffle<i32>(first, second, 0, 2, 4, 6);
}

/** Turns each row's group into its slot, and returns whether any value is infinite. */
export function findSlots(low: f64, scale: f64, last: i32, groupCount: i32): bool {
  const lows = f64x2.splat(low), scales = f64x2.splat(scale), lasts = f64x2.splat(last);
  const widths = i32x4.splat(groupCount), missing = i32x4.splat((last + 1) * groupCount);
  let greatest = f64x2.splat(0);
  for (let row = 0; row < BLOCK_ROWS; row += 4) {
    const first = v128.load(8 * row, VALUES), second = v128.load(8 * row, VALUES + 16);
    greatest = f64x2.pmax(f64x2.pmax(greatest, f64x2.abs(first)), f64x2.abs(second));
    const buckets = lowHalves(
      inline.always(bucketsOf(first, lows, scales, lasts)),
      inline.always(bucketsOf(second, lows, scales, lasts)),
    );
    const slots = i32x4.add(i32x4.mul(buckets, widths), v128.load(4 * row, SLOTS));
    const isPresent = lowHalves(f64x2.eq(first, first), f64x2.eq(second, second));
    v128.store(4 * row, v128.bitselect(slots, missing, isPresent), SLOTS);
  }
  return v128.any_true(f64x2.eq(greatest, f64x2.splat(Infinity)));
}
