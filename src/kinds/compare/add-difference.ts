import { labelStyleSigfig } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import { assign, isPerVariable } from "../../core/selection.ts";
import { heading } from "../../model/cells.ts";
import type { Model } from "../../model/model.ts";
import { annotate } from "../../modify/annotate.ts";
import { dropColumns, findColumn, refuseTwice } from "../../modify/columns.ts";
import type { Table } from "../../table/table.ts";
import {
  intervalLabel,
  limitsTemplate,
  withAbbreviation,
  withIntervalAbbreviation,
  withThemedInterval,
} from "../estimate-columns.ts";
import { type Plan, scopeOf } from "../summary/plan.ts";
import { isContinuous, shownName } from "../summary/variable.ts";
import { pValueResults } from "./add-p.ts";
import { chooseTests, type Job, setUp } from "./choose-tests.ts";
import type { Setup } from "./comparison.ts";
import { inferenceOf } from "./inference.ts";
import { testMethods } from "./methods.ts";
import { ADD_P_RULES, type AddDifferenceOptions } from "./options.ts";
import {
  addResults,
  methodFootnote,
  missingLevelFootnote,
  type ResultColumn,
} from "./result-columns.ts";
import { type Outcome, RESULT_FIELDS, runTests } from "./run-tests.ts";

const RULES = {
  ...ADD_P_RULES,
  confLevel: is.confidenceLevel,
  estimateFun: isPerVariable(is.function),
};

function defaultFormat({ variable, test }: Job) {
  const ofPercents = variable.type === "dichotomous" && test?.estimates !== "effect size";
  return labelStyleSigfig(ofPercents ? { scale: 100, suffix: "%" } : {});
}

function unitOf({ variable, test }: Job): string {
  if (test?.estimates === "effect size") return "standard deviation";
  return test && variable.type === "dichotomous" ? "proportion" : `unit of ${variable.name}`;
}

function estimateColumns(
  outcomes: readonly Outcome[],
  plan: Plan,
  setup: Setup,
  options: AddDifferenceOptions,
): ResultColumn[] {
  const header = (text: string) =>
    heading(bold(text), methodFootnote(outcomes), missingLevelFootnote(plan));
  const formats = assign(options.estimateFun, scopeOf(plan, "compare"));
  const styleOf = ({ job }: Outcome) => ({
    format: formats.get(shownName(job.variable)) ?? defaultFormat(job),
  });
  const adjusted = setup.adjVars.length &&
    outcomes.some(({ job }) => job.own || job.test.takes === "adjVars");
  const merge = limitsTemplate();
  return [
    {
      name: "estimate",
      header: header(translate(adjusted ? "Adjusted Difference" : "Difference")),
      styleOf: (outcome) => ({
        ...styleOf(outcome),
        unit: unitOf(outcome.job),
        ...outcome.error && { missingSymbol: GAP },
      }),
    },
    { name: "std.error", header: header(translate("SE")), hidden: true },
    { name: "parameter" },
    { name: "statistic" },
    { name: "conf.low", header: header(intervalLabel(setup.confLevel)), style: { merge }, styleOf },
    { name: "conf.high", styleOf },
  ];
}

/** A reader would subtract the percents that are shown, and find another difference. */
function percentNotes({ percent }: Plan, jobs: readonly Job[]): string[] {
  if (percent === "column" || jobs.every(({ variable }) => isContinuous(variable.type))) return [];
  return [`The differences compare column percents, and the table shows ${percent} percents.`];
}

/** Adds `estimate`, its interval and, where the tests give one, `p.value`. */
export function addDifference(
  model: Model,
  shown: Plan,
  given: AddDifferenceOptions,
  tbl: Table,
): Model {
  const options = checkOptions("add the differences", given, RULES);
  const plan = shown.forTests?.(options) ?? shown;
  const setup = setUp(plan, options, "addDifference");
  const { defaultDifference } = inferenceOf(plan);
  const jobs = chooseTests(plan, setup, options, (variable) => defaultDifference(variable, setup));
  const replaced = RESULT_FIELDS.filter((name) => name !== "p.value");
  for (const name of replaced) {
    if (findColumn(model, name)?.hidden === false) refuseTwice(model, name, "addDifference");
  }
  const outcomes = runTests(jobs, plan, setup, tbl);

  const columns = estimateColumns(outcomes, plan, setup, options);
  if (
    outcomes.some(({ job, result }) =>
      job.test?.estimates === "difference" || result?.["p.value"] !== undefined
    )
  ) {
    refuseTwice(model, "p.value", "addDifference");
    columns.push(pValueResults(outcomes, options.pvalueFun, missingLevelFootnote(plan)));
  }
  // An earlier addP() left hidden columns of these names.
  const cleared = annotate(dropColumns(model, replaced), {
    notes: percentNotes(plan, jobs),
    methods: testMethods(outcomes, plan, setup),
  });
  const explained = withAbbreviation(withIntervalAbbreviation(cleared), "SE", "Standard Error");
  return withThemedInterval(addResults(explained, outcomes, setup.groups.by, columns));
}
