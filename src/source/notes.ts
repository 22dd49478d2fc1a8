/** Something that was decided, or looked suspect, when data was read. */
export interface Note {
  readonly text: string;
  /** The columns that it concerns. With none, it concerns the whole file. */
  readonly columns: readonly string[];
  /** Whether it describes a column's present levels, and so lapses when they are replaced. */
  readonly isAboutLevels?: boolean;
}

/** Texts as notes about some columns or, with none, about the whole file. */
export function notesAbout(texts: Iterable<string>, ...columns: string[]): Note[] {
  return Array.from(texts, (text) => ({ text, columns }));
}
