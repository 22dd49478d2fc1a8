import { show, SummaError } from "../../core/errors.ts";
import { is, type Rule } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { isPerVariable } from "../../core/selection.ts";
import type { Card } from "../../table/state/records.ts";
import type { Remark, Row } from "../../table/state/state.ts";
import { groupFields } from "../plan/cards.ts";
import type { IntervalJob, Intervals } from "../plan/inference.ts";
import { inGroups } from "../plan/notes.ts";
import type { Plan } from "../plan/plan.ts";

/** The intervals of one column of statistics, and what there is to say about them. */
interface ColumnIntervals<Job> {
  readonly byRow: Map<string, { job: Job; values: Record<string, number> }>;
  readonly cards: Card[];
  readonly remarks: Remark[];
}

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
    // `stat_0` is of all rows as one group. The others are numbered from 1.
    const number = Number(column.slice("stat_".length));
    const [summarised, group] = number ? [groups, number - 1] : [groups.pooled(), 0];
    const calculate = number || groups.by === undefined
      ? byGroup
      : calculator(jobs, summarised, confLevel, plan);
    const found: ColumnIntervals<Job> = { byRow: new Map(), cards: [], remarks: [] };
    for (const row of rows) {
      const { variable, row_type, label } = row.values;
      const job = jobOf.get(variable);
      const subject = show(variable) + inGroups(summarised, [group]);
      const remark = (text: string) => found.remarks.push({ key: row.key, text });
      recover(() => {
        const limits = job && calculate(job, row, column, group);
        if (!limits) return;
        if (limits["conf.low"] === undefined) {
          throw new SummaError("compute an interval", limits.warning!);
        }
        const values = { "conf.low": limits["conf.low"]!, "conf.high": limits["conf.high"]! };
        const place = {
          ...groupFields(summarised, group),
          ...row_type === "missing" && { missing_level: true as const },
          variable,
          variable_level: row_type === "level" ? label : undefined,
        };
        found.byRow.set(row.key, { job, values });
        found.cards.push(
          ...Object.entries(values).map(([stat_name, stat]) => ({ ...place, stat_name, stat })),
        );
        if (limits.warning) remark(`The interval of ${subject}: ${limits.warning}`);
      }, (reason) => remark(`Cannot give an interval for ${subject}: ${reason}`));
    }
    return found;
  };
}
