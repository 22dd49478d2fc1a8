import { show, SummaError, unknownColumn } from "../../core/errors.ts";
import {
  check,
  is,
  isPlainObject,
  own,
  refuseSelectors,
  type Rule,
  type Rules,
} from "../../core/options.ts";
import { isPerVariable } from "../../core/selection.ts";
import { levelText } from "../../core/values.ts";
import { categoriesOf } from "../columns/categories.ts";
import type { Column } from "../columns/column.ts";
import { gapCodeNotes, withoutMended } from "../columns/gap-codes.ts";
import { levelNotes, mergeYesAndNo } from "../columns/look-alikes.ts";
import { type Note, notesAbout, withoutNotesOn } from "../columns/notes.ts";
import { holdsTicks, needsOneValue } from "../columns/ticks.ts";
import type { FrameOptions, ValueOptions } from "../columns/value-options.ts";
import { type Contents, loaderOf } from "../columns/contents.ts";
import type { Cells } from "../text/cells.ts";
import { type ColumnHints, inferColumn } from "../text/infer-column.ts";
import { Markers, markersOf, withoutMarked } from "../text/markers.ts";
import { provenMarks } from "../text/numbers.ts";
import { serialNotes } from "../text/serial-dates.ts";
import { sumNotes } from "../text/totals.ts";
import { BY_COLUMN, withSelectorsResolved } from "./by-column.ts";
import { declareLevels, expectedValues, isLevels } from "./levels.ts";

/** Data as a reader leaves it: columns, or text that has no type yet. */
export interface Draft {
  readonly names: readonly string[];
  readonly columns: readonly (Column | Cells)[];
  readonly nrow: number;
  readonly notes: readonly Note[];
  readonly labels?: ReadonlyMap<string, string>;
  readonly delimiter?: string;
  /** Whether it was read from a file, whose numbers may include codes for missing values. */
  readonly isFromFile?: boolean;
  /** How many of the first rows may belong to the header, as one of the notes says. */
  readonly doubtfulRows?: number;
  /** Whether the last row has a blank cell, as a row of sums without a label has. */
  readonly mayEndInSums?: boolean;
  /** How to be rid of such a row, if not with `skipLast`. */
  readonly lastRowAdvice?: string;
}

/** The rules of `FrameOptions`. `checkEntries` checks the entry of each column. */
export const FRAME_RULES: Rules<FrameOptions> = {
  labels: is.record,
  levels: is.record,
  types: is.record,
};

const isMarkers = is.oneOrMany(is.either(is.text, is.number));

/** The rules of `ValueOptions`. */
export const VALUE_RULES: Rules<ValueOptions> = {
  ...FRAME_RULES,
  na: isPerVariable(isMarkers),
  decimal: is.oneOf(".", ","),
  dateOrder: is.oneOf("dmy", "mdy", "ymd"),
};

const ENTRY_RULES: Record<typeof BY_COLUMN[number], Rule> = {
  labels: is.text,
  levels: isLevels,
  na: isMarkers,
  types: is.oneOf("number", "text", "boolean", "date"),
};

/** A draft of some of its columns, in the order given. */
export function withOnly<Given extends Draft>(draft: Given, include: readonly string[]): Given {
  const names = [...new Set(include)];
  const columns = names.map((name) => {
    const index = draft.names.indexOf(name);
    if (index < 0) throw unknownColumn("include", name, draft.names);
    return draft.columns[index];
  });
  const notes = withoutNotesOn(draft.notes, draft.names.filter((name) => !names.includes(name)));
  const labels = new Map([...draft.labels ?? []].filter(([name]) => names.includes(name)));
  return { ...draft, names, columns, notes, labels };
}

/** Gives each column of a draft its type, levels and label. */
export function typeColumns(draft: Draft, asked: ValueOptions): Contents {
  const options = withSelectorsResolved(asked, draft.names);
  checkEntries(options, draft.names);
  const notes = draft.notes.filter((note) => !note.isAboutLevels);
  const labels = new Map(draft.labels);
  const columns = new Map<string, () => Column>();
  const fileMarks = new Set(
    draft.columns.flatMap((column) => column.kind === "cells" ? provenMarks(column) : []),
  );
  draft.names.forEach((name, index) => {
    const label = own(options.labels, name);
    if (label !== undefined) labels.set(name, label);
    const levels = own(options.levels, name);
    const type = own(options.types, name);
    const markers = markersOf(options.na, name);
    const given = draft.columns[index];
    const remarks: string[] = [];
    const typed = given.kind === "cells"
      ? inferColumn(given, {
        ...options,
        delimiter: draft.delimiter,
        doubtfulRows: draft.doubtfulRows,
        name,
        type,
        markers,
        levels: levels && expectedValues(levels),
        fileMarks,
      }, remarks)
      : convert(
        withoutMarked(given, markers, name),
        { name, type, dateOrder: options.dateOrder },
        remarks,
      );
    const column = levels
      ? declareLevels(typed, name, levels)
      : type
      ? typed
      : mergeYesAndNo(typed, name, remarks);
    columns.set(name, () => column);
    notes.push(...notesAbout(remarks, name), ...levelNotes(column, name));
    if (!type) notes.push(...serialNotes(column, name));
    if (draft.isFromFile && !type) notes.push(...gapCodeNotes(column, name));
  });
  if (draft.mayEndInSums) notes.push(...sumNotes(columns, draft.lastRowAdvice));
  return { columns, nrow: draft.nrow, notes, labels };
}

