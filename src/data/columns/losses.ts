/** Counts excluded rows by a column's values, by replaying each step's choice of rows on it. */
import type { Value } from "../../core/values.ts";
import { codesAt } from "../../stats/rows.ts";
import { categoriesOf } from "./categories.ts";
import { MISSING } from "./column.ts";
import type { Exclusion, Loader, RowChoice } from "./contents.ts";

/** Counts of rows for each of `levels`, and last for those that lack a value. */
export interface Losses {
  readonly levels: readonly Value[];
  /** The rows that are left. */
  readonly kept: readonly number[];
  /** The rows that each exclusion took. One that came before the column was made may be absent. */
  readonly lost: ReadonlyMap<Exclusion, Readonly<Record<"removed" | "missing", readonly number[]>>>;
}

function choicesOf({ descent }: Loader): RowChoice[] {
  const choices: RowChoice[] = [];
  for (let choice = descent?.choice; choice; choice = choice.previous) choices.push(choice);
  return choices.reverse();
}

/** How many rows with each of a column's values are left, and how many each exclusion took. */
export function countLosses(load: Loader): Losses {
  const origin = categoriesOf((load.descent?.origin ?? load)());
  const { levels } = origin;
  const tally = (codes: Int32Array) => {
    const counts = new Array<number>(levels.length + 1).fill(0);
    for (const code of codes) counts[code === MISSING ? levels.length : code]++;
    return counts;
  };
  let { codes } = origin;
  let kept = tally(codes);
  const lost = new Map<Exclusion, Record<"removed" | "missing", number[]>>();
  for (const { rows, removal } of choicesOf(load)) {
    const next = codesAt(codes, rows);
    const after = tally(next);
    if (removal) {
      lost.set(removal.exclusion, {
        removed: kept.map((count, code) => count - after[code]),
        missing: tally(codesAt(codes, removal.gaps)),
      });
    }
    [codes, kept] = [next, after];
  }
  return { levels, kept, lost };
}
