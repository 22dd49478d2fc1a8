/** The rows, columns, cards and methods of a subgroup table. */
import { labelStyleNumber, labelStylePercent } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import { translate, translateName } from "../../core/language/translate.ts";
import { bold, literal } from "../../core/rich-text.ts";
import { fillTemplate } from "../../core/template.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import {
  addCoefficients,
  headerTokens,
  limitNotes,
  numberCards,
} from "../../models/coefficient-table/assemble.ts";
import type { CoefficientNumbers } from "../../models/coefficient-table/coefficients.ts";
import { isWeighted, weightsStyle } from "../../models/coefficient-table/counts.ts";
import { regressionMethods } from "../../models/coefficient-table/methods.ts";
import type { RegressionSettings } from "../../models/coefficient-table/options.ts";
import type { TermLine, TermSection } from "../../models/coefficient-table/sections.ts";
import { OVERALL_ROW } from "../../summary/variables/variable.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, type NewColumn, updateColumns } from "../../table/modify/columns.ts";
import { restyle } from "../../table/modify/targets.ts";
import { withThemedInterval } from "../../table/parts/estimate-columns.ts";
import { fillCell } from "../../table/parts/fill-cell.ts";
import { outline, rowKey } from "../../table/parts/outline.ts";
import { heading, INDENT, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { Card } from "../../table/state/records.ts";
import type { MethodFact, Row, TableState } from "../../table/state/state.ts";
import type { Grouping, Interaction, Study, Subgroup } from "./analyse.ts";
import type { Counts, Treatment } from "./treatment.ts";
import { notesOnEstimates } from "./within.ts";

/** A row, with what it shows beside a coefficient's numbers. */
interface SubgroupLine extends TermLine {
  readonly variable: string;
  /** The subgroup's level. The rows of all patients have none. */
  readonly level?: Value;
  readonly counts?: readonly Counts[];
  /** Names its effect, if a subgroup has several. */
  readonly contrast?: string;
  readonly interaction?: Interaction;
}

/** "Drug vs Placebo" for each comparison, after its outcome in a model of several equations. */
function contrastLabels({ comparisons, arms, reference }: Treatment, theme: ThemeElements) {
  return comparisons.map(({ term, arm }) => {
    const pair = arm === undefined
      ? translate(theme, "Per unit of {variable}", { variable: term.label })
      : translate(theme, "{first} vs {second}", {
        first: arms[arm].label,
        second: arms[reference!].label,
      });
    return term.equation === undefined ? pair : `${term.equation}: ${pair}`;
  });
}

/** A subgroup's row. It holds the effect if there is one, and else a row follows for each. */
function linesOf(
  top: Omit<SubgroupLine, "counts">,
  { counts, effects }: Subgroup,
  contrasts: readonly string[],
): SubgroupLine[] {
  const content = (name: string, numbers: CoefficientNumbers) => (
    { source: { name, label: name }, numbers }
  );
  if (effects.length === 1) return [{ ...top, counts, ...content(top.label, effects[0]) }];
  return [
    { ...top, counts },
    ...contrasts.map((contrast, index): SubgroupLine => ({
      ...top,
      key: `${top.key}${index}`,
      rowType: "level",
      label: contrast,
      contrast,
      ...content(`${top.label}, ${contrast}`, effects[index]),
    })),
  ];
}

function groupingLines(grouping: Grouping, contrasts: readonly string[]): SubgroupLine[] {
  const { name: variable, label, interaction } = grouping;
  return [
    { key: rowKey(variable, "label"), rowType: "label", label, variable, interaction },
    ...grouping.levels.flatMap(({ level, ...subgroup }, code) => {
      const key = rowKey(variable, "level", code);
      const top = { key, rowType: "level", label: levelText(level), variable, level } as const;
      return linesOf(top, subgroup, contrasts);
    }),
  ];
}

/** The statistics of an arm's cell, by their tokens. */
function countValues({ N, events }: Counts, { whole }: Study): Record<string, number> {
  return whole.events ? { n: events, N, p: events / N } : { N };
}

/** A column for each arm, with its events and rows, and the hidden totals of all arms. */
function countColumns(
  study: Study,
  template: string,
  theme: ThemeElements,
  lineOf: (row: Row) => SubgroupLine,
): NewColumn[] {
  const { whole, treatment: { arms } } = study;
  const count = theme["tbl_summary-fn:N_fun"] ?? labelStyleNumber();
  const formats = {
    n: count,
    N: count,
    p: theme["tbl_summary-fn:percent_fun"] ?? labelStylePercent(),
  };
  const quantity = described(theme, (theme) =>
    fillTemplate(
      template.replaceAll("{p}%", "{p}"),
      (token) => token === "n" ? translate(theme, "Events") : token === "p" ? "%" : "N",
    ));
  const { clusters, random, outcome } = whole.design;
  const isRepeated = clusters ?? random ?? (outcome.kind === "survival" && outcome.start);
  const footnote = literal(
    isRepeated
      ? translate(theme, "N counts observations, of which a subject or cluster may have several")
      : "",
  );
  const style = isWeighted(whole) ? weightsStyle(theme) : undefined;
  const total = (name: string, field: keyof Counts): NewColumn => ({
    column: newColumn(name, { style: { format: count } }),
    cell: (row) => ({ value: lineOf(row).counts?.reduce((sum, cell) => sum + cell[field], 0) }),
  });
  const ofArms = arms.map(({ label }, arm): NewColumn => {
    const name = arms.length > 1 ? label : translate(theme, "Overall");
    return {
      column: newColumn(arms.length > 1 ? `stat_${arm + 1}` : "stat_0", {
        header: heading([...bold(name), ...literal(`\n${quantity.text}`)], footnote),
        quantity,
        tokens: { level: name },
      }),
      cell(row) {
        const counts = lineOf(row).counts?.[arm];
        const statistics = counts && { values: countValues(counts, study), formats };
        return statistics &&
          { value: fillCell(template, statistics), style: { ...style, statistics } };
      },
    };
  });
  return [total("N", "N"), ...whole.events ? [total("N_event", "events")] : [], ...ofArms];
}

function interactionColumn(
  groupings: readonly Grouping[],
  { theme, pvalueFun }: RegressionSettings,
  lineOf: (row: Row) => SubgroupLine,
): NewColumn {
  const nameOf = (test: string) =>
    described(
      theme,
      (theme) => translateName(theme, `${test[0].toUpperCase()}${test.slice(1)} test`),
    );
  const tests = new Set(groupings.flatMap(({ interaction }) => interaction.test ?? []));
  const header = heading(
    bold(translate(theme, "p-value for interaction")),
    literal([...tests].map((test) => nameOf(test).text).join("; ")),
  );
  return {
    column: newColumn("p.interaction", { header, style: { format: pvalueFun } }),
    cell(row) {
      const { p, test, error } = lineOf(row).interaction ?? {};
      if (error) return { value: undefined, style: { missingSymbol: GAP } };
      return test === undefined
        ? undefined
        : { value: p, style: { meaning: { aspects: { test: nameOf(test) } } } };
    },
  };
}

function cardsOf(line: SubgroupLine, study: Study, settings: RegressionSettings): Card[] {
  const { variable, level, counts = [], numbers, contrast, interaction } = line;
  const { term, arms } = study.treatment;
  const place = { variable, ...level !== undefined && { variable_level: level } };
  const within = (group?: string) =>
    group === undefined ? place : { group1: term.name, group1_level: group, ...place };
  const { p: stat, error } = interaction ?? {};
  return [
    ...counts.flatMap((cell, arm) =>
      Object.entries(countValues(cell, study)).map(([stat_name, stat]) => ({
        ...within(arms.length > 1 ? arms[arm].label : undefined),
        stat_name,
        stat: Number.isNaN(stat) ? undefined : stat,
      }))
    ),
    ...numbers ? numberCards(within(contrast), numbers, settings) : [],
    ...interaction ? [{ variable, stat_name: "p.interaction", stat, ...error && { error } }] : [],
  ];
}

function subgroupMethods({ treatment }: Study, groupings: readonly Grouping[]): MethodFact[] {
  const { term, arms, reference } = treatment;
  const against = reference === undefined ? "per unit" : `against ${arms[reference].label}`;
  return groupings.flatMap(({ label, interaction: { test } }): MethodFact[] => [
    {
      topic: "models",
      text: `The effect of ${term.label} (${against}) was estimated by fitting the model ` +
        "separately within each level of {variables}.",
      variables: [label],
    },
    ...test === undefined ? [] : [{
      topic: "tests" as const,
      text: `P-values for interaction came from ${test} tests of the product of ${term.label} ` +
        "with the subgroups, in a separate model for each variable ({variables}).",
      variables: [label],
    }],
  ]);
}

/** Names the one comparison in the header of the estimates, and in their meaning for a stack. */
function withOnlyContrast(state: TableState, treatment: Treatment): TableState {
  const contrast = described(state.theme, (theme) => contrastLabels(treatment, theme)[0]);
  return updateColumns(state, ["estimate"], ({ header, style }) => ({
    header: heading(header.text, literal(contrast.text)),
    style: { ...style, meaning: { aspects: { contrast } } },
  }));
}

/** The table of the groupings, under the rows of `all` if that is given. */
export function assembleSubgroups(
  study: Study,
  all: Subgroup | undefined,
  groupings: readonly Grouping[],
  template: string,
  settings: RegressionSettings,
): TableState {
  const { theme } = settings;
  const { whole: fit, treatment } = study;
  const contrasts = contrastLabels(treatment, theme);
  const overall = translate(theme, "Overall");
  const top = { key: rowKey(OVERALL_ROW, "label"), rowType: "label", label: overall } as const;
  const sections = [
    ...all
      ? [{
        name: OVERALL_ROW,
        label: overall,
        rows: linesOf({ ...top, variable: OVERALL_ROW }, all, contrasts),
      }]
      : [],
    ...groupings.map((grouping) => ({
      name: grouping.name,
      label: grouping.label,
      type: "categorical",
      rows: groupingLines(grouping, contrasts),
    })),
  ].map((section) => ({ ...section, fit } satisfies TermSection));
  const lines = new Map(sections.flatMap(({ rows }) => rows.map((line) => [line.key, line])));
  const lineOf = ({ key }: Row) => lines.get(key)!;
  const textColumn = (name: string, valueOf: (line: SubgroupLine) => Value | undefined) => ({
    column: newColumn(name),
    cell(row: Row) {
      const value = valueOf(lineOf(row));
      return { value: value === undefined ? value : levelText(value) };
    },
  });

  let state = addColumns(outline(sections, theme, headerTokens([fit])), [
    textColumn("subgroup", ({ level }) => level),
    textColumn("contrast", ({ contrast }) => contrast),
    ...countColumns(study, template, theme, lineOf),
  ]);
  state = addCoefficients(state, sections, settings);
  state = addColumns(state, [interactionColumn(groupings, settings, lineOf)]);
  // Tests within subgroups invite the wrong conclusion, so they are shown only on request.
  state = updateColumns(state, ["p.value"], () => ({ hidden: true }));
  state = updateColumns(state, ["label"], () => ({
    header: heading(bold(translate(theme, "Subgroup"))),
  }));
  if (contrasts.length === 1) state = withOnlyContrast(state, treatment);
  state = restyle(
    state,
    ["label"],
    (row) => row.contrast !== undefined && row.subgroup !== undefined,
    () => ({ indent: 2 * INDENT }),
  );
  // The effects are the fits' own, whatever the theme's tidier would make of them.
  const untidied = { ...settings, theme: { ...theme, "tbl_regression-arg:tidy_fun": undefined } };
  return withThemedInterval(annotate(state, {
    cards: [...lines.values()].flatMap((line) => cardsOf(line, study, settings)),
    notes: [
      ...fit.notes,
      ...notesOnEstimates(fit, treatment),
      ...groupings.flatMap(({ notes }) => notes),
      ...limitNotes(sections, settings),
      ...isWeighted(fit) ? ["The counts are sums of weights."] : [],
    ],
    methods: [...regressionMethods(sections, untidied), ...subgroupMethods(study, groupings)],
  }));
}
