import { SummaError } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import { inEach } from "../../data/imputations.ts";
import type { Groups } from "../../engine/source.ts";
import { qt } from "../../stats/distributions/distributions.ts";
import { meanDifference } from "../../stats/mean-difference.ts";
import { average, poolScalar } from "../../stats/pool.ts";
import { rowKey } from "../../table/parts/outline.ts";
import { STANDARD_METHOD } from "../plan/compute.ts";
import type { Calculate, IntervalJob, Intervals } from "../plan/inference.ts";
import type { Plan } from "../plan/plan.ts";
import { momentsOf } from "../tests/comparison.ts";
import { pooledEstimate } from "../tests/pooled.ts";
import { isContinuous } from "../variables/variable.ts";

const ACTION = "compute an interval";

/**
 * Wilson's interval for multiple imputation (Lott and Reiter 2020): the proportions p for which
 * (mean − p)² ≤ t² (1 + r) p (1 − p) / N, with r and the df of t from Rubin's rules.
 */
function pooledWilson(each: readonly { p: number; N: number }[], confLevel: number) {
  if (each.some(({ N }) => !N)) throw new SummaError(ACTION, "an imputation has no values.");
  const { estimate, increase, df } = poolScalar(
    each.map(({ p }) => p),
    each.map(({ p, N }) => p * (1 - p) / N),
  );
  if (increase === Infinity) throw new SummaError(ACTION, "every imputation has 0% or 100%.");
  const t = qt((1 - confLevel) / 2, df);
  const k = t ** 2 * (1 + increase) / average(each.map(({ N }) => N));
  const margin = Math.sqrt(k * estimate * (1 - estimate) + k ** 2 / 4);
  return {
    "conf.low": estimate === 0 ? 0 : (estimate + k / 2 - margin) / (1 + k),
    "conf.high": estimate === 1 ? 1 : (estimate + k / 2 + margin) / (1 + k),
  };
}

function calculator(
  jobs: readonly IntervalJob[],
  { imputations }: Groups,
  confLevel: number,
  plan: Plan,
): Calculate {
  const variables = jobs.map(({ variable }) => variable);
  const measured = variables.filter(({ type }) => isContinuous(type));
  const counted = variables.filter(({ type }) => !isContinuous(type));
  const moments = imputations!.map((groups) => momentsOf(groups, measured));
  const shares = imputations!.map((groups) =>
    STANDARD_METHOD.summarise({ ...plan, groups, variables: counted })
  );
  return ({ variable }, { key }, _, group) => {
    const { name, type, value } = variable;
    const isLabel = key === rowKey(name, "label");
    if (isContinuous(type)) {
      if (!isLabel) return undefined;
      return pooledEstimate(
        inEach(
          moments,
          (byName) => meanDifference(byName.get(name)![group], undefined, false, ACTION),
        ),
        confLevel,
      );
    }
    const levels = shares.map((summaries) => summaries[counted.indexOf(variable)].levels);
    const index = levels[0].findIndex(({ level }) =>
      value === undefined ? key === rowKey(name, "level", levelText(level)) : isLabel
    );
    if (index < 0) return undefined;
    const cells = levels.map((ofOne) => ofOne[index].byGroup[group]);
    return pooledWilson(cells.map(({ p, N }) => ({ p: Number(p), N: Number(N) })), confLevel);
  };
}

/** The intervals that allow for the variance between imputations. */
export const IMPUTED_INTERVALS: Intervals = {
  ofNumbers: ["t.test"],
  ofProportions: ["wilson.no.correct"],
  ofMeans: ["t.test"],
  calculator,
};
