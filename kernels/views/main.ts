// Looks up the codes of Arrow's text views, a block at a time. src/data/input/text-views.ts calls it.

/** How many rows a block has. */
export const BLOCK_ROWS = 2048;
/** Where the block's views are, in bytes. */
export const VIEWS = 0;
/** Where the block's codes are. */
export const CODES = VIEWS + 16 * BLOCK_ROWS;

const MISSING = -1;
const MOST_SLOT_BITS = 14;
/** A slot holds a view, and one more than its code. So a slot of zeros says that "" is missing. */
const SLOTS = CODES + 4 * BLOCK_ROWS;
const SLOT_BYTES = 32;
const PAGE_BYTES = 65_536;

memory.grow((SLOTS + (SLOT_BYTES << MOST_SLOT_BITS)) / PAGE_BYTES + 1);

let slotBits = 0;

/** Forgets all codes, and makes room for those of so many rows, of which there must be some. */
export function reset(rows: i32): void {
  slotBits = min(32 - clz(rows), MOST_SLOT_BITS);
  memory.fill(SLOTS, 0, SLOT_BYTES << slotBits);
}

function slotOf(view: usize): usize {
  const first = load<u64>(view) * 0x9e3779b97f4a7c15;
  const hash = (first ^ first >>> 32 ^ load<u64>(view, 8)) * 0xc2b2ae3d27d4eb4f;
  return SLOTS + SLOT_BYTES * usize(hash >>> u64(64 - slotBits));
}

/** Writes the known codes of rows that are not missing, and returns the first row of another text. */
export function lookUp(from: i32, to: i32): i32 {
  for (let row = from; row < to; row++) {
    if (load<i32>(CODES + 4 * row) === MISSING) continue;
    const view = VIEWS + 16 * row;
    const slot = slotOf(view);
    if (v128.any_true(v128.xor(v128.load(view), v128.load(slot)))) return row;
    store<i32>(CODES + 4 * row, load<i32>(slot, 16) - 1);
  }
  return to;
}

/** Writes the code of a row, and keeps it for the same view in later rows. */
export function remember(row: i32, code: i32): void {
  const view = VIEWS + 16 * row;
  const slot = slotOf(view);
  v128.store(slot, v128.load(view));
  store<i32>(slot, code + 1, 16);
  store<i32>(CODES + 4 * row, code);
}
