import { show, SummaError } from "../../core/errors.ts";
import type { Column } from "../../data/columns/column.ts";
import { type Note, notesAbout, routineNotes } from "../../data/columns/notes.ts";
import { type ArrowVector, unusableArrowType } from "../../data/input/arrow-values.ts";
import type { Draft } from "../../data/input/draft.ts";
import { columnNames } from "../../data/input/header.ts";
import { type FileColumn, readColumn } from "./file-column.ts";
import { typeName } from "./types.ts";

/** A draft whose columns all have types. */
export interface TypedDraft extends Draft {
  readonly columns: readonly Column[];
}

/** The most bytes that a value takes in a column, for the limit on what a file unpacks to. */
export const BYTES_PER_VALUE = 8;
/** What pandas calls an index that has no name. */
const PANDAS_INDEX = /^__index_level_\d+__$/;

/**
 * Runs a parser, and turns its failure into an error that says which `part` is damaged. A library's
 * own message would mean nothing to the user, so it is kept only as the cause.
 */
export function orDamaged<Result>(action: string, part: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (cause) {
    if (cause instanceof SummaError) throw cause;
    throw new SummaError(action, `it is damaged or cut short: ${part} cannot be read.`, { cause });
  }
}

/** Reads the columns of a file, less those that no table can use. */
export function draftOfFile(all: readonly FileColumn[], nrow: number, action: string): TypedDraft {
  const notes: Note[] = [];
  const usable = all.filter(({ name, type }) => {
    if (PANDAS_INDEX.test(name)) {
      const text = `${show(name)} was left out: it is the index of a pandas data frame.`;
      notes.push(...routineNotes([text]));
      return false;
    }
    if (!unusableArrowType({ type } as ArrowVector)) return true;
    const text = `${show(name)} was left out: its type is ${typeName(type)}, and a table needs ` +
      "numbers, text, booleans or dates.";
    notes.push(...notesAbout([text]));
    return false;
  });
  if (all.length && !usable.length) {
    throw new SummaError(action, `it has no column that can be used. ${notes[0].text}`);
  }
  const given = usable.map(({ name }) => name);
  const names = given.length > new Set(given).size ? columnNames(given, notes) : given;
  const columns = names.map((name, index) => {
    const remarks: string[] = [];
    const read = () => readColumn({ ...usable[index], name }, nrow, remarks);
    const column = orDamaged(action, `the column ${show(name)}`, read);
    notes.push(...notesAbout(remarks, name));
    return column;
  });
  return { names, columns, nrow: columns.length ? nrow : 0, notes, isFromFile: true };
}
