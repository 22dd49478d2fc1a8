import { show } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { refuseBeyond } from "../../core/limits.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { MISSING } from "../../data/columns/column.ts";
import { columnOf } from "../../data/frame.ts";
import { countOfRows } from "../../engine/combinations.ts";
import { leftOutNote } from "../../summary/plan/plan.ts";
import type { Population, Rows } from "./population.ts";

/** A term under its parents. The root, whose path is empty, stands for events of any kind. */
export interface HierarchyTerm {
  /** Its row's key. */
  readonly key: string;
  /** Its parents' labels from the outermost, then its own. */
  readonly path: readonly string[];
  readonly level?: Value;
  /** The number of its subjects in each group or, in a table of events, of its events. */
  readonly counts: readonly number[];
  /** The number of its events in each group, also those of subjects who reached a higher grade. */
  readonly events: readonly number[];
  /** If subjects are counted: their rows in the denominator. */
  readonly subjects?: Int32Array;
  readonly children: readonly HierarchyTerm[];
}

/** The sum of the groups' counts. Nobody is in two groups. */
export function total(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** A term and all under it, each before its children, whose order `compare` may change. */
export function walk(
  term: HierarchyTerm,
  compare?: (a: HierarchyTerm, b: HierarchyTerm) => number,
): HierarchyTerm[] {
  const children = compare ? term.children.toSorted(compare) : term.children;
  return [term, ...children.flatMap((child) => walk(child, compare))];
}

/** One event of each subject: the one with the highest code, if there are codes. */
function onePerSubject(events: number[], subjects: Int32Array, codes?: Int32Array): number[] {
  const chosen = new Map<number, number>();
  for (const event of events) {
    const rival = chosen.get(subjects[event]);
    if (rival === undefined || (codes && codes[event] > codes[rival])) {
      chosen.set(subjects[event], event);
    }
  }
  return [...chosen.values()];
}

/**
 * Counts the events, or their subjects, under every term that occurs. With `highest`, the innermost
 * variable is a grade, and an event that lacks one still counts for the terms above.
 */
export function countTerms(
  given: Rows,
  names: readonly string[],
  { by, levels, groups, subjects }: Population,
  highest: boolean,
  theme: ThemeElements,
): { root: HierarchyTerm; notes: string[] } {
  const columns = names.map((name) => categoriesOf(columnOf(given.data, name)));
  columns.forEach(({ levels }, depth) =>
    refuseBeyond("levels", levels.length, `count ${show(names[depth])}`)
  );
  const grades = highest ? columns.at(-1)!.codes : undefined;

  let rows = 0;
  const tally = (events: readonly number[]) => {
    const counts = new Array<number>(levels.length || 1).fill(0);
    for (const event of events) counts[groups[event]] += given.counts?.[event] ?? 1;
    return counts;
  };
  const grow = (events: number[], path: string[], level?: Value, all = events): HierarchyTerm => {
    refuseBeyond("cells", rows++ * (levels.length || 1), "build the table");
    const counted = subjects ? onePerSubject(events, subjects) : events;
    return {
      key: JSON.stringify(path),
      path,
      level,
      counts: tally(counted),
      events: tally(all),
      subjects: subjects && Int32Array.from(counted, (event) => subjects[event]),
      children: branch(events, path),
    };
  };
  const branch = (events: number[], path: string[]): HierarchyTerm[] => {
    if (path.length === columns.length) return [];
    const { codes, levels } = columns[path.length];
    const isGrade = subjects && highest && path.length === columns.length - 1;
    const counted = isGrade ? onePerSubject(events, subjects, codes) : events;
    const byCode = Map.groupBy(counted, (event) => codes[event]);
    // A term without any known grade keeps a row under it, which says so.
    if (byCode.size > 1) byCode.delete(MISSING);
    return [...byCode].sort(([a], [b]) => a - b).map(([code, own]) => {
      const label = code === MISSING ? translate(theme, "Unknown") : levelText(levels[code]);
      const all = isGrade ? events.filter((event) => codes[event] === code) : own;
      return grow(own, [...path, label], levels[code], all);
    });
  };

  const notes: string[] = [];
  let events = Array.from(groups.keys());
  const keepKnown = (name: string, codes: Int32Array, from?: string) => {
    const known = events.filter((event) => codes[event] !== MISSING);
    const leftOut = countOfRows(given, events) - countOfRows(given, known);
    if (leftOut) notes.push(leftOutNote(name, leftOut, "event", from));
    return known;
  };
  if (by !== undefined) events = keepKnown(by, groups);
  (grades ? names.slice(0, -1) : names).forEach((name, depth) => {
    events = keepKnown(name, columns[depth].codes);
  });
  if (grades) {
    const name = names.at(-1)!;
    keepKnown(name, grades, " of its levels, and counted in the rows above them");
    notes.push(
      `Each subject counts only at their highest ${
        show(name)
      }. If it is no grade, set \`highest: false\`.`,
    );
  }
  return { root: grow(events, []), notes };
}
