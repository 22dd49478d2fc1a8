import { codesAt, countCodes, rowsWhere } from "../../stats/rows.ts";

/** Something that was decided, or looked suspect, when data was read. */
export interface Note {
  readonly text: string;
  /** The columns that it concerns. With none, it concerns the whole file. */
  readonly columns: readonly string[];
  /** Whether it describes a column's present levels, and so lapses when they are replaced. */
  readonly isAboutLevels?: boolean;
  /** The rows that it is about. It lapses when none of them is left. */
  readonly rows?: ArrayLike<number>;
  /**
   * Whether it suspects those rows' values of standing for gaps, and lapses once they are missing.
   */
  readonly isAboutCodes?: boolean;
  /**
   * For a note on rows that a join repeated: the row that each row is a copy of. The note lapses
   * when no two copies of one row are left.
   */
  readonly origins?: Int32Array;
  /** Whether it can change no cell, so that the frame lists it and tables do not. */
  readonly isRoutine?: boolean;
  /** Whether it is on a test that no row passed, and so may say why the frame is empty. */
  readonly explainsNoRows?: boolean;
}

/** A note that has yet to be given its column. */
export type Remark = Pick<Note, "text" | "rows">;

/**
 * A stand-in for a column, which means the order of the rows. `sort` passes its keys' notes on to
 * it, and steps that depend on the order, such as `head` and `lag`, take them from it.
 */
export const ROW_ORDER = "\0order";

/** Texts as notes about some columns or, with none, about the whole file. */
export function notesAbout(texts: Iterable<string>, ...columns: string[]): Note[] {
  return Array.from(texts, (text) => ({ text, columns }));
}

/** Texts as notes on how a file was laid out, which tables leave out. */
export function routineNotes(texts: Iterable<string>): Note[] {
  return Array.from(texts, (text) => ({ text, columns: [], isRoutine: true }));
}

/** The notes, with those on how any of `sources` was read extended to a column made from them. */
export function passOn(notes: readonly Note[], sources: ReadonlySet<string>, made: string): Note[] {
  return notes.map((note) =>
    !note.isAboutLevels && note.columns.some((name) => sources.has(name))
      ? { ...note, columns: [...note.columns, made] }
      : note
  );
}

/** The notes, with those on how any of `sources` was read extended to the whole frame. */
export function passOnToAll(notes: readonly Note[], sources: ReadonlySet<string>): Note[] {
  return notes.map((note) =>
    !note.isAboutLevels && !note.origins && note.columns.some((name) => sources.has(name))
      ? { ...note, columns: [] }
      : note
  );
}

/**
 * The notes, with each of their columns replaced by the columns that `heirsOf` gives for it. A note
 * that is left with no column is dropped, or it would pass for a note on the whole frame.
 */
export function withHeirs(
  notes: readonly Note[],
  heirsOf: (name: string, note: Note) => readonly string[],
): Note[] {
  return notes.flatMap((note) => {
    const columns = [...new Set(note.columns.flatMap((name) => heirsOf(name, note)))];
    return columns.length || !note.columns.length ? { ...note, columns } : [];
  });
}

/** The notes as they are once some columns are gone, so that new ones can take their names. */
export function withoutNotesOn(notes: readonly Note[], names: readonly string[]): Note[] {
  const gone = new Set(names);
  return withHeirs(notes, (name) => gone.has(name) ? [] : [name]);
}

/** A note without its row numbers, which mean nothing once a step has made new rows. */
export function withoutRowNumbers({ rows: _, origins: __, ...note }: Note): Note {
  return note;
}

/** The notes that still hold when only the `kept` of `nrow` rows are left, with rows renumbered. */
export function notesInRows(notes: readonly Note[], kept: Int32Array, nrow: number): Note[] {
  return notes.flatMap((note) => {
    if (note.origins) {
      const origins = codesAt(note.origins, kept);
      const seen = new Uint8Array(countCodes(origins));
      return origins.some((origin) => origin >= 0 && seen[origin]++) ? { ...note, origins } : [];
    }
    if (!note.rows) return note;
    const isAbout = new Uint8Array(nrow);
    for (let at = 0; at < note.rows.length; at++) isAbout[note.rows[at]] = 1;
    const rows = rowsWhere(kept.length, (at) => isAbout[kept[at]]).slice();
    return rows.length ? { ...note, rows } : [];
  });
}
