/** Notes that are about single rows, and that go when those rows go. */
import { listOf, show } from "../../core/errors.ts";
import type { Remark, Row, TableState } from "../state/state.ts";
import { annotate } from "./annotate.ts";

/** One note for remarks that differ only in their rows. It lists those rows. */
function noteOf(alike: readonly Remark[]): string {
  const [{ lead, text }] = alike;
  return `${lead} ${listOf(alike.map(({ row }) => show(row)))}: ${text}`;
}

function aboutRows(rows: readonly Row[]): (remark: Remark) => boolean {
  const keys = new Set(rows.map(({ key }) => key));
  return ({ key }) => keys.has(key);
}

/**
 * Adds notes for the remarks on rows that the table has. Equal remarks share a note, since a table
 * of adverse events may have the same one in hundreds of rows.
 */
export function withRemarks(state: TableState, given: readonly Remark[]): TableState {
  const shown = given.filter(aboutRows(state.rows));
  const added = [...Map.groupBy(shown, ({ lead, text }) => JSON.stringify([lead, text])).values()];
  const remarks = [...state.remarks ?? [], ...added];
  return annotate({ ...state, remarks }, { notes: added.map(noteOf) });
}

/** The table with only these of its rows, and with notes that no longer name the others. */
export function withRowsKept(state: TableState, rows: readonly Row[]): TableState {
  if (!state.remarks) return { ...state, rows };
  const isKept = aboutRows(rows);
  const byNote = new Map(state.remarks.map((alike) => [noteOf(alike), alike.filter(isKept)]));
  const notes = state.notes.flatMap((note) => {
    const kept = byNote.get(note);
    if (!kept) return note;
    return kept.length ? noteOf(kept) : [];
  });
  return { ...state, rows, notes, remarks: [...byNote.values()].filter(({ length }) => length) };
}
