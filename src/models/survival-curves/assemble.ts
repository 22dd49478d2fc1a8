import { show, suggest, SummaError } from "../../core/errors.ts";
import { GAP } from "../../core/format/number-format.ts";
import { translate } from "../../core/language/translate.ts";
import { percentInWords } from "../../core/prose.ts";
import { bold } from "../../core/rich-text.ts";
import type { Scope } from "../../core/selection.ts";
import { checkTokens, fillTemplate, tokensOf } from "../../core/template.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns } from "../../table/modify/columns.ts";
import { fillHeader } from "../../table/modify/header-text.ts";
import { describeInterval, estimateTemplate } from "../../table/parts/estimate-columns.ts";
import { fillCell } from "../../table/parts/fill-cell.ts";
import { outline, rowKey, type Section } from "../../table/parts/outline.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { Card } from "../../table/state/records.ts";
import type { Meaning, MethodFact, Row, TableState } from "../../table/state/state.ts";
import type { Analysis } from "./analysis.ts";
import type { SurvivalTableOptions } from "./options.ts";
import { QUANTITIES, type Reading } from "./readings.ts";

/**
 * One fit's part of a table.
 *
 * @internal
 */
export interface CurveSet {
  readonly name: string;
  readonly label: string;
  readonly analysis: Analysis;
}

/** A fit under its own name and label. As in gtsummary, an overall curve is named by its place. */
export function curveSetOf(analysis: Analysis, theme: ThemeElements, index = 0): CurveSet {
  const { variables } = analysis;
  if (!variables.length) {
    return { name: `..overall_${index + 1}..`, label: translate(theme, "Overall"), analysis };
  }
  const joined = (part: "name" | "label") => variables.map((variable) => variable[part]).join(", ");
  return { name: joined("name"), label: joined("label"), analysis };
}

/** What options that name variables are read against. */
export function curveSetScope(sets: readonly CurveSet[]): Scope {
  const names = sets.map(({ name }) => name);
  return {
    candidates: names.map((name) => ({ name, type: "categorical" })),
    unknown: (name) =>
      new SummaError(
        `select ${show(name)}`,
        `the table has no such variable. ${suggest(name, names, "variables")}`,
      ),
  };
}

/** Each curve with its row. An overall curve has no level, and stands in the label row. */
function linesOf({ name, label, analysis }: CurveSet) {
  return analysis.curves.map(({ steps, levels, label: level }, index) => ({
    steps,
    variable: name,
    ...levels.length
      ? { key: rowKey(name, "level", index), level, title: `${show(level)} of ${show(name)}` }
      : { key: rowKey(name, "label"), level: undefined, title: show(label) },
  }));
}

function sectionOf(set: CurveSet): Section {
  const { name, label } = set;
  const levels = linesOf(set).flatMap(({ key, level }) =>
    level === undefined ? [] : { key, rowType: "level", label: level }
  );
  const rows = [{ key: rowKey(name, "label"), rowType: "label", label }, ...levels];
  return { name, label, type: levels.length ? "categorical" : undefined, rows };
}

/** What the cells of a reading hold, which its header does not say. */
function meaningOf(
  { type }: Reading,
  statistic: string,
  confLevel: number,
  theme: ThemeElements,
): Meaning {
  const tokens = tokensOf(statistic);
  const quantity = tokens.every((token) => token.startsWith("n."))
    ? described(theme, () => fillTemplate(statistic, (token) => token))
    : type && described(theme, (theme) => translate(theme, QUANTITIES[type].name));
  const hasLimits = tokens.some((token) => token.startsWith("conf."));
  return {
    aspects: {
      ...quantity && { quantity },
      ...hasLimits && { confidence: describeInterval(confLevel, theme) },
    },
  };
}

