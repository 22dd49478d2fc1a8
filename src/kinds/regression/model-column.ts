/** One model's column in `tblModels`. */
import { styleExactly } from "../../core/format/exact.ts";
import { labelStyleNumber } from "../../core/format/label-style.ts";
import { pStatement } from "../../core/format/p-notation.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { literal, plainText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { plainCoefficients } from "../../models/coefficient-table/assemble.ts";
import type { Results } from "../../models/coefficient-table/coefficients.ts";
import { statisticSymbol } from "../../models/coefficient-table/layouts.ts";
import type { RegressionSettings } from "../../models/coefficient-table/options.ts";
import type { TermSection } from "../../models/coefficient-table/sections.ts";
import { termNotes } from "../../models/coefficient-table/term-notes.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import { addColumns, findColumn, updateColumns } from "../../table/modify/columns.ts";
import { limitsTemplate, withBracketed } from "../../table/parts/estimate-columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import type { Card } from "../../table/state/records.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import { type Statistic, withGlanceRows } from "./add-glance.ts";

/** For each mark, the bound that a p-value must be under. */
export type StarThresholds = Readonly<Record<string, number>>;

/** What can stand under an estimate: the column that heads it, and its template. */
export const UNDER_ESTIMATE = {
  "std.error": { column: "std.error", template: () => "({std.error})" },
  "conf.int": {
    column: "conf.low",
    template: (theme: ThemeElements) => `[${limitsTemplate(theme)}]`,
  },
  statistic: { column: "statistic", template: () => "({statistic})" },
  "p.value": { column: "p.value", template: () => "({p.value})" },
};

/** How `tblModels` shows one model: its name, what stands under an estimate, stars and fit statistics. */
interface Look {
  readonly name: string;
  readonly statistic: keyof typeof UNDER_ESTIMATE;
  readonly thresholds: StarThresholds;
  readonly statistics: readonly Statistic[];
}

const ROUNDINGS = Array.from({ length: 21 }, (_, digits) => labelStyleNumber({ digits }));

/**
 * Formats an error or a limit with the decimals that `format` gives its estimate. A format that
 * does more than round, such as one that scales, is applied as it is.
 */
function withDecimalsOf(estimate: number, format: Formatter): Formatter {
  const roundingOf = (value: number) => {
    const text = format(value);
    return ROUNDINGS.find((rounding) => rounding(value) === text);
  };
  return (value) => (roundingOf(value) && roundingOf(estimate) || format)(value);
}

/** The sections with each ratio's standard error on the ratio's own scale, by the delta method. */
function withErrorsOfRatios(sections: readonly TermSection[]): TermSection[] {
  return sections.map((section) =>
    section.term?.type === "variance components" ? section : {
      ...section,
      rows: section.rows.map(({ numbers, ...line }) => ({
        ...line,
        numbers: numbers && { ...numbers, "std.error": numbers.estimate * numbers["std.error"] },
      })),
    }
  );
}

/** Adds the hidden column `stars`, and a legend if there are any thresholds. */
function withStars(state: TableState, thresholds: StarThresholds): TableState {
  const marks = Object.entries(thresholds).sort(([, a], [, b]) => b - a);
  const cell = ({ values }: Row) => ({
    value: marks.findLast(([, bound]) => values["p.value"]! < bound)?.[0] ?? "",
  });
  const starred = addColumns(state, [{ column: newColumn("stars"), cell }]);
  const legend = marks
    .map(([mark, bound]) => `${mark} ${pStatement("<", styleExactly(bound), state.theme)}`);
  return marks.length ? withSourceNote(starred, literal(legend.join("; "))) : starred;
}

/** The row with its stars and its statistic in the cell of its estimate. */
function stacked(row: Row, statistic: Look["statistic"], settings: RegressionSettings): Row {
  const { estimate, reference_row, var_type } = row.values;
  const { column, template } = UNDER_ESTIMATE[statistic];
  if (estimate === undefined || reference_row) return row;
  // A variance component has no test, and often no standard error.
  if (var_type === "variance components" && row.values[column] === undefined) return row;
  const styles = new Map(row.styles);
  const format = withDecimalsOf(estimate, settings.estimateFun);
  for (const name of ["std.error", "conf.low", "conf.high"]) {
    styles.set(name, { ...styles.get(name), format });
  }
  const merge = `{estimate}{stars}\n${template(settings.theme)}`;
  return { ...row, styles: styles.set("estimate", { ...styles.get("estimate"), merge }) };
}

/** The card of one of several models. An equation becomes its second group. */
function ofModel({ group1, group1_level, ...card }: Card, name: string): Card {
  const equation = group1 !== undefined && { group2: group1, group2_level: group1_level };
  return { group1: "model", group1_level: name, ...equation, ...card };
}

/** A model's table, with only one column of numbers shown. */
export function modelColumn(
  results: Results,
  sections: readonly TermSection[],
  settings: RegressionSettings,
  { name, statistic, thresholds, statistics }: Look,
): TableState {
  const { theme, exponentiate } = settings;
  let state = plainCoefficients(exponentiate ? withErrorsOfRatios(sections) : sections, settings, [
    ...results.notes,
    ...termNotes(sections, settings.testType),
  ]);
  const symbol = statistic === "statistic" ? statisticSymbol(sections, settings) : undefined;
  const text = symbol ??
    plainText(findColumn(state, UNDER_ESTIMATE[statistic].column)!.header.text);
  const isDelta = exponentiate && statistic === "std.error";
  const delta = "Standard errors of ratios are by the delta method";
  state = updateColumns(state, ["conf.low", "p.value"], () => ({ hidden: true }));
  state = updateColumns(state, ["estimate"], (column) => {
    const { header, quantity } = withBracketed(column, { key: statistic, text }, "\n");
    const footnote = literal(isDelta ? translate(theme, delta) : "");
    return { quantity, header: heading(header!.text, footnote) };
  });
  state = updateColumns(state, ["statistic"], () => ({ style: { format: ROUNDINGS[3] } }));
  state = withStars(state, thresholds);
  state = { ...state, rows: state.rows.map((row) => stacked(row, statistic, settings)) };
  state = annotate(withGlanceRows(state, statistics), {
    methods: isDelta
      ? [{ topic: "models", text: "Standard errors of ratios came from the delta method." }]
      : [],
  });
  return {
    ...state,
    cards: state.cards.map((card) => ofModel(card, name)),
    notes: state.notes.map((note) => `Model ${name}: ${note}`),
  };
}
