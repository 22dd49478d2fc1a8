import { own } from "../../core/options.ts";
import { tokensOf } from "../../core/template.ts";
import { uniteNotes } from "../../data/imputations.ts";
import { average, poolScalar } from "../../stats/pool.ts";
import type { Statistics } from "../../table/state/state.ts";
import { STANDARD_METHOD } from "../plan/compute.ts";
import type { Method, Request, Summary } from "../plan/plan.ts";
import type { Variable } from "../variables/variable.ts";

type ByGroup = readonly Statistics["values"][];

/** A statistic's value in each imputation, by its token. */
type ValuesOf = (token: string) => number[];

const square = (x: number) => x * x;

/** Standard deviations are averaged as variances, which each imputation estimates without bias. */
const pooledSd = (sds: readonly number[]) => Math.sqrt(average(sds.map(square)));

/** The statistics that are not plain averages. */
const POOLED: Readonly<Record<string, (of: ValuesOf) => number>> = {
  sd: (of) => pooledSd(of("sd")),
  // An average of standard errors would leave out that the imputations disagree.
  se: (of) => Math.sqrt(poolScalar(of("mean"), of("se").map(square)).variance),
  cv: (of) => of("cv").includes(NaN) ? NaN : pooledSd(of("sd")) / average(of("mean")),
  gmean: (of) => Math.exp(average(of("gmean").map(Math.log))),
  gsd: (of) => Math.exp(pooledSd(of("gsd").map(Math.log))),
};

/** The variable with the further statistics that its own are pooled from. */
function withIngredients(variable: Variable): Variable {
  const tokens = tokensOf(...variable.templates);
  const more = tokens.includes("cv") ? ["{mean}{sd}"] : tokens.includes("se") ? ["{mean}"] : [];
  return { ...variable, templates: [...variable.templates, ...more] };
}

function averageStatistics(each: readonly ByGroup[]): ByGroup {
  return each[0].map((first, group) =>
    Object.fromEntries(
      Object.keys(first).map((token) => {
        const of: ValuesOf = (token) => each.map((byGroup) => Number(byGroup[group][token]));
        return [token, own(POOLED, token)?.(of) ?? average(of(token))];
      }),
    )
  );
}

function averageSummaries(each: readonly Summary[]): Summary {
  return {
    whole: averageStatistics(each.map(({ whole }) => whole)),
    missingLevel: each[0].missingLevel && averageStatistics(each.map((one) => one.missingLevel!)),
    levels: each[0].levels.map((entry, index) => ({
      ...entry,
      frequency: average(each.map(({ levels }) => levels[index].frequency)),
      byGroup: averageStatistics(each.map(({ levels }) => levels[index].byGroup)),
    })),
    notes: uniteNotes(each.map(({ notes }) => notes)),
  };
}

function summarise(request: Request): Summary[] {
  const variables = request.variables.map(withIngredients);
  const each = request.groups.imputations!.map((groups) =>
    STANDARD_METHOD.summarise({ ...request, variables, groups })
  );
  return request.variables.map((_, index) => averageSummaries(each.map((one) => one[index])));
}

/** The statistics of `tblSummary`, computed in each imputation and averaged. */
export const IMPUTED_METHOD: Method = {
  checkToken: STANDARD_METHOD.checkToken,
  summarise,
};
