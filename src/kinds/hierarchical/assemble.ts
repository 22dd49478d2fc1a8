import { show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is } from "../../core/options.ts";
import { bold, literal } from "../../core/rich-text.ts";
import { assign, dataScope, type PerVariable, type Scope } from "../../core/selection.ts";
import type { Digits } from "../../core/summary-settings.ts";
import { checkTokens, tokensOf } from "../../core/template.ts";
import { levelText } from "../../core/values.ts";
import type { Frame } from "../../data/frame.ts";
import { type AddOverallOptions, withoutOverall } from "../../summary/columns/add-overall.ts";
import { groupHeader, isStatColumn } from "../../summary/columns/stat-columns.ts";
import { fillSummaryCell } from "../../summary/plan/slots.ts";
import { digitsByToken, formatsOf, isDigitsByToken } from "../../summary/variables/formats.ts";
import type { SummarySettings } from "../../summary/variables/settings.ts";
import { templateLabel } from "../../summary/variables/tokens.ts";
import type { Variable } from "../../summary/variables/variable.ts";
import { annotate } from "../../table/modify/annotate.ts";
import {
  addColumns,
  findColumn,
  type NewColumn,
  refuseTwice,
  updateColumns,
} from "../../table/modify/columns.ts";
import { outline } from "../../table/parts/outline.ts";
import { heading, INDENT, newColumn } from "../../table/state/cells.ts";
import type { Card } from "../../table/state/records.ts";
import type { TableState } from "../../table/state/state.ts";
import { COUNT_RULES } from "./options.ts";
import type { Population } from "./population.ts";
import { type HierarchyTerm, total, walk } from "./tree.ts";

/**
 * All that a hierarchical table was built from.
 *
 * @internal
 */
export interface Hierarchy extends Pick<Population, "by" | "levels" | "sizes"> {
  readonly root: HierarchyTerm;
  /** The denominator, if the table counts its subjects and not their events. */
  readonly subjects?: Frame;
  /**
   * The variable at each depth of the tree. The first stands for the overall row. The rows of a
   * variable that has no template show no statistics.
   */
  readonly variables: readonly Variable[];
  readonly columnNames: readonly string[];
  readonly settings: SummarySettings;
}

/** The scope in which options name the table's variables. */
export function scopeOf({ variables, columnNames }: Hierarchy, verb = "count"): Scope {
  return dataScope(verb, variables, columnNames);
}

/** The hierarchy with other templates and digits for the variables that have statistics. */
export function withStatistics(
  hierarchy: Hierarchy,
  options: { statistic?: PerVariable<string | readonly string[]>; digits?: PerVariable<Digits> },
): Hierarchy {
  const scope = scopeOf(hierarchy);
  const statistics = assign(options.statistic, scope);
  const digits = assign(
    options.digits,
    scope,
    isDigitsByToken(hierarchy.columnNames, ["{events}"]),
  );
  const variables = hierarchy.variables.map((variable) => {
    if (!variable.templates.length) return variable;
    const { name } = variable;
    const action = `count ${show(name)}`;
    const [template] = [statistics.get(name) ?? variable.templates].flat();
    if (!tokensOf(template).length) {
      throw new SummaError(action, `the statistic ${show(template)} has no token in braces.`);
    }
    checkTokens(action, template, ["n", ...hierarchy.subjects ? ["N", "p"] : [], "events"]);
    const own = digitsByToken(name, digits.get(name), [template]);
    return { ...variable, templates: [template], digits: new Map([...variable.digits, ...own]) };
  });
  return { ...hierarchy, variables };
}

/** A term's statistics in one group or, without one, in all. */
export function statisticsOf(
  { subjects, sizes = [] }: Hierarchy,
  term: HierarchyTerm,
  group?: number,
): Record<string, number> {
  const [n, N, events] = [term.counts, sizes, term.events].map((all) =>
    group === undefined ? total(all) : all[group]
  );
  return subjects ? { n, N, p: n / N, events } : { n, events };
}

/** The terms whose rows have statistics. */
export function countedTerms({ root, variables }: Hierarchy): HierarchyTerm[] {
  return walk(root).filter(({ path }) => variables[path.length].templates.length);
}

/** What a card says of its term and of that term's parents. */
export function placeOf(
  { variables }: Hierarchy,
  { path, level }: HierarchyTerm,
): Partial<Card> & Pick<Card, "variable"> {
  return {
    ...Object.fromEntries(
      path.slice(0, -1).flatMap((parent, depth) => [
        [`group${depth + 2}`, variables[depth + 1].name],
        [`group${depth + 2}_level`, parent],
      ]),
    ),
    variable: variables[path.length].name,
    variable_level: level,
  };
}

function cardsOf(hierarchy: Hierarchy, group?: number): Card[] {
  const { by, levels, variables } = hierarchy;
  const hasEvents = variables.some(({ templates }) => tokensOf(...templates).includes("events"));
  return countedTerms(hierarchy).flatMap((term) =>
    Object.entries(statisticsOf(hierarchy, term, group)).filter(([token]) =>
      hasEvents || token !== "events"
    ).map(([stat_name, stat]) => ({
      ...group !== undefined && { group1: by, group1_level: levels[group] },
      ...placeOf(hierarchy, term),
      stat_name,
      ...Number.isNaN(stat) ? { stat: undefined, error: "The group has no subjects." } : { stat },
    }))
  );
}

