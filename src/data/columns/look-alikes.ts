import { listOf, show } from "../../core/errors.ts";
import { type Column, recode } from "./column.ts";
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

/** Makes one level of all spellings of yes, and one of no, in a column that holds nothing else. */
export function mergeYesAndNo(column: Column, name: string, notes: string[]): Column {
  if (column.kind !== "text") return column;
  const spellings = column.levels as string[];
  const matching = (pattern: RegExp) => spellings.filter((level) => pattern.test(level));
  if (!spellings.every((level) => /^(yes|no|true|false)$/i.test(level))) return column;
  const answerOf = (level: string) => /^[yt]/i.test(level) ? "Yes" : "No";
  const levels = [...new Set(spellings.map(answerOf))].sort();
  const isUniform = levels.length === spellings.length && !matching(/^[tf]/i).length;
  if (isUniform || !matching(/^[yn]/i).length) return column;
  const answers = levels.map(show).join(" and ");
  notes.push(`In ${show(name)}, ${listOf(spellings.map(show))} were read as ${answers}.`);
  const renumbered = Int32Array.from(spellings, (level) => levels.indexOf(answerOf(level)));
  return { kind: "text", codes: recode(column.codes, renumbered), levels };
}

/**
 * A key that texts share if they differ only in case, spaces, closing punctuation or the forms of
 * their characters.
 */
export function lookOf(text: string): string {
  const plain = text.normalize("NFKC").replace(/\p{Cf}/gu, "").replace(/\s+/g, " ").trim()
    .toLowerCase();
  return plain.replace(/(?<=[\p{L}\p{N}]) ?[.,;]$/u, "");
}

/** A note on the levels of a text column that a reader would take for the same, if it has any. */
export function levelNotes(column: Column, name: string): Note[] {
  if (column.kind !== "text") return [];
  const levels = column.levels as string[];
  const alike = lookAlikes(levels, lookOf);
  if (!alike) return [];
  const how = alike === lookAlikes(levels, (level) => level.trim().toLowerCase())
    ? "case or surrounding white space"
    : "case, spaces, punctuation or the forms of their characters";
  const text = `In ${show(name)}, levels that differ only in ${how} ` +
    `were kept apart: ${alike}. If they are the same, spell them alike.`;
  return [{ text, columns: [name], isAboutLevels: true }];
}
