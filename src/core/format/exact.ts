import { styleNumber } from "./style.ts";

/** A number that a user chose, such as a threshold, with all its decimals and the marks in force. */
export function styleExactly(value: number, marks: { bigMark?: string } = {}): string {
  const [mantissa, exponent] = Number(value.toPrecision(12)).toExponential().split("e");
  const digits = (mantissa.split(".")[1]?.length ?? 0) - Number(exponent);
  return styleNumber(value, { ...marks, digits: Math.min(20, Math.max(0, digits)) });
}
