import { type Random, randomNormal } from "../../src/core/random.ts";
import { drawInteger, pick } from "./data.ts";

/** Completed copies of a study, in which a share of each column is drawn anew for each copy. */
export function drawImputations(random: Random): Record<string, (number | string)[]>[] {
  const share = pick(random, [0.05, 0.2, 0.4]);
  const drawRow = () => {
    const x = randomNormal(random);
    return {
      x,
      y: x / 2 + randomNormal(random),
      arm: pick(random, ["A", "B"]),
      grade: pick(random, ["g1", "g2", "g3"]),
      cured: Number(x / 2 + randomNormal(random) > 0),
    };
  };
  const rows = Array.from({ length: drawInteger(random, 90, 250) }, drawRow);
  const time = rows.map(({ x }) => -Math.log(1 - random()) * Math.exp(-x / 2));
  const event = rows.map(() => Number(random() < 0.7));
  const names = ["x", "y", "arm", "grade", "cured"] as const;
  const gaps = names.map(() => rows.map(() => random() < share));
  return Array.from({ length: pick(random, [2, 4, 5, 10]) }, () => ({
    time,
    event,
    ...Object.fromEntries(names.map((name, column) => [
      name,
      rows.map((row, index) => (gaps[column][index] ? drawRow() : row)[name]),
    ])),
  }));
}
