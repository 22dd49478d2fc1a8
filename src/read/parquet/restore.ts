// Gives a file that summa saved its labels, levels and notes back.
import { listOf, show, SummaError } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import { notesAbout } from "../../data/columns/notes.ts";
import type { ValueOptions } from "../../data/columns/value-options.ts";
import type { Contents } from "../../data/columns/contents.ts";
import { withSelectorsResolved } from "../../data/input/by-column.ts";
import { typeInputColumns } from "../../data/input/draft.ts";
import { checksumOf } from "../../data/output/checksum.ts";
import { withShape } from "../../data/output/declared-levels.ts";
import { parseDescription } from "../../data/output/description.ts";
import type { TypedDraft } from "../arrow/file-draft.ts";

/** What a file says of itself. */
export interface Saved {
  readonly description: string;
  /** Whether summa wrote the file itself. Other programs keep the metadata of what they change. */
  readonly isOriginal: boolean;
}

/** The contents of a file, as its description has them where that still fits the values. */
export function restore(
  draft: TypedDraft,
  { description: json, isOriginal }: Saved,
  action: string,
  options: ValueOptions,
): Contents {
  const description = parseDescription(json);
  if ("fault" in description) {
    const text = `The file's labels, levels and notes were not read: ${description.fault}.`;
    return typeInputColumns({ ...draft, notes: [...draft.notes, ...notesAbout([text])] }, options);
  }
  const described = new Map(description.columns.map((column) => [column.name, column]));
  const hasSameRows = description.rows === draft.nrow;
  const asked = withSelectorsResolved(options, draft.names);
  const notes = [...description.notes, ...draft.notes];
  const labels = new Map<string, string>();
  const unlabelled: string[] = [];
  const texts: [string, "text"][] = [];
  const columns = draft.columns.map((plain, index) => {
    const name = draft.names[index];
    const saved = described.get(name);
    if (!saved) return plain;
    const isUnchanged = checksumOf(plain, name) === saved.checksum;
    if (!isUnchanged && isOriginal && hasSameRows) {
      const reason = `it is damaged: the values of ${show(name)} are not those that were saved.`;
      throw new SummaError(action, reason);
    }
    if (saved.label !== undefined && own(asked.labels, name) === undefined) {
      if (isUnchanged) labels.set(name, saved.label);
      else unlabelled.push(name);
    }
    const remarks: string[] = [];
    const column = withShape(plain, name, saved, remarks);
    if (!own(asked.levels, name)) notes.push(...notesAbout(remarks, name));
    // Naming its type keeps the column's spellings of yes and no from being merged.
    if (isUnchanged && column.kind === "text" && !own(asked.types, name)) {
      texts.push([name, "text"]);
    }
    return column;
  });
  if (unlabelled.length) {
    const lost = unlabelled.map((name) => `${show(described.get(name)!.label)} for ${show(name)}`);
    const text = "Another program has changed the file's values or rows, so these labels may no " +
      `longer be right and were left off: ${listOf(lost)}. Give them again in \`labels\`.`;
    notes.push({ text, columns: unlabelled });
  }
  const types = { ...asked.types, ...Object.fromEntries(texts) };
  // What summa saved has its notes already, so it is not searched again for codes such as -99.
  const restored = { ...draft, columns, notes, labels, isFromFile: false };
  const contents = typeInputColumns(restored, { ...options, types });
  const { exclusions, reshaping } = description;
  return hasSameRows ? { ...contents, exclusions, reshaping } : contents;
}
