/**
 * A time as Polars spells it: "13:30:00", or "13:30:00.250" with 3, 6 or 9 decimals. It may be
 * negative, or more than a day. `ticks` counts milliseconds, or with `decimals` of 9 nanoseconds.
 */
export function clockText(ticks: number, decimals: 3 | 9 = 3): string {
  const size = Math.round(Math.abs(ticks));
  const rest = size % 10 ** decimals;
  const seconds = (size - rest) / 10 ** decimals;
  const clock = [seconds / 3600, seconds / 60 % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
  const fraction = rest ? `.${String(rest).padStart(decimals, "0").replace(/(000)+$/, "")}` : "";
  return `${ticks < 0 && size ? "-" : ""}${clock}${fraction}`;
}
