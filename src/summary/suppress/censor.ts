import { show, SummaError } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import { tokensOf } from "../../core/template.ts";
import { sum } from "../../stats/sum.ts";
import { HIDDEN } from "../../table/state/cells.ts";
import type { Statistics } from "../../table/state/state.ts";
import type { Plan, Request, Summary } from "../plan/plan.ts";
import { formatsOf } from "../variables/formats.ts";
import { centileOf, isExtraToken, isInterpolated } from "../variables/tokens.ts";
import { isContinuous, OVERALL_ROW, type Variable } from "../variables/variable.ts";
import { asShown, Precision, spacingsOf } from "./digits.ts";
import {
  type Count,
  type CountLine,
  type CountTable,
  hiddenInCross,
  hiddenInSummary,
  isSmall,
  lineOf,
  roomIn,
} from "./pattern.ts";
import { roundedCounts } from "./rounding.ts";
import { SUPPRESS_ACTION, type SuppressionRule } from "./rule.ts";

type Values = Statistics["values"];

/** For each token of a cell, the count that it shows, or the count and base of its percent. */
type Sources = Readonly<Record<string, readonly [Count, Count?]>>;

/**
 * An overall mean or variance weighs each group by its count, and a sum is a mean times a count.
 * Either could give a hidden count away.
 */
const MOMENTS = ["mean", "sum", "sd", "var"];
/** The centile of each other statistic. Of a range between two, it is the lower. */
const ORDER_STATISTICS: Readonly<Record<string, number>> = {
  min: 0,
  max: 100,
  median: 50,
  iqr: 25,
  IQR: 25,
};

function unsafe({ name }: Variable): SummaError {
  return new SummaError(
    SUPPRESS_ACTION,
    `the numbers of ${show(name)} are not plain counts of rows that each have one level.`,
  );
}

function tooPreciseNote({ name }: Variable): string {
  return `Some statistics of ${show(name)} are hidden, since their last digits could reveal a ` +
    "hidden number of values. With fewer `digits` they may be shown.";
}

function tallyOf(variable: Variable, { whole, levels }: Summary): CountTable {
  const counts = (byGroup: readonly Values[], token: string) =>
    byGroup.map((values) => Number(values[token]));
  // A cross table keeps its level of missing values in `whole`.
  const shown = [...levels.map(({ byGroup }) => byGroup), ..."n" in whole[0] ? [whole] : []]
    .map((byGroup) => counts(byGroup, "n"));
  const present = counts(whole, "N_nonmiss");
  const others = present.map((count, group) => count - sum(shown.map((row) => row[group])));
  const fits = (count: number) => variable.type === "categorical" ? count === 0 : count >= 0;
  if (variable.question || !others.every(fits)) throw unsafe(variable);
  return {
    levels: shown.map(lineOf),
    others: lineOf(others),
    present: lineOf(present),
    missing: lineOf(counts(whole, "N_miss")),
  };
}

/**
 * How many values a column needs before its statistics are shown beside a hidden count. The first
 * threshold is for all statistics. It is one more than `below`, so that a small count could be one
 * larger and still have none. A second is added if means and SDs need more, as `countToBlur` says.
 * It is at least 2 higher, so that lying between the two thresholds does not fix a count.
 */
function thresholdsOf(below: number, countToBlur = 0): number[] {
  return countToBlur > below + 1 ? [below + 1, Math.max(countToBlur, below + 3)] : [below + 1];
}

/** Decides once which of a plan's counts are hidden, and censors any of its summaries to match. */
export class Censor {
  /** The groups' sizes, then their total. */
  readonly sizes: CountLine;
  /** Which sizes are hidden together: see `Pattern.sizeChanges`. */
  readonly sizeChanges?: readonly number[];
  readonly #rule: SuppressionRule;
  readonly #tallies: Map<string, CountTable>;
  readonly #precisions = new Map<string, Precision>();
  readonly #hidden: ReadonlySet<Count>;
  readonly #silenced?: ReadonlySet<CountTable>;
  /** The columns whose sizes are hidden. */
  readonly #open: readonly number[];
  /** The counts as they are published, by variable. Those of `OVERALL_ROW` are the headers'. */
  readonly #published = new Map<string, ReadonlyMap<Count, number>>();

