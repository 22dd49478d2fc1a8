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
import type { TermRow } from "../design/design.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { fitsOf, linesByKey, type TermSection } from "./sections.ts";

/** The sum of some values over a fit's rows, or over those at one level. What is absent counts 1. */
function total(
  fit: ResolvedFit,
  level: TermRow | undefined,
  valuesOf: (fit: ResolvedFit) => ArrayLike<number> | undefined,
): number {
  if (fit.imputations) {
    return average(fit.imputations.map((one) => {
      const own = one.terms.flatMap(({ rows }) => rows)
        .find(({ name }) => name === level?.name);
      return level && !own ? 0 : total(one, own, valuesOf);
    }));
  }
  const [{ design }, values] = [fit, valuesOf(fit)];
  const members = level?.members?.();
  let sum = 0;
  for (let row = 0; row < design.rows.length; row++) {
    sum += (members?.[row] ?? 1) * (values?.[row] ?? 1);
  }
  return sum;
}

/** The weighted number of a fit's rows, or of those at one level. */
export function weightedRowCount(fit: ResolvedFit, level?: TermRow): number {
  return total(fit, level, ({ design }) => design.weights);
}

/** The weighted number of their events. */
export function weightedEventCount(fit: ResolvedFit, level?: TermRow): number {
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
  const cellOf = (fit: ResolvedFit, level?: TermRow) => ({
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
    return places.includes("level") && hasOwn ? cellOf(fit, line.source) : undefined;
  };
  const column = countColumn(verb, name, state.theme);
  const neighbour = after.find((name) => findColumn(state, name));
  return annotate(addColumns(dropColumns(state, [name]), [{ column, cell }], neighbour), {
    notes: weighted.size ? ["The counts are sums of weights."] : [],
  });
}
