/** Seeded data for the suites: 2 to 5,000 rows, with ties, gaps, empty cells and lopsided groups. */
import { type Random, randomNormal } from "../../src/core/random.ts";

/** Numbers with null for a missing value. */
export type Sample = (number | null)[];

/** Bounds on the number of rows: 2 and 5,000 by default. */
export interface Rows {
  readonly least?: number;
  readonly most?: number;
}

/** One of the choices, each as likely as the others. */
export function pick<const Choice>(random: Random, choices: readonly Choice[]): Choice {
  return choices[Math.floor(random() * choices.length)];
}

/** A whole number from `least` to `most`. */
export function drawInteger(random: Random, least: number, most: number): number {
  return least + Math.floor(random() * (most - least + 1));
}

/** A number of rows, uniform on a log scale: most special cases lie in small samples. */
export function drawSize(random: Random, { least = 2, most = 5000 }: Rows = {}): number {
  return Math.floor(least * ((most + 1) / least) ** random());
}

/** The side of a test, two-sided half of the time. */
export function drawAlternative(random: Random): "two.sided" | "less" | "greater" {
  return pick(random, ["two.sided", "two.sided", "less", "greater"]);
}

/** A confidence level. */
export function drawConfLevel(random: Random): number {
  return pick(random, [0.95, 0.95, 0.9, 0.99, 0.8]);
}

/** A function that draws codes from 0 to `levels - 1`, with even or very uneven chances. */
export function codeDrawer(random: Random, levels: number): () => number {
  const unevenness = pick(random, [0, 0.5, 1.5]);
  let total = 0;
  const bounds = Array.from(
    { length: levels },
    () => total += Math.exp(unevenness * randomNormal(random)),
  );
  return () => {
    const point = random() * total;
    return bounds.findIndex((bound) => point < bound);
  };
}

/**
 * A function that draws the values of one variable, moved by `shift` times its spread. The variable
 * is normal, skewed, uniform or heavy-tailed; it may be rounded into ties, and may have gaps.
 */
export function valueDrawer(random: Random): (shift?: number) => number | null {
  const shape = pick(random, [
    () => randomNormal(random),
    () => Math.exp(randomNormal(random)),
    () => 4 * random(),
    () => randomNormal(random) / Math.sqrt(1 - random()),
  ]);
  const steps = pick(random, [0, 0, 0, 1, 4, 10]);
  const [centre, spread] = pick(random, [[0, 1], [0, 1], [50, 12], [0.02, 0.001], [-3e4, 2500]]);
  const gaps = pick(random, [0, 0, 0.05, 0.3]);
  return (shift = 0) => {
    const value = shape() + shift;
    const rounded = steps ? Math.round(value * steps) / steps : value;
    return random() < gaps ? null : centre + spread * rounded;
  };
}

/** The size of an effect in units of spread: often none, at times enough for a far tail. */
export function drawEffect(random: Random): number {
  return pick(random, [0, 0, 0.1, 0.5, 1.5]) * randomNormal(random);
}

/** One variable in `count` groups. Each group has a row, if there are enough, but it may be a gap. */
export function drawGroups(random: Random, count: number, rows?: Rows): Sample[] {
  const [value, code] = [valueDrawer(random), codeDrawer(random, count)];
  const shifts = Array.from({ length: count }, () => drawEffect(random));
  const groups = shifts.map((): Sample => []);
  for (let row = 0, size = drawSize(random, rows); row < size; row++) {
    const group = row < count ? row : code();
    groups[group].push(value(shifts[group]));
  }
  return groups;
}

/** Two correlated measurements of the same subjects. */
export function drawPairs(random: Random, rows?: Rows): { x: Sample; y: Sample } {
  const [value, effect] = [valueDrawer(random), drawEffect(random)];
  const subjects = Array.from({ length: drawSize(random, rows) }, () => randomNormal(random));
  return { x: subjects.map((own) => value(own + effect)), y: subjects.map((own) => value(own)) };
}

/** A table of counts, as an array of rows. Cells, and whole rows or columns, may be empty. */
export function drawTable(random: Random, height: number, width: number, rows?: Rows): number[][] {
  const [rowCode, columnCode] = [codeDrawer(random, height), codeDrawer(random, width)];
  const association = pick(random, [0, 0, 0.1, 0.5]);
  const table = Array.from({ length: height }, () => new Array<number>(width).fill(0));
  for (let left = drawSize(random, rows); left > 0; left--) {
    const row = rowCode();
    table[row][random() < association ? row % width : columnCode()]++;
  }
  return table;
}
