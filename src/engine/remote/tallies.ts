import { show, SummaError } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { type Column, gather, MISSING } from "../../data/columns/column.ts";
import { typeColumns } from "../../data/input/draft.ts";
import { inOrder } from "../../data/input/library-values.ts";
import { columnFrom } from "../../data/input/to-column.ts";
import { changedMeanwhile, type Counts } from "../source.ts";
import type { Backend, Field, JointTally, StoredValue, Tally } from "./backend.ts";

/** A column whose every value has been counted. */
export interface Tallied extends Counts {
  readonly kind: Column["kind"];
  /** The level, or `MISSING`, that each stored value stands for. */
  readonly codeOf: ReadonlyMap<StoredValue, number>;
  /** The tallies of the rows that are in a group. */
  readonly tallies: readonly JointTally[];
  readonly notes: readonly string[];
}

/** A column with a row for each tally, read as `frame` would read it. */
function readValues(
  { name, kind }: Field,
  tallies: readonly Tally[],
  { options }: Backend,
  order?: readonly string[],
) {
  const values = tallies.map(({ value }) =>
    kind === "boolean" && value !== null ? Boolean(value) : value
  );
  const read: Column = kind === "date"
    ? { kind, values: Float64Array.from(values, (time) => Number(time ?? NaN)) }
    : columnFrom(values, name);
  const column = order ? inOrder(read, order) : read;
  const levels = own(options?.levels, name);
  try {
    const draft = { names: [name], columns: [column], nrow: values.length, notes: [] };
    const { columns, notes } = typeColumns(draft, { levels: levels && { [name]: levels } });
    return { column: columns.get(name)!(), notes: notes.map(({ text }) => text) };
  } catch (error) {
    if (!(error instanceof SummaError)) throw error;
    // The "row" in the message is a tally's index, which a user would take for a row of the data.
    const reason = error.reason.replace(/^row \d+/, "a row");
    throw new SummaError(`set \`levels\` for ${show(name)}`, reason);
  }
}

/**
 * Turns stored values into levels by the very rules of data in memory. `order` is an Enum's own.
 */
export function readTallies(
  field: Field,
  tallies: readonly Tally[],
  sizes: readonly number[],
  backend: Backend,
  order?: readonly string[],
): Tallied {
  const { column, notes } = readValues(field, tallies, backend, order);
  const kept = Int32Array.from(tallies.keys()).filter((row) => tallies[row].group !== null);
  const { codes, levels } = categoriesOf(gather(column, kept));
  const counts = levels.map(() => sizes.map(() => 0));
  const missing = sizes.map(() => 0);
  const codeOf = new Map<StoredValue, number>();
  const totals = sizes.map(() => 0);
  const inGroups = Array.from(kept, (row, index) => {
    const { group, value, count } = tallies[row];
    const code = codes[index];
    (code === MISSING ? missing : counts[code])[group!] += count;
    totals[group!] += count;
    codeOf.set(value, code);
    return { group: group!, values: [value], count };
  });
  if (totals.some((total, group) => total !== sizes[group])) throw changedMeanwhile();
  return { kind: column.kind, levels, counts, missing, codeOf, tallies: inGroups, notes };
}
