// Where things lie in the scanner's memory. A page that is never written costs nothing.

/** The most bytes, and so the most cells, of one scan. scanner.ts has these two limits as well. */
export const MOST_BYTES = 1 << 20;
export const MOST_COLUMNS = 1 << 16;
export const SLOT_BITS = 19;
export const SLOT_COUNT = 1 << SLOT_BITS;
export const MOST_TEXTS = SLOT_COUNT / 2;
export const ENTRY_BYTES = 24;
export const RECENT_BITS = 14;
export const POOL_BYTES = 4 * MOST_BYTES;
/** Spare bytes after a region, since wide loads and stores reach past the bytes that matter. */
const MARGIN = 512;

/** The bytes to scan. The compiler's own data lies below. */
export const INPUT: usize = 4096;
/** A code for each cell, column after column. */
export const CODES: usize = INPUT + MOST_BYTES + MARGIN;
/** A number for each cell whose code calls for one, in the order of the codes. */
export const NUMBERS: usize = CODES + 4 * MOST_BYTES;
/** The distinct texts, end to end. */
export const POOL: usize = NUMBERS + 8 * MOST_BYTES;
/** For each distinct text, what identifies it and where it lies in the pool. */
export const ENTRIES: usize = POOL + POOL_BYTES + MARGIN;
/** The hash table over the entries. */
export const SLOTS: usize = ENTRIES + ENTRY_BYTES * MOST_TEXTS;
/** The short cells that were met last, as they were written, with their codes. */
export const RECENT: usize = SLOTS + 4 * SLOT_COUNT;
/** How many distinct texts each column has had. */
export const TEXT_COUNTS: usize = RECENT + (ENTRY_BYTES << RECENT_BITS);
/** A byte for each column, which is set if it is not used. */
export const UNUSED: usize = TEXT_COUNTS + 4 * MOST_COLUMNS;
/** For a batch of rows, the place before its first cell and where each cell ends. */
export const CELL_ENDS: usize = UNUSED + MOST_COLUMNS;
/** For a batch of rows, where each ends. */
export const ROW_ENDS: usize = CELL_ENDS + 4 * MOST_BYTES + MARGIN;
const END = ROW_ENDS + 4 * MOST_BYTES + MARGIN;

memory.grow(i32(END >> 16) + 1 - memory.size());