function addReading(
  state: TableState,
  sets: readonly CurveSet[],
  reading: Reading,
  { name, statistic, labelHeader, missing = GAP }: SurvivalTableOptions & {
    name: string;
    statistic: string;
  },
): TableState {
  const { kind, formats } = reading;
  checkTokens("fill the survival table", statistic, Object.keys(formats));
  const tokens = { [kind]: reading.text };
  const header = labelHeader === undefined ? bold(reading.header) : fillHeader(labelHeader, tokens);
  const lines = sets.flatMap(linesOf).map((line) => {
    const { values, gap } = reading.read(line.steps);
    return { ...line, values, gap: `${line.title} ${gap}` };
  });
  const meaning = meaningOf(reading, statistic, sets[0].analysis.confLevel, state.theme);
  const cells = new Map(lines.map(({ key, values }) => {
    const statistics = { values, formats, template: statistic, gap: missing };
    const text = (token: string) =>
      Number.isNaN(values[token]) ? missing : formats[token](values[token]);
    // As in gtsummary, a quantile that is not reached has a dash for each of its numbers.
    const value = kind === "prob" ? fillTemplate(statistic, text) : fillCell(statistic, statistics);
    return [key, { value, style: { statistics, meaning } }];
  }));
  const cards = lines.flatMap(({ variable, level, values, gap }) =>
    Object.entries(values).map(([token, stat]): Card => ({
      ...level !== undefined && { group1: variable, group1_level: level },
      variable: kind,
      variable_level: reading.value,
      stat_name: token,
      ...Number.isNaN(stat) ? { stat: undefined, error: gap } : { stat },
    }))
  );
  const notes = lines
    .filter(({ values }) => tokensOf(statistic).some((token) => Number.isNaN(values[token])))
    .map(({ gap }) => gap);
  const subject = { key: `${kind} ${reading.value}`, text: reading.header };
  const column = newColumn(name, { header: heading(header), tokens, subject });
  const cell = ({ key }: Row) => cells.get(key);
  return annotate(addColumns(state, [{ column, cell }]), { cards, notes });
}

function methodsOf(
  { label, analysis }: CurveSet,
  statistic: string,
  { type = "survival" }: Reading,
): MethodFact[] {
  const { variables, sample, cause, robust, confLevel, confType } = analysis;
  const estimator = cause ? "Aalen–Johansen" : `${sample.weights ? "weighted " : ""}Kaplan–Meier`;
  const facts: MethodFact[] = [{
    topic: "models",
    lead: `${QUANTITIES[type].method} ${estimator} method`,
    ...variables.length
      ? { text: "within the levels of {variables}", variables: [label] }
      : { text: "in all observations together" },
  }];
  if (tokensOf(statistic).some((token) => token.startsWith("conf."))) {
    const text = `Confidence intervals (${percentInWords(confLevel)}) of the curves used ${
      cause ? "Aalen’s" : robust ? "a robust" : "Greenwood’s"
    } variance on the ${confType === "plain" ? "untransformed" : confType} scale.`;
    facts.push({ topic: "intervals", text });
  }
  const text = "Each curve used the observations that were complete in its variables.";
  return [...facts, { topic: "missing", text }];
}

/** The table of some fits: a row for each curve, and a column for each reading. */
export function assembleCurves(
  sets: readonly CurveSet[],
  readings: readonly Reading[],
  theme: ThemeElements,
  options: SurvivalTableOptions = {},
): TableState {
  const statistic = options.statistic ?? theme["tbl_survfit-arg:statistic"] ??
    estimateTemplate(theme);
  // The causes of one fit of competing risks share one array of notes.
  const ofSeveralFits = sets.some(({ analysis }) => analysis.notes !== sets[0].analysis.notes);
  const notes = sets.flatMap(({ label, analysis }) =>
    analysis.notes.map((note) => ofSeveralFits ? `Curves of ${show(label)}: ${note}` : note)
  );
  return readings.reduce(
    (state, reading, index) =>
      addReading(state, sets, reading, { ...options, statistic, name: `stat_${index + 1}` }),
    annotate(outline(sets.map(sectionOf), theme), {
      notes,
      methods: sets.flatMap((set) => methodsOf(set, statistic, readings[0])),
    }),
  );
}
