import { show, suggest, SummaError } from "../../core/errors.ts";
import { labelStyleRatio } from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, is, type Rules } from "../../core/options.ts";
import {
  assign,
  assignOver,
  dataScope,
  isPerVariable,
  isSelection,
  type PerVariable,
  select,
  type Selection,
} from "../../core/selection.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { indexOfLevel, levelText, type Value } from "../../core/values.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { type Frame, frame, notesOn, unusedName } from "../../data/frame.ts";
import { memorySource } from "../../engine/memory-source.ts";
import { exactRate, exactRateRatio } from "../../stats/rates.ts";
import { DEFAULT_CONF_LEVEL } from "../../stats/test-result.ts";
import { leftOutFact } from "../../summary/plan/methods.ts";
import { FEWEST_CONTINUOUS, guessType } from "../../summary/variables/variable.ts";
import { inlineText, type InlineTextOptions } from "../../table/inline-text.ts";
import { annotate } from "../../table/modify/annotate.ts";
import type { StarsOptions } from "../../table/modify/options.ts";
import { estimateTemplate } from "../../table/parts/estimate-columns.ts";
import type { Traits } from "../../table/stored/traits.ts";
import { Table } from "../../table/table.ts";
import { assembleRates, type RateLine, type RateSettings, threeFigures } from "./assemble.ts";
import { followUpOf, grandTotals, RATES_ACTION, type Totals, totalsByLevel } from "./exposures.ts";

/**
 * The options of `tblRates`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type RatesOptions, tblRates } from "@summa/tables";
 *
 * const options: RatesOptions<"death" | "months"> = { events: "death", time: "months", per: 100 };
 * tblRates(exampleTrial(), options);
 * ```
 */
export interface RatesOptions<Name extends string = string> {
  /** The column of each row's events: a count, or yes and no. */
  events: Name;
  /** The column of each row's time at risk. */
  time: Name;
  /** The variables whose levels get a rate each. Default: none. */
  include?: Selection<Name>;
  /** How many units of `time` a rate is of. Default: 1,000. */
  per?: number;
  /** What to call the variables. Default: their labels. */
  label?: PerVariable<string, Name>;
  /** The level that a variable's others are compared with. Default: its first with any time. */
  reference?: PerVariable<Value, Name>;
  /** Whether the first row is of all the data. Default: true. */
  overall?: boolean;
  /** Default: 0.95. */
  confLevel?: number;
  /** The format of rates and their limits. Default: three significant figures. */
  estimateFun?: Formatter;
  /** The format of rate ratios and their limits. Default: `styleRatio`. */
  ratioFun?: Formatter;
  /** The format of p-values. Default: the theme's, or `stylePvalue`. */
  pvalueFun?: Formatter;
}

const RULES: Rules<RatesOptions> = {
  events: is.text,
  time: is.text,
  include: isSelection,
  per: { needs: "a number above 0", test: (per) => is.number.test(per) && Number(per) > 0 },
  label: isPerVariable(is.text),
  reference: isPerVariable(isLevel),
  overall: is.boolean,
  confLevel: is.confidenceLevel,
  estimateFun: is.function,
  ratioFun: is.function,
  pvalueFun: is.function,
};

/** The options of the stars of a table of rates, whose intervals stay by default. */
export function keepingIntervals(options: StarsOptions): StarsOptions {
  check("add the stars", "the options", options, is.record);
  return { ...options, hideCi: options.hideCi ?? false };
}

/**
 * A table of incidence rates.
 *
 * @example
 * ```ts
 * import { exampleTrial, type RatesTable, tblRates } from "@summa/tables";
 *
 * const table: RatesTable = tblRates(exampleTrial(), { events: "death", time: "months" });
 * ```
 */
export class RatesTable extends Table<undefined> {
  /**
   * Quotes a row for a sentence, by default its rate and limits. The row of all the data is the
   * variable "overall". A `pattern` can quote any column, such as `{events}` or `{ratio}`.
   *
   * @example
   * ```ts
   * tblRates(trial, { events: "death", time: "months", include: "arm" })
   *   .inlineText({ variable: "arm", level: "Drug" });
   * ```
   */
  override inlineText(options: InlineTextOptions): string {
    return this.read((state) => inlineText(state, options, estimateTemplate(state.theme)));
  }

  /**
   * Adds stars to the p-values of the rate ratios. The rates keep their intervals, which the stars
   * say nothing of, unless `hideCi` is true.
   *
   * @example
   * ```ts
   * tblRates(trial, { events: "death", time: "months", include: "stage" }).addSignificanceStars();
   * ```
   */
  override addSignificanceStars(options: StarsOptions = {}): this {
    return super.addSignificanceStars(keepingIntervals(options));
  }

  /** A stored table must know that it is of rates, for sentences and stars. */
  protected override traits(): Traits {
    return { kind: "rates" };
  }
}

/** The variables that `include` picks. Throws for one that has no levels to give rates of. */
function chooseVariables(data: Frame, { include = [], events, time }: RatesOptions) {
  const others = data.names.filter((name) => name !== events && name !== time);
  const candidates = memorySource(data).groupBy(undefined).profile(others, FEWEST_CONTINUOUS)
    .map((profile) => ({ name: profile.name, type: guessType(profile) }));
  const own = [include].flat().find((name) => name === events || name === time);
  if (own !== undefined) {
    throw new SummaError(RATES_ACTION, `\`include\` names ${show(own)}, which the rates are of.`);
  }
  return select(include, dataScope("give rates by", candidates, data.names)).map((name) => {
    const candidate = candidates[others.indexOf(name)];
    if (candidate.type !== "continuous") return candidate;
    throw new SummaError(
      `give rates by ${show(name)}`,
      "it is continuous. Make levels of it in `mutate`, with cut() or factor().",
    );
  });
}

