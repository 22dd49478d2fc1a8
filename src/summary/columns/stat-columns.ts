import { translate } from "../../core/language/translate.ts";
import { bold, literal, type RichText } from "../../core/rich-text.ts";
import { tokensOf } from "../../core/template.ts";
import { levelText } from "../../core/values.ts";
import type { Groups } from "../../engine/source.ts";
import type { NewColumn } from "../../table/modify/columns.ts";
import { fillHeader } from "../../table/modify/header-text.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { Meaning } from "../../table/state/state.ts";
import type { Plan, Request, Summary } from "../plan/plan.ts";
import { fillSummaryCell, slotsOf } from "../plan/slots.ts";
import { formatsOf } from "../variables/formats.ts";
import { asUnweighted, isInterpolated, templateLabel } from "../variables/tokens.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";
import { apaColumns } from "./apa-columns.ts";

/** Whether a column holds the statistics of a group, or of all. */
export function isStatColumn(name: string): boolean {
  return /^stat_\d+$/.test(name);
}

/** The default header of a group. */
export const GROUP_HEADER = "**{level}**\nN = {n}";

/** The header of a group: its level over its size, unless the user wrote another. */
export function groupHeader(
  source: string | undefined,
  tokens: Readonly<Record<string, string>>,
): RichText {
  return fillHeader(source ?? GROUP_HEADER, tokens);
}

/** A header's tokens about the groups' sizes and, if those are weighted, their unweighted twins. */
export function sizeTokens(
  { groups, countSizes }: Request,
  tokensFor: (sizes: Pick<Groups, "sizes" | "total">) => Record<string, string>,
): Record<string, string> {
  const { weighting } = groups;
  return {
    ...tokensFor(countSizes?.(groups) ?? groups),
    ...weighting && asUnweighted(tokensFor(weighting.unweighted)),
  };
}

/**
 * The footnote that names the statistics, except those of "continuous2", which label their rows.
 */
export function statisticFootnote({ variables, theme, isOwnToken }: Request): RichText[] {
  const labels = variables.filter(({ type }) => type !== "continuous2")
    .flatMap(({ templates }) => templates)
    .map((template) => templateLabel(template, theme, isOwnToken));
  return labels.length ? [literal([...new Set(labels)].join("; "))] : [];
}

/** The footnote of a column whose quantiles the database estimated. */
export function approximateFootnote({ groups, variables, theme }: Request): RichText[] {
  const isEstimated = groups.approximate &&
    variables.some(({ templates }) => tokensOf(...templates).some(isInterpolated));
  return isEstimated
    ? [literal(translate(theme, "Medians and other quantiles are approximate."))]
    : [];
}

const PERCENTS = {
  column: "Column percent",
  row: "Row percent",
  cell: "Percent of the total",
} as const;

/**
 * What a variable's cells mean, for stacks to compare: those of its values, then of its missing
 * row.
 */
function meaningsOf({ name, type, templates }: Variable, plan: Plan): [Meaning, Meaning] {
  const { groups, byLabel = groups.by, measured, percent, theme } = plan;
  const shared = {
    ...groups.by !== undefined &&
      { by: { key: groups.by, text: translate(theme, "By {variable}", { variable: byLabel! }) } },
    ...measured && { measured: { key: measured.label, text: measured.label } },
  };
  const aspects = {
    ...shared,
    // The aspect is named for its variable, so a stack marks cells only where the parts give
    // the same variable different statistics.
    ...type !== "continuous2" && templates.length &&
      {
        [`statistic of ${type} ${name}`]: {
          key: tokensOf(templates[0]).join(),
          text: templateLabel(templates[0], theme, plan.isOwnToken),
        },
      },
    ...!isContinuous(type) && tokensOf(...templates).includes("p") &&
      {
        percent: described(
          theme,
          (theme) =>
            translate(theme, plan.percentOf ? "Percent of a given denominator" : PERCENTS[percent]),
        ),
      },
  };
  return [{ aspects }, { aspects: shared }];
}

/**
 * A column of statistics for each group: `stat_1`, `stat_2`, …, or `stat_0` without `by`. `header`
 * replaces the default header, or the theme's.
 */
export function statColumns(
  plan: Plan,
  summaries: readonly Summary[],
  header?: string,
): NewColumn[] {
  const { groups, themed } = plan;
  const isApa = plan.options.layout === "apa";
  const slots = new Map(plan.variables.flatMap((variable, index) => {
    const formats = formatsOf(variable, plan);
    const [ofValues, ofGaps] = meaningsOf(variable, plan);
    return slotsOf(variable, summaries[index], plan).map((
      slot,
    ) => [slot.key, { ...slot, formats, meaning: slot.rowType === "missing" ? ofGaps : ofValues }]);
  }));

  const footnotes = [...isApa ? [] : statisticFootnote(plan), ...approximateFootnote(plan)];
  const single = groups.by === undefined;
  const counts = plan.countSizes ? "Subjects" : groups.weighting ? "Sum of weights" : undefined;

  const source = header ?? (single ? themed.singleHeader ?? "**N = {n}**" : themed.groupHeader);
  const totals = sizeTokens(plan, ({ total }) => ({ N: plan.formatCount(total) }));

  const columns = groups.sizes.map((_, group): NewColumn => {
    const name = single ? translate(plan.theme, "Overall") : levelText(groups.levels[group]);
    const [level, ...outer] = groups.nesting?.paths[group].map(levelText).reverse() ?? [name];
    const spanners = outer.map((text) => heading(bold(text)));
    const tokens = {
      level,
      ...groups.nesting && { group: name },
      ...sizeTokens(plan, ({ sizes, total }) => ({
        n: plan.formatCount(sizes[group]),
        p: plan.formatPercent(sizes[group] / total),
      })),
    };
    const header = { text: groupHeader(source, { ...totals, ...tokens }), footnotes };
    return {
      column: newColumn(`stat_${single ? 0 : group + 1}`, { header, spanners, tokens, counts }),
      cell: ({ key }) => {
        const slot = slots.get(key);
        if (!slot) return undefined;
        const statistics = { values: slot.byGroup[group], formats: slot.formats };
        return {
          value: slot.template && fillSummaryCell(slot.template, statistics),
          style: { statistics, meaning: slot.meaning },
        };
      },
    };
  });
  return isApa ? columns.flatMap((column) => apaColumns(column, slots, plan)) : columns;
}
