import { show } from "../../core/errors.ts";
import { assign, assignOver, dataScope, type PerVariable } from "../../core/selection.ts";
import type { Digits } from "../../core/summary-settings.ts";
import { tokensOf } from "../../core/template.ts";
import type { Groups, Source } from "../../engine/source.ts";
import { chooseVariables } from "../../summary/variables/choose-variables.ts";
import type { SummarySettings } from "../../summary/variables/settings.ts";
import { OVERALL_ROW } from "../../summary/variables/variable.ts";
import type { StatFn } from "./options.ts";

/** Gives the overall row the first variable's function and template, where it has none of its own. */
export function completeOverallRow(
  source: Source,
  groups: Groups,
  settings: SummarySettings,
  statFns: PerVariable<StatFn>,
): { settings: SummarySettings; functions: PerVariable<StatFn>; notes: string[] } {
  const { variables } = chooseVariables(source, groups, settings);
  const others = variables.filter(({ name }) => name !== OVERALL_ROW);
  const [first] = others;
  if (!first) return { settings, functions: statFns, notes: [] };
  const scope = dataScope("summarise", variables, source.names);
  const { options, themed } = settings;
  const functions = assign(statFns, scope);
  const lacksTemplate = !assignOver(themed.statistic, options.statistic, scope).has(OVERALL_ROW);
  const isAmbiguous = others.some(({ name, templates }) =>
    lacksTemplate && templates.join() !== first.templates[0] ||
    !functions.has(OVERALL_ROW) && functions.get(name) !== functions.get(first.name)
  );
  const note = `The overall row has the statistic of ${show(first.name)}. For another, name ` +
    `${show(OVERALL_ROW)} in \`statistic\` or \`statFns\`.`;
  // Only a map can leave the row out, so each option that is spread here is one.
  const withRow = <Setting>(map: PerVariable<Setting> | undefined, setting: Setting | undefined) =>
    ({ ...map as object, [OVERALL_ROW]: setting }) as PerVariable<Setting>;
  const digits = [...first.digits].filter(([token]) =>
    tokensOf(first.templates[0]).includes(token)
  );
  const lacksDigits = lacksTemplate && digits.length > 0 &&
    !variables.find(({ name }) => name === OVERALL_ROW)!.digits.size;
  return {
    settings: {
      ...settings,
      options: {
        ...options,
        ...lacksTemplate && { statistic: withRow(options.statistic, first.templates[0]) },
        ...lacksDigits &&
          { digits: withRow<Digits<string>>(options.digits, Object.fromEntries(digits)) },
      },
    },
    functions: functions.has(OVERALL_ROW) ? statFns : withRow(statFns, functions.get(first.name)),
    notes: isAmbiguous ? [note] : [],
  };
}
