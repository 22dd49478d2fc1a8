/** Counts the patterns of missing values: which columns are missing together in a row. */
import { inBlocks } from "./rows.ts";

/**
 * The patterns that occur, commonest first. Of two that are as common, the one with fewer gaps
 * comes first, and then the one that occurs first. A row without gaps has a pattern too.
 */
export interface GapPatterns {
  /** The pattern of each row, as an index into the other arrays. */
  readonly codes: Int32Array;
  /** How many rows have each pattern. */
  readonly counts: Int32Array;
  /** How many columns are missing in each pattern. */
  readonly gapCounts: Int32Array;
  /** The first row with each pattern. {@link gapsInRow} gives its missing columns. */
  readonly firstRows: Int32Array;
}

/** Rows in classes, within which all rows have the same gaps in the columns seen so far. */
class Partition {
  readonly codes: Int32Array;
  readonly sizes: Int32Array;
  readonly gapCounts: Int32Array;
  classCount: number;
  /** For the column at hand: its missing rows, their classes, and how many are in each class. */
  readonly #rows: Int32Array;
  readonly #touched: Int32Array;
  readonly #moves: Int32Array;

  constructor(rowCount: number) {
    const zeros = () => new Int32Array(rowCount);
    [this.codes, this.gapCounts, this.sizes] = [zeros(), zeros(), zeros().fill(rowCount, 0, 1)];
    [this.#rows, this.#touched, this.#moves] = [zeros(), zeros(), zeros()];
    this.classCount = Math.min(1, rowCount);
  }

  /** Parts each class into its rows that a column lacks, and the others. */
  split(mask: Uint8Array): void {
    const { codes, sizes, gapCounts } = this;
    const rows = this.#missingRows(mask);
    const [touched, moves] = [this.#touched, this.#moves];
    let touchedCount = 0;
    for (let at = 0; at < rows.length; at++) {
      const code = codes[rows[at]];
      if (moves[code]++ === 0) touched[touchedCount++] = code;
    }
    // From here on, `moves` holds the class that the missing rows of each class move to.
    for (let at = 0; at < touchedCount; at++) {
      const code = touched[at];
      const moved = moves[code];
      const target = moves[code] = moved === sizes[code] ? code : this.classCount++;
      sizes[code] -= moved;
      sizes[target] += moved;
      gapCounts[target] = gapCounts[code] + 1;
    }
    for (let at = 0; at < rows.length; at++) codes[rows[at]] = moves[codes[rows[at]]];
    for (let at = 0; at < touchedCount; at++) moves[touched[at]] = 0;
  }

  #missingRows(mask: Uint8Array): Int32Array {
    let found = 0;
    inBlocks(mask.length, (from, to) => found = collectRows(mask, from, to, this.#rows, found));
    return this.#rows.subarray(0, found);
  }
}

function collectRows(mask: Uint8Array, from: number, to: number, rows: Int32Array, found: number) {
  for (let row = from; row < to; row++) if (mask[row]) rows[found++] = row;
  return found;
}

/**
 * The patterns of some columns, each given as a mask that is not 0 where a value is missing. The
 * masks have one length. Partition refinement makes this exact, in one pass over each mask.
 */
export function gapPatterns(masks: readonly Uint8Array[]): GapPatterns {
  const partition = new Partition(masks[0]?.length ?? 0);
  for (const mask of masks) partition.split(mask);
  const { codes, sizes, gapCounts, classCount } = partition;

  const firstRows = new Int32Array(classCount);
  for (let row = codes.length - 1; row >= 0; row--) firstRows[codes[row]] = row;
  const order = firstRows.map((_, code) => code).sort((a, b) =>
    sizes[b] - sizes[a] || gapCounts[a] - gapCounts[b] || firstRows[a] - firstRows[b]
  );
  const places = new Int32Array(classCount);
  order.forEach((code, place) => places[code] = place);
  for (let row = 0; row < codes.length; row++) codes[row] = places[codes[row]];
  return {
    codes,
    counts: order.map((code) => sizes[code]),
    gapCounts: order.map((code) => gapCounts[code]),
    firstRows: order.map((code) => firstRows[code]),
  };
}

/** The indices of the columns that are missing in a row. */
export function gapsInRow(masks: readonly Uint8Array[], row: number): number[] {
  return [...masks.keys()].filter((column) => masks[column][row]);
}
