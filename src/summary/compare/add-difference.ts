import { labelStyleSigfig } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { assign, isPerVariable } from "../../core/selection.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { dropColumns, findColumn, refuseTwice } from "../../table/modify/columns.ts";
import {
  describeInterval,
  limitsTemplate,
  withAbbreviation,
  withIntervalAbbreviation,
  withThemedInterval,
} from "../../table/parts/estimate-columns.ts";
import { heading } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import { refuseOtherDenominators } from "../plan/denominators.ts";
import { type Plan, scopeOf } from "../plan/plan.ts";
import type { Setup } from "../tests/comparison.ts";
import type { TestJob, TestRun } from "../tests/job.ts";
import { ADD_P_RULES, type AddDifferenceOptions } from "../tests/options.ts";
import { isContinuous, shownName } from "../variables/variable.ts";
import { pValueResults } from "./add-p.ts";
import { chooseTests, setUp } from "./choose-tests.ts";
import { orderOf, pValueMeaning } from "./meaning.ts";
import { testMethods } from "./methods.ts";
import { inferenceOf } from "./plain-inference.ts";
import {
  addResults,
  methodFootnote,
  missingLevelFootnote,
  type ResultColumn,
} from "./result-columns.ts";
import { RESULT_FIELDS, runTests } from "./run-tests.ts";

const RULES = {
  ...ADD_P_RULES,
  confLevel: is.confidenceLevel,
  estimateFun: isPerVariable(is.function),
};

function defaultFormat({ variable, test }: TestJob) {
  const ofPercents = variable.type === "dichotomous" && test?.estimates !== "effect size";
  return labelStyleSigfig(ofPercents ? { scale: 100, suffix: "%" } : {});
}

function unitOf({ variable, test }: TestJob): string {
  if (test?.estimates === "effect size") return "standard deviation";
  return test && variable.type === "dichotomous" ? "proportion" : `unit of ${variable.name}`;
}

function estimateColumns(
  runs: readonly TestRun[],
  plan: Plan,
  setup: Setup,
  options: AddDifferenceOptions,
): ResultColumn[] {
  const header = (text: string) =>
    heading(bold(text), methodFootnote(runs, plan.theme), missingLevelFootnote(plan));
  const formats = assign(options.estimateFun, scopeOf(plan, "compare"));
  const order = orderOf(setup.groups);
  const styleOf = ({ job }: TestRun) => ({
    format: formats.get(shownName(job.variable)) ?? defaultFormat(job),
    meaning: { order },
  });
  const adjusted = setup.adjVars.length &&
    runs.some(({ job }) => job.own || job.test.takes === "adjVars");
  const quantity = described(
    plan.theme,
    (theme) => translate(theme, adjusted ? "Adjusted Difference" : "Difference"),
  );
  const confidence = describeInterval(setup.confLevel, plan.theme);
  const merge = limitsTemplate(plan.theme);
  return [
    {
      name: "estimate",
      header: header(quantity.text),
      quantity,
      styleOf: (run) => ({
        ...styleOf(run),
        unit: unitOf(run.job),
        ...run.error && { missingSymbol: GAP },
      }),
    },
    { name: "std.error", header: header(translate(plan.theme, "SE")), hidden: true },
    { name: "parameter" },
    { name: "statistic" },
    {
      name: "conf.low",
      header: header(confidence.text),
      quantity: confidence,
      style: { merge },
      styleOf,
    },
    { name: "conf.high", styleOf },
  ];
}

/**
 * A note if the table shows row or cell percents. The differences are of column percents, so they
 * would not match those shown.
 */
function percentNotes({ percent }: Plan, jobs: readonly TestJob[]): string[] {
  if (percent === "column" || jobs.every(({ variable }) => isContinuous(variable.type))) return [];
  return [`The differences compare column percents, and the table shows ${percent} percents.`];
}

/** Adds `estimate`, its interval and, where the tests give one, `p.value`. */
export function addDifference(
  state: TableState,
  shown: Plan,
  given: AddDifferenceOptions,
  tbl: Table,
): TableState {
  const options = checkOptions("add the differences", given, RULES);
  const plan = shown.forTests?.(options) ?? shown;
  const setup = setUp(plan, options, "addDifference");
  const { defaultDifference } = inferenceOf(plan);
  const jobs = chooseTests(plan, setup, options, (variable) => defaultDifference(variable, setup));
  refuseOtherDenominators("add the differences", plan, jobs.map(({ variable }) => variable));
  const replaced = RESULT_FIELDS.filter((name) => name !== "p.value");
  for (const name of replaced) {
    if (findColumn(state, name)?.hidden === false) refuseTwice(state, name, "addDifference");
  }
  const runs = runTests(jobs, plan, setup, tbl);

  const columns = estimateColumns(runs, plan, setup, options);
  if (
    runs.some(({ job, result }) =>
      job.test?.estimates === "difference" || result?.["p.value"] !== undefined
    )
  ) {
    refuseTwice(state, "p.value", "addDifference");
    columns.push({
      ...pValueResults(runs, state.theme, options.pvalueFun, missingLevelFootnote(plan)),
      styleOf: (run) => ({ meaning: pValueMeaning(run, setup.groups, state.theme) }),
    });
  }
  // An earlier addP() left hidden columns of these names.
  const cleared = annotate(dropColumns(state, replaced), {
    notes: percentNotes(plan, jobs),
    methods: testMethods(runs, plan, setup),
  });
  const explained = withAbbreviation(withIntervalAbbreviation(cleared), "SE", "Standard Error");
  return withThemedInterval(addResults(explained, runs, setup.groups.by, columns));
}
