import { translate } from "../../core/language/translate.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { checkOptions, is } from "../../core/options.ts";
import { P_ADJUST_METHODS, type PAdjustMethod } from "../../core/p-adjust-methods.ts";
import { bold, literal } from "../../core/rich-text.ts";
import { isLevel } from "../../core/summary-settings.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import { mapTogether } from "../../engine/remote/answers.ts";
import { pAdjust } from "../../stats/p-adjust.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, refuseTwice } from "../../table/modify/columns.ts";
import { CORRECTION_FOOTNOTES, CORRECTION_NAMES } from "../../table/modify/q-values.ts";
import { cellCount, columnsByName, heading, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { MethodFact, Row, TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import { comparisonFields } from "../plan/cards.ts";
import type { Plan } from "../plan/plan.ts";
import { leadingRowKey } from "../plan/slots.ts";
import { ADD_P_RULES, type AddPOptions } from "../tests/options.ts";
import { choosePValueTests, themedPValueFormat } from "./add-p.ts";
import { setUp } from "./choose-tests.ts";
import {
  narrowTests,
  type Pair,
  pairLabel,
  pairNotes,
  pairsOf,
  refuseImputations,
} from "./group-pairs.ts";
import { cellTests, oneSide, sidesAspect } from "./meaning.ts";
import { testMethods } from "./methods.ts";
import { methodFootnote, missingLevelFootnote, testNamesOf } from "./result-columns.ts";
import { runTests } from "./run-tests.ts";

/**
 * The options of `addPairwise`.
 *
 * @example
 * ```ts
 * import { type AddPairwiseOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddPairwiseOptions<never> = { adjust: "bonferroni", reference: "I" };
 * tblSummary(exampleTrial(), { by: "grade", include: "age" }).addPairwise(options);
 * ```
 */
export interface AddPairwiseOptions<Name extends string = string> extends AddPOptions<Name> {
  /** The correction for the number of pairs, within each variable. Default: "holm". */
  adjust?: PAdjustMethod;
  /** The group to compare each of the others with. Default: compare all pairs. */
  reference?: Value;
}

const RULES = { ...ADD_P_RULES, adjust: is.oneOf(...P_ADJUST_METHODS), reference: isLevel };

/** Such as `p.value_1_3`, for the groups of `stat_1` and `stat_3`. */
const columnName = ([first, second]: Pair) => `p.value_${first + 1}_${second + 1}`;

function correctionMethod(adjust: PAdjustMethod, reference?: Value): MethodFact {
  const compared = reference === undefined
    ? "All pairs of groups were compared"
    : `Each group was compared with ${levelText(reference)}`;
  const text = adjust === "none"
    ? `${compared}, without adjustment for multiple testing.`
    : `${compared}, and the p-values of each variable were adjusted by ${
      CORRECTION_NAMES[adjust]
    }.`;
  return { topic: "multiplicity", text };
}

/** Adds a column of adjusted p-values for each pair of groups. */
export function addPairwise(
  state: TableState,
  plan: Plan,
  given: AddPairwiseOptions,
  tbl: Table,
): TableState {
  const { adjust = "holm", reference, ...options } = checkOptions(
    "compare the pairs",
    given,
    RULES,
  );
  const setup = setUp(plan, options, "addPairwise");
  refuseImputations(setup.groups, "addPairwise");
  const pairs = pairsOf(setup.groups, reference, "addPairwise");
  refuseBeyond("cells", cellCount(state) + state.rows.length * pairs.length, "compare the pairs");
  const taken = columnsByName(state);
  const repeated = pairs.map(columnName).find((name) => taken.has(name));
  if (repeated) refuseTwice(state, repeated, "addPairwise");
  const labels = pairs.map((pair) => pairLabel(setup.groups, pair, state.theme));
  const byPair = mapTogether(pairs, (pair) => {
    const narrowed = narrowTests(plan, setup, pair);
    const jobs = choosePValueTests(plan, narrowed.setup, options, state.theme);
    return runTests(jobs, narrowed.plan, narrowed.setup, tbl);
  });
  const variables = byPair[0].map(({ job }, index) => {
    const runs = byPair.map((runs) => runs[index]);
    const adjusted = pAdjust(runs.map(({ result }) => result?.["p.value"]), adjust);
    return { variable: job.variable, runs, adjusted };
  });

  const byRow = new Map(
    variables.map((tested) => [leadingRowKey(tested.variable), tested]),
  );
  const correction = described(
    state.theme,
    (theme) => translate(theme, CORRECTION_FOOTNOTES[adjust]),
  );
  const spanner = heading(
    bold(translate(state.theme, "Pairwise p-values")),
    methodFootnote(variables.flatMap(({ runs }) => runs), state.theme),
    literal(
      adjust === "none"
        ? correction.text
        : translate(state.theme, "{correction}, within each variable", {
          correction: correction.text,
        }),
    ),
    missingLevelFootnote(plan),
  );
  const format = options.pvalueFun ?? themedPValueFormat(plan, state.theme);
  const testNames = testNamesOf(byPair.flat(), state.theme);
  // To two-sided tests, "II vs I" is the same comparison as "I vs II".
  const side = byPair[0].map(oneSide).find(Boolean);
  const subjectOf = (pair: Pair, theme: ThemeElements) => {
    if (side) return `${pairLabel(setup.groups, pair, theme)} (${side})`;
    const [first, second] = pair.map((group) => levelText(setup.groups.levels[group]));
    const ordered: Pair = first < second ? pair : [pair[1], pair[0]];
    return pairLabel(setup.groups, ordered, theme);
  };
  const cellAt = (at: number) => ({ key }: Row) => {
    const tested = byRow.get(key);
    if (!tested) return undefined;
    const run = tested.runs[at];
    const aspects = { ...sidesAspect(run, state.theme), correction };
    const meaning = { aspects, tests: cellTests(run, state.theme) };
    return { value: tested.adjusted[at], style: { meaning } };
  };
  const added = addColumns(
    state,
    pairs.map((pair, at) => ({
      column: newColumn(columnName(pair), {
        header: heading(bold(labels[at])),
        spanners: [spanner],
        style: { format },
        subject: described(state.theme, (theme) => subjectOf(pair, theme)),
        testNames,
      }),
      cell: cellAt(at),
    })),
  );
  return annotate(added, {
    methods: [
      ...testMethods(byPair.flat(), plan, setup).map((fact) => ({
        ...fact,
        lead: `${fact.lead} in pairs`,
      })),
      correctionMethod(adjust, reference),
    ],
    notes: variables.flatMap(({ runs }) => pairNotes(runs, labels)),
    cards: variables.flatMap(({ runs, adjusted }) =>
      runs.map(({ job: { variable }, result, error }, at) => ({
        ...comparisonFields(variable, setup.groups),
        stat_name: columnName(pairs[at]),
        stat: error ? undefined : adjusted[at],
        ...error && { error },
        ...result?.warning && { warning: result.warning },
      }))
    ),
  });
}
