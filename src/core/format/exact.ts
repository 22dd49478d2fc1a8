import { styleNumber } from "./style.ts";

/** The most decimals that a number can be shown with. */
export const MOST_DECIMALS = 20;

/**
 * A number that a user chose, such as a threshold, with all its decimals and the marks in force.
 * One that has too many gets an exponent, as in "2.5e-30".
 */
export function styleExactly(value: number, marks: { bigMark?: string } = {}): string {
  const [mantissa, exponent] = Number(value.toPrecision(12)).toExponential().split("e");
  const digits = (mantissa.split(".")[1]?.length ?? 0) - Number(exponent);
  if (digits > MOST_DECIMALS) return `${styleExactly(Number(mantissa))}e${exponent}`;
  return styleNumber(value, { ...marks, digits: Math.max(0, digits) });
}
