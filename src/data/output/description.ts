// What a saved Parquet file says of its columns, beyond their values. The layout is in
// docs/reference/data/saving-data.md. Every later summa must read it, so add to it only what an
// earlier one may ignore.
import { is, isPlainObject, type Rule } from "../../core/options.ts";
import { levelKey, type Value } from "../../core/values.ts";
import type { Note } from "../columns/notes.ts";
import type { Contents, Exclusion, Reshaping } from "../columns/contents.ts";
import { checksumOf } from "./checksum.ts";
import { type Shape, shapeOf } from "./declared-levels.ts";

/** The key of the description in the file's metadata. */
export const DESCRIPTION_KEY = "summa";
/** The writer's name in the file. A program that rewrites the file puts its own name there. */
export const WRITER_NAME = "summa (hyparquet-writer)";
const VERSION = 1;

/** What a saved file says of one column. */
export interface ColumnDescription extends Shape {
  readonly name: string;
  readonly label?: string;
  readonly checksum: number;
}

/** All that a frame holds but its values. */
export interface Description {
  readonly version: number;
  readonly rows: number;
  readonly columns: readonly ColumnDescription[];
  readonly notes: readonly Note[];
  readonly exclusions: readonly Exclusion[];
  readonly reshaping?: Reshaping;
}

/** JSON has no dates, no infinity and no negative zero. */
function encodeLevel(level: Value): unknown {
  if (level instanceof Date) return { date: level.toISOString() };
  if (Object.is(level, -0)) return { number: "-0" };
  return typeof level === "number" && !Number.isFinite(level) ? { number: String(level) } : level;
}

function decodeLevel(level: unknown): unknown {
  if (!isPlainObject(level)) return level;
  if (typeof level.date === "string") return new Date(level.date);
  return typeof level.number === "string" ? Number(level.number) : undefined;
}

/**
 * The notes that still warn of something. Those on levels are made again by the reader, and one on
 * a column that was dropped may quote values that were not meant to be shared.
 */
function lastingNotes({ notes, columns }: Contents): Note[] {
  return notes.filter((note) => !note.isRoutine && !note.isAboutLevels).flatMap((note) => {
    const saved = note.columns.filter((name) => columns.has(name));
    return saved.length || !note.columns.length ? [{ text: note.text, columns: saved }] : [];
  });
}

/** A frame's description, as JSON. */
export function describe(contents: Contents): string {
  const columns = Array.from(contents.columns, ([name, load]) => {
    const { levels, options, ...shape } = shapeOf(load());
    return {
      name,
      ...shape,
      label: contents.labels.get(name),
      levels: levels?.map(encodeLevel),
      options: options?.map(encodeLevel),
      checksum: checksumOf(load(), name),
    };
  });
  return JSON.stringify({
    version: VERSION,
    rows: contents.nrow,
    columns,
    notes: lastingNotes(contents),
    exclusions: contents.exclusions ?? [],
    reshaping: contents.reshaping,
  });
}

type Test = Rule["test"];

const optional = (test: Test): Test => (value) => value === undefined || test(value);
const arrayOf = (test: Test): Test => (value) => Array.isArray(value) && value.every(test);
const recordOf = (tests: Record<string, Test>): Test => (value) =>
  isPlainObject(value) && Object.entries(tests).every(([key, test]) => test(value[key]));

const [isText, isCount] = [is.text.test, is.wholeNumber(0).test];
const isLevel: Test = (level) =>
  typeof level === "number" || level instanceof Date
    ? !Number.isNaN(Number(level))
    : isText(level) || is.boolean.test(level);
const areLevels: Test = (levels) =>
  Array.isArray(levels) && levels.every(isLevel) &&
  new Set(levels.map(levelKey)).size === levels.length;

const isDescription = recordOf({
  version: is.oneOf(VERSION).test,
  rows: isCount,
  columns: arrayOf(recordOf({
    name: isText,
    type: is.oneOf("number", "text", "boolean", "date").test,
    ticks: optional(is.boolean.test),
    label: optional(isText),
    levels: optional(areLevels),
    options: optional(areLevels),
    checksum: isCount,
  })),
  notes: arrayOf(recordOf({ text: isText, columns: arrayOf(isText) })),
  exclusions: arrayOf(
    recordOf({ reason: isText, before: isCount, removed: isCount, missing: isCount }),
  ),
  reshaping: optional(recordOf({
    verb: isText,
    before: isCount,
    after: isCount,
    place: isCount,
    followsExclusions: is.boolean.test,
  })),
});

/** The description that some JSON holds, or else why it cannot be used. */
export function parseDescription(json: string): Description | { readonly fault: string } {
  const damaged = { fault: "their description in the file is damaged" };
  let parsed: unknown;
  try {
    parsed = JSON.parse(
      json,
      (key, value) =>
        (key === "levels" || key === "options") && Array.isArray(value)
          ? value.map(decodeLevel)
          : value,
    );
  } catch {
    return damaged;
  }
  if (isDescription(parsed)) return parsed as Description;
  const version = isPlainObject(parsed) ? parsed.version : undefined;
  if (typeof version !== "number" || version <= VERSION) return damaged;
  return {
    fault: `a later summa saved them, in version ${version} of its format, and this one reads ` +
      `version ${VERSION}. Upgrade summa`,
  };
}
