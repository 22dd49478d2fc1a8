/** A table in a FlatBuffer, the encoding of Arrow's metadata. Reading past the bytes throws. */
export class FlatTable {
  readonly #view: DataView;
  readonly #start: number;

  /** The table to which the offset at a position points. */
  constructor(view: DataView, pointer: number) {
    this.#view = view;
    this.#start = this.#follow(pointer);
  }

  #follow(pointer: number): number {
    return pointer + this.#view.getUint32(pointer, true);
  }

  /** Where a field's value is, unless it has the default. */
  positionOf(slot: number): number | undefined {
    const layout = this.#start - this.#view.getInt32(this.#start, true);
    const entry = 4 + 2 * slot;
    if (entry >= this.#view.getInt16(layout, true)) return undefined;
    const offset = this.#view.getInt16(layout + entry, true);
    return offset ? this.#start + offset : undefined;
  }

  /** A field that is a whole number of so many bytes. */
  integer(slot: number, size: 1 | 4 | 8): number {
    const position = this.positionOf(slot);
    if (position === undefined) return 0;
    if (size === 8) return Number(this.#view.getBigInt64(position, true));
    return size === 4 ? this.#view.getInt32(position, true) : this.#view.getUint8(position);
  }

  /** A field that is a table. */
  table(slot: number): FlatTable | undefined {
    const position = this.positionOf(slot);
    return position === undefined ? undefined : new FlatTable(this.#view, position);
  }

  /** Where the items of a vector are, each of so many bytes. */
  items(slot: number, size: number): number[] {
    const position = this.positionOf(slot);
    if (position === undefined) return [];
    const start = this.#follow(position) + 4;
    const length = this.#view.getUint32(start - 4, true);
    if (start + length * size > this.#view.byteLength) throw new Error("a vector is cut short");
    return Array.from({ length }, (_, index) => start + index * size);
  }

  /** A field that is a vector of pairs of 64-bit numbers, such as the starts and lengths of buffers. */
  longPairs(slot: number): [number, number][] {
    const longAt = (position: number) => Number(this.#view.getBigInt64(position, true));
    return this.items(slot, 16).map((position) => [longAt(position), longAt(position + 8)]);
  }

  /** A field that is a vector of tables. */
  tables(slot: number): FlatTable[] {
    return this.items(slot, 4).map((position) => new FlatTable(this.#view, position));
  }
}
