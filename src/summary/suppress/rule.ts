import { SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import { literal } from "../../core/rich-text.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import type { TableState } from "../../table/state/state.ts";

/**
 * A data holder's rule. "cms" hides counts from 1 to 10. "opensafely" hides counts from 1 to 7,
 * rounds the rest to 5, and hides minima and maxima.
 *
 * @example
 * ```ts
 * import { exampleTrial, type SuppressionPreset, tblSummary } from "@summa/tables";
 *
 * const preset: SuppressionPreset = "opensafely";
 * tblSummary(exampleTrial(), { by: "arm" }).suppressSmallCells(preset);
 * ```
 */
export type SuppressionPreset = "cms" | "opensafely";

/**
 * The options of `suppressSmallCells`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type SuppressionOptions, tblCross } from "@summa/tables";
 *
 * const options: SuppressionOptions = { below: 5, roundTo: 5, symbol: "[c]" };
 * tblCross(exampleTrial(), { row: "stage", col: "arm" }).suppressSmallCells(options);
 * ```
 */
export interface SuppressionOptions {
  /** The rule that the other options change. Default: "cms". */
  preset?: SuppressionPreset;
  /** The least count, besides 0, that may be shown. */
  below?: number;
  /** Round the counts that are shown to multiples of this. Totals are sums of the rounded counts. */
  roundTo?: number;
  /** What stands for a hidden number. Default: "x", since a star would read as significance. */
  symbol?: string;
}

/** The options of `suppressSmallCells`, with the preset and the defaults filled in. */
export interface SuppressionRule extends Required<Omit<SuppressionOptions, "preset">> {
  readonly hidesExtremes: boolean;
}

/** What the errors of suppression say could not be done. */
export const SUPPRESS_ACTION = "suppress small cells";

const PRESETS = {
  cms: { below: 11, roundTo: 1, hidesExtremes: false },
  opensafely: { below: 8, roundTo: 5, hidesExtremes: true },
};

const RULES: Rules<SuppressionOptions> = {
  preset: is.oneOf(...Object.keys(PRESETS)),
  below: is.wholeNumber(2),
  roundTo: is.wholeNumber(1),
  symbol: is.text,
};

/** Checks the options, and fills in the preset and the defaults. */
export function ruleOf(given: SuppressionOptions | SuppressionPreset): SuppressionRule {
  check(SUPPRESS_ACTION, "the rule", given, is.either(is.record, RULES.preset));
  const { preset = "cms", symbol = "x", ...changes } = typeof given === "string"
    ? { preset: given }
    : checkOptions(SUPPRESS_ACTION, given, RULES);
  if (!symbol.trim()) {
    throw new SummaError(SUPPRESS_ACTION, "`symbol` is blank, and must be visible.");
  }
  return { ...PRESETS[preset], ...changes, symbol };
}

/** Warnings about a symbol, or a rounded count, that a reader could take for a small count. */
function cautionsOf({ symbol, below, roundTo }: SuppressionRule): string[] {
  const least = Math.round(below / roundTo) * roundTo;
  const safeBelow = Math.ceil((Math.ceil(below / roundTo) - 0.5) * roundTo);
  return [
    .../\d/.test(symbol)
      ? ["The symbol reads like a bound, but also stands for large counts that protect small ones."]
      : [],
    ...least < below
      ? [
        `A count of ${below} is rounded to ${least}, which reads like a smaller one. With \`below: ${safeBelow}\`, none is rounded to less than ${below}.`,
      ]
      : [],
  ];
}

/**
 * States the rule in the methods text and in a source note. Unlike a footnote, a source note stays
 * when columns are hidden.
 */
export function withRuleStated(state: TableState, rule: SuppressionRule): TableState {
  const { symbol, below, roundTo, hidesExtremes } = rule;
  const [most, step] = [String(below - 1), String(roundTo)];
  const sentences = [
    translate(
      state.theme,
      "{symbol} Suppressed: counts from 1 to {most}, statistics of so few values, and numbers that would reveal them.",
      { symbol, most },
    ),
    roundTo > 1 &&
    translate(
      state.theme,
      "Counts are rounded to the nearest {step}, and percentages are of rounded counts.",
      { step },
    ),
    roundTo > 1 && translate(state.theme, "Totals are sums of rounded counts."),
    hidesExtremes && translate(state.theme, "Minima and maxima are suppressed."),
  ];
  const facts = [
    `Counts from 1 to ${most} and statistics of so few values were suppressed, as were further numbers from which they could be derived.`,
    ...roundTo > 1
      ? [
        `Other counts were rounded to the nearest ${step} before totals and percentages were computed.`,
      ]
      : [],
  ];
  const methods = state.methods.concat(facts.map((text) => ({ topic: "disclosure", text })));
  const stated = withSourceNote(
    { ...state, methods },
    literal(sentences.filter(Boolean).join(" ")),
  );
  return annotate(stated, { notes: cautionsOf(rule) });
}
