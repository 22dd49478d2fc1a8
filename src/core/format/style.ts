import {
  labelStyleNumber,
  labelStylePercent,
  labelStylePvalue,
  labelStyleRatio,
  labelStyleSigfig,
} from "./label-style.ts";
import type { FormatOptions } from "./number-format.ts";

/** `values.map(styleNumber)` passes an index where the options go. */
const unlessIndex = <Options>(options: Options) =>
  typeof options === "number" ? undefined : options;

/**
 * A number times `scale` at `digits` decimals (default 0), rounded half away from zero.
 *
 * @example
 * ```ts
 * import { styleNumber } from "@summa/tables";
 *
 * styleNumber(1234.5, { digits: 1 }); // "1,234.5"
 * ```
 */
export function styleNumber(
  value: number | null | undefined,
  options?: FormatOptions & { scale?: number },
): string {
  return labelStyleNumber(unlessIndex(options))(value);
}

/**
 * A number times `scale` at `digits` significant figures (default 2). It never has more decimals
 * than that, and whole digits are never rounded away.
 *
 * @example
 * ```ts
 * import { styleSigfig } from "@summa/tables";
 *
 * styleSigfig(12.345); // "12"
 * ```
 */
export function styleSigfig(
  value: number | null | undefined,
  options?: FormatOptions & { scale?: number },
): string {
  return labelStyleSigfig(unlessIndex(options))(value);
}

/**
 * An odds, hazard or rate ratio: `digits` decimals (default 2) below 10, and fewer above.
 *
 * @example
 * ```ts
 * import { styleRatio } from "@summa/tables";
 *
 * styleRatio(0.998); // "1.00"
 * ```
 */
export function styleRatio(value: number | null | undefined, options?: FormatOptions): string {
  return labelStyleRatio(unlessIndex(options))(value);
}

/**
 * A proportion as a percent, without "%": `digits` decimals (default 0), and one more below
 * 10%. With `cap`, a value that only rounds to 100 shows as ">99".
 *
 * @example
 * ```ts
 * import { stylePercent } from "@summa/tables";
 *
 * stylePercent(0.0625); // "6.3"
 * ```
 */
export function stylePercent(
  value: number | null | undefined,
  options?: FormatOptions & { cap?: boolean },
): string {
  return labelStylePercent(unlessIndex(options))(value);
}

/**
 * A p-value. Large ones get `digits` decimals (1, 2 or 3; default 1), small ones up to three, and
 * the extremes a bound such as "<0.001". `prependP` gives "p=0.12".
 *
 * @example
 * ```ts
 * import { stylePvalue } from "@summa/tables";
 *
 * stylePvalue(0.0004, { prependP: true }); // "p<0.001"
 * ```
 */
export function stylePvalue(
  value: number | null | undefined,
  options?: FormatOptions & { prependP?: boolean },
): string {
  return labelStylePvalue(unlessIndex(options))(value);
}
