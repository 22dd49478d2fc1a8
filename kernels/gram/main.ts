// Adds up XᵀWX a block of rows at a time. src/stats/linear/gram.ts calls it, and lays out the memory.

/** How many rows a block has. */
export const BLOCK_ROWS = 512;
/** Columns are taken in threes, so that nine sums and their factors fit in the vector registers. */
export const TILE = 3;
/** Bytes from one column to the next. A power of two would put them all in the same cache sets. */
export const STRIDE = 8 * BLOCK_ROWS + 64;

/** Takes a multiple of the first column from each, and scales each row by the root of its weight. */
function prepare(block: usize, size: i32, weights: usize, shifts: usize): void {
  for (let at: usize = 0; at < 8 * BLOCK_ROWS; at += 16) {
    v128.store(weights + at, f64x2.sqrt(v128.load(weights + at)));
  }
  for (let column = size - 1; column >= 0; column--) {
    const start = block + column * STRIDE;
    const shift = v128.load64_splat(shifts + 8 * column);
    for (let at: usize = 0; at < 8 * BLOCK_ROWS; at += 16) {
      const shifted = f64x2.sub(v128.load(start + at), f64x2.mul(shift, v128.load(block + at)));
      v128.store(start + at, f64x2.mul(shifted, v128.load(weights + at)));
    }
  }
}

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function addLanes(target: usize, sum: v128): void {
  store<f64>(target, load<f64>(target) + f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
}

/** Adds the products of three columns with three others to three columns of the result. */
function addTile(left: usize, right: usize, target: usize, targetStride: usize): void {
  let aa = f64x2.splat(0), ab = aa, ac = aa, ba = aa, bb = aa, bc = aa, ca = aa, cb = aa, cc = aa;
  for (const end = left + 8 * BLOCK_ROWS; left < end; left += 16, right += 16) {
    // The furthest first, so that one check of the bounds can stand for all three.
    const c = v128.load(right, 2 * STRIDE), b = v128.load(right, STRIDE), a = v128.load(right);
    let x = v128.load(left, 2 * STRIDE);
    ca = plusProduct(ca, x, a), cb = plusProduct(cb, x, b), cc = plusProduct(cc, x, c);
    x = v128.load(left, STRIDE);
    ba = plusProduct(ba, x, a), bb = plusProduct(bb, x, b), bc = plusProduct(bc, x, c);
    x = v128.load(left);
    aa = plusProduct(aa, x, a), ab = plusProduct(ab, x, b), ac = plusProduct(ac, x, c);
  }
  addLanes(target, aa), addLanes(target + 8, ab), addLanes(target + 16, ac);
  target += targetStride;
  addLanes(target, ba), addLanes(target + 8, bb), addLanes(target + 16, bc);
  target += targetStride;
  addLanes(target, ca), addLanes(target + 8, cb), addLanes(target + 16, cc);
}

/**
 * Adds a block's cross product to the upper triangle of `product`, and overwrites the block and its
 * weights. `size` is the number of columns, and a multiple of `TILE`.
 */
export function addBlock(
  block: usize,
  size: i32,
  weights: usize,
  shifts: usize,
  product: usize,
): void {
  prepare(block, size, weights, shifts);
  for (let column = 0; column < size; column += TILE) {
    for (let row = 0; row <= column; row += TILE) {
      const target = product + 8 * (column * size + row);
      addTile(block + column * STRIDE, block + row * STRIDE, target, 8 * size);
    }
  }
}
