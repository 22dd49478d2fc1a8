/** Up to here a double holds three more digits than the last one shown, which the nudge needs. */
const LARGEST_NUDGED = 1e12;

/**
 * The value at `decimals` places, with a point and no other marks. Halves of the decimal value go
 * away from zero, and there is no "-0".
 */
export function toDecimals(value: number, decimals: number): string {
  const scaled = Math.abs(value) * 10 ** decimals;
  if (scaled >= LARGEST_NUDGED) {
    // Given text, Intl rounds the decimal value exactly.
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    return new Intl.NumberFormat("en", { useGrouping: false, ...digits }).format(`${value}`);
  }
  // The nudge lifts halves that binary fractions or arithmetic left just short, such as 1.005.
  const units = Math.floor(scaled + 0.5 + Math.max(1e-9, 2 * Number.EPSILON * scaled));
  const digits = String(units).padStart(decimals + 1, "0");
  const sign = value < 0 && units > 0 ? "-" : "";
  return sign + (decimals ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits);
}

/** The number that `toDecimals` writes. */
export function roundHalfAway(value: number, decimals: number): number {
  return Number.isFinite(value) ? Number(toDecimals(value, decimals)) : value;
}
