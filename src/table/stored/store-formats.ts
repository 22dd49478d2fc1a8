// A function cannot be stored. One of summa's is stored as its recipe, and any other as its results.
import { recipeOf } from "../../core/format/recipe.ts";
import type { Formatter } from "../../core/formatter.ts";
import { own } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { HIDDEN } from "../state/cells.ts";
import type { Statistics } from "../state/state.ts";
import type { NoOthers } from "./every-field.ts";
import { numberName, storeNumber } from "./values.ts";
import type { StoredFormat, StoredPostFormat, StoredStatistics } from "./version-1.ts";

/**
 * The result of work that calls a user's format, or none if that throws. A cell that is not shown
 * may hold what its format cannot write, and must not keep the table from being stored.
 */
export function ifWritable<Result>(work: () => Result): Result[] {
  return recover(() => [work()], () => [], { callsUserCode: true });
}

/** A format of numbers. `numbersOf` gives those that the table has for it. */
export function storeFormat(format: Formatter, numbersOf: () => readonly number[]): StoredFormat {
  const recipe = recipeOf(format);
  if (recipe) return recipe;
  const numbers = new Map(numbersOf().map((value) => [numberName(value), value]));
  const results = [...numbers.values()].flatMap((value) =>
    ifWritable(() => ({ of: storeNumber(value), text: String(format(value) ?? "") }))
  );
  return { kind: "results", results };
}

/** A change to cells' finished text. `texts` are those that the table has for it. */
export function storePostFormat(
  change: (text: string) => string,
  texts: readonly string[],
): StoredPostFormat {
  const recipe = recipeOf(change);
  if (recipe?.kind === "fixed") return recipe;
  const results = [...new Set(texts)].filter(Boolean).flatMap((text) =>
    ifWritable(() => ({ of: text, text: String(change(text) ?? "") }))
  );
  return { kind: "results", results };
}

/** A cell's statistics, each with its text. Nothing changes their values, so no format is needed. */
export function storeStatistics(statistics: Statistics): StoredStatistics {
  const { values, formats, template, gap, ...others } = statistics;
  others satisfies NoOthers;
  const stored = Object.entries(values).flatMap(([token, value]) =>
    ifWritable(() => {
      const written = Number.isNaN(value) ? undefined : own(formats, token)?.(value as number);
      const text = written?.toString();
      if (value === HIDDEN) return [token, { suppressed: true, text }] as const;
      return [token, {
        value: typeof value === "number" ? storeNumber(value) : value,
        text,
      }] as const;
    })
  );
  return { values: Object.fromEntries(stored), template, gap };
}
