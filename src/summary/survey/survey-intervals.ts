import { show, SummaError } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import { varianceOf } from "../../data/survey/design.ts";
import type { Groups } from "../../engine/source.ts";
import {
  SURVEY_MEDIAN_METHODS,
  SURVEY_PROPORTION_METHODS,
  type SurveyInterval,
  surveyMeanInterval,
  surveyMedianInterval,
  type SurveyMedianMethod,
  surveyProportionInterval,
  type SurveyProportionMethod,
} from "../../stats/survey/intervals.ts";
import { rowKey } from "../../table/parts/outline.ts";
import type { Row } from "../../table/state/state.ts";
import type { Calculate, IntervalJob, Intervals } from "../plan/inference.ts";
import type { Plan } from "../plan/plan.ts";
import { isContinuous } from "../variables/variable.ts";

/** `df` is the option of `addCi`. */
type SurveyJob = IntervalJob & { readonly df?: number };

/** What follows the dot in a name such as "svyprop.logit". */
const variantOf = (method: string) => method.split(".").at(1);

function calculator(
  jobs: readonly SurveyJob[],
  groups: Groups,
  confLevel: number,
  plan: Plan,
): Calculate {
  const beta = jobs.find(({ method, df }) => df !== undefined && variantOf(method) === "beta");
  if (beta) {
    throw new SummaError(
      `add an interval to ${show(beta.variable.name)}`,
      `${show(beta.method)} takes its degrees of freedom from the design. Leave out \`df\`.`,
    );
  }
  const weighting = groups.weighting!;
  // As in gtsummary, every column has the degrees of freedom of the whole table.
  const wholeDf = varianceOf(weighting.design).degreesOfFreedom();

  const ofNumbers = ({ variable: { name }, method, df }: SurveyJob, row: Row, group: number) => {
    if (row.key !== rowKey(name, "label")) return undefined;
    const { values, variance } = weighting.numbersIn(name, group);
    return method === "svymean"
      ? surveyMeanInterval(values, variance, { confLevel, df: df ?? wholeDf })
      : surveyMedianInterval(values, variance, {
        confLevel,
        df,
        method: variantOf(method) as SurveyMedianMethod | undefined,
      });
  };
  const ofShare = ({ variable, method, df = wholeDf }: SurveyJob, row: Row, group: number) => {
    const { name, value } = variable;
    const level = row.key === rowKey(name, "label")
      ? value
      : plan.summaries[plan.variables.indexOf(variable)].levels
        .find(({ level }) => row.key === rowKey(name, "level", levelText(level)))?.level;
    if (level === undefined) return undefined;
    const { values, variance } = weighting.shareIn(name, level, group, plan.percent);
    return surveyProportionInterval(values, variance, {
      confLevel,
      df,
      method: variantOf(method) as SurveyProportionMethod,
    });
  };
  return (job, row, _, group) => {
    const interval = (isContinuous(job.variable.type) ? ofNumbers : ofShare)(job, row, group);
    return interval && requireLimits(interval);
  };
}

function requireLimits(interval: SurveyInterval): SurveyInterval {
  if (!Number.isNaN(interval["conf.low"]) && !Number.isNaN(interval["conf.high"])) return interval;
  throw new SummaError(
    "compute an interval",
    Number.isNaN(interval.estimate)
      ? "there are no values."
      : "the design gives no value for one of its limits.",
  );
}

/** The intervals that follow a survey's design, by gtsummary's names. */
export const SURVEY_INTERVALS: Intervals = {
  ofNumbers: [
    "svymean",
    "svymedian",
    ...SURVEY_MEDIAN_METHODS.map((method) => `svymedian.${method}`),
  ],
  ofProportions: SURVEY_PROPORTION_METHODS.map((method) => `svyprop.${method}`),
  ofMeans: ["svymean"],
  calculator,
};
