import { listOf, show, SummaError } from "../../core/errors.ts";
import { check, is } from "../../core/options.ts";
import type { CurveSet } from "../../models/survival-curves/assemble.ts";
import { addCurveCounts } from "../../models/survival-curves/counts.ts";
import type { Reading } from "../../models/survival-curves/readings.ts";
import { inlineText, type InlineTextOptions } from "../../table/inline-text.ts";
import type { CountOptions } from "../../table/parts/count-columns.ts";
import type { TableState } from "../../table/state/state.ts";
import type { TraitsOf } from "../../table/stored/traits.ts";
import { Table } from "../../table/table.ts";
import { addCurveP, type SurvivalTestOptions } from "./add-p.ts";

/** The column of a time or a probability. */
function columnAt(
  { readings }: TraitsOf<"survival">,
  kind: Reading["kind"],
  wanted: number,
): string {
  const index = readings.findIndex((reading) => reading.kind === kind && reading.value === wanted);
  if (index >= 0) return `stat_${index + 1}`;
  const known = `\`${readings[0].kind}\` ${listOf(readings.map(({ value }) => value))}`;
  throw new SummaError(`quote \`${kind}\` ${show(wanted)}`, `the table has only ${known}.`);
}

/** Quotes a curve's estimate at a time or a probability, or a cell as in any table. */
export function quoteReading(
  state: TableState,
  traits: TraitsOf<"survival">,
  options: Partial<InlineTextOptions> & { time?: number; prob?: number },
): string {
  check("quote the table", "the options", options, is.record);
  const { time, prob, ...others } = options;
  if ([time, prob, others.column].filter((choice) => choice !== undefined).length > 1) {
    throw new SummaError("quote the table", "it takes only one of `time`, `prob` and `column`.");
  }
  let { variable = traits.variable, column } = others;
  if (time !== undefined) column = columnAt(traits, "time", time);
  if (prob !== undefined) column = columnAt(traits, "prob", prob);
  return inlineText(state, { ...others, variable, column });
}

/**
 * A table of Kaplan-Meier estimates, or of cumulative incidence.
 *
 * In the methods' examples, the library's names are imported and `trial` is `exampleTrial()`.
 *
 * @example
 * ```ts
 * import { exampleTrial, survfit, type SurvivalTable, tblSurvfit } from "@summa/tables";
 *
 * const fit = survfit("Surv(months, death) ~ arm", exampleTrial());
 * const table: SurvivalTable = tblSurvfit(fit, { times: [6, 12] }).addN().addNevent().addP();
 * ```
 */
export class SurvivalTable
  extends Table<{ sets: readonly CurveSet[]; readings: readonly Reading[] }> {
  /**
   * Adds the column `N`, with the number of observations. `location` is "label", the default, for
   * each fit's count in its label row, "level" for each curve's count in its own row, or an array
   * of both.
   *
   * @example
   * ```ts
   * tblSurvfit(survfit("Surv(months, death) ~ arm", trial), { times: [12] }).addN();
   * ```
   */
  addN(options: CountOptions = {}): this {
    return this.derive(
      (state, { sets }, given) => addCurveCounts(state, sets, "addN", given),
      options,
    );
  }

  /**
   * Adds the column `nevent`, with the number of events. `location` is "label", the default, for
   * each fit's count in its label row, "level" for each curve's count in its own row, or an array
   * of both.
   *
   * @example
   * ```ts
   * const fit = survfit("Surv(months, death) ~ arm", trial);
   * tblSurvfit(fit, { times: [12] }).addNevent({ location: "level" });
   * ```
   */
  addNevent(options: CountOptions = {}): this {
    return this.derive(
      (state, { sets }, given) => addCurveCounts(state, sets, "addNevent", given),
      options,
    );
  }

  /**
   * Adds the column `p.value`, from a test that compares each variable's curves over the whole
   * follow-up, not only at the times shown. `test` defaults to "logrank", and `include` to all
   * variables.
   *
   * @example
   * ```ts
   * tblSurvfit(survfit("Surv(months, death) ~ arm", trial), { times: [12] }).addP();
   * ```
   */
  addP(options: SurvivalTestOptions = {}): this {
    return this.derive((state, { sets }, given) => addCurveP(state, sets, given), options);
  }

  /**
   * Returns one cell as text, to quote in a sentence. `variable`, by default the first, and `level`
   * choose the row. One of `time`, `prob` and `column` chooses the column. `pattern` is a template
   * of the cell's statistics; by default the cell is quoted as it is shown.
   *
   * @example
   * ```ts
   * const fit = survfit("Surv(months, death) ~ arm", trial);
   * tblSurvfit(fit, { times: [6, 12] }).inlineText({ level: "Drug", time: 12 });
   * ```
   */
  override inlineText(
    options: Partial<InlineTextOptions> & { time?: number; prob?: number } = {},
  ): string {
    return this.read((state) => quoteReading(state, this.traits(), options));
  }

  /** A stored table needs its times or probabilities, to find their columns. */
  protected override traits(): TraitsOf<"survival"> {
    return this.read((_, { sets, readings }) => ({
      kind: "survival",
      variable: sets[0].name,
      readings: readings.map(({ kind, value }) => ({ kind, value })),
    }));
  }
}
