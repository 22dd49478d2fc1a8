/** What the joins, the pivots and `bindRows` share. */
import { countOf, show } from "../../core/errors.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { type Column, valueAt } from "../columns/column.ts";
import { gatherWithGaps } from "../columns/gaps.ts";
import { type Note, withHeirs, withoutRowNumbers } from "../columns/notes.ts";
import { type Contents, lazily, loaderOf } from "../columns/contents.ts";

/** A loader of some rows of a column, where `NO_ROW` gives a missing value. */
export function loaderOfRows(load: () => Column, rows: Int32Array): () => Column {
  return lazily(() => gatherWithGaps(load(), rows));
}

/** The values of some columns in one row, as a message gives an example: `id = 7, visit = "V2"`. */
export function describeRow(contents: Contents, names: readonly string[], row: number): string {
  return names.map((name) => {
    const value = valueAt(loaderOf(contents, name)(), row);
    return `${name} = ${value === null ? "missing" : show(value)}`;
  }).join(", ");
}

/**
 * A frame's notes, carried over to a frame with new rows. `heirsOf` gives the new columns that were
 * made from each old one.
 */
export function followNotes(
  { notes, columns }: Contents,
  heirsOf: (name: string, note: Note) => readonly string[],
): Note[] {
  return withHeirs(notes, (name, note) => columns.has(name) ? heirsOf(name, note) : []).map(
    withoutRowNumbers,
  );
}

/** Notes from several frames, with those that read the same made one. */
export function mergeNotes(notes: readonly Note[]): Note[] {
  return Array.from(Map.groupBy(notes, ({ text }) => text).values(), (same) => ({
    ...same[0],
    columns: same.every(({ columns }) => columns.length)
      ? [...new Set(same.flatMap(({ columns }) => columns))]
      : [],
  }));
}

/** Throws if a result would be too large. Call it before making anything of that size. */
export function refuseExplosion(
  verb: string,
  inputs: readonly Contents[],
  { nrow, ncol }: { nrow: number; ncol: number },
  advice?: string,
): void {
  const action = `${verb} into a frame of ${countOf(nrow, "row")} and ${countOf(ncol, "column")}`;
  const given = inputs.reduce((total, input) => total + input.nrow * input.columns.size, 0);
  refuseBeyond("columns", ncol, action, advice);
  refuseBeyond("growth", nrow * ncol - given, action, advice);
}
