import { translate } from "../../core/language/translate.ts";
import { checkOptions } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { assign } from "../../core/selection.ts";
import { heading } from "../../model/cells.ts";
import type { Model } from "../../model/model.ts";
import { dropColumns, refuseTwice } from "../../modify/columns.ts";
import { pValueFormat } from "../../modify/p-values.ts";
import type { Table } from "../../table/table.ts";
import type { Plan } from "../summary/plan.ts";
import { shownName } from "../summary/variable.ts";
import { chooseTests, setUp } from "./choose-tests.ts";
import { inferenceOf } from "./inference.ts";
import { ADD_P_RULES, type AddPOptions, type OwnTest } from "./options.ts";
import { addResults, methodFootnote, type ResultColumn } from "./result-columns.ts";
import { type Outcome, RESULT_FIELDS, runTests } from "./run-tests.ts";

/** The shown column of p-values, with the footnote that names their tests. */
export function pValueResults(outcomes: readonly Outcome[], format = pValueFormat()): ResultColumn {
  return {
    name: "p.value",
    header: heading(bold(translate("p-value")), methodFootnote(outcomes)),
    style: { format },
  };
}

/** Adds `p.value`, and the tests' other numbers as hidden columns. */
export function addP(model: Model, plan: Plan, given: AddPOptions, tbl: Table): Model {
  const options = checkOptions("add the p-values", given, ADD_P_RULES);
  refuseTwice(model, "p.value", "addP");
  const setup = setUp(plan, options, "addP");
  const { theme } = model;
  const { defaultTest } = inferenceOf(plan);
  const key = `add_p.${plan.themeName}-arg:` as const;
  const themed = assign(theme[`${key}test`], { candidates: plan.variables });
  const jobs = chooseTests(
    plan,
    setup,
    options,
    (variable) =>
      (themed.get(shownName(variable)) ?? defaultTest(variable, setup, theme)) as
        | string
        | OwnTest
        | undefined,
  );
  const outcomes = runTests(jobs, plan, setup, tbl);
  const hidden = RESULT_FIELDS.filter((name) => name !== "p.value").map((name) => ({ name }));
  // After a difference without p-values, the tests that these columns name are the new ones.
  const cleared = dropColumns(model, ["test_name", "test_method"]);
  return addResults(cleared, outcomes, setup.groups.by, [
    ...hidden,
    pValueResults(
      outcomes,
      options.pvalueFun ?? theme[`${key}pvalue_fun`] ?? theme["add_p.tbl_summary-arg:pvalue_fun"],
    ),
  ]);
}
