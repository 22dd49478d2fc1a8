import { POWERS_OF_TEN } from "../columns/float32.ts";

/** Stands in a shape for a digit that is kept apart from it. */
const DIGIT = 0;
const ZERO = "0".charCodeAt(0);
const LONGEST_TEXT = 48;
const DIGITS = `${String.fromCharCode(DIGIT)}+`;
const WITH_COMMA = new RegExp(`^(-?)(?:0|${DIGITS}),(${DIGITS})$`);

/** How many decimal digits a double is sure to hold. */
export const EXACT_DIGITS = 15;

/**
 * Splits a text such as "31/12/2021" or "$1,250.00" into its last 15 digits, as one number, and
 * the shape that is left. The cells of a column share few shapes, so they need no string each. A
 * leading zero stays in the shape, as it bears on what the text means.
 */
export function takeApart(text: string): { shape: string; digits: number } | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const first = text.search(/\d/);
  if (first < 0) return undefined;
  const units = new Array<number>(text.length);
  let [digits, place, count] = [0, 1, 0];
  for (let index = text.length - 1; index >= 0; index--) {
    const unit = units[index] = text.charCodeAt(index);
    if (unit === DIGIT) return undefined;
    const digit = unit - ZERO;
    if (digit < 0 || digit > 9 || (index === first && !digit) || count++ >= EXACT_DIGITS) continue;
    digits += digit * place;
    place *= 10;
    units[index] = DIGIT;
  }
  return { shape: String.fromCharCode(...units), digits };
}

/** The text that `takeApart` split. */
export function putTogether(shape: string, digits: number): string {
  const units = new Array<number>(shape.length);
  for (let index = shape.length - 1, rest = digits; index >= 0; index--) {
    units[index] = shape.charCodeAt(index);
    if (units[index] !== DIGIT) continue;
    const tens = Math.floor(rest / 10);
    units[index] = ZERO + (rest - tens * 10);
    rest = tens;
  }
  return String.fromCharCode(...units);
}

/**
 * What divides the digits of a shape such as "-12,50" to give its number, or 0 for other shapes.
 */
export function divisorOf(shape: string): number {
  const [, sign, fraction] = WITH_COMMA.exec(shape) ?? [];
  return fraction ? (sign ? -1 : 1) * POWERS_OF_TEN[fraction.length] : 0;
}
