/** R's arithmetic on arrays. An array of one number stands for that number in every place. */
import { inBlocks } from "../../stats/rows.ts";

/** A function of two numbers. */
export type BinaryFunction = (a: number, b: number) => number;

/** The results of a calculation. */
export interface Calculated {
  readonly values: Float64Array;
  /** The places in which known inputs gave no finite result, such as 1 / 0, with those inputs. */
  readonly faults: ReadonlyMap<number, readonly [number, number]>;
}

/** A remainder has the sign of the divisor. */
function remainder(a: number, b: number): number {
  const rest = a % b;
  // Adding 0 turns -0 into 0.
  return rest + (rest * b < 0 ? b : 0);
}

function quotient(a: number, b: number): number {
  const isPlain = Number.isFinite(a / b) && Number.isFinite(b);
  return isPlain ? Math.round((a - remainder(a, b)) / b) : Math.floor(a / b);
}

/** The operators that give numbers. 1 to any power is 1, even a missing one. */
export const ARITHMETIC: Readonly<Record<string, BinaryFunction>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => b === 2 ? a * a : a === 1 ? 1 : a ** b,
  "%%": remainder,
  "%/%": quotient,
};

/** A mask for the indices of an array, which turns them all to 0 if it has one entry. */
export function indexMask({ length }: ArrayLike<number>): number {
  return length === 1 ? 0 : -1;
}

/** How many results two arrays give. */
export function lengthOfPair(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return a.length === 1 ? b.length : a.length;
}

/**
 * Calculates the places from `from` up to `to`, but stops at one whose result might not be finite.
 * Returns the place at which it stopped.
 */
type Loop = (
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  from: number,
  to: number,
) => number;

/** Numbers between this and its reciprocal have a finite sum, product and quotient. */
const HUGE = 1e150;

// The common operators have a loop each, since a call through a variable costs more than a sum.
// Their tests are false for a missing value, so the processor always predicts them.
const LOOPS: Readonly<Record<string, Loop>> = {
  "+"(a, b, out, from, to) {
    for (let at = from, i = indexMask(a), j = indexMask(b); at < to; at++) {
      const x = a[at & i], y = b[at & j];
      if (Math.abs(x) > HUGE) return at;
      out[at] = x + y;
    }
    return to;
  },
  "-"(a, b, out, from, to) {
    for (let at = from, i = indexMask(a), j = indexMask(b); at < to; at++) {
      const x = a[at & i], y = b[at & j];
      if (Math.abs(x) > HUGE) return at;
      out[at] = x - y;
    }
    return to;
  },
  "*"(a, b, out, from, to) {
    for (let at = from, i = indexMask(a), j = indexMask(b); at < to; at++) {
      const x = a[at & i], y = b[at & j];
      if (Math.abs(x) + Math.abs(y) > HUGE) return at;
      out[at] = x * y;
    }
    return to;
  },
  "/"(a, b, out, from, to) {
    for (let at = from, i = indexMask(a), j = indexMask(b); at < to; at++) {
      const x = a[at & i], y = b[at & j];
      if (Math.abs(x) > HUGE || Math.abs(y) < 1 / HUGE) return at;
      out[at] = x / y;
    }
    return to;
  },
};

function isFault(value: number, x: number, y: number): boolean {
  if (Number.isFinite(value) || Number.isNaN(x) || Number.isNaN(y)) return false;
  return Number.isNaN(value) || Number.isFinite(x) && Number.isFinite(y);
}

/**
 * Applies a function in each place. The results go into `values`, which may be one of the inputs.
 */
export function eachPair(
  calculation: BinaryFunction,
  a: Float64Array,
  b: Float64Array,
  values: Float64Array = new Float64Array(lengthOfPair(a, b)),
  loop?: Loop,
): Calculated {
  const [i, j] = [indexMask(a), indexMask(b)];
  const faults = new Map<number, [number, number]>();
  inBlocks(values.length, (from, to) => {
    for (let at = loop?.(a, b, values, from, to) ?? from; at < to; at++) {
      const x = a[at & i], y = b[at & j];
      if (isFault(values[at] = calculation(x, y), x, y)) faults.set(at, [x, y]);
    }
  });
  return { values, faults };
}

/** Applies one of the `ARITHMETIC` operators, as `eachPair` does. */
export function calculate(
  operator: string,
  a: Float64Array,
  b: Float64Array,
  into?: Float64Array,
): Calculated {
  const isSquare = operator === "^" && b.length === 1 && b[0] === 2;
  const loop: Loop | undefined = isSquare
    ? (a, _, out, from, to) => LOOPS["*"](a, a, out, from, to)
    : LOOPS[operator];
  return eachPair(ARITHMETIC[operator], a, b, into, loop);
}