/** The column of one group or, without one, of all. */
function statColumn(hierarchy: Hierarchy, group?: number, header?: string): NewColumn {
  const { levels, sizes, variables, settings } = hierarchy;
  const level = group === undefined
    ? translate(settings.theme, "Overall")
    : levelText(levels[group]);
  const size = sizes && (group === undefined ? total(sizes) : sizes[group]);
  const tokens = {
    level,
    ...sizes && {
      N: settings.formatCount(total(sizes)),
      n: settings.formatCount(size!),
      p: settings.formatPercent(size! / total(sizes)),
    },
  };
  const events = translate(settings.theme, "events");
  const labels = new Set(
    variables.flatMap(({ templates }) =>
      templates.map((template) =>
        templateLabel(template.replaceAll("{events}", events), settings.theme)
      )
    ),
  );
  const text = groupHeader(header ?? (sizes ? undefined : "**{level}**"), tokens);
  const formats = variables.map((variable) => ({
    events: settings.formatCount,
    ...formatsOf(variable, settings),
  }));
  const terms = new Map(countedTerms(hierarchy).map((term) => [term.key, term]));
  return {
    column: newColumn(`stat_${group === undefined ? 0 : group + 1}`, {
      header: heading(text, literal([...labels].join("; "))),
      tokens,
    }),
    cell: ({ key }) => {
      const term = terms.get(key);
      if (!term) return undefined;
      const depth = term.path.length;
      const statistics = { values: statisticsOf(hierarchy, term, group), formats: formats[depth] };
      return {
        value: fillSummaryCell(variables[depth].templates[0], statistics),
        style: { statistics },
      };
    },
  };
}

/**
 * The rows with their labels. A merge matches rows by `var_label` and keeps those of one `group`
 * together. Both hold the path of a term's parent (for a parent, its own path), so that a term
 * matches only the same term under the same parents.
 */
function termRows({ root, variables, sizes, settings }: Hierarchy): TableState {
  const terms = walk(root).slice(variables[0].templates.length ? 0 : 1);
  const parentCount = variables.length - 2;
  const state = outline(
    terms.map(({ key, path }) => {
      const { name, label } = variables[path.length];
      const row = { key, rowType: path.length ? "level" : "label", label: path.at(-1) ?? label };
      return { name, label: path.slice(0, parentCount).join(" / ") || label, rows: [row] };
    }),
    settings.theme,
    sizes && { N: settings.formatCount(total(sizes)) },
  );
  const rows = state.rows.map((row, index) => {
    const { path } = terms[index];
    return {
      ...row,
      styles: new Map(path.length > 1 ? [["label", { indent: INDENT * (path.length - 1) }]] : []),
      ...parentCount && path.length && { group: JSON.stringify(path.slice(0, parentCount)) },
    };
  });
  const paths = new Map(terms.map(({ key, path }) => [key, path]));
  const parents = Array.from({ length: parentCount }, (_, depth): NewColumn => ({
    column: newColumn(`group${depth + 1}_level`),
    cell: ({ key }) => ({ value: paths.get(key)![depth] }),
  }));
  return addColumns({ ...state, rows }, parents, "row_type");
}

/** The table of a hierarchy. */
export function assembleHierarchy(hierarchy: Hierarchy): TableState {
  const { by, levels, sizes, variables } = hierarchy;
  const title = variables.slice(1).flatMap(({ label }, depth) => [
    ...literal(depth ? `\n${"\u00A0".repeat(INDENT * depth)}` : ""),
    ...bold(label),
  ]);
  const rows = updateColumns(termRows(hierarchy), ["label"], () => ({ header: heading(title) }));
  const groups = by === undefined ? [undefined] : [...levels.keys()];
  const header = by === undefined && sizes ? "**N = {n}**" : undefined;
  return annotate(addColumns(rows, groups.map((group) => statColumn(hierarchy, group, header))), {
    cards: groups.flatMap((group) => cardsOf(hierarchy, group)),
  });
}

/** Adds `stat_0`, for all groups together. */
export function addOverallTerms(
  state: TableState,
  hierarchy: Hierarchy,
  given: AddOverallOptions,
): TableState {
  const { statistic, digits } = COUNT_RULES;
  const rules = { last: is.boolean, colLabel: is.text, statistic, digits };
  const options = checkOptions("add the overall column", given, rules);
  if (hierarchy.by === undefined) return withoutOverall(state);
  refuseTwice(state, "stat_0", "addOverall");
  const overall = withStatistics(hierarchy, options);
  const { column, cell } = statColumn(overall, undefined, options.colLabel);
  // The groups' footnote as it now is, since it may have been replaced or removed.
  const { footnotes } = ((!options.statistic && findColumn(state, "stat_1")) || column).header;
  const added = { column: { ...column, header: { ...column.header, footnotes } }, cell };
  const names = state.columns.map(({ name }) => name);
  const after = options.last
    ? names.findLast(isStatColumn)
    : names[names.findIndex(isStatColumn) - 1];
  return annotate(addColumns(state, [added], after), { cards: cardsOf(overall) });
}
