import { tblSummary } from "../mod.ts";
import { randomNormal, seededRandom } from "../src/core/random.ts";
import type { Workload } from "./workload.ts";

/** Plain arrays, as a user has them. */
export type Columns = Record<string, (number | null)[] | string[]>;

/** One value of such a column. */
export type Cell = Columns[string][number];

const COLUMNS_OF_A_KIND = 5;
const MISSING_SHARE = 0.05;

/**
 * The standard data, the same on every run: a two-level `group`, five normal columns with 5%
 * missing, and five four-level text columns. `numeric` has the normal ones again, as typed arrays.
 */
export function standardData(rows: number): { columns: Columns; numeric: Float64Array[] } {
  const random = seededRandom(1);
  const draw = <T>(next: () => T) => Array.from({ length: rows }, next);
  const text = (...levels: string[]) => draw(() => levels[Math.floor(random() * levels.length)]);
  const columns: Columns = { group: text("Drug", "Placebo") };
  const numeric: Float64Array[] = [];
  for (let index = 1; index <= COLUMNS_OF_A_KIND; index++) {
    const values = draw(() => random() < MISSING_SHARE ? null : 50 + 10 * randomNormal(random));
    numeric.push(Float64Array.from(values, (value) => value ?? NaN));
    columns[`number${index}`] = values;
    columns[`text${index}`] = text("north", "east", "south", "west");
  }
  return { columns, numeric };
}

/** A number with so many decimals, or as it is. */
export function rounded(value: number, decimals?: number): number {
  return decimals === undefined ? value : Number(value.toFixed(decimals));
}

/** Writes columns as CSV, with each cell as `cellOf` has it. */
export function writeCsv(
  path: string,
  columns: Columns,
  { delimiter = ",", cellOf }: { delimiter?: string; cellOf: (value: Cell) => Cell },
): void {
  const all = Object.values(columns);
  const lines = all[0].map((_, row) => all.map((column) => cellOf(column[row])).join(delimiter));
  Deno.writeTextFileSync(path, `${Object.keys(columns).join(delimiter)}\n${lines.join("\n")}\n`);
}

/** The standard table as HTML: every column by `group`, with the defaults. */
export function standardHtml(columns: Columns, { pValues = false } = {}): string {
  const table = tblSummary(columns, { by: "group" });
  return (pValues ? table.addP() : table).toHtml();
}

/** The yardstick of large tables: a target of a share of the time to sort each numeric column. */
export function sortingTarget(numeric: readonly Float64Array[], share = 1): Workload["target"] {
  const scratch = new Float64Array(numeric[0].length);
  const job = () => {
    for (const column of numeric) {
      scratch.set(column);
      scratch.sort();
    }
  };
  return { description: `${share} times the sort of the five numeric columns`, job, share };
}
