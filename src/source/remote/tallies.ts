import { sum } from "npm:simple-statistics@8.0.0";
import { show, SummaError } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import { type Moments, pooledMoments } from "../../stats/moments.ts";
import { ranksOfCounts, type RankSums } from "../../stats/ranks.ts";
import { categoriesOf } from "../categories.ts";
import { type Column, gather, MISSING } from "../column.ts";
import { numbersOf } from "../numbers.ts";
import { settle } from "../settle.ts";
import type { Counts } from "../source.ts";
import { columnFrom } from "../to-column.ts";
import type { Backend, Extent, Field, Split, Tally } from "./backend.ts";

/** A column whose every value has been counted. */
export interface Tallied extends Counts {
  readonly kind: Column["kind"];
  /** The stored values behind each level. */
  readonly stored: Split["groups"];
  readonly notes: readonly string[];
}

/** The error for aggregates that contradict each other. */
export function changedMeanwhile(): SummaError {
  return new SummaError(
    "build the table",
    "the data changed between two queries. Query a snapshot, or within one transaction.",
  );
}

/** A column with a row for each tally, read as `frame` would read it. */
function readValues({ name, kind }: Field, tallies: readonly Tally[], { options }: Backend) {
  const values = tallies.map(({ value }) =>
    kind === "boolean" && value !== null ? Boolean(value) : value
  );
  const column: Column = kind === "date"
    ? { kind, values: Float64Array.from(values, (time) => Number(time ?? NaN)) }
    : columnFrom(values, name);
  const levels = own(options?.levels, name);
  try {
    const draft = { names: [name], columns: [column], nrow: values.length, notes: [] };
    const { columns, notes } = settle(draft, { levels: levels && { [name]: levels } });
    return { column: columns.get(name)!(), notes: notes.map(({ text }) => text) };
  } catch (error) {
    if (!(error instanceof SummaError)) throw error;
    // The number of a tally would be taken for that of a row.
    const reason = error.reason.replace(/^row \d+/, "a row");
    throw new SummaError(`set \`levels\` for ${show(name)}`, reason);
  }
}

/** Turns stored values into levels by the very rules of data in memory. */
export function readTallies(
  field: Field,
  tallies: readonly Tally[],
  sizes: readonly number[],
  backend: Backend,
): Tallied {
  const { column, notes } = readValues(field, tallies, backend);
  const kept = Int32Array.from(tallies.keys()).filter((row) => tallies[row].group !== null);
  const { codes, levels } = categoriesOf(gather(column, kept));
  const counts = levels.map(() => sizes.map(() => 0));
  const missing = sizes.map(() => 0);
  const stored = levels.map(() => new Set<number | string>());
  const totals = sizes.map(() => 0);
  kept.forEach((row, index) => {
    const { group, value, count } = tallies[row];
    const code = codes[index];
    (code === MISSING ? missing : counts[code])[group!] += count;
    totals[group!] += count;
    stored[code]?.add(value!);
  });
  if (totals.some((total, group) => total !== sizes[group])) throw changedMeanwhile();
  return { kind: column.kind, levels, counts, missing, stored: stored.map((s) => [...s]), notes };
}

/** The numbers of a column of booleans or declared levels, which its counts tell in full. */
export class CountedNumbers {
  /** In ascending order, each with its count in each group. */
  readonly #values: readonly { value: number; counts: readonly number[] }[];
  readonly #groups: readonly number[];

  constructor(name: string, { levels, counts, missing }: Counts) {
    const codes = Int32Array.from(levels.keys());
    const numbers = numbersOf({ kind: "declared", codes, levels }, name);
    this.#values = counts.map((counts, level) => ({ value: numbers[level], counts }))
      .sort((a, b) => a.value - b.value);
    this.#groups = [...missing.keys()];
  }

  #in(group: number | null): { value: number; count: number }[] {
    return this.#values
      .map(({ value, counts }) => ({
        value,
        count: group === null ? sum([...counts]) : counts[group],
      }))
      .filter(({ count }) => count);
  }

  extents(): Extent[] {
    return this.#groups.map((group) => {
      const values = this.#in(group);
      return {
        present: sum(values.map(({ count }) => count)),
        infinite: sum(values.map(({ value, count }) => Number.isFinite(value) ? 0 : count)),
        least: values[0]?.value ?? NaN,
        greatest: values.at(-1)?.value ?? NaN,
      };
    });
  }

  moments(): Moments[] {
    return this.#groups.map((group) =>
      pooledMoments(
        this.#in(group).map(({ value, count }) => (
          { count, sum: value * count, mean: value, variance: 0 }
        )),
      )
    );
  }

  select(group: number | null, position: number): number {
    let seen = 0;
    return this.#in(group).find(({ count }) => (seen += count) > position)!.value;
  }

  ranks(): RankSums {
    return ranksOfCounts([this.#groups.map(() => 0), ...this.#values.map(({ counts }) => counts)]);
  }
}
