/**
 * Comparisons and three-valued logic. A column of one value stands for that value in every place.
 */
import { levelText } from "../../core/values.ts";
import { type Codes, inBlocks } from "../../stats/rows.ts";
import { categoriesOf } from "../columns/categories.ts";
import { type CodedColumn, type Column, MISSING, storedCodes } from "../columns/column.ts";
import { indexMask, lengthOfPair } from "./arithmetic.ts";
import { booleanColumn, decode, operandNumbers, operandTimes } from "./operand.ts";

/** What each comparison gives when its left side is unknown, less, equal or greater. */
const OUTCOMES: Readonly<Record<string, Int8Array>> = {
  "==": Int8Array.of(MISSING, 0, 1, 0),
  "!=": Int8Array.of(MISSING, 1, 0, 1),
  "<": Int8Array.of(MISSING, 1, 0, 0),
  "<=": Int8Array.of(MISSING, 1, 1, 0),
  ">": Int8Array.of(MISSING, 0, 0, 1),
  ">=": Int8Array.of(MISSING, 0, 1, 1),
};

function isCategorical({ kind }: Column): boolean {
  return kind === "text" || kind === "declared";
}

/** Numbers that are equal wherever the columns' levels read the same. */
function sharedCodes(columns: readonly Column[]): Float64Array[] {
  const known = new Map<string, number>();
  return columns.map(categoriesOf).map((categories) => {
    const shared = categories.levels.map(levelText).map((text) => {
      const code = known.get(text) ?? known.size;
      known.set(text, code);
      return code;
    });
    return decode(storedCodes(categories), shared);
  });
}

/** Each value's place among the declared levels of one side, if those hold the other side's too. */
function placesInOrder(sides: readonly Column[]): Float64Array[] | undefined {
  const declared = sides.find(({ kind }) => kind === "declared") as CodedColumn | undefined;
  if (!declared || !sides.every(isCategorical)) return undefined;
  const order = declared.levels.map(levelText);
  const coded = sides as CodedColumn[];
  const places = coded.map(({ levels }) => levels.map((level) => order.indexOf(levelText(level))));
  const agree = coded.every(({ kind }, side) =>
    places[side].every((place, at) => kind === "text" ? place >= 0 : place === at)
  );
  return agree ? coded.map((column, side) => decode(storedCodes(column), places[side])) : undefined;
}

/** Two columns as numbers that compare as their values do. */
function comparable(operator: string, sides: readonly Column[], term: string): Float64Array[] {
  const numbers = () => sides.map((side) => operandNumbers(side, term));
  if (!sides.some(isCategorical)) return numbers();
  if (sides.some(({ kind }) => kind === "date")) {
    return sides.map((side) => operandTimes(side, term));
  }
  if (operator === "==" || operator === "!=") return sharedCodes(sides);
  return placesInOrder(sides) ?? numbers();
}

function compareBlock(
  outcomes: Int8Array,
  a: Float64Array,
  b: Float64Array,
  out: Int8Array,
  from: number,
  to: number,
): void {
  const i = indexMask(a);
  const j = indexMask(b);
  for (let at = from; at < to; at++) {
    const x = a[at & i];
    const y = b[at & j];
    // Without branches, which the processor could not predict. NaN fails all three tests.
    out[at] = outcomes[+(x < y) + 2 * +(x >= y) + +(x > y)];
  }
}

/**
 * Compares two columns. Categories are equal by their text, and ordered only by declared levels.
 * Text beside a date is read as a date.
 */
export function compare(operator: string, left: Column, right: Column, term: string): CodedColumn {
  const [a, b] = comparable(operator, [left, right], term);
  const out = new Int8Array(lengthOfPair(a, b));
  inBlocks(out.length, (from, to) => compareBlock(OUTCOMES[operator], a, b, out, from, to));
  return booleanColumn(out);
}

// By the left side and then the right, each missing, false or true.
const AND = Int8Array.of(MISSING, 0, MISSING, 0, 0, 0, MISSING, 0, 1);
const OR = Int8Array.of(MISSING, MISSING, 1, MISSING, 0, 1, 1, 1, 1);

/** `&` or `|` in three-valued logic: one side can settle the answer while the other is missing. */
export function logic(operator: string, a: Codes, b: Codes): CodedColumn {
  const table = operator === "&" ? AND : OR;
  const [i, j] = [indexMask(a), indexMask(b)];
  const out = new Int8Array(lengthOfPair(a, b));
  inBlocks(out.length, (from, to) => {
    for (let at = from; at < to; at++) out[at] = table[3 * (a[at & i] + 1) + b[at & j] + 1];
  });
  return booleanColumn(out);
}

/** The operator `!`. */
export function negate(truths: Codes): CodedColumn {
  const out = new Int8Array(truths.length);
  for (let at = 0; at < out.length; at++) out[at] = truths[at] < 0 ? MISSING : 1 - truths[at];
  return booleanColumn(out);
}
