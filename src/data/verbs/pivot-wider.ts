import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import { checkOptions, type Rules } from "../../core/options.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { levelText, type Value } from "../../core/values.ts";
import { MISSING, valueAt } from "../columns/column.ts";
import { gatherWithGaps, NO_ROW } from "../columns/gaps.ts";
import { groupsAsTheyAppear, type Identities, identitiesOf } from "../columns/identities.ts";
import { type Note, notesAbout, routineNotes } from "../columns/notes.ts";
import { groupRows, orderRows, type RowGroups } from "../columns/ranks.ts";
import { holdsTicks, needsOneValue } from "../columns/ticks.ts";
import { type Contents, lazily, loaderOf, reshaped } from "../columns/contents.ts";
import { describeRow, followNotes, loaderOfRows, refuseExplosion } from "./reshaping.ts";
import { pickedNames } from "./names.ts";

/**
 * The options of a frame's `pivotWider`.
 *
 * @example
 * ```ts
 * import type { PivotWiderOptions } from "@summa/tables";
 *
 * const options: PivotWiderOptions = { id: "patient", namesFrom: "visit", valuesFrom: "score" };
 * ```
 */
export interface PivotWiderOptions<Name extends string = string> {
  /** The columns whose values name the new columns. Default: "name". */
  readonly namesFrom?: Selection<Name>;
  /** The columns whose values fill them. Default: "value". */
  readonly valuesFrom?: Selection<Name>;
  /**
   * The columns that identify a row of the result. Any others are left out. Default: all others.
   */
  readonly id?: Selection<Name>;
}

type Roles = Readonly<Record<keyof PivotWiderOptions, readonly string[]>>;

/** A column of the result: the values of `source` in the rows of one group of `namesFrom`. */
interface NewColumn {
  readonly name: string;
  readonly label: string;
  readonly source: string;
  readonly group: number;
  readonly hasMissingName: boolean;
}

const ACTION = "pivot wider";
const RULES: Rules<PivotWiderOptions> = {
  namesFrom: isSelection,
  valuesFrom: isSelection,
  id: isSelection,
};

/** What stands in a column's name for a missing value, as in tidyr. */
const MISSING_NAME = "NA";

function rolesOf(contents: Contents, options: PivotWiderOptions): Roles {
  const roleOf = new Map<string, string>();
  const take = (option: keyof Roles, selection: Selection) => {
    const names = pickedNames(contents, selection, `set \`${option}\` to`);
    if (!names.length && option !== "id") {
      throw new SummaError(ACTION, `\`${option}\` selects no column.`);
    }
    for (const name of names) {
      if (roleOf.has(name)) {
        const both = `\`${roleOf.get(name)}\` and \`${option}\``;
        throw new SummaError(ACTION, `${show(name)} is in both ${both}, and can be in only one.`);
      }
      roleOf.set(name, option);
    }
    return names;
  };
  return {
    namesFrom: take("namesFrom", options.namesFrom ?? "name"),
    valuesFrom: take("valuesFrom", options.valuesFrom ?? "value"),
    id: take("id", options.id ?? [...contents.columns.keys()].filter((name) => !roleOf.has(name))),
  };
}

/** The rows of each new name. Declared levels keep their order, and others come as they appear. */
function groupByName(contents: Contents, namesFrom: readonly string[]): RowGroups {
  const columns = namesFrom.map((name) => loaderOf(contents, name)());
  const ticks = columns.findIndex(holdsTicks);
  if (ticks >= 0) throw needsOneValue(`take names from ${show(namesFrom[ticks])}`);
  const group = columns.every(({ kind }) => kind === "declared") ? groupRows : groupsAsTheyAppear;
  return group(columns.map(identitiesOf), contents.nrow);
}

/** The rows of each group, in their order. */
function membersOf(groups: RowGroups): Int32Array[] {
  const ordered = orderRows([groups], groups.codes.length);
  const sizes = new Int32Array(groups.count);
  for (let row = 0; row < groups.codes.length; row++) sizes[groups.codes[row]]++;
  let end = 0;
  return Array.from(sizes, (size) => ordered.subarray(end, end += size));
}

function refuseDuplicates(
  contents: Contents,
  { id, namesFrom }: Roles,
  records: RowGroups,
  members: readonly Int32Array[],
): void {
  const lastGroup = new Int32Array(records.count).fill(MISSING);
  members.forEach((rows, group) => {
    for (const row of rows) {
      const record = records.codes[row];
      if (lastGroup[record] === group) {
        const first = rows.find((other) => records.codes[other] === record)!;
        throw new SummaError(
          ACTION,
          `rows ${first + 1} and ${row + 1} both have ` +
            `${describeRow(contents, [...id, ...namesFrom], row)}, and a cell holds one value. ` +
            "Add the column that tells them apart to `id`, or first make them one with " +
            "`distinct` or `summarise`.",
        );
      }
      lastGroup[record] = group;
    }
  });
}

