import { show } from "../../core/errors.ts";
import { labelStyleNumber } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, toArray } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { bold, literal } from "../../core/rich-text.ts";
import { isSelection, type Selection } from "../../core/selection.ts";
import { isLevel } from "../../core/summary-settings.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { indexOfLevel, levelText, type Value } from "../../core/values.ts";
import type { Counts, Groups } from "../../engine/source.ts";
import { imbalanceOfLevels, imbalanceOfMeans } from "../../stats/balance.ts";
import { sum } from "../../stats/sum.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, type NewColumn, refuseTwice } from "../../table/modify/columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import type { MethodFact, TableColumn, TableState } from "../../table/state/state.ts";
import { comparisonFields } from "../plan/cards.ts";
import { includedParts, type Plan } from "../plan/plan.ts";
import { leadingRowKey } from "../plan/slots.ts";
import { momentsOf } from "../tests/comparison.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";
import { setUp } from "./choose-tests.ts";
import { type Pair, pairLabel, pairsOf, refuseImputations } from "./group-pairs.ts";
import { missingLevelFootnote } from "./result-columns.ts";

/**
 * The options of `addSmd`.
 *
 * @example
 * ```ts
 * import { type AddSmdOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddSmdOptions<"age"> = { include: "age", reference: "I" };
 * tblSummary(exampleTrial(), { by: "grade" }).addSmd(options);
 * ```
 */
export interface AddSmdOptions<Name extends string = string> {
  /** The variables to compare. Default: all. */
  include?: Selection<Name>;
  /** The format of the differences. Default: 3 decimals. */
  estimateFun?: Formatter;
  /** The group to compare each of the others with. Default: compare all pairs. */
  reference?: Value;
}

/** The hidden column in which a weighted table has the differences before weighting. */
export const UNWEIGHTED_SMD = "smd_unweighted";

const RULES = { include: isSelection, estimateFun: is.function, reference: isLevel };

/** A variable's mean difference over the pairs, or why it has none. */
interface Imbalance {
  readonly variable: Variable;
  readonly stat: number | undefined;
  readonly error?: string;
}

/** By level, then by group. A dichotomous variable has the level shown, and all others as one. */
function shownCounts({ value }: Variable, { levels, counts }: Counts, pair: Pair): number[][] {
  const rows = counts.map((row) => pair.map((group) => row[group]));
  if (value === undefined) return rows;
  const shown = indexOfLevel(levels, value);
  return [true, false].map((isShown) =>
    [0, 1].map((side) =>
      sum(rows.map((row, level) => (level === shown) === isShown ? row[side] : 0))
    )
  );
}

function imbalancesOf(
  variables: readonly Variable[],
  groups: Groups,
  pairs: readonly Pair[],
  theme: ThemeElements,
): Imbalance[] {
  const moments = momentsOf(groups, variables.filter(({ type }) => isContinuous(type)));
  const counted = variables.map(({ name }) => name).filter((name) => !moments.has(name));
  const counts = new Map(groups.count(counted).map((counts, index) => [counted[index], counts]));
  return variables.map((variable) => {
    const { name } = variable;
    const byGroup = moments.get(name);
    const imbalanceOf = (pair: Pair) =>
      byGroup
        ? imbalanceOfMeans(byGroup[pair[0]], byGroup[pair[1]])
        : imbalanceOfLevels(shownCounts(variable, counts.get(name)!, pair));
    const differences: number[] = [];
    for (const pair of pairs) {
      const found = recover(() => imbalanceOf(pair), (reason) => {
        return `Cannot compute the SMD of ${show(name)} for ${
          pairLabel(groups, pair, theme)
        }: ${reason}`;
      });
      // One pair without a difference leaves a gap: a mean of the others could hide the worst
      // imbalance.
      if (typeof found === "string") return { variable, stat: undefined, error: found };
      differences.push(found);
    }
    return { variable, stat: sum(differences) / differences.length };
  });
}

function withCells(column: TableColumn, imbalances: readonly Imbalance[]): NewColumn {
  const cells = new Map(imbalances.map(({ variable, stat, error }) => [
    leadingRowKey(variable),
    { value: stat, ...error && { style: { missingSymbol: GAP } } },
  ]));
  return { column, cell: ({ key }) => cells.get(key) };
}

function footnoteOf(
  pairs: readonly Pair[],
  { levels }: Groups,
  hasReference: boolean,
  theme: ThemeElements,
): string {
  const measure = translate(theme, "Absolute standardized mean difference");
  if (pairs.length === 1) return measure;
  if (!hasReference) {
    return translate(theme, "{measure}, averaged over all pairs of groups", { measure });
  }
  const reference = levelText(levels[pairs[0][1]]);
  return translate(theme, "{measure}, averaged over the comparisons with {reference}", {
    measure,
    reference,
  });
}

function methodOf(pairs: readonly Pair[], reference: Value | undefined): MethodFact {
  const over = reference === undefined
    ? "all pairs of groups"
    : `the comparisons with ${levelText(reference)}`;
  const averaged = pairs.length > 1 ? `, averaged over ${over}` : "";
  return {
    topic: "tests",
    text: `Balance was measured by absolute standardised mean differences${averaged}.`,
  };
}

/** Adds `smd`, the absolute standardised difference between the groups. */
export function addSmd(state: TableState, plan: Plan, given: AddSmdOptions): TableState {
  const { include, estimateFun = labelStyleNumber({ digits: 3 }), reference } = checkOptions(
    "add the standardised differences",
    given,
    RULES,
  );
  refuseTwice(state, "smd", "addSmd");
  const { groups } = setUp(plan, {}, "addSmd");
  refuseImputations(groups, "addSmd");
  const pairs = pairsOf(groups, reference, "addSmd");
  const variables = includedParts(plan, include, "compare");
  const imbalances = imbalancesOf(variables, groups, pairs, state.theme);

  const style = { format: estimateFun };
  const footnote = footnoteOf(pairs, groups, reference !== undefined, state.theme);
  const statistic = translate(state.theme, "SMD");
  const header = heading(bold(statistic), literal(footnote), missingLevelFootnote(plan));
  const columns = [withCells(newColumn("smd", { header, style }), imbalances)];
  if (groups.weighting) {
    const header = heading(
      bold(translate(state.theme, "{statistic} (unweighted)", { statistic })),
    );
    columns.push(withCells(
      newColumn(UNWEIGHTED_SMD, { header, style, hidden: true }),
      imbalancesOf(variables, groups.weighting.unweighted, pairs, state.theme),
    ));
  }
  return annotate(addColumns(state, columns), {
    cards: imbalances.map(({ variable, ...result }) => ({
      ...comparisonFields(variable, groups),
      stat_name: "smd",
      ...result,
    })),
    notes: [
      ...imbalances.flatMap(({ error }) => error ?? []),
      ...plan.summaries.some(({ missingLevel }) => missingLevel)
        ? ["Standardised differences leave out the missing values, which the percents count."]
        : [],
      ...toArray(plan.method.testCaveat ?? []),
    ],
    methods: [methodOf(pairs, reference)],
  });
}