/**
 * `typeColumns` for data that a program passes in. If the values have types already, it refuses the
 * options for reading text, which would otherwise be silently ignored.
 */
export function typeInputColumns(draft: Draft, options: ValueOptions): Contents {
  const isTyped = draft.columns.some(({ kind }) => kind !== "cells");
  const asksForDates = Object.values(withSelectorsResolved(options, draft.names).types ?? {})
    .includes("date");
  const unused = (["decimal", "dateOrder"] as const).find((option) =>
    options[option] !== undefined && !(option === "dateOrder" && asksForDates)
  );
  if (!isTyped || !unused) return typeColumns(draft, options);
  throw new SummaError(
    `use \`${unused}\``,
    "it applies to data that is all text, and this data has types already. " +
      (unused === "dateOrder"
        ? 'Set the column to "date" in `types` as well.'
        : "Give the option where the file is read, or change the values with `mutate`."),
  );
}

/**
 * A frame's contents under some options. Only the columns in `names` are read again: by default,
 * those that `levels` or `types` names.
 */
export function retyped(
  contents: Contents,
  asked: ValueOptions,
  names?: readonly string[],
): Contents {
  const all = [...contents.columns.keys()];
  const { labels, ...options } = withSelectorsResolved(asked, all);
  checkEntries({ labels, ...options }, all);
  const chosen = new Set(names ?? Object.keys({ ...options.levels, ...options.types }));
  const columns = [...chosen].map((name) => loaderOf(contents, name)());
  const typed = typeInputColumns(
    { names: [...chosen], columns, nrow: contents.nrow, notes: [] },
    options,
  );
  const notes = [...typed.columns].reduce(
    (notes, [name, load]) => withoutMended(notes, name, load()),
    contents.notes.filter((note) =>
      !(note.isAboutLevels && note.columns.some((name) => chosen.has(name)))
    ),
  );
  // A column that is as it was keeps its loader, which knows the rows that it has lost.
  const changed = [...typed.columns].filter(([name, load]) =>
    load() !== loaderOf(contents, name)()
  );
  const said = new Set(notes.map(({ text }) => text));
  const given = Object.entries(labels ?? {}).filter((entry): entry is [string, string] =>
    entry[1] !== undefined
  );
  return {
    ...contents,
    columns: new Map([...contents.columns, ...changed]),
    labels: new Map([...contents.labels, ...given]),
    notes: [...notes, ...typed.notes.filter(({ text }) => !said.has(text))],
  };
}

/** Throws unless each entry is for a column, and fits its option. */
export function checkEntries(options: ValueOptions, names: readonly string[]): void {
  const known = new Set(names);
  for (const option of BY_COLUMN) {
    const entries = options[option];
    if (!isPlainObject(entries)) continue;
    refuseSelectors(`set \`${option}\``, "the name of a column", entries);
    for (const [name, value] of Object.entries(entries)) {
      const verb = `set \`${option}\` for`;
      if (!known.has(name)) throw unknownColumn(verb, name, names);
      if (value !== undefined) check(`${verb} ${show(name)}`, "it", value, ENTRY_RULES[option]);
    }
  }
}

/** Changes a column's type by way of its text, so that the rules are those of a file. */
function convert(column: Column, reading: Omit<ColumnHints, "markers">, notes: string[]): Column {
  const { type } = reading;
  if (type === undefined || type === column.kind) return column;
  if (holdsTicks(column)) throw needsOneValue(`read ${show(reading.name)} as ${type}`);
  const { codes, levels } = categoriesOf(column);
  const cells: Cells = { kind: "cells", codes, texts: levels.map(levelText) };
  return inferColumn(cells, { ...reading, markers: new Markers([], type === "text") }, notes);
}
