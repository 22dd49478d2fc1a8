import { sum } from "npm:simple-statistics@8.0.0";
import { translate } from "../../core/language/translate.ts";
import { checkOptions } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { assign } from "../../core/selection.ts";
import type { Theme } from "../../core/theme/elements.ts";
import { heading } from "../../model/cells.ts";
import type { Model } from "../../model/model.ts";
import { dropColumns, refuseTwice } from "../../modify/columns.ts";
import { pValueFormat } from "../../modify/p-values.ts";
import type { Counts } from "../../source/source.ts";
import type { Table } from "../../table/table.ts";
import type { Plan } from "../summary/plan.ts";
import { isContinuous, type Variable } from "../summary/variable.ts";
import { chooseTests, setUp } from "./choose-tests.ts";
import type { Setup } from "./comparison.ts";
import { ADD_P_RULES, type AddPOptions, type OwnTest } from "./options.ts";
import { addResults, methodFootnote, type ResultColumn } from "./result-columns.ts";
import { type Outcome, RESULT_FIELDS, runTests } from "./run-tests.ts";

/** Cochran's rule: under this expected count, the chi-squared approximation is not trusted. */
const LOW_EXPECTED_COUNT = 5;

/** The least expected count lies where the least row and column that are not empty meet. */
function hasLowCount({ counts }: Counts): boolean {
  const rows = counts.map((row) => sum([...row]));
  const columns = (counts[0] ?? []).map((_, group) => sum(counts.map((row) => row[group])));
  const least = (totals: number[]) => Math.min(...totals.filter(Boolean));
  return least(rows) * least(columns) < LOW_EXPECTED_COUNT * sum(rows);
}

function defaultTest({ name, type }: Variable, { groups, group, adjVars }: Setup, theme: Theme) {
  const two = groups.sizes.filter(Boolean).length === 2;
  const kind = isContinuous(type) ? "continuous" : "categorical";
  const key = "add_p.tbl_summary-attr:test.";
  if (group !== undefined) {
    return two && !adjVars.length ? theme[`${key}${kind}.group_by2`] ?? "lme4" : undefined;
  }
  if (adjVars.length) return kind === "continuous" ? "ancova" : undefined;
  if (kind === "continuous") {
    return two
      ? theme[`${key}continuous_by2`] ?? "wilcox.test"
      : theme[`${key}continuous`] ?? "kruskal.test";
  }
  return hasLowCount(groups.count([name])[0])
    ? theme[`${key}categorical.low_count`] ?? "fisher.test"
    : theme[`${key}categorical`] ?? "chisq.test.no.correct";
}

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
  const themed = assign(theme["add_p.tbl_summary-arg:test"], { candidates: plan.variables });
  const jobs = chooseTests(
    plan,
    setup,
    options,
    (variable) =>
      (themed.get(variable.name) ?? defaultTest(variable, setup, theme)) as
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
    pValueResults(outcomes, options.pvalueFun ?? theme["add_p.tbl_summary-arg:pvalue_fun"]),
  ]);
}
