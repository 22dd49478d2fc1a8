import { SummaError } from "../../core/errors.ts";
import { numericValues } from "../../data/columns/numbers.ts";
import { columnOf } from "../../data/frame.ts";
import type { Groups } from "../../engine/source.ts";
import {
  PROPORTION_METHODS,
  proportionInterval,
  type ProportionMethod,
} from "../../stats/proportion-interval.ts";
import { tTestFromMoments } from "../../stats/tests/t-test.ts";
import { wilcoxTest } from "../../stats/tests/wilcox.ts";
import type { Calculate, IntervalJob, Intervals } from "../plan/inference.ts";
import { momentsOf } from "../tests/comparison.ts";
import { isContinuous } from "../variables/variable.ts";

function calculator(jobs: readonly IntervalJob[], groups: Groups, confLevel: number): Calculate {
  const means = momentsOf(
    groups,
    jobs.filter(({ method }) => method === "t.test").map(({ variable }) => variable),
  );
  return ({ variable: { name, type }, method }, row, column, group) => {
    if (isContinuous(type)) {
      if (row.values.row_type !== "label") return undefined;
      if (method === "t.test") {
        return tTestFromMoments(means.get(name)![group], undefined, { confLevel });
      }
      return wilcoxTest(numericValues(columnOf(groups.rows(group), name), name), undefined, {
        confInt: true,
        confLevel,
      });
    }
    // The cell's own counts, so that the interval is of the very percent that it shows.
    const { n, N } = row.styles.get(column)?.statistics?.values ?? {};
    if (typeof n !== "number" || typeof N !== "number") return undefined;
    if (!N) throw new SummaError("compute an interval", "there are no values.");
    return proportionInterval(n, N, { method: method as ProportionMethod, confLevel });
  };
}

/** The intervals of independent rows. */
export const PLAIN_INTERVALS: Intervals = {
  ofNumbers: ["t.test", "wilcox.test"],
  ofProportions: PROPORTION_METHODS,
  ofMeans: ["t.test"],
  calculator,
};
