import { countOf, show, SummaError } from "../../core/errors.ts";
import { isLonely, type LonelyPsu, type Stage } from "../../stats/survey/linearisation.ts";
import { categoriesOf } from "../columns/categories.ts";
import { isNumeric, MISSING, valueAt } from "../columns/column.ts";
import { columnOf, type Frame } from "../frame.ts";
import { readDesignNumbers, unusable } from "./columns.ts";

/** The columns of each stage, and the options that say how to read them. */
export interface StagePlan {
  readonly ids: readonly string[];
  readonly strata: readonly string[];
  readonly fpc: readonly string[];
  readonly nest: boolean;
  readonly lonelyPsu: LonelyPsu;
}

/** Rows in groups that are numbered from 0, with the first row of each group. */
interface Partition {
  readonly codes: Int32Array;
  readonly firstRows: readonly number[];
}

const FPC = "the finite-population correction";

/** Numbers the clusters and strata of each stage, and checks that they make a design. */
export function readStages(data: Frame, plan: StagePlan): Stage[] {
  const corrections = readCorrections(data, plan.fpc);
  const stages: Stage[] = [];
  let parents: Partition = { codes: new Int32Array(data.nrow), firstRows: [0] };
  for (let depth = 0; depth < Math.max(1, plan.ids.length); depth++) {
    const [id, stratumName] = [plan.ids.at(depth), plan.strata.at(depth)];
    const strata = stratumName === undefined
      ? parents
      : split(parents, data, stratumName, "strata");
    const clusters = id === undefined ? eachRow(data.nrow) : split(strata, data, id, "cluster ids");
    if (depth === 0 && !plan.nest && id !== undefined && stratumName !== undefined) {
      checkNested(data, id, stratumName, clusters);
    }
    const stratumOfCluster = Int32Array.from(clusters.firstRows, (row) => strata.codes[row]);
    const sampled = new Int32Array(strata.firstRows.length);
    for (const stratum of stratumOfCluster) sampled[stratum]++;

    const place = (row: number) => placeOf(data, plan, depth, row);
    const fractions = corrections[depth] &&
      samplingFractions(corrections[depth], strata, sampled, place);
    const above = stages.at(-1);
    const stage = {
      clusterOfRow: clusters.codes,
      stratumOfCluster,
      strata: strata.firstRows.map((row, at) => {
        const parent = parents.codes[row];
        const outer = above?.strata[above.stratumOfCluster[parent]];
        const reach = outer ? outer.reach * outer.fraction : 1;
        return { sampled: sampled[at], fraction: fractions?.[at] ?? 0, parent, reach };
      }),
    };
    const lonely = plan.lonelyPsu === "fail" ? stage.strata.findIndex(isLonely) : -1;
    if (lonely >= 0) throw lonelyError(place(strata.firstRows[lonely]), depth);
    stages.push(stage);
    parents = clusters;
  }
  return stages;
}

function eachRow(count: number): Partition {
  const firstRows = Array.from({ length: count }, (_, row) => row);
  return { codes: Int32Array.from(firstRows), firstRows };
}

/** Divides each group by the values of a column. */
function split(groups: Partition, data: Frame, name: string, role: string): Partition {
  const values = codesOf(data, name);
  const missing = values.indexOf(MISSING);
  if (missing >= 0) {
    throw unusable(name, role, `row ${missing + 1} is missing, and every row needs a value.`);
  }
  const firstRows: number[] = [];
  const codes = numberDistinct(
    Float64Array.from(values).map((value, row) =>
      value * groups.firstRows.length + groups.codes[row]
    ),
  );
  codes.forEach((code, row) => firstRows[code] ??= row);
  return { codes, firstRows };
}

/** A code for each value. Numbers are told apart to the last digit, as long ids need. */
function codesOf(data: Frame, name: string): Int32Array {
  const column = columnOf(data, name);
  return isNumeric(column) ? numberDistinct(column.values) : categoriesOf(column).codes;
}

/** Numbers the distinct values as they first appear. NaN is `MISSING`. */
function numberDistinct(keys: Float64Array): Int32Array {
  const codes = new Int32Array(keys.length);
  const known = new Map<number, number>([[NaN, MISSING]]);
  keys.forEach((key, row) => {
    let code = known.get(key);
    if (code === undefined) known.set(key, code = known.size - 1);
    codes[row] = code;
  });
  return codes;
}

function shownValue(data: Frame, name: string, row: number): string {
  return show(valueAt(columnOf(data, name), row));
}

function checkNested(data: Frame, id: string, strata: string, clusters: Partition): void {
  const ids = codesOf(data, id);
  const seenAt = new Map<number, number>();
  for (const row of clusters.firstRows) {
    const earlier = seenAt.get(ids[row]);
    if (earlier !== undefined) {
      const [first, second] = [earlier, row].map((at) => shownValue(data, strata, at));
      throw unusable(
        id,
        "cluster ids",
        `cluster ${shownValue(data, id, row)} is in strata ${first} and ${second} of ` +
          `${show(strata)}, and a cluster lies in one stratum. ` +
          "If ids start again in each stratum, set `nest: true`.",
      );
    }
    seenAt.set(ids[row], row);
  }
}

/** The stratum that holds a row at some stage, in the words of a message. */
function placeOf(data: Frame, { ids, strata }: StagePlan, depth: number, row: number): string {
  const part = (noun: string, name?: string) =>
    name === undefined ? [] : [`${noun} ${shownValue(data, name, row)} of ${show(name)}`];
  const parts = part("stratum", strata[depth]);
  for (let outer = depth - 1; outer >= 0; outer--) {
    parts.push(...part("cluster", ids[outer]), ...part("stratum", strata[outer]));
  }
  return parts.join(" in ") || "the sample";
}

function lonelyError(place: string, depth: number): SummaError {
  return new SummaError(
    "make the survey design",
    `${place} has one cluster${depth ? ` at stage ${depth + 1}` : ""}, and a variance needs ` +
      'two. Set `lonelyPsu` to "adjust", "average", "certainty" or "remove".',
  );
}

interface Correction {
  readonly name: string;
  readonly values: Float64Array;
  readonly areSizes: boolean;
}

/** As in R, one value above 1 makes all the columns population sizes rather than fractions. */
function readCorrections(data: Frame, names: readonly string[]): Correction[] {
  const range = { needs: "a population size or a sampling fraction", test: (n: number) => n >= 0 };
  const columns = names.map((name) => readDesignNumbers(data, name, FPC, range));
  const areSizes = columns.some((values) => values.some((value) => value > 1));
  return columns.map((values, depth) => ({ name: names[depth], values, areSizes }));
}

function samplingFractions(
  { name, values, areSizes }: Correction,
  { codes, firstRows }: Partition,
  sampled: Int32Array,
  place: (row: number) => string,
): number[] {
  const odd = values.findIndex((value, row) => value !== values[firstRows[codes[row]]]);
  if (odd >= 0) {
    const both = `${values[firstRows[codes[odd]]]} and ${values[odd]}`;
    throw unusable(name, FPC, `${place(odd)} has both ${both}, and needs one value.`);
  }
  return firstRows.map((row, at) => {
    if (!areSizes) return values[row];
    if (values[row] >= sampled[at]) return sampled[at] / values[row];
    throw unusable(
      name,
      FPC,
      `${place(row)} has ${countOf(sampled[at], "sampled unit")} from a population of ` +
        `${values[row]}, and a population cannot be smaller than its sample.`,
    );
  });
}
