/** Each column of the data, described once for all parts of the report. */
import { categoriesOf } from "../../data/columns/categories.ts";
import { type Column, isNumeric, storedCodes } from "../../data/columns/column.ts";
import { gapCodesIn, looksLikeGapCode } from "../../data/columns/gap-codes.ts";
import { membership } from "../../data/columns/grouping.ts";
import { holdsTicks, optionsOf, tickedIn } from "../../data/columns/ticks.ts";
import { levelText } from "../../core/values.ts";
import { finiteValues, type Spread, spreadOf } from "./numbers.ts";

interface BaseProfile {
  readonly name: string;
  readonly label: string;
  readonly column: Column;
  /** How many rows lack a value. */
  readonly missing: number;
}

/** A column of numbers or dates. */
export interface NumberProfile extends BaseProfile {
  readonly type: "number" | "date";
  readonly values: Float64Array;
  readonly infinite: number;
  readonly spread: Spread;
  /** The numbers that seem to stand for gaps, with their counts. */
  readonly gapCodes: ReadonlyMap<number, number>;
  /** The spread without the `gapCodes`. */
  readonly uncoded: Spread;
}

/** A column of text, levels or booleans, or the answers to a tick-all-that-apply question. */
export interface LevelProfile extends BaseProfile {
  readonly type: "text" | "levels" | "boolean" | "ticks";
  /** In the order of tables, unless they are too many to show. */
  readonly levels: readonly string[];
  readonly counts: readonly number[];
  /** Each row's level. A tick-all-that-apply question has none. */
  readonly codes?: Int8Array | Int32Array;
}

/** A column with no finite value. */
export interface EmptyProfile extends BaseProfile {
  readonly type: "empty";
}

/** What is known of one column. */
export type Profile = NumberProfile | LevelProfile | EmptyProfile;

/** Sorting more texts than this is slow, and nobody would read them in order. */
const MOST_SORTED = 1000;

/** Whether a profile is of numbers or dates. */
export function holdsNumbers(profile: Profile): profile is NumberProfile {
  return profile.type === "number" || profile.type === "date";
}

/** Whether a profile has levels. */
export function holdsLevels(profile: Profile): profile is LevelProfile {
  return profile.type !== "empty" && !holdsNumbers(profile);
}

/** How many different values a column has, if they were counted. */
export function distinctCount(profile: Profile): number | undefined {
  if (holdsNumbers(profile)) return profile.spread.tally?.values.length;
  return holdsLevels(profile)
    ? profile.counts.reduce((sum, count) => sum + Number(count > 0), 0)
    : 0;
}

function countInfinite(values: Float64Array): number {
  if (!values.includes(Infinity) && !values.includes(-Infinity)) return 0;
  return values.reduce((sum, value) => sum + Number(Math.abs(value) === Infinity), 0);
}

/**
 * Gap codes that only the other values make suspect: a 9 beyond a scale that ends at 6 or less, and
 * a -1 where all else is at least 1.
 */
function shortCodes({ tally, areWhole, count }: Spread): [code: number, count: number][] {
  if (!tally || !areWhole || tally.values.length < 3) return [];
  const { values, counts } = tally;
  const last = values.length - 1;
  const top = values[last - 1];
  // A scale has no holes, and its top is chosen far more often than a count's greatest value.
  const isScale = values[0] >= 0 && top <= 6 && top - values[0] === last - 1 &&
    counts[last - 1] >= Math.max(5, count / 20);
  if (isScale && values[last] === 9) return [[9, counts[last]]];
  return values[0] === -1 && values[1] >= 1 && last > 2 && counts[0] < count / 2
    ? [[-1, counts[0]]]
    : [];
}

/** Describes a column. */
export function profileOf(column: Column, name: string, label: string): Profile {
  const named = { name, label, column };
  if (isNumeric(column)) {
    const { kind: type, values } = column;
    const known = finiteValues(values);
    const infinite = known.length < values.length ? countInfinite(values) : 0;
    const missing = values.length - known.length - infinite;
    if (!known.length) return { ...named, type: "empty", missing };
    const spread = spreadOf(known);
    // The ends show whether there can be a code, which spares most columns a pass.
    const mayHaveCodes = type === "number" &&
      [spread.lowest[0], spread.highest[0]].some(looksLikeGapCode);
    const gapCodes = new Map([
      ...mayHaveCodes ? gapCodesIn(known) : [],
      ...type === "number" ? shortCodes(spread) : [],
    ]);
    const uncoded = gapCodes.size
      ? spreadOf(known.filter((value) => !gapCodes.has(value)))
      : spread;
    return { ...named, type, values, missing, infinite, spread, gapCodes, uncoded };
  }
  const isSorted = !column.ticks && column.levels.length <= MOST_SORTED;
  const categories = isSorted ? categoriesOf(column) : column;
  const codes = storedCodes(categories);
  const { sizes } = membership(codes, categories.levels.length);
  const missing = sizes.reduce((rest, size) => rest - size, codes.length);
  if (missing === codes.length) return { ...named, type: "empty", missing };
  if (holdsTicks(column)) {
    const counts = new Map(optionsOf(column).map((option) => [levelText(option), 0]));
    column.levels.forEach((level, code) => {
      for (const option of tickedIn(level).map(levelText)) {
        counts.set(option, counts.get(option)! + sizes[code]);
      }
    });
    return {
      ...named,
      type: "ticks",
      missing,
      levels: [...counts.keys()],
      counts: [...counts.values()],
    };
  }
  const type = column.kind === "declared" ? "levels" : column.kind;
  const levels = type === "text" ? categories.levels as string[] : categories.levels.map(levelText);
  return { ...named, type, missing, levels, counts: sizes, codes };
}
