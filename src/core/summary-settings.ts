import type { Formatter } from "./formatter.ts";
import { is, isPlainObject, type Rule } from "./options.ts";
import { isPerVariable } from "./selection.ts";

/**
 * How a variable is summarised: "continuous" in one row, "continuous2" in a row for each
 * statistic, "categorical" in a row for each level, "dichotomous" as one level in one row.
 *
 * @example
 * ```ts
 * import { exampleTrial, type SummaryType, tblSummary } from "@summa/tables";
 *
 * const age: SummaryType = "continuous2";
 * tblSummary(exampleTrial(), { type: { age } });
 * ```
 */
export type SummaryType = "continuous" | "continuous2" | "categorical" | "dichotomous";

/**
 * The built-in tokens of summaries.
 *
 * @internal
 */
export type StandardToken =
  | "median"
  | "mean"
  | "sd"
  | "var"
  | "min"
  | "max"
  | "sum"
  | "iqr"
  | "IQR"
  | "se"
  | "cv"
  | "gmean"
  | "gsd"
  | `p${number}`
  | `${"mean" | "p"}.std.error`
  | "deff"
  | `${"n" | "N" | "p" | "N_obs" | `${"N" | "p"}_${"miss" | "nonmiss"}`}${"" | "_unweighted"}`;

/**
 * Decimals or a format: one for all statistics of a template, an array in their order (repeated
 * if it is short), or a record by token.
 *
 * @example
 * ```ts
 * import { type Digits, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const age: Digits = { median: 1 };
 * tblSummary(exampleTrial(), { digits: { age, marker: [2, 1, 1] } });
 * ```
 */
export type Digits<Token extends string = StandardToken> =
  | number
  | Formatter
  | readonly (number | Formatter)[]
  | { readonly [Key in Token]?: number | Formatter };

const isDigit = is.either(is.decimals, is.function);
const isDigits: Rule = {
  needs: "decimals (a whole number from 0 to 20), a format, or an array or record of these",
  test: (value) => {
    const digits = isPlainObject(value) ? Object.values(value) : [value].flat();
    return digits.length > 0 && digits.every(isDigit.test);
  },
};
const isTemplates: Rule = {
  needs: 'a template such as "{mean} ({sd})" or an array of them',
  test: (value) => is.oneOrMany(is.text).test(value) && [value].flat().length > 0,
};

/** The rule for a value that a column can hold. */
export const isLevel: Rule = {
  needs: "a level of the variable",
  test: (value) => ["string", "number", "boolean"].includes(typeof value) || value instanceof Date,
};

/** The rule for when a variable gets a row for its missing values. */
export const isMissingRow: Rule = is.oneOf("ifany", "no", "always");

/** The rules of the settings that a summary takes as options, or from a theme. */
export const SUMMARY_SETTING_RULES = {
  label: isPerVariable(is.text),
  statistic: isPerVariable(isTemplates),
  digits: isPerVariable(isDigits),
  type: isPerVariable(is.oneOf("continuous", "continuous2", "categorical", "dichotomous")),
  value: isPerVariable(isLevel),
  missing: isPerVariable(isMissingRow),
  missingText: is.text,
  missingStat: is.text,
  percent: is.oneOf("column", "row", "cell"),
  sort: isPerVariable(is.oneOf("alphanumeric", "frequency")),
} as const;
