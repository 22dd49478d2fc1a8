import { countOf, show, SummaError } from "../../core/errors.ts";
import { labelStyleNumber } from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { bold, literal } from "../../core/rich-text.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { checkTokens, fillTemplate } from "../../core/template.ts";
import { levelText, type Value } from "../../core/values.ts";
import type { Groups } from "../../engine/source.ts";
import { riskEffect } from "../../stats/effects/risks.ts";
import { type Pair, pairsOf } from "../../summary/compare/group-pairs.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, refuseTwice } from "../../table/modify/columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import { countedTerms, type Hierarchy, placeOf } from "./assemble.ts";
import { groupsOf, risksOf } from "./compare.ts";

/**
 * The options of a hierarchical table's `addDifference`.
 *
 * @example
 * ```ts
 * import type { HierarchicalDifferenceOptions } from "@summa/tables";
 *
 * const options: HierarchicalDifferenceOptions = { levels: ["High dose", "Placebo"] };
 * ```
 */
export interface HierarchicalDifferenceOptions {
  /** The group to subtract from, and the one to subtract. Default: the only two, in their order. */
  levels?: readonly [Value, Value];
  /** A template of `{estimate}`. Default: "{estimate}%". */
  statistic?: string;
  /** The format of the difference, which is from −1 to 1. Default: a percent with one decimal. */
  estimateFun?: Formatter;
}

const RULES: Rules<HierarchicalDifferenceOptions> = {
  levels: {
    needs: "an array of two groups",
    test: (value) => Array.isArray(value) && value.length === 2 && value.every(isLevel.test),
  },
  statistic: is.text,
  estimateFun: is.function,
};

/** The groups that `levels` names, or else the only two. */
function pairOf(groups: Groups, levels: HierarchicalDifferenceOptions["levels"]): Pair {
  const verb = "addDifference";
  if (!levels) {
    const [only, ...others] = pairsOf(groups, undefined, verb);
    if (!others.length) return only;
    const found = `${show(groups.by)} has ${countOf(groups.sizes.filter(Boolean).length, "group")}`;
    throw new SummaError(`call ${verb}()`, `${found}. Name 2 in \`levels\`, or call addEffect().`);
  }
  const [first, second] = levels.map((level) => pairsOf(groups, level, verb)[0][1]);
  if (first !== second) return [first, second];
  throw new SummaError(`call ${verb}()`, `\`levels\` names ${show(levels[0])} twice.`);
}

/** Adds `estimate`: one group's rate of each term, less another's. */
export function addTermDifferences(
  state: TableState,
  hierarchy: Hierarchy,
  given: HierarchicalDifferenceOptions,
): TableState {
  const action = "add the differences";
  const {
    levels,
    statistic = "{estimate}%",
    estimateFun = labelStyleNumber({ digits: 1, scale: 100 }),
  } = checkOptions(action, given, RULES);
  checkTokens(action, statistic, ["estimate"]);
  const groups = groupsOf(hierarchy, "addDifference");
  refuseTwice(state, "estimate", "addDifference");
  const pair = pairOf(groups, levels);
  const order = pair.map((group) => levelText(groups.levels[group]));
  const differences = new Map(
    countedTerms(hierarchy).map((term) => {
      const risks = risksOf(hierarchy, term);
      return [term.key, { term, value: riskEffect("identity", [risks[pair[0]], risks[pair[1]]]) }];
    }),
  );

  const quantity = described(state.theme, (theme) => translate(theme, "Rate Difference"));
  const footnote = `${translate(state.theme, "Difference")}: ${order.join(" - ")}`;
  const column = newColumn("estimate", {
    header: heading(bold(quantity.text), literal(footnote)),
    quantity,
    style: { format: (value) => fillTemplate(statistic, () => estimateFun(value)) },
  });
  const style = { unit: "proportion", meaning: { order } };
  const cell = ({ key }: Row) =>
    differences.has(key) ? { value: differences.get(key)!.value, style } : undefined;
  const text = `Differences were the percentage of subjects in ${order[0]} less that in ${
    order[1]
  }.`;
  return annotate(addColumns(state, [{ column, cell }]), {
    cards: [...differences.values()].map(({ term, value }) => (
      { group1: groups.by, ...placeOf(hierarchy, term), stat_name: "estimate", stat: value }
    )),
    methods: [{ topic: "tests", text }],
  });
}
