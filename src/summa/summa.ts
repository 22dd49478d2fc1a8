import { countOf, show, suggest, SummaError } from "../core/errors.ts";
import { labelStyleNumber } from "../core/format/label-style.ts";
import { toDecimals } from "../core/format/round.ts";
import { check, checkOptions, is, isIterable, own, type Rules } from "../core/options.ts";
import { isLevel } from "../core/summary-settings.ts";
import { isoDate, type Value } from "../core/values.ts";
import type { QuantileType } from "../stats/quantile.ts";
import { IDENTIFIERS, type Unit } from "./identifiers.ts";
import { type Sample, toSample, valuesOf } from "./sample.ts";

/**
 * The options of `summa`. `Item` is what the data holds.
 *
 * @example
 * ```ts
 * import { summa, type SummaOptions } from "@summa/tables";
 *
 * const options: SummaOptions = { digits: 1, pad: true };
 * summa([1, 2, 3], "[[M]]", options); // "2.0"
 * ```
 */
export interface SummaOptions<Item = unknown> {
  /** The values that `C`, `P` and `Pr` count. Default: `true`. */
  categories?: Value | readonly Value[];
  /** The decimals. Default: 2, and 1 for percents. */
  digits?: number;
  /** Leave missing values out (the default). If false, a statistic of data with gaps is "NA". */
  naRm?: boolean;
  /** Keep trailing zeros. */
  pad?: boolean;
  /** Gets the values and `args`, and returns what `[[1]]`, `[[2]]`, … show. */
  f?: (x: NonNullable<Item>[], ...args: never[]) => number | string | Iterable<number | string>;
  /** Further arguments of `f`. */
  args?: readonly unknown[];
  /** The definition of the quartiles. Default: 7, as in R. */
  quantileType?: QuantileType;
}

const RULES: Rules<SummaOptions> = {
  categories: is.oneOrMany(isLevel),
  digits: is.decimals,
  naRm: is.boolean,
  pad: is.boolean,
  f: is.function,
  args: is.array,
  quantileType: is.wholeNumber(1, 9),
};

const PLACEHOLDER = /\[\[(\w+)\]\]/g;
const NOT_AVAILABLE = "NA";

function write(value: number, unit: Unit, { digits, pad }: SummaOptions): string {
  if (Number.isNaN(value)) return NOT_AVAILABLE;
  if (unit === "date") return isoDate(value);
  const most = unit === "count" ? 0 : digits ?? (unit === "percent" ? 1 : 2);
  const needed = () => toDecimals(value, most).split(".")[1]?.replace(/0+$/, "").length ?? 0;
  return labelStyleNumber({ digits: pad ? most : needed(), bigMark: "" })(value);
}

function ownResults(sample: Sample, { f, args = [], naRm = true }: SummaOptions): unknown[] {
  if (!f) throw new SummaError("fill a numbered identifier", "it needs the option `f`.");
  const result = f(valuesOf(sample, naRm) as Value[], ...args as never[]);
  return isIterable(result) ? [...result] : [result];
}

function writeOwn(identifier: string, results: readonly unknown[], options: SummaOptions): string {
  const position = Number(identifier);
  const result = results[position - 1] ?? NaN;
  if (position < 1 || position > results.length) {
    const reason = `\`f\` returned ${countOf(results.length, "value")}, numbered from 1.`;
    throw new SummaError(`fill [[${identifier}]]`, reason);
  }
  check(`fill [[${identifier}]]`, "what `f` returns", result, {
    needs: "numbers or text",
    test: (value) => typeof value === "number" || typeof value === "string",
  });
  return typeof result === "number" ? write(result, "number", options) : String(result);
}

/**
 * Summary statistics as text: each `[[identifier]]` of `syntax` is replaced by its value.
 *
 * `N`; `M`, `SD`, `SE`; `Mn`, `Q1`, `Md`, `Q3`, `Mx`, `IQR`; `C`, `P` or `Pe`, `Pr` (count, percent,
 * proportion of `categories`); `CNA`, `PeNA`, `PrNA` (of missing values); `1`, `2`, … (from `f`).
 *
 * @example
 * ```ts
 * import { summa } from "@summa/tables";
 *
 * summa([1, 2, 3, null]); // "2 (1)"
 * summa(["a", "b", "b"], "[[C]] ([[P]]%)", { categories: ["b"] }); // "2 (66.7%)"
 * ```
 */
export function summa<Item>(
  x: Iterable<Item>,
  syntax = "[[M]] ([[SD]])",
  options: SummaOptions<Item> = {},
): string {
  check("summarise", "the syntax", syntax, is.text);
  const settings = checkOptions("summarise", options as SummaOptions, RULES);
  const sample = toSample(x);
  let results: unknown[] | undefined;
  return syntax.replace(PLACEHOLDER, (placeholder, identifier: string) => {
    if (/^\d+$/.test(identifier)) {
      return writeOwn(identifier, results ??= ownResults(sample, settings), settings);
    }
    const compute = own(IDENTIFIERS, identifier);
    if (!compute) {
      const hint = suggest(identifier, Object.keys(IDENTIFIERS), "identifiers");
      throw new SummaError(
        `fill ${placeholder}`,
        `there is no identifier ${show(identifier)}. ${hint}`,
      );
    }
    const { value, unit } = compute(sample, {
      naRm: true,
      quantileType: 7,
      ...settings,
      action: `fill ${placeholder}`,
    });
    return write(value, unit, settings);
  });
}
