/** Cubic splines that are linear beyond their outer knots, in two bases of the same space. */
import { dot } from "./linear/matrix.ts";

const ORDER = 4;

/**
 * The B-splines of an order at `x`, or a derivative of them, by the recurrences of de Boor (1978).
 * `x` lies within the knots, whose ends are repeated.
 */
function bSplines(
  knots: readonly number[],
  order: number,
  x: number,
  derivative = 0,
): Float64Array {
  const values = new Float64Array(knots.length - order);
  if (order === 1) {
    // The last interval holds its upper end too.
    values[knots.findLastIndex((knot) => knot <= x && knot < knots.at(-1)!)] = 1;
    return values;
  }
  const lower = bSplines(knots, order - 1, x, Math.max(0, derivative - 1));
  const share = (at: number) => lower[at] && lower[at] / (knots[at + order - 1] - knots[at]);
  return values.map((_, at) =>
    derivative
      ? (order - 1) * (share(at) - share(at + 1))
      : (x - knots[at]) * share(at) + (knots[at + order] - x) * share(at + 1)
  );
}

/**
 * The Householder reflection that zeroes a vector's entries after `from`, as a function that
 * reflects another vector in place.
 */
function reflection(vector: Float64Array, from: number): (other: Float64Array) => Float64Array {
  const normal = vector.slice().fill(0, 0, from);
  normal[from] += (normal[from] < 0 ? -1 : 1) * Math.hypot(...normal);
  const scale = 2 / dot(normal, normal);
  return (other) => {
    const along = scale * dot(normal, other);
    for (let at = from; at < other.length; at++) other[at] -= along * normal[at];
    return other;
  };
}

/** Turns a function from one value to its row into a function from many values to columns. */
function inColumns(count: number, rowAt: (x: number) => ArrayLike<number>) {
  return (values: Float64Array): Float64Array[] => {
    const columns = Array.from({ length: count }, () => new Float64Array(values.length));
    values.forEach((x, row) => {
      const entries = rowAt(x);
      for (let column = 0; column < count; column++) columns[column][row] = entries[column];
    });
    return columns;
  };
}

/**
 * The basis of R's `ns`, for rising knots with the two boundaries among them: B-splines, turned so
 * that none is curved at a boundary.
 */
export function naturalSplines(knots: readonly number[]): (values: Float64Array) => Float64Array[] {
  const [low, high] = [knots[0], knots.at(-1)!];
  const padded = [low, low, low, ...knots, high, high, high];
  // The first is left out, since the model has an intercept.
  const at = (x: number, derivative = 0) => bSplines(padded, ORDER, x, derivative).subarray(1);
  const first = reflection(at(low, 2), 0);
  const second = reflection(first(at(high, 2)), 1);
  return inColumns(knots.length - 1, (x) => {
    const inside = Math.min(high, Math.max(low, x));
    const row = at(inside);
    if (x !== inside) at(inside, 1).forEach((slope, place) => row[place] += (x - inside) * slope);
    return second(first(row)).subarray(2);
  });
}

/**
 * The restricted cubic splines of Harrell (2015, section 2.4.5), whose first column is the value
 * itself.
 */
export function restrictedSplines(
  knots: readonly number[],
): (values: Float64Array) => Float64Array[] {
  const [before, last] = knots.slice(-2);
  const scale = (last - knots[0]) ** 2;
  const cube = (distance: number) => Math.max(0, distance) ** 3;
  return inColumns(knots.length - 1, (x) => [
    x,
    ...knots.slice(0, -2).map((knot) =>
      (cube(x - knot) -
        (cube(x - before) * (last - knot) - cube(x - last) * (before - knot)) / (last - before)) /
      scale
    ),
  ]);
}