  constructor(plan: Plan, rule: SuppressionRule, isCross: boolean) {
    const { groups, variables, summaries } = plan;
    this.#rule = rule;
    this.sizes = lineOf(groups.sizes);
    const spacings = spacingsOf(groups, variables.filter(({ type }) => isContinuous(type)));
    this.#tallies = new Map(variables.flatMap((variable, index) => {
      const { name } = variable;
      if (name === OVERALL_ROW) return [];
      const tally = tallyOf(variable, summaries[index]);
      if (!spacings.has(name)) return [[name, tally]];
      const precision = new Precision(variable, spacings.get(name)!);
      this.#precisions.set(name, precision);
      const formats = formatsOf(variable, plan);
      const thresholds = summaries[index].whole
        .map((values) => thresholdsOf(rule.below, precision.countToBlur(values, formats)));
      return [[name, { ...tally, thresholds: [...thresholds, thresholdsOf(rule.below)] }]];
    }));
    const choose = isCross ? hiddenInCross : hiddenInSummary;
    const pattern = choose([...this.#tallies.values()], this.sizes, rule.below);
    this.#hidden = pattern.hidden;
    this.#silenced = pattern.silenced;
    this.#open = [...this.sizes.keys()].filter((column) => pattern.hidden.has(this.sizes[column]));
    this.sizeChanges = pattern.sizeChanges;

    const none = lineOf(groups.sizes.map(() => 0));
    const tallies = [...this.#tallies.values()];
    // Variables add up to different sizes once rounded, and a header can follow only one.
    const lead = tallies.find(({ levels }) => levels.length) ?? tallies[0];
    const headers = roundedCounts(lead, this.sizes, this.#hidden, rule.roundTo);
    const wholeGroup = (group: number) => headers.get(this.sizes[group]) || undefined;
    for (const [name, tally] of this.#tallies) {
      const counts = roundedCounts(tally, this.sizes, this.#hidden, rule.roundTo, wholeGroup);
      this.#published.set(name, counts);
    }
    const totals = { levels: [this.sizes], present: this.sizes, others: none, missing: none };
    this.#tallies.set(OVERALL_ROW, totals);
    for (const count of none) headers.set(count, 0);
    this.#published.set(OVERALL_ROW, headers);
  }

  /** A count of a variable, or else of the headers, as it may be shown: NaN if it is hidden. */
  shown(count: Count, name: string = OVERALL_ROW): number {
    return this.#published.get(name)!.get(count)!;
  }

  /**
   * The variable as it is shown. Beside a hidden count its quantiles have by default no more
   * decimals than its values, since with more they would have to be hidden.
   */
  withSafeDigits(variable: Variable): Variable {
    const { name, templates, decimals = 0 } = variable;
    const safe = this.#precisions.get(name)?.safeDecimals ?? Infinity;
    if (safe >= decimals || !this.hidesValueCount(variable, this.sizes.length - 1)) return variable;
    const fewer = tokensOf(...templates).filter(isInterpolated)
      .map((token) => [token, safe] as const);
    return { ...variable, digits: new Map([...fewer, ...variable.digits]) };
  }

  /** Whether any count of a variable is hidden. */
  hidesAnyCount({ name }: Variable): boolean {
    const { levels, others, present, missing } = this.#tallies.get(name)!;
    return [...levels, others, present, missing].flat().some((count) => this.#hidden.has(count));
  }

  /** Whether any group has only a few values of a variable. */
  isScarce({ name }: Variable): boolean {
    return this.#tallies.get(name)!.present.some(({ value }) => isSmall(value, this.#rule.below));
  }

  /**
   * Whether the variable's number of values in a column is hidden. For the overall column, whether
   * that of any group is.
   */
  hidesValueCount({ name }: Variable, column: number): boolean {
    const { present } = this.#tallies.get(name)!;
    return (column === present.length - 1 ? present : [present[column]])
      .some((count) => this.#hidden.has(count));
  }

  /**
   * Whether a hidden number of values is below a threshold, or must be treated so: see `roomIn`.
   */
  #fallsShort(tally: CountTable, column: number, threshold: number): boolean {
    const room = roomIn(tally, this.sizes, this.#open, column, this.#rule.below);
    return tally.present[column].value < threshold || room <= threshold ||
      Boolean(this.#silenced?.has(tally));
  }

  /** Whether a statistic is written with digits that could tell a hidden number of values. */
  #isTooPrecise(
    { name }: Variable,
    token: string,
    column: number,
    value: number,
    format: Statistics["formats"][string],
  ): boolean {
    const tally = this.#tallies.get(name)!;
    if (!this.#hidden.has(tally.present[column])) return false;
    return MOMENTS.includes(token)
      ? this.#fallsShort(tally, column, tally.thresholds![column].at(-1)!)
      : isInterpolated(token) && this.#precisions.get(name)!.showsFractions(token, value, format);
  }

  /** Whether a statistic of numbers must be hidden, whatever its digits. */
  #hidesStatistic(variable: Variable, token: string, column: number): boolean {
    const { below, hidesExtremes } = this.#rule;
    const tally = this.#tallies.get(variable.name)!;
    const { present, thresholds } = tally;
    if (!thresholds) throw unsafe(variable);
    const { value } = present[column];
    const isHidden = this.#hidden.has(present[column]);
    if (isHidden && this.#fallsShort(tally, column, thresholds[column][0])) return true;
    // {se} with {sd} gives the count. For {cv}, {gmean} and {gsd} no safe number of digits is
    // known.
    if (isExtraToken(token)) return this.hidesValueCount(variable, column);
    if (MOMENTS.includes(token)) {
      const isOverall = column === present.length - 1;
      return (isOverall || token === "sum") && this.hidesValueCount(variable, column);
    }
    const centile = centileOf(token) ?? own(ORDER_STATISTICS, token);
    if (centile === undefined) throw unsafe(variable);
    // A centile far enough out is the extreme value itself.
    const beyond = Math.min(centile, 100 - centile) / 100 * (isHidden ? below : value);
    return hidesExtremes && value > 0 && beyond < 1;
  }

  /** A count or a percent as it is published. A percent of 0 is safe even if its base is hidden. */
  #fromCounts({ name }: Variable, token: string, [count, base]: Sources[string]): number | string {
    const needed = base && count.value ? [count, base] : [count];
    if (needed.some((count) => this.#hidden.has(count))) return HIDDEN;
    const shown = this.shown(count, token === "N_obs" ? OVERALL_ROW : name);
    if (!base) return shown;
    return this.#hidden.has(base) ? 0 : shown / this.shown(base, name);
  }

  /**
   * The counts behind each token of a cell. `level` is the counts of its row, if that is a level.
   */
  #sources(
    { percent }: Request,
    variable: Variable,
    tally: CountTable,
    column: number,
    level?: CountLine,
  ): Sources {
    const [size, present, missing] = [this.sizes, tally.present, tally.missing]
      .map((line) => line[column]);
    const bases = variable.missing === "level" ? this.sizes : tally.present;
    const base = { column: bases[column], row: level?.at(-1), cell: bases.at(-1) }[percent]!;
    return {
      N_obs: [size],
      N_miss: [missing],
      N_nonmiss: [present],
      p_miss: [missing, size],
      p_nonmiss: [present, size],
      ...level && { n: [level[column]], N: [base], p: [level[column], base] },
    };
  }

  /**
   * A variable's summary with its numbers hidden or rounded. `columns` gives each of its groups'
   * index in a `CountLine`.
   */
  summary(request: Request, variable: Variable, raw: Summary, columns: number[]): Summary {
    const tally = this.#tallies.get(variable.name)!;
    const formats = formatsOf(variable, request);
    const notes = new Set<string>();
    const censor = (byGroup: readonly Values[], level?: CountLine) =>
      byGroup.map((values, group): Values => {
        const column = columns[group];
        const sources = this.#sources(request, variable, tally, column, level);
        return Object.fromEntries(
          Object.entries(values).map(([token, value]) => {
            const source = own(sources, token);
            if (source) {
              // The counts to hide were chosen from the tally. A count that differs from it has not
              // been checked, so it is refused.
              if (!source[1] && source[0].value !== value) throw unsafe(variable);
              return [token, this.#fromCounts(variable, token, source)];
            }
            if (this.#hidesStatistic(variable, token, column)) return [token, HIDDEN];
            if (this.#isTooPrecise(variable, token, column, Number(value), formats[token])) {
              notes.add(tooPreciseNote(variable));
              return [token, HIDDEN];
            }
            const blurs = this.hidesValueCount(variable, column) || this.#rule.roundTo > 1;
            return [token, blurs ? asShown(Number(value), formats[token]) : value];
          }),
        );
      });
    const whole = censor(raw.whole, tally.levels[raw.levels.length]);
    return {
      whole,
      levels: raw.levels.map(({ level, byGroup }, index) => ({
        level,
        // The order of the rows must not rank hidden counts.
        frequency: this.shown(tally.levels[index].at(-1)!, variable.name) || 0,
        byGroup: censor(byGroup, tally.levels[index]),
      })),
      missingLevel: raw.missingLevel && censor(raw.missingLevel, tally.missing),
      notes: [...notes],
    };
  }
}