function referenceIndex(
  name: string,
  levels: readonly Value[],
  totals: readonly Totals[],
  wanted: Value | undefined,
): number {
  if (wanted === undefined) return totals.findIndex(({ time }) => time > 0);
  const index = indexOfLevel(levels, wanted);
  if (totals[index]?.time) return index;
  const reason = index >= 0
    ? "that level has no person-time."
    : `it has no such level. ${suggest(levelText(wanted), levels.map(levelText), "levels")}`;
  throw new SummaError(`take ${show(wanted)} as the reference of ${show(name)}`, reason);
}

function rateLine(totals: Totals, { per, confLevel }: RateSettings): RateLine {
  const numbers = { ...totals, ...exactRate(totals, per, confLevel) };
  return { numbers, ...!totals.time && { trouble: "There is no person-time." } };
}

function comparedLine(totals: Totals, reference: Totals, settings: RateSettings): RateLine {
  const line = rateLine(totals, settings);
  if (totals === reference) return { ...line, isReference: true };
  const { estimate, "conf.low": low, "conf.high": high, ...test } = exactRateRatio(
    totals,
    reference,
    settings.confLevel,
  );
  return {
    ...!reference.events && { trouble: "The reference level has no events." },
    ...line,
    numbers: { ...line.numbers, ratio: estimate, "ratio.low": low, "ratio.high": high, ...test },
  };
}

/** The rows of one variable. A level is compared only if another has person-time too. */
function levelLines(
  name: string,
  { levels, totals }: { levels: readonly Value[]; totals: readonly Totals[] },
  wanted: Value | undefined,
  settings: RateSettings,
): { lines: RateLine[]; notes: string[] } {
  const index = referenceIndex(name, levels, totals, wanted);
  const compares = totals.filter(({ time }) => time).length > 1;
  const lines = totals.map((ofLevel, code) => ({
    level: levels[code],
    ...compares ? comparedLine(ofLevel, totals[index], settings) : rateLine(ofLevel, settings),
  }));
  if (!compares || totals[index].events) return { lines, notes: [] };
  const note = `The reference level ${show(levelText(levels[index]))} of ${show(name)} has no ` +
    "events, so its rate ratios are infinite or unknown. Choose another with `reference`.";
  return { lines, notes: [note] };
}

/**
 * Gives the events, the person-time and the incidence rate of all rows, and of each level of some
 * variables, with the crude ratio of each rate to that of a reference level. Limits and p-values
 * are exact, as in R's `poisson.test`.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblRates } from "@summa/tables";
 *
 * const trial = exampleTrial().mutate({ years: "months / 12" });
 * console.log(tblRates(trial, { events: "death", time: "years", include: "arm", per: 100 }));
 * ```
 */
export function tblRates<Input extends FrameInput>(
  data: Input,
  options: RatesOptions<NoInfer<ColumnName<Input>>>,
): RatesTable {
  const given = checkOptions(RATES_ACTION, options as RatesOptions, RULES);
  const { events, time, overall = true } = given;
  check(RATES_ACTION, "`events`", events, is.text);
  check(RATES_ACTION, "`time`", time, is.text);
  const theme = activeTheme();
  const settings: RateSettings = {
    theme,
    per: 1000,
    confLevel: DEFAULT_CONF_LEVEL,
    estimateFun: threeFigures,
    ratioFun: labelStyleRatio(),
    ...given,
  };
  const source = frame<FrameInput>(data);
  const followUp = followUpOf(source, events, time);
  const variables = chooseVariables(source, given);
  const idle = (["label", "reference", "ratioFun", "pvalueFun"] as const).find((key) =>
    key in given
  );
  if (!variables.length && (idle || !overall)) {
    const option = idle ?? "overall: false";
    throw new SummaError(RATES_ACTION, `\`${option}\` needs a variable in \`include\`.`);
  }
  const scope = dataScope("give rates by", variables, source.names);
  const labels = assignOver(theme["tbl_summary-arg:label"], given.label, scope);
  const references = assign(given.reference, scope);
  const sections = variables.map(({ name }) => {
    const found = totalsByLevel(source, name, followUp);
    const { lines, notes } = levelLines(name, found, references.get(name), settings);
    const label = labels.get(name) ?? source.label(name);
    return { name, label, lines, leftOut: found.leftOut, notes: [...found.notes, ...notes] };
  });
  const names = variables.map(({ name }) => name);
  const whole = grandTotals(followUp);
  const first = {
    name: unusedName(names, "overall"),
    label: translate(theme, "Overall"),
    lines: [rateLine(whole, settings)],
  };
  const incomplete = [
    ...whole.n < source.nrow ? ["the events or the time at risk"] : [],
    ...sections.filter(({ leftOut }) => leftOut).map(({ label }) => label),
  ];
  const state = assembleRates(overall ? [first, ...sections] : sections, whole.n, settings);
  const notes = [
    ...notesOn(source, [events, time, ...names]),
    ...followUp.notes,
    ...whole.time ? [] : [`${show(time)} is 0 in every row, so there is no rate.`],
    ...sections.flatMap(({ notes }) => notes),
  ];
  const methods = incomplete.length ? [leftOutFact(incomplete)] : [];
  return new RatesTable(annotate(state, { notes, methods }), undefined);
}
