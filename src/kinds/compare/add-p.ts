import { sum } from "npm:simple-statistics@8.0.0";
import { translator } from "../../core/language/translate.ts";
import { checkOptions } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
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
import { ADD_P_RULES, type AddPOptions, type TestName } from "./options.ts";
import { addResults, methodFootnote, RESULT_FIELDS, type ResultColumn } from "./result-columns.ts";
import { type Outcome, runTests } from "./run-tests.ts";

/** Cochran's rule: under this expected count, the chi-squared approximation is not trusted. */
const LOW_EXPECTED_COUNT = 5;

/** The least expected count lies where the least row and column that are not empty meet. */
function hasLowCount({ counts }: Counts): boolean {
  const rows = counts.map((row) => sum([...row]));
  const columns = (counts[0] ?? []).map((_, group) => sum(counts.map((row) => row[group])));
  const least = (totals: number[]) => Math.min(...totals.filter(Boolean));
  return least(rows) * least(columns) < LOW_EXPECTED_COUNT * sum(rows);
}

function defaultTest(
  { name, type }: Variable,
  { groups, group, adjVars }: Setup,
): TestName | undefined {
  const two = groups.sizes.filter(Boolean).length === 2;
  if (group !== undefined) return two && !adjVars.length ? "lme4" : undefined;
  if (adjVars.length) return isContinuous(type) ? "ancova" : undefined;
  if (isContinuous(type)) return two ? "wilcox.test" : "kruskal.test";
  return hasLowCount(groups.count([name])[0]) ? "fisher.test" : "chisq.test.no.correct";
}

/** The shown column of p-values, with the footnote that names their tests. */
export function pValueResults(outcomes: readonly Outcome[], format = pValueFormat()): ResultColumn {
  return {
    name: "p.value",
    header: heading(bold(translator()("p-value")), methodFootnote(outcomes)),
    style: { format },
  };
}

/** Adds `p.value`, and the tests' other numbers as hidden columns. */
export function addP(model: Model, plan: Plan, given: AddPOptions, tbl: Table): Model {
  const options = checkOptions("add the p-values", given, ADD_P_RULES);
  refuseTwice(model, "p.value", "addP");
  const setup = setUp(plan, options, "addP");
  const jobs = chooseTests(plan, setup, options, (variable) => defaultTest(variable, setup));
  const outcomes = runTests(jobs, plan, setup, tbl);
  const hidden = RESULT_FIELDS.filter((name) => name !== "p.value").map((name) => ({ name }));
  // After a difference without p-values, the tests that these columns name are the new ones.
  const cleared = dropColumns(model, ["test_name", "test_method"]);
  return addResults(cleared, outcomes, setup.groups.by, [
    ...hidden,
    pValueResults(outcomes, options.pvalueFun),
  ]);
}
