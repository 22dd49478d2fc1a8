import { MISSING } from "./column.ts";

/**
 * The least value, and how many whole numbers lie from it to the greatest: 0 if any is a fraction.
 */
function wholeNumberRange(values: Float64Array): { least: number; count: number } {
  let least = Infinity;
  let most = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least) least = value;
    if (value > most) most = value;
    if (Math.floor(value) < value) return { least, count: 0 };
  }
  return { least, count: most - least + 1 };
}

/**
 * Codes whole numbers, such as identifiers, by their distance from the least, which needs no
 * sorting or hashing. Returns `undefined` if any is a fraction, or if that takes over `mostCodes`
 * codes.
 */
export function wholeNumberCodes(
  values: Float64Array,
  mostCodes: number,
): { codes: Int32Array; count: number } | undefined {
  const { least, count } = wholeNumberRange(values);
  if (!(count > 0 && count <= mostCodes)) return undefined;
  const codes = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    codes[row] = Number.isNaN(values[row]) ? MISSING : values[row] - least;
  }
  return { codes, count };
}
