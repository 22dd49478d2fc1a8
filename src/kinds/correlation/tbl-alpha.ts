import { show, SummaError } from "../../core/errors.ts";
import { deepFreeze } from "../../core/freeze.ts";
import { check, checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { isSelection, select, type Selection } from "../../core/selection.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { type Frame, frame } from "../../data/frame.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { inlineText, type InlineTextOptions } from "../../table/inline-text.ts";
import { intervalLabel, limitsTemplate } from "../../table/parts/estimate-columns.ts";
import type { TableState } from "../../table/state/state.ts";
import type { TraitsOf } from "../../table/stored/traits.ts";
import { Table } from "../../table/table.ts";
import { assembleScale, scaleVariable } from "./assemble-scale.ts";
import { ALPHA_ACTION, type ItemStatistics, measureScale, type Scale } from "./scale.ts";
import { chooseScores, columnScope, isUse, type Scores } from "./scores.ts";

/**
 * The options of `cronbachAlpha`.
 *
 * @example
 * ```ts
 * import { type AlphaOptions, cronbachAlpha } from "@summa/tables";
 *
 * const options: AlphaOptions<"tense"> = { reverse: "tense", confLevel: 0.9 };
 * cronbachAlpha({ calm: [1, 2, 4, 5], rested: [2, 1, 5, 4], tense: [5, 3, 3, 1] }, options);
 * ```
 */
export interface AlphaOptions<Name extends string = string> {
  /**
   * The items, in order. Declared levels that it picks are scored 1, 2, 3… in their order. Default:
   * all columns of numbers and booleans.
   */
  include?: Selection<Name>;
  /** The items that are worded the other way round, whose scores are turned over. */
  reverse?: Selection<Name>;
  /**
   * The rows of each covariance. "pairwise", the default, takes those that have both of its items,
   * as psych does. "complete" takes those that have all the items.
   */
  use?: "pairwise" | "complete";
  /** Default: 0.95. */
  confLevel?: number;
  /** The decimals that the table shows. Default: 2. */
  digits?: number;
}

const RULES: Rules<AlphaOptions> = {
  include: isSelection,
  reverse: isSelection,
  use: isUse,
  confLevel: is.confidenceLevel,
  digits: is.decimals,
};

/** Quotes a row of a scale's table: by default its alpha, with the interval. */
export function quoteScale(
  state: TableState,
  { variable: whole, confLevel }: TraitsOf<"alpha">,
  options: Partial<InlineTextOptions>,
): string {
  check("quote the table", "the options", options, is.record);
  const { variable = whole } = options;
  const interval = `${intervalLabel(confLevel, state.theme)} ${limitsTemplate(state.theme)}`;
  const pattern = variable === whole ? `{estimate} (${interval})` : undefined;
  return inlineText(state, { ...options, variable }, pattern);
}

/**
 * The reliability of a scale: its numbers, and a table of them. What cannot be computed is NaN.
 *
 * @example
 * ```ts
 * import { type AlphaTable, cronbachAlpha } from "@summa/tables";
 *
 * const scale: AlphaTable = cronbachAlpha({ a: [1, 2, 4, 5], b: [2, 1, 5, 4], c: [1, 3, 3, 5] });
 * ```
 */
export class AlphaTable extends Table<Scale> {
  /**
   * Cronbach's α, unrounded.
   *
   * @example
   * ```ts
   * cronbachAlpha({ a: [1, 2, 4, 5], b: [2, 1, 5, 4] }).estimate;
   * ```
   */
  get estimate(): number {
    return this.read((_, { whole }) => whole.estimate);
  }

  /**
   * The lower confidence limit of α, by Feldt's method.
   *
   * @example
   * ```ts
   * cronbachAlpha({ a: [1, 2, 4, 5], b: [2, 1, 5, 4] })["conf.low"];
   * ```
   */
  get "conf.low"(): number {
    return this.read((_, { whole }) => whole["conf.low"]);
  }

  /**
   * The upper confidence limit of α, by Feldt's method.
   *
   * @example
   * ```ts
   * cronbachAlpha({ a: [1, 2, 4, 5], b: [2, 1, 5, 4] })["conf.high"];
   * ```
   */
  get "conf.high"(): number {
    return this.read((_, { whole }) => whole["conf.high"]);
  }

  /**
   * Each item's statistics, unrounded, in the order of `include`.
   *
   * @example
   * ```ts
   * cronbachAlpha({ a: [1, 2, 4, 5], b: [2, 1, 5, 4], c: [1, 3, 3, 5] }).items[0]["alpha.drop"];
   * ```
   */
  get items(): readonly ItemStatistics[] {
    return this.read((_, { items }) => deepFreeze(items));
  }

  /**
   * Returns α with its interval as text for a sentence: "0.70 (95% CI 0.69, 0.72)". With `variable`,
   * and a `column` or a `pattern`, it quotes an item's row.
   *
   * @example
   * ```ts
   * const scale = cronbachAlpha({ a: [1, 2, 4, 5], b: [2, 1, 5, 4], c: [1, 3, 3, 5] });
   * console.log(scale.inlineText(), scale.inlineText({ variable: "c", column: "r.drop" }));
   * ```
   */
  override inlineText(options: Partial<InlineTextOptions> = {}): string {
    return this.read((state) => quoteScale(state, this.traits(), options));
  }

  /** A stored table needs the scale's row and confidence level, for sentences. */
  protected override traits(): TraitsOf<"alpha"> {
    return this.read((_, scale) => ({
      kind: "alpha",
      variable: scaleVariable(scale),
      confLevel: scale.confLevel,
    }));
  }
}

/** The items that `reverse` picks. Throws if it names another column, or picks no item. */
function reversedItems(data: Frame, { variables }: Scores, reverse: Selection): Set<string> {
  const items = new Set(variables.map(({ name }) => name));
  const picked = select(reverse, columnScope("reverse", data));
  const stray = picked.find((name) => !items.has(name) && toArray(reverse).includes(name));
  if (stray !== undefined) {
    const reason = `\`reverse\` names ${show(stray)}, which is not an item. Add it to \`include\`.`;
    throw new SummaError(ALPHA_ACTION, reason);
  }
  if (toArray(reverse).length && !picked.some((name) => items.has(name))) {
    throw new SummaError(ALPHA_ACTION, "`reverse` picks none of the items.");
  }
  return new Set(picked);
}

/**
 * Cronbach's α of the items of a scale, as psych's `alpha` computes it, with Feldt's interval and
 * each item's statistics. The result is a table. It notes each item that correlates negatively with
 * the others, and reverses none by itself.
 *
 * @example
 * ```ts
 * import { cronbachAlpha } from "@summa/tables";
 *
 * const answers = { calm: [1, 2, 4, 5, 3], rested: [2, 1, 5, 4, 3], tense: [5, 3, 3, 1, 2] };
 * const scale = cronbachAlpha(answers, { reverse: "tense" });
 * console.log(scale.estimate, scale);
 * ```
 */
export function cronbachAlpha<Input extends FrameInput>(
  data: Input,
  options: AlphaOptions<NoInfer<ColumnName<Input>>> = {},
): AlphaTable {
  const { include, reverse = [], use = "pairwise", confLevel = DEFAULT_CONF_LEVEL, digits = 2 } =
    checkOptions(ALPHA_ACTION, options as AlphaOptions, RULES);
  const source = frame<FrameInput>(data);
  const scores = chooseScores(ALPHA_ACTION, source, include);
  const reversed = reversedItems(source, scores, reverse);
  const scale = measureScale(scores, { reversed, use, confLevel });
  return new AlphaTable(assembleScale(scale, digits, activeTheme()), scale);
}
