import { listOf, show } from "../../core/errors.ts";
import { tokensOf } from "../../core/template.ts";
import { MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { type Domain, surveyMean } from "../../stats/survey/estimates.ts";
import { checkToken, STANDARD_METHOD } from "../plan/compute.ts";
import type { Method, Request, Summary } from "../plan/plan.ts";
import type { SummaryFlavour } from "../variables/settings.ts";
import {
  asUnweighted,
  LEVEL_TOKENS,
  MISSING_TOKENS,
  unweightedToken,
} from "../variables/tokens.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";

const UNWEIGHTED_MISSING = MISSING_TOKENS.map(unweightedToken);
/** The tokens that follow the design. With weights, `{se}` is `{mean.std.error}`. */
const PRECISION = ["se", "mean.std.error", "p.std.error", "deff"];
const OF_NUMBERS = [...UNWEIGHTED_MISSING, "mean.std.error", "deff"];
const OF_LEVELS = [
  ...UNWEIGHTED_MISSING,
  ...LEVEL_TOKENS.map(unweightedToken),
  "p.std.error",
  "deff",
];

/** The theme keys and tokens of weighted summaries. */
export const SURVEY_FLAVOUR: SummaryFlavour = {
  themeName: "tbl_svysummary",
  missingTokens: [...MISSING_TOKENS, ...UNWEIGHTED_MISSING],
};

/**
 * A weighted summary with the unweighted counts of `counted`, and the standard errors that it
 * shows.
 */
function withCountsAndErrors(
  variable: Variable,
  weighted: Summary,
  counted: Summary,
  request: Request,
): Summary {
  const { name, type, kind, templates } = variable;
  const weighting = request.groups.weighting!;
  const asked = tokensOf(...templates).filter((token) => PRECISION.includes(token));
  const unit = isContinuous(type) && kind === "date" ? MILLISECONDS_PER_DAY : 1;
  const gaps = new Set<string>();
  const precisionOf = (domainOf: () => Domain) => {
    if (!asked.length) return {};
    const { values, variance } = domainOf();
    const { estimate, stdError, deff } = surveyMean(values, variance);
    return Object.fromEntries(asked.map((token) => {
      const value = token === "deff" ? deff : stdError / unit;
      if (Number.isNaN(value) && Number.isFinite(estimate)) gaps.add(`{${token}}`);
      return [token, value];
    }));
  };

  const whole = weighted.whole.map((values, group) => ({
    ...values,
    ...isContinuous(type) && precisionOf(() => weighting.numbersIn(name, group)),
    ...asUnweighted(counted.whole[group]),
  }));
  const levels = weighted.levels.map((entry, index) => ({
    ...entry,
    byGroup: entry.byGroup.map((values, group) => ({
      ...values,
      ...precisionOf(() => weighting.shareIn(name, entry.level, group, request.percent)),
      ...asUnweighted(counted.levels[index].byGroup[group]),
    })),
  }));
  const why = gaps.has("{deff}")
    ? " A design effect needs values that vary, and weights that add up to more than the number of rows."
    : "";
  const notes = gaps.size
    ? [`The design gives no ${listOf([...gaps])} for some cells of ${show(name)}.${why}`]
    : [];
  return { whole, levels, notes: [...weighted.notes, ...notes] };
}

function summarise(request: Request): Summary[] {
  const weighted = STANDARD_METHOD.summarise(request);
  // Without templates, only the counts are computed.
  const counted = STANDARD_METHOD.summarise({
    ...request,
    groups: request.groups.weighting!.unweighted,
    variables: request.variables.map((variable) => ({ ...variable, templates: [] })),
  });
  return request.variables.map((variable, index) =>
    withCountsAndErrors(variable, weighted[index], counted[index], request)
  );
}

/** The statistics of `tblSummary` on a weighted source, with standard errors and unweighted counts. */
export const SURVEY_METHOD: Method = {
  checkToken: (variable, token) =>
    checkToken(variable, token, isContinuous(variable.type) ? OF_NUMBERS : OF_LEVELS),
  summarise,
};
