import { checkOptions, is } from "../options.ts";
import { checkPValue, FORMAT_RULES, type FormatOptions, numberFormat } from "./number-format.ts";
import { type Recipe, withRecipe } from "./recipe.ts";
import { roundHalfAway } from "./round.ts";

const ACTION = "format a number";
const SCALED_RULES = { ...FORMAT_RULES, scale: is.number };

/** A format that follows the options of its recipe, and carries it. */
function formatOf(recipe: Recipe & FormatOptions, body: Parameters<typeof numberFormat>[1]) {
  return withRecipe(recipe, numberFormat(recipe, body));
}

/** The decimals that show `figures` significant figures, but never more decimals than figures. */
function significantDecimals(value: number, figures: number): number {
  // As in gtsummary, the choice rounds in two steps, so 9.947 already shows as 10.
  const rounded = (decimals: number) =>
    roundHalfAway(roundHalfAway(Math.abs(value), decimals + 1), decimals);
  let decimals = figures;
  while (decimals > 0 && rounded(decimals) >= 10 ** (figures - decimals)) decimals--;
  return decimals;
}

/**
 * `styleNumber` with its options given, for `digits`, `pvalueFun` and the like.
 *
 * @example
 * ```ts
 * import { labelStyleNumber } from "@summa/tables";
 *
 * labelStyleNumber({ digits: 1, scale: 0.001, suffix: " kg" })(3250); // "3.3 kg"
 * ```
 */
export function labelStyleNumber(
  options: FormatOptions & { scale?: number } = {},
): (value: number | null | undefined) => string {
  const { digits = 0, scale = 1 } = checkOptions(ACTION, options, SCALED_RULES);
  return formatOf(
    { kind: "number", ...options, digits },
    (value, write) => write(value * scale, digits),
  );
}

/**
 * `styleSigfig` with its options given, for `digits`, `pvalueFun` and the like.
 *
 * @example
 * ```ts
 * import { labelStyleSigfig } from "@summa/tables";
 *
 * labelStyleSigfig({ digits: 3 })(1.2345); // "1.23"
 * ```
 */
export function labelStyleSigfig(
  options: FormatOptions & { scale?: number } = {},
): (value: number | null | undefined) => string {
  const { digits = 2, scale = 1 } = checkOptions(ACTION, options, SCALED_RULES);
  return formatOf(
    { kind: "sigfig", ...options, digits },
    (value, write) => write(value * scale, significantDecimals(value * scale, digits)),
  );
}

/**
 * `styleRatio` with its options given, for `digits`, `pvalueFun` and the like.
 *
 * @example
 * ```ts
 * import { labelStyleRatio } from "@summa/tables";
 *
 * labelStyleRatio()(12.345); // "12.3"
 * ```
 */
export function labelStyleRatio(
  options: FormatOptions = {},
): (value: number | null | undefined) => string {
  const { digits = 2 } = checkOptions(ACTION, options, FORMAT_RULES);
  return formatOf(
    { kind: "ratio", ...options, digits },
    (value, write) => write(value, Math.min(digits, significantDecimals(value, digits + 1))),
  );
}

/**
 * `stylePercent` with its options given, for `digits`, `pvalueFun` and the like.
 *
 * @example
 * ```ts
 * import { labelStylePercent } from "@summa/tables";
 *
 * labelStylePercent({ suffix: "%", cap: true })(0.999); // ">99%"
 * ```
 */
export function labelStylePercent(
  options: FormatOptions & { cap?: boolean } = {},
): (value: number | null | undefined) => string {
  const { digits = 0, cap } = checkOptions(ACTION, options, { ...FORMAT_RULES, cap: is.boolean });
  const least = 10 ** -(digits + 1);
  return formatOf({ kind: "percent", ...options, digits }, (value, write) => {
    const percent = value * 100;
    if (percent === 0) return "0";
    if (percent > 0 && percent < least) return `<${write(least, digits + 1)}`;
    if (cap && percent < 100 && roundHalfAway(percent, digits) === 100) {
      return `>${write(100 - 10 ** -digits, digits)}`;
    }
    return write(percent, Math.abs(percent) < 10 ? digits + 1 : digits);
  });
}

/**
 * `stylePvalue` with its options given, for `digits`, `pvalueFun` and the like.
 *
 * @example
 * ```ts
 * import { labelStylePvalue } from "@summa/tables";
 *
 * labelStylePvalue({ digits: 2 })(0.718); // "0.72"
 * ```
 */
export function labelStylePvalue(
  options: FormatOptions & { prependP?: boolean } = {},
): (value: number | null | undefined) => string {
  const rules = { ...FORMAT_RULES, digits: is.oneOf(1, 2, 3), prependP: is.boolean };
  const { digits = 1, prependP } = checkOptions(ACTION, options, rules);
  const most = [0.9, 0.99, 0.999][digits - 1];
  const p = prependP ? "p" : "";
  return formatOf({ kind: "pvalue", ...options, digits }, (value, write) => {
    checkPValue(value);
    if (value > most) return `${p}>${write(most, digits)}`;
    if (value < 0.001) return `${p}<${write(0.001, 3)}`;
    const needed = roundHalfAway(value, 1) >= 0.2 ? 1 : roundHalfAway(value, 2) >= 0.1 ? 2 : 3;
    return (prependP ? "p=" : "") + write(value, Math.max(digits, needed));
  });
}
