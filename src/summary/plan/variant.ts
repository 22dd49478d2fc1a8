import type { ThemeElements } from "../../core/theme/elements.ts";
import type { Column } from "../../data/columns/column.ts";
import { columnOf, Frame } from "../../data/frame.ts";
import { sum } from "../../stats/sum.ts";
import type { VariableOptions } from "../variables/options.ts";
import { resolveSummaryOptions, type SummarySettings } from "../variables/settings.ts";
import { leftOutNote, type Plan } from "./plan.ts";

/**
 * The settings of a table that lays a summary out in its own way. It has no rows for missing values,
 * and of a theme's defaults for the options of `tblSummary` it takes only the labels.
 */
export function resolveVariantOptions(
  options: VariableOptions,
  theme: ThemeElements,
): SummarySettings {
  const settings = resolveSummaryOptions({
    missing: "no",
    missingStat: "{N_miss}",
    percent: "column",
    ...options,
  }, theme);
  return { ...settings, themed: { label: settings.themed.label } };
}

/** A note for each variable that has missing values, where no row of the table counts them. */
export function leftOutNotes({ variables, summaries }: Plan): string[] {
  return variables.flatMap(({ name }, index) => {
    const missing = sum(summaries[index].whole.map(({ N_miss }) => Number(N_miss)));
    return missing ? [leftOutNote(name, missing)] : [];
  });
}

/** A frame with some columns added or replaced, and without the reader's notes. */
export function withColumns(data: Frame, changed: readonly (readonly [string, Column])[]): Frame {
  return new Frame({
    nrow: data.nrow,
    columns: new Map([
      ...data.names.map((name) => [name, () => columnOf(data, name)] as const),
      ...changed.map(([name, column]) => [name, () => column] as const),
    ]),
    labels: new Map(data.names.map((name) => [name, data.label(name)])),
    notes: [],
  });
}
