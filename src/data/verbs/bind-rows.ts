import { countOf, listOf, show } from "../../core/errors.ts";
import type { Column } from "../columns/column.ts";
import type { Note } from "../columns/notes.ts";
import { stackColumns, stackNotes } from "../columns/stack.ts";
import { type Contents, hasLostRows, reshaped } from "../columns/contents.ts";
import { followNotes, mergeNotes, refuseExplosion } from "./reshaping.ts";

/** A note for each frame that has rows and lacks some of the columns. */
function gapNotes(frames: readonly Contents[], names: readonly string[]): Note[] {
  return frames.flatMap(({ columns, nrow }, index) => {
    const lacking = names.filter((name) => !columns.has(name));
    if (!nrow || !lacking.length) return [];
    const text =
      `Frame ${index + 1} of those that were bound has no ${listOf(lacking.map(show))}, ` +
      `so the values are missing in its ${countOf(nrow, "row")}.`;
    return { text, columns: lacking };
  });
}

/** The rows of some frames, one after another, with every column that any of them has. */
export function bindRows(frames: readonly Contents[]): Contents {
  const names = [...new Set(frames.flatMap(({ columns }) => [...columns.keys()]))];
  const nrow = frames.reduce((total, frame) => total + frame.nrow, 0);
  refuseExplosion("bind the rows", frames, { nrow, ncol: names.length });

  const columns = new Map<string, () => Column>();
  const labels = new Map<string, string>();
  // Look-alike levels are sought again, among the levels of all the frames.
  const notes = frames
    .flatMap((frame) => followNotes(frame, (name, note) => note.isAboutLevels ? [] : [name]))
    .concat(gapNotes(frames, names));
  for (const name of names) {
    const parts = frames.map((frame, index) => ({
      source: `frame ${index + 1}`,
      nrow: frame.nrow,
      column: frame.columns.get(name)?.(),
    }));
    const column = stackColumns(parts, `bind the rows of ${show(name)}`);
    columns.set(name, () => column);
    notes.push(...stackNotes(parts, column, name));

    const [label, ...others] = new Set(frames.flatMap((frame) => frame.labels.get(name) ?? []));
    if (label !== undefined) labels.set(name, label);
    if (others.length) {
      const text = `${show(name)} kept the label ${show(label)}, though its rows also come from ` +
        `${listOf(others.map(show))}. Check that they measure the same thing, in the same unit.`;
      notes.push({ text, columns: [name] });
    }
  }
  // Frames that were cut from one frame share the steps that it had taken.
  const exclusions = [...new Set(frames.flatMap((frame) => frame.exclusions ?? []))];
  const bound = { columns, nrow, labels, notes: mergeNotes(notes), exclusions };
  return reshaped(bound, "bindRows", nrow, frames.some(hasLostRows));
}
