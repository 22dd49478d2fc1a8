import { listOf, show } from "../core/errors.ts";
import type { Column } from "./column.ts";
import type { Note } from "./notes.ts";

// More levels than this are identifiers or free text, which would be slow to compare.
const MOST_LEVELS_COMPARED = 1000;

/** Lists the distinct texts that share a key (`"a" / "A"`), if any do. */
export function lookAlikes(
  texts: readonly string[],
  keyOf: (text: string) => string,
): string | undefined {
  if (texts.length > MOST_LEVELS_COMPARED) return undefined;
  const alike = [...Map.groupBy(texts, keyOf).values()].filter((group) => group.length > 1);
  return alike.length ? listOf(alike.map((group) => group.map(show).join(" / "))) : undefined;
}

/** A note on the levels of a text column that a reader would take for the same, if it has any. */
export function levelNotes(column: Column, name: string): Note[] {
  if (column.kind !== "text") return [];
  const alike = lookAlikes(column.levels as string[], (level) => level.trim().toLowerCase());
  if (!alike) return [];
  const text = `In ${show(name)}, levels that differ only in case or surrounding white space ` +
    `were kept apart: ${alike}. If they are the same, spell them alike.`;
  return [{ text, columns: [name], isAboutLevels: true }];
}
