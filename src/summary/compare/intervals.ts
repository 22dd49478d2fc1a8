import { show, SummaError } from "../../core/errors.ts";
import { is, type Rule } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { isPerVariable } from "../../core/selection.ts";
import { levelText } from "../../core/values.ts";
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
import type { Card } from "../../table/state/records.ts";
import type { Row } from "../../table/state/state.ts";
import { groupFields } from "../plan/cards.ts";
import type { Calculate, IntervalJob, Intervals } from "../plan/inference.ts";
import type { Plan } from "../plan/plan.ts";
import { momentsOf } from "../tests/comparison.ts";
import { isContinuous } from "../variables/variable.ts";

/** The intervals of one column of statistics, and what there is to say about them. */
export interface ColumnIntervals<Job> {
  readonly byRow: Map<string, { job: Job; values: Record<string, number> }>;
  readonly cards: Card[];
  readonly notes: string[];
}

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

/** The rule of `method`, in a table that offers these intervals. */
export function isIntervalMethod({ ofNumbers, ofProportions }: Intervals): Rule {
  return isPerVariable(is.oneOf(...ofNumbers, ...ofProportions));
}

/** Returns a function that computes the intervals of any of a table's columns of statistics. */
export function intervalsOf<Job extends IntervalJob>(
  jobs: readonly Job[],
  plan: Plan,
  { calculator }: Intervals,
  confLevel: number,
): (column: string, rows: readonly Row[]) => ColumnIntervals<Job> {
  const jobOf = new Map(jobs.map((job) => [job.variable.name, job]));
  const { groups } = plan;
  const byGroup = calculator(jobs, groups, confLevel, plan);
  return (column, rows) => {
    const number = Number(column.slice("stat_".length));
    const level = number ? groups.levels[number - 1] : undefined;
    const calculate = number || groups.by === undefined
      ? byGroup
      : calculator(jobs, groups.pooled(), confLevel, plan);
    const found: ColumnIntervals<Job> = { byRow: new Map(), cards: [], notes: [] };
    for (const row of rows) {
      const { variable, row_type, label } = row.values;
      const job = jobOf.get(variable);
      const subject = show(variable) + (level === undefined ? "" : ` in ${show(levelText(level))}`);
      recover(() => {
        const limits = job && calculate(job, row, column, Math.max(0, number - 1));
        if (!limits) return;
        if (limits["conf.low"] === undefined) {
          throw new SummaError("compute an interval", limits.warning!);
        }
        const values = { "conf.low": limits["conf.low"]!, "conf.high": limits["conf.high"]! };
        const place = {
          ...number ? groupFields(groups, number - 1) : groupFields(groups.pooled(), 0),
          ...row_type === "missing" && { missing_level: true as const },
          variable,
          variable_level: row_type === "level" ? label : undefined,
        };
        found.byRow.set(row.key, { job, values });
        found.cards.push(
          ...Object.entries(values).map(([stat_name, stat]) => ({ ...place, stat_name, stat })),
        );
        if (limits.warning) found.notes.push(`The interval of ${subject}: ${limits.warning}`);
      }, (reason) => found.notes.push(`Cannot give an interval for ${subject}: ${reason}`));
    }
    return found;
  };
}
