/**
 * Notes that are about single rows, and that go when those rows go. The notes of a summary's tests
 * are not among them: a missing or doubtful p-value may be why `filterP` dropped its variable.
 */
import { listOf, show } from "../../core/errors.ts";
import type { Remark, Row, RowNote, TableState } from "../state/state.ts";
import { annotate } from "./annotate.ts";

function textOf({ prefix, remarks }: RowNote): string {
  const [{ lead, text }] = remarks;
  if (lead === undefined) return prefix + text;
  return `${prefix}${lead} ${listOf(remarks.map(({ row }) => show(row)))}: ${text}`;
}

/**
 * Adds notes for the remarks on rows that the table has. Equal remarks share a note, since a table
 * of adverse events may have the same one in hundreds of rows.
 */
export function withRemarks(state: TableState, given: readonly Remark[]): TableState {
  const keys = new Set(state.rows.map(({ key }) => key));
  const shown = given.filter(({ key }) => keys.has(key));
  const byRow = Map.groupBy(shown, ({ key }) => key);
  const rows = state.rows.map((row) =>
    byRow.has(row.key) ? { ...row, remarks: [...row.remarks ?? [], ...byRow.get(row.key)!] } : row
  );
  const alike = Map.groupBy(shown, ({ lead, text }) => JSON.stringify([lead, text]));
  const added = Array.from(alike.values(), (remarks) => ({ prefix: "", remarks }));
  const rowNotes = [...state.rowNotes ?? [], ...added];
  return annotate({ ...state, rows, rowNotes }, { notes: added.map(textOf) });
}

/** The table with only these of its rows, and with notes that no longer name the others. */
export function withRowsKept(state: TableState, rows: readonly Row[]): TableState {
  if (!state.rowNotes) return { ...state, rows };
  const kept = new Set(rows.flatMap(({ remarks = [] }) => remarks));
  const narrowed = (notes: readonly RowNote[]) =>
    notes.map((note) => ({ ...note, remarks: note.remarks.filter((one) => kept.has(one)) }))
      .filter(({ remarks }) => remarks.length);
  // Several parts of a combined table may have the same note.
  const byText = Map.groupBy(state.rowNotes, textOf);
  const notes = state.notes.flatMap((text) =>
    byText.has(text) ? narrowed(byText.get(text)!).map(textOf) : text
  );
  return { ...state, rows, notes: [...new Set(notes)], rowNotes: narrowed(state.rowNotes) };
}

/** The table with some text before each of its notes. */
export function withNotesPrefixed(state: TableState, prefix: string): TableState {
  return {
    ...state,
    notes: state.notes.map((note) => prefix + note),
    rowNotes: state.rowNotes?.map((note) => ({ ...note, prefix: prefix + note.prefix })),
  };
}

/**
 * The `rowNotes` of a table made of some parts. A loaded part has its notes only as text, so those
 * must stay whichever rows go.
 */
export function joinRowNotes(parts: readonly TableState[]): RowNote[] {
  const fixed = new Set(
    parts.flatMap(({ notes, rowNotes = [] }) => [
      ...new Set(notes).difference(new Set(rowNotes.map(textOf))),
    ]),
  );
  return parts.flatMap(({ rowNotes = [] }) => rowNotes).filter((note) => !fixed.has(textOf(note)));
}
