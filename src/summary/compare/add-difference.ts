import { countOf, show, SummaError } from "../../core/errors.ts";
import { labelStyleSigfig } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is } from "../../core/options.ts";
import { bold, literal, type RichText } from "../../core/rich-text.ts";
import { assign, isPerVariable } from "../../core/selection.ts";
import { isLevel } from "../../core/summary-settings.ts";
import type { Value } from "../../core/values.ts";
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
import type { MethodFact, TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import { refuseOtherDenominators } from "../plan/denominators.ts";
import { type Plan, scopeOf } from "../plan/plan.ts";
import type { Setup } from "../tests/comparison.ts";
import type { TestJob, TestRun } from "../tests/job.ts";
import { ADD_P_RULES, type AddDifferenceOptions } from "../tests/options.ts";
import { accepts, givesP } from "../tests/procedure.ts";
import { isContinuous, shownName } from "../variables/variable.ts";
import { pValueResults } from "./add-p.ts";
import { chooseTests, setUp } from "./choose-tests.ts";
import { findGroup, narrowTests, type Pair } from "./group-pairs.ts";
import { inferenceOf } from "./inference-of.ts";
import { orderOf, pValueMeaning } from "./meaning.ts";
import { testMethods } from "./methods.ts";
import {
  addResults,
  methodFootnote,
  missingLevelFootnote,
  type ResultColumn,
} from "./result-columns.ts";
import { RESULT_FIELDS, runTests } from "./run-tests.ts";

/** The rules of the options that differences take, in columns or in rows. */
export const DIFFERENCE_RULES = {
  ...ADD_P_RULES,
  confLevel: is.confidenceLevel,
  estimateFun: isPerVariable(is.function),
};

const VERB = "addDifference";
const RULES = {
  ...DIFFERENCE_RULES,
  levels: {
    needs: "an array of 2 groups",
    test: (levels: unknown) =>
      Array.isArray(levels) && levels.length === 2 && levels.every(isLevel.test),
  },
};

/** The two groups that `levels` names. Without it, the table must have just two. */
function choosePair(
  { groups }: Setup,
  { screenTest }: Plan,
  levels?: readonly Value[],
): Pair | undefined {
  const refusal = (reason: string) => new SummaError(`call ${VERB}()`, reason);
  const filled = groups.sizes.filter(Boolean).length;
  if (!levels) {
    if (filled === 2) return undefined;
    const hint = filled > 2 ? " Choose two with `levels`, or call addDifferenceRow()." : "";
    throw refusal(
      `it needs 2 groups, and ${show(groups.by)} has ${countOf(filled, "group")}.${hint}`,
    );
  }
  const [first, second] = levels.map((level) => findGroup(groups, level, "group", VERB));
  if (first === second) throw refusal(`\`levels\` names ${show(levels[0])} twice.`);
  if (screenTest && filled > 2) {
    throw refusal("small cells are suppressed, and a test of only some groups could reveal them.");
  }
  return [first, second];
}

/** Says which way the differences run. */
export function directionMethod(first: string, second: string): MethodFact {
  return { topic: "tests", text: `Differences were taken as ${first} minus ${second}.` };
}

/** For each variable's test, the format of its estimate and limits. */
export function estimateFormats(
  { estimateFun }: Pick<AddDifferenceOptions, "estimateFun">,
  plan: Plan,
): (job: TestJob) => Formatter {
  const formats = assign(estimateFun, scopeOf(plan, "compare"));
  return (job) => formats.get(shownName(job.variable)) ?? defaultFormat(job);
}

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
  direction: RichText,
): ResultColumn[] {
  const header = (text: string) =>
    heading(bold(text), methodFootnote(runs, plan.theme), missingLevelFootnote(plan), direction);
  const formatOf = estimateFormats(options, plan);
  const order = orderOf(setup.groups);
  const styleOf = ({ job }: TestRun) => ({ format: formatOf(job), meaning: { order } });
  const adjusted = setup.adjVars.length &&
    runs.some(({ job }) => job.own || accepts(job.test, "adjVars"));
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
export function percentNotes({ percent }: Plan, jobs: readonly TestJob[]): string[] {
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
  const whole = shown.forTests?.(options) ?? shown;
  const ofAll = setUp(whole, options, VERB);
  const pair = choosePair(ofAll, whole, options.levels);
  const { plan, setup } = pair ? narrowTests(whole, ofAll, pair) : { plan: whole, setup: ofAll };
  const { defaultDifference } = inferenceOf(plan);
  const jobs = chooseTests(plan, setup, options, (variable) => defaultDifference(variable, setup));
  refuseOtherDenominators("add the differences", plan, jobs.map(({ variable }) => variable));
  const replaced = RESULT_FIELDS.filter((name) => name !== "p.value");
  for (const name of replaced) {
    if (findColumn(state, name)?.hidden === false) refuseTwice(state, name, VERB);
  }
  const runs = runTests(jobs, plan, setup, tbl);

  const [first, second] = orderOf(setup.groups);
  const direction = literal(
    pair ? translate(plan.theme, "Difference: {first} - {second}", { first, second }) : "",
  );
  const columns = estimateColumns(runs, plan, setup, options, direction);
  if (
    runs.some(({ job: { test }, result }) =>
      test ? givesP(test) : result?.["p.value"] !== undefined
    )
  ) {
    refuseTwice(state, "p.value", VERB);
    columns.push({
      ...pValueResults(runs, state.theme, options.pvalueFun, missingLevelFootnote(plan), direction),
      styleOf: (run) => ({ meaning: pValueMeaning(run, setup.groups, state.theme) }),
    });
  }
  // An earlier addP() left hidden columns of these names.
  const cleared = annotate(dropColumns(state, replaced), {
    notes: percentNotes(plan, jobs),
    methods: [...testMethods(runs, plan, setup), ...pair ? [directionMethod(first, second)] : []],
  });
  const explained = withAbbreviation(withIntervalAbbreviation(cleared), "SE", "Standard Error");
  return withThemedInterval(addResults(explained, runs, setup.groups.by, columns));
}
