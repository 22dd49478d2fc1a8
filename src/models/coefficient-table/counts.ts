import { SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { literal } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { average } from "../../stats/pool.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, dropColumns, findColumn } from "../../table/modify/columns.ts";
import {
  countColumn,
  countLocations,
  type CountOptions,
  type CountVerb,
} from "../../table/parts/count-columns.ts";
import type { CellStyle, Row, TableState } from "../../table/state/state.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { fitsOf, linesByKey, type TermSection } from "./sections.ts";

/** A row of a term. Its name alone is not enough: level 2 of `g` and a column `g2` are both "g2". */
interface Level {
  readonly term: string;
  readonly row: string;
}

/**
 * The sum of some values over a fit's rows, or over those at one level. Without values, each row
 * counts 1. Of a pooled fit it is the mean of the imputations' sums.
 */
function total(
  fit: ResolvedFit,
  level: Level | undefined,
  valuesOf: (fit: ResolvedFit) => ArrayLike<number> | undefined,
): number {
  if (fit.imputations) return average(fit.imputations.map((one) => total(one, level, valuesOf)));
  const [{ design }, values] = [fit, valuesOf(fit)];
  const own = level && design.terms.find(({ name }) => name === level.term)?.rows
    .find(({ name }) => name === level.row);
  // An imputation may lack a level that others have.
  if (level && !own) return 0;
  const members = own?.members?.();
  let sum = 0;
  for (let row = 0; row < design.rows.length; row++) {
    sum += (members?.[row] ?? 1) * (values?.[row] ?? 1);
  }
  return sum;
}

/** The weighted number of a fit's rows, or of those at one level. */
export function weightedRowCount(fit: ResolvedFit, level?: Level): number {
  return total(fit, level, ({ design }) => design.weights);
}

/** The weighted number of a fit's events, or of those at one level. */
export function weightedEventCount(fit: ResolvedFit, level?: Level): number {
  return total(fit, level, ({ events }) => events);
}

/** Whether a fit's counts are sums of weights. */
export function isWeighted({ design }: ResolvedFit): boolean {
  return design.weights?.some((weight) => weight !== 1) ?? false;
}

/** Marks a sum of weights. It is on the cell, so that it is true in a stack, and reaches CSV. */
export function weightsStyle(theme: ThemeElements): CellStyle {
  const caveat = translate(theme, "Sum of weights");
  return { footnotes: [literal(caveat)], meaning: { caveats: [caveat] } };
}

const COUNTS = {
  addN: { name: "stat_n", count: weightedRowCount, after: ["label"] },
  addNevent: {
    name: "stat_nevent",
    count: weightedEventCount,
    after: ["stat_n", "label"],
  },
};

/** Adds a column of the numbers of rows or of events, in place of any that the table has. */
export function addCounts(
  state: TableState,
  sections: readonly TermSection[],
  verb: CountVerb,
  given: CountOptions,
): TableState {
  const places = countLocations(verb, given);
  const fits = fitsOf(sections, verb);
  if (verb === "addNevent" && !fits.some(({ events }) => events)) {
    throw new SummaError(
      "call addNevent()",
      "the outcome has no events. It needs a binomial, Poisson or Cox model.",
    );
  }
  const { name, count, after } = COUNTS[verb];
  const lines = linesByKey(sections);
  const ofWeights = weightsStyle(state.theme);
  const weighted = new Set(fits.filter(isWeighted));
  const cellOf = (fit: ResolvedFit, level?: Level) => ({
    value: count(fit, level),
    style: weighted.has(fit) ? ofWeights : undefined,
  });
  const cell = ({ key }: Row) => {
    const { section: { fit, term } = {}, line } = lines.get(key) ?? {};
    // Thresholds and variance components belong to no variable, and so to no rows of their own.
    if (!fit || !line || fit.given.blocks[term!.block].kind !== "coefficients") return undefined;
    if (places.includes("label") && line.rowType === "label") return cellOf(fit);
    // A factor's single row compares two levels, so the count of neither is its own.
    const hasOwn = line.source && (line.rowType === "level" || !line.source.members);
    if (!places.includes("level") || !hasOwn) return undefined;
    return cellOf(fit, { term: term!.name, row: line.source.name });
  };
  const column = countColumn(verb, name, state.theme);
  const neighbour = after.find((name) => findColumn(state, name));
  return annotate(addColumns(dropColumns(state, [name]), [{ column, cell }], neighbour), {
    notes: weighted.size ? ["The counts are sums of weights."] : [],
  });
}