function planColumns(contents: Contents, roles: Roles, firstRows: Int32Array): NewColumn[] {
  const { namesFrom, valuesFrom } = roles;
  const labelOf = (name: string) => contents.labels.get(name) ?? name;
  // Text speaks for itself, as "Week 4" does. A bare 4 needs its column: "week 4".
  const inWords = (value: Value | null, index: number) =>
    typeof value === "string"
      ? value
      : `${labelOf(namesFrom[index])} ${value === null ? "missing" : levelText(value)}`;
  return valuesFrom.flatMap((source) =>
    Array.from(firstRows, (row, group) => {
      const values = namesFrom.map((name) => valueAt(loaderOf(contents, name)(), row));
      const texts = values.map((value) => value === null ? MISSING_NAME : levelText(value));
      const name = (valuesFrom.length > 1 ? [source, ...texts] : texts).join("_");
      const words = values.map(inWords).join(", ");
      const isPlain = words === name && !contents.labels.has(source);
      const label = isPlain ? name : `${labelOf(source)} (${words})`;
      return { name, label, source, group, hasMissingName: values.includes(null) };
    })
  );
}

function refuseClashes(made: readonly NewColumn[], { id, namesFrom }: Roles): void {
  const taken = new Set(id);
  for (const { name } of made) {
    if (taken.has(name)) {
      const from = listOf(namesFrom.map(show));
      throw new SummaError(
        ACTION,
        id.includes(name)
          ? `a new column would be called ${show(name)}, as one in \`id\` is. \`rename\` that ` +
            `column, or \`recode\` ${from}.`
          : `two new columns would be called ${
            show(name)
          }. \`recode\` ${from}, so that they differ.`,
      );
    }
    taken.add(name);
  }
}

/** How many rows have no value in any of the columns that identify them. */
function countUnidentified(keys: readonly Identities[], nrow: number): number {
  if (!keys.length) return 0;
  let count = 0;
  for (let row = 0; row < nrow; row++) {
    if (keys[0].codes[row] === MISSING && keys.every(({ codes }) => codes[row] === MISSING)) {
      count++;
    }
  }
  return count;
}

/** The frame's notes, on the new columns. A note on `namesFrom` concerns every one of them. */
function inheritedNotes(contents: Contents, roles: Roles, made: readonly NewColumn[]): Note[] {
  const isName = (name: string) => roles.namesFrom.includes(name);
  const notes = contents.notes.map((note) =>
    note.columns.some(isName) ? { ...note, isAboutLevels: false } : note
  );
  return followNotes(
    { ...contents, notes },
    (name) =>
      roles.id.includes(name)
        ? [name]
        : made.filter(({ source }) => source === name || isName(name)).map((column) => column.name),
  );
}

function missingNameNotes(made: readonly NewColumn[], { namesFrom }: Roles): Note[] {
  const names = made.filter(({ hasMissingName }) => hasMissingName).map(({ name }) => name);
  if (!names.length) return [];
  const text = `Where ${namesFrom.map(show).join(" or ")} is missing, the values were put in ` +
    `${listOf(names.map(show))}.`;
  return [{ text, columns: made.map(({ name }) => name) }];
}

/** A row for each combination of `id`, with a column for each name and each of `valuesFrom`. */
export function pivotWider(contents: Contents, options: PivotWiderOptions): Contents {
  const given = checkOptions(ACTION, options, RULES);
  const roles = rolesOf(contents, given);
  const { id, namesFrom, valuesFrom } = roles;
  const keys = id.map((name) => identitiesOf(loaderOf(contents, name)()));
  const records = groupsAsTheyAppear(keys, contents.nrow);
  const groups = groupByName(contents, namesFrom);
  refuseExplosion(
    ACTION,
    [contents],
    { nrow: records.count, ncol: id.length + groups.count * valuesFrom.length },
    `Check \`namesFrom\`, which gives ${countOf(groups.count, "name")}.`,
  );
  const members = membersOf(groups);
  refuseDuplicates(contents, roles, records, members);
  const made = planColumns(contents, roles, groups.firstRows);
  refuseClashes(made, roles);

  const columns = new Map(
    id.map((name) => [name, loaderOfRows(loaderOf(contents, name), records.firstRows)]),
  );
  const labels = new Map([...contents.labels].filter(([name]) => columns.has(name)));
  for (const { name, label, source, group } of made) {
    const load = loaderOf(contents, source);
    if (label !== name) labels.set(name, label);
    columns.set(
      name,
      lazily(() => {
        const rows = new Int32Array(records.count).fill(NO_ROW);
        for (const row of members[group]) rows[records.codes[row]] = row;
        return gatherWithGaps(load(), rows);
      }),
    );
  }

  const notes = [...inheritedNotes(contents, roles, made), ...missingNameNotes(made, roles)];
  const ids = listOf(id.map(show));
  const unidentified = countUnidentified(keys, contents.nrow);
  if (unidentified > 1) {
    const text = `${countOf(unidentified, "row")} with no value of ${ids} became one row, ` +
      "though they may not belong together. `filter` them out before `pivotWider`.";
    notes.push(...notesAbout([text]));
  }
  if (given.id === undefined && id.length > 1) {
    const text = `\`pivotWider\` made a row for each combination of ${ids}.`;
    const warning = `${text} No two rows shared one, so none were brought together. Name just ` +
      "the columns that identify a row in `id`.";
    const mergedNoRows = groups.count > 1 && records.count === contents.nrow;
    notes.push(...mergedNoRows ? notesAbout([warning]) : routineNotes([text]));
  }
  const wide = { ...contents, columns, nrow: records.count, labels, notes };
  return reshaped(wide, "pivotWider", contents.nrow);
}
