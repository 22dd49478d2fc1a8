/** Slips that show when columns are set side by side. */
import { countOf, show } from "../../core/errors.ts";
import { lengthOf } from "../../data/columns/column.ts";
import { gapTest } from "../../data/columns/gaps.ts";
import { groupRows, ranksOf } from "../../data/columns/ranks.ts";
import { quoteName } from "../../data/expressions/expression.ts";
import { moments } from "../../stats/moments.ts";
import { rowsWhere, valuesAt } from "../../stats/rows.ts";
import type { Pair } from "../profile/associations.ts";
import type { Gaps } from "../profile/gaps.ts";
import {
  distinctCount,
  holdsLevels,
  holdsNumbers,
  type NumberProfile,
  type Profile,
} from "../profile/profile.ts";
import { namesIdentifier } from "./duplicates.ts";
import { codeText, type Finding } from "./finding.ts";

const MOST_NAMED = 6;
const FEWEST_ROWS = 20;
const FEWEST_UNUSUAL = 10;

/** Some names in a sentence, cut short where they would drown it. */
function namesInWords(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED).map(show);
  const all = names.length > MOST_NAMED ? [...shown, `${names.length - MOST_NAMED} more`] : shown;
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} and ${all.at(-1)}` : all[0];
}

function dropCode(names: readonly string[]): string {
  return `data.drop(${names.map(codeText).join(", ")})`;
}

/** Findings for the columns with no value, and for those with the same in every row. */
export function constantFindings(profiles: readonly Profile[], nrow: number): Finding[] {
  const isConstant = (profile: Profile) =>
    nrow > 2 && !profile.missing && profile.type !== "ticks" && distinctCount(profile) === 1 &&
    !(holdsNumbers(profile) && profile.infinite);
  const sorts = [
    ["no finite value", profiles.filter(({ type, missing }) => type === "empty" && missing < nrow)],
    ["no value at all", profiles.filter(({ missing }) => missing === nrow)],
    ["the same value in every row", profiles.filter(isConstant)],
  ] as const;
  return sorts.filter(([, found]) => nrow && found.length).map(([what, found]) => {
    const columns = found.map(({ name }) => name);
    const text = `${namesInWords(columns)} ${columns.length > 1 ? "have" : "has"} ${what}.`;
    return { kind: "constant", columns, text, mend: dropCode(columns) };
  });
}

/** Whether each of two columns determines the other's value, as a copy in another unit does. */
function isRepeat({ measure, estimate, first, second }: Pair): boolean {
  if (!(Math.abs(estimate) > 0.999) || first.missing !== second.missing) return false;
  // An identifier rises with the year of entry, and two rare events can coincide by chance.
  if (
    [first, second].some((profile) =>
      namesIdentifier(profile.name) || countUnusual(profile) < FEWEST_UNUSUAL
    )
  ) return false;
  const [a, b] = [first, second].map(({ column }) => gapTest(column));
  const nrow = lengthOf(first.column);
  if (first.missing && rowsWhere(nrow, (row) => a(row) !== b(row)).length) return false;
  if (measure === "rho" && distinctCount(first) !== 2) {
    return isLinear(first as NumberProfile, second as NumberProfile);
  }
  const keys = [first, second].map(({ column }) => ranksOf(column));
  const counts = [keys, [keys[0]], [keys[1]]].map((some) => groupRows(some, nrow).count);
  return new Set(counts).size === 1;
}

/** How many rows have another value than the commonest. */
function countUnusual(profile: Profile): number {
  const counts = holdsLevels(profile)
    ? profile.counts
    : holdsNumbers(profile)
    ? profile.spread.tally?.counts
    : [];
  const all = Array.from(counts ?? []);
  return counts
    ? all.reduce((sum, count) => sum + count, 0) -
      all.reduce((most, count) => Math.max(most, count), 0)
    : Infinity;
}

function isLinear(first: NumberProfile, second: NumberProfile): boolean {
  const [x, y] = [first, second].map(({ values }) => values);
  const rows = rowsWhere(x.length, (row) => Number.isFinite(x[row] + y[row]));
  const [a, b] = [x, y].map((values) => moments(valuesAt(values, rows)));
  const covariance = rows.reduce((sum, row) => sum + (x[row] - a.mean) * (y[row] - b.mean), 0) /
    (rows.length - 1);
  return first.type === second.type &&
    Math.abs(covariance) / Math.sqrt(a.variance * b.variance) > 0.9999;
}

/** Findings on columns that repeat an earlier one, perhaps in other units or words. */
export function repeatFindings(pairs: readonly Pair[]): Finding[] {
  const repeats = pairs.filter(isRepeat);
  const copies = new Set(repeats.map(({ second }) => second));
  return [
    ...Map.groupBy(repeats.filter(({ first }) => !copies.has(first)), ({ first }) => first.name),
  ].map(([name, found]) => {
    const others = found.map(({ second }) => second.name);
    return {
      kind: "repeated-column",
      columns: [name, ...others],
      text:
        `${namesInWords(others)} ${others.length > 1 ? "say" : "says"} what ${show(name)} says, ` +
        "so a model cannot have both.",
      mend: dropCode(others),
    };
  });
}

const STARTS = /birth|dob|born|start|begin|admi|enrol|entry|enter|randomi|consent|onset/i;
const ENDS = /death|died|dod|end|stop|discharg|exit|left|last/i;

/**
 * Findings on end dates that precede a start date in a few rows. Their names tell which is which.
 */
export function dateOrderFindings(profiles: readonly Profile[]): Finding[] {
  const dates = profiles.filter((profile): profile is NumberProfile => profile.type === "date");
  const starts = dates.filter(({ name }) => STARTS.test(name) && !ENDS.test(name));
  return dates.filter(({ name }) => ENDS.test(name) && !STARTS.test(name)).flatMap((end) => {
    for (const start of starts) {
      const early = rowsWhere(end.values.length, (row) => end.values[row] < start.values[row]);
      if (!early.length || early.length > 0.1 * end.spread.count) continue;
      return [{
        kind: "impossible-date" as const,
        columns: [start.name, end.name],
        text: `${show(end.name)} is before ${show(start.name)} in ` +
          `${countOf(early.length, "row")}, such as row ${early[0] + 1}.`,
        mend: `data.filter(${codeText(`${quoteName(end.name)} < ${quoteName(start.name)}`)})`,
      }];
    }
    return [];
  });
}

/** Whether two columns' gaps differ in few rows: at most a tenth of the smaller number of gaps. */
function haveSameGaps(one: Gaps, other: Gaps): boolean {
  let allowed = Math.floor(0.1 * Math.min(one.profile.missing, other.profile.missing));
  const [a, b] = [one, other].map(({ mask }) => new Int32Array(mask.buffer));
  for (let at = 0; at < a.length && allowed >= 0; at++) {
    // Each byte is 0 or 1, and the product sums the four in its top byte.
    allowed -= Math.imul(a[at] ^ b[at], 0x01010101) >>> 24;
  }
  return allowed >= 0;
}

/** The sets of columns that are missing in the same rows. */
export function sharedGapFindings(all: readonly Gaps[], nrow: number): Finding[] {
  // Columns that are nearly empty share their gaps by chance, as do two with one gap each.
  const gaps = all.filter(({ profile: { missing } }) =>
    missing >= 3 && missing <= 0.8 * nrow && nrow >= FEWEST_ROWS
  );
  const sets: Gaps[][] = [];
  for (const column of gaps) {
    const set = sets.find(([first]) => haveSameGaps(first, column));
    if (set) set.push(column);
    else sets.push([column]);
  }
  return sets.filter(({ length }) => length > 1).map((set) => {
    const columns = set.map(({ profile }) => profile.name);
    const [{ profile: { missing }, mask }] = set;
    const areSame = set.every((other) => other.mask.every((gap, row) => gap === mask[row]));
    return {
      kind: "shared-gaps",
      columns,
      text: `${namesInWords(columns)} are missing in ${areSame ? "" : "nearly "}the same ` +
        `${countOf(missing, "row")}, as after a skipped question or a missed visit.`,
      mend: `tblMissing(data, { include: [${columns.slice(0, 20).map(codeText).join(", ")}] })`,
    };
  });
}
