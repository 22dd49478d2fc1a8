import type { Formatter } from "../../core/format/number-format.ts";
import { checkOptions } from "../../core/options.ts";
import type { RichText } from "../../core/rich-text.ts";
import { assign } from "../../core/selection.ts";
import type { Theme } from "../../core/theme/elements.ts";
import { heading } from "../../model/cells.ts";
import type { Model } from "../../model/model.ts";
import { annotate } from "../../modify/annotate.ts";
import { dropColumns, refuseTwice } from "../../modify/columns.ts";
import { pValueFormat } from "../../modify/p-values.ts";
import type { Table } from "../../table/table.ts";
import type { Plan } from "../summary/plan.ts";
import { shownName } from "../summary/variable.ts";
import { pValueLook } from "../test-columns.ts";
import { chooseTests, type Job, setUp } from "./choose-tests.ts";
import type { Setup } from "./comparison.ts";
import { inferenceOf } from "./inference.ts";
import { testMethods } from "./methods.ts";
import { ADD_P_RULES, type AddPOptions, type OwnTest } from "./options.ts";
import {
  addResults,
  methodFootnote,
  missingLevelFootnote,
  type ResultColumn,
} from "./result-columns.ts";
import { type Outcome, RESULT_FIELDS, runTests } from "./run-tests.ts";

/** The shown column of p-values, with the footnote that names their tests and any `caveat`. */
export function pValueResults(
  outcomes: readonly Outcome[],
  format?: Formatter,
  caveat: RichText = [],
): ResultColumn {
  const look = pValueLook(methodFootnote(outcomes), format);
  const { text, footnotes } = look.header;
  return { name: "p.value", ...look, header: heading(text, ...footnotes, caveat) };
}

/** Each variable's test: the one asked for, or the theme's, or the default. */
export function choosePValueTests(
  plan: Plan,
  setup: Setup,
  options: AddPOptions,
  theme: Theme,
): Job[] {
  const { defaultTest } = inferenceOf(plan);
  const themed = assign(theme[`add_p.${plan.themeName}-arg:test`], { candidates: plan.variables });
  return chooseTests(
    plan,
    setup,
    options,
    (variable) =>
      (themed.get(shownName(variable)) ?? defaultTest(variable, setup, theme)) as
        | string
        | OwnTest
        | undefined,
  );
}

/** The format that the theme gives the p-values of a summary. */
export function themedPValueFormat({ themeName }: Plan, theme: Theme): Formatter {
  return theme[`add_p.${themeName}-arg:pvalue_fun`] ?? theme["add_p.tbl_summary-arg:pvalue_fun"] ??
    pValueFormat();
}

/** Adds `p.value`, and the tests' other numbers as hidden columns. */
export function addP(model: Model, shown: Plan, given: AddPOptions, tbl: Table): Model {
  const options = checkOptions("add the p-values", given, ADD_P_RULES);
  const plan = shown.forTests?.(options) ?? shown;
  refuseTwice(model, "p.value", "addP");
  const setup = setUp(plan, options, "addP");
  const outcomes = runTests(choosePValueTests(plan, setup, options, model.theme), plan, setup, tbl);
  const hidden = RESULT_FIELDS.filter((name) => name !== "p.value").map((name) => ({ name }));
  // After a difference without p-values, the tests that these columns name are the new ones.
  const cleared = annotate(dropColumns(model, ["test_name", "test_method"]), {
    methods: testMethods(outcomes, plan, setup),
  });
  return addResults(cleared, outcomes, setup.groups.by, [
    ...hidden,
    pValueResults(
      outcomes,
      options.pvalueFun ?? themedPValueFormat(plan, model.theme),
      missingLevelFootnote(plan),
    ),
  ]);
}
