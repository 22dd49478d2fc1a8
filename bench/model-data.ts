import type { Table } from "../mod.ts";
import { randomNormal, seededRandom } from "../src/core/random.ts";
import { rPeer } from "./r-peer.ts";
import type { Columns } from "./standard-data.ts";
import type { Workload } from "./workload.ts";

const NUMBERS = ["x1", "x2", "x3", "x4", "x5", "x6"];
const FACTORS = {
  arm: ["Drug", "Placebo"],
  sex: ["Female", "Male"],
  grade: ["I", "II", "III"],
  region: ["east", "north", "south", "west"],
};
const MEAN_DAYS = 1000;
const SET_SIZE = 5;
const CLUSTER_SIZE = 20;

/** The right side of the models' formulas: ten terms, with 13 coefficients. */
export const TERMS: string = [...NUMBERS, ...Object.keys(FACTORS)].join(" + ");

/**
 * Data for models, the same on every run: six normal columns and four of text, on which depend a
 * binary `response`, and a `time` in whole days that ends in `death` for about half of the rows.
 */
export function modelData(rows: number): Columns {
  const random = seededRandom(1);
  const draw = <T>(next: (row: number) => T) => Array.from({ length: rows }, (_, row) => next(row));
  const columns: Columns = {};
  const predictor = new Float64Array(rows);
  for (const [index, name] of NUMBERS.entries()) {
    const values = columns[name] = draw(() => randomNormal(random));
    values.forEach((value, row) => predictor[row] += 0.1 * (index - 2) * value);
  }
  for (const [name, levels] of Object.entries(FACTORS)) {
    const codes = draw(() => Math.floor(random() * levels.length));
    codes.forEach((code, row) => predictor[row] += 0.2 * (code - 1));
    columns[name] = codes.map((code) => levels[code]);
  }
  const waitingTime = (rate: number) => -MEAN_DAYS * Math.log(1 - random()) / rate;
  const deaths = draw((row) => waitingTime(Math.exp(predictor[row])));
  const losses = draw(() => waitingTime(1));
  return {
    ...columns,
    response: draw((row) => Number(random() < 1 / (1 + Math.exp(1 - predictor[row])))),
    time: draw((row) => Math.ceil(Math.min(deaths[row], losses[row]))),
    death: draw((row) => Number(deaths[row] < losses[row])),
  };
}

/** The models' data with a `start`, a `status` of two causes, a matched `set` and a `weight`. */
export function survivalData(rows: number): Columns {
  const data = modelData(rows);
  return {
    ...data,
    start: data.time.map((time, row) => Math.floor(Number(time) * (row % 4) / 4)),
    status: data.death.map((death, row) => Number(death) * (row % 3 ? 1 : 2)),
    set: data.time.map((_, row) => Math.floor(row / SET_SIZE)),
    weight: data.time.map((_, row) => 1 + row % 7),
  };
}

/** The models' data in clusters `id` of about 20 rows, which shift a `score` and a binary `event`. */
export function clusteredData(clusters: number): Columns {
  const columns = modelData(clusters * CLUSTER_SIZE);
  const random = seededRandom(2);
  const shifts = Array.from({ length: clusters }, () => randomNormal(random));
  const id = columns.x1.map(() => Math.floor(random() * clusters));
  const predictor = id.map((cluster, row) => shifts[cluster] + 0.3 * Number(columns.x1[row]));
  return {
    ...columns,
    id,
    score: predictor.map((mean) => mean + randomNormal(random)),
    event: predictor.map((logit) => Number(random() * (1 + Math.exp(-logit)) < 1)),
  };
}

/** A workload of 100,000 rows, whose target is a third of the time of the R code `r`. */
export function modelWorkload(kind: string, table: (data: Columns) => Table, r: string): Workload {
  const data = modelData(100_000);
  const ours = () => table(data);
  return {
    description:
      `a ${kind} table of 100,000 rows and 10 terms, with intervals, from arrays to HTML`,
    warmUps: 1,
    runs: 5,
    job: () => ours().toHtml(),
    target: rPeer({ data, ours, r, packages: ["survival"], timesAsFast: 3 }),
  };
}
