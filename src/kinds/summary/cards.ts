import type { Value } from "../../core/values.ts";
import type { Statistics } from "../../model/model.ts";
import type { Card } from "../../model/records.ts";
import type { Request, Summary } from "./plan.ts";

/** Every statistic of some summaries, in long form. */
export function cardsOf({ groups, variables }: Request, summaries: readonly Summary[]): Card[] {
  return variables.flatMap(({ name }, index) => {
    const { whole, levels, notes } = summaries[index];
    const error = notes.join(" ") || "There are no values to compute it from.";
    const cards = (byGroup: readonly Statistics["values"][], level?: Value) =>
      byGroup.flatMap((values, group) =>
        Object.entries(values).map(([token, stat]): Card => ({
          group1: groups.by,
          group1_level: groups.levels[group],
          variable: name,
          variable_level: level,
          stat_name: token,
          ...Number.isNaN(stat) ? { stat: undefined, error } : { stat },
          ...Math.abs(Number(stat)) === Infinity && { warning: notes.join(" ") },
        }))
      );
    return [...levels.flatMap(({ level, byGroup }) => cards(byGroup, level)), ...cards(whole)];
  });
}
