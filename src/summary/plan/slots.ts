import { levelText } from "../../core/values.ts";
import { fillCell } from "../../table/parts/fill-cell.ts";
import { rowKey } from "../../table/parts/outline.ts";
import type { Statistics } from "../../table/state/state.ts";
import type { SummarySettings } from "../variables/settings.ts";
import { measureOf, templateLabel } from "../variables/tokens.ts";
import { isContinuous, OVERALL_ROW, type Variable } from "../variables/variable.ts";
import type { Summary } from "./plan.ts";

/** One row of a variable, and what its cells are made from. */
export interface Slot {
  readonly key: string;
  readonly rowType: "label" | "level" | "missing";
  readonly label: string;
  /** Without one, the row is only a label. */
  readonly template?: string;
  readonly byGroup: readonly Statistics["values"][];
}

/** The key of the row that stands for a variable, which for an option is one of its question's. */
export function leadingRowKey({ name, optionOf }: Variable): string {
  return optionOf
    ? rowKey(optionOf.name, "level", levelText(optionOf.level))
    : rowKey(name, "label");
}

/** A variable's levels in the order of its rows. */
export function orderedLevels({ byFrequency }: Variable, { levels }: Summary): Summary["levels"] {
  return byFrequency ? levels.toSorted((a, b) => b.frequency - a.frequency) : levels;
}

function bodySlots(
  variable: Variable,
  summary: Summary,
  { theme, isOwnToken }: SummarySettings,
): Slot[] {
  const { whole, levels } = summary;
  const { name, label, type, templates } = variable;
  const labelSlot: Slot = { key: rowKey(name, "label"), rowType: "label", label, byGroup: whole };
  const levelSlot = (
    which: string | number,
    label: string,
    template: string,
    byGroup: Slot["byGroup"],
  ): Slot => (
    { key: rowKey(name, "level", which), rowType: "level", label, template, byGroup }
  );
  const withWhole = ({ byGroup }: Summary["levels"][number]) =>
    byGroup.map((values, group) => ({ ...whole[group], ...values }));

  switch (type) {
    case "continuous":
      return [{ ...labelSlot, template: templates[0] }];
    case "dichotomous":
      return [{ ...labelSlot, template: templates[0], byGroup: withWhole(levels[0]) }];
    case "continuous2":
      return [
        labelSlot,
        ...templates.map((template, index) =>
          levelSlot(index, templateLabel(template, theme, isOwnToken), template, whole)
        ),
      ];
    case "categorical": {
      return [
        labelSlot,
        ...orderedLevels(variable, summary).map((entry) =>
          levelSlot(levelText(entry.level), levelText(entry.level), templates[0], withWhole(entry))
        ),
      ];
    }
  }
}

/** Missing values that are a level are shown as the other levels are, unless the user says how. */
function missingTemplate(
  { type, templates, missing }: Variable,
  settings: SummarySettings,
): string {
  if (missing !== "level" || settings.options.missingStat) return settings.missingStat;
  return isContinuous(type) ? settings.categoricalStatistic : templates[0];
}

/** The label, level and missing rows of a variable. */
export function slotsOf(variable: Variable, summary: Summary, settings: SummarySettings): Slot[] {
  const [{ missing }, label] = [variable, settings.missingText];
  const slots = bodySlots(variable, summary, settings);
  if (
    missing === "no" || variable.name === OVERALL_ROW ||
    (missing !== "always" && !summary.whole.some(({ N_miss }) => N_miss))
  ) {
    return slots;
  }
  return [...slots, {
    key: rowKey(variable.name, "missing"),
    rowType: "missing",
    label,
    template: missingTemplate(variable, settings),
    byGroup: summary.whole.map((values, group) => ({
      ...values,
      ...summary.missingLevel?.[group],
    })),
  }];
}

/** The text of a summary's cell. */
export function fillSummaryCell(template: string, statistics: Statistics): string {
  return fillCell(template, statistics, (token) => measureOf(token) === "count");
}
