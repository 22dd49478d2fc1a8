import { show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, is, toArray } from "../../core/options.ts";
import { assign, dataScope, isSelection, select } from "../../core/selection.ts";
import { activeTheme } from "../../core/theme/active.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { columnOf, type Frame, frame } from "../../data/frame.ts";
import { combinationsOf } from "../../engine/combinations.ts";
import { memorySource } from "../../engine/memory-source.ts";
import { isRemote } from "../../engine/remote/remote-data.ts";
import type { Source } from "../../engine/source.ts";
import { resolveSummaryOptions, type SummarySettings } from "../../summary/variables/settings.ts";
import { OVERALL_ROW, type Variable } from "../../summary/variables/variable.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { afterThemeFunction } from "../../table/view.ts";
import { openSource } from "../open-source.ts";
import { buildFrom, type Built } from "../pending-table.ts";
import { assembleHierarchy, withStatistics } from "./assemble.ts";
import { HierarchicalTable } from "./hierarchical-table.ts";
import {
  COUNT_RULES,
  type HierarchicalCountOptions,
  type HierarchicalOptions,
  RATE_RULES,
} from "./options.ts";
import { HIERARCHY_ACTION, populationOf, type Rows } from "./population.ts";
import { countTerms } from "./tree.ts";

type Options = HierarchicalCountOptions & Partial<HierarchicalOptions>;

const scopeOf = (names: readonly string[], data: Pick<Frame, "names">) =>
  dataScope("count", names.map((name) => ({ name })), data.names);

function nestedNames(data: Source, { variables, by, id }: Options): string[] {
  check(HIERARCHY_ACTION, "`variables`", variables, isSelection);
  const names = select(variables, scopeOf(data.names, data));
  if (!names.length) throw new SummaError(HIERARCHY_ACTION, "`variables` picks no column.");
  const taken = names.find((name) => name === by || name === id);
  if (taken === undefined) return names;
  const role = taken === by ? "`by`" : "`id`";
  throw new SummaError(
    HIERARCHY_ACTION,
    `${show(taken)} is both ${role} and one of the \`variables\`.`,
  );
}

function variablesOf(
  data: Frame,
  names: string[],
  options: Options,
  settings: SummarySettings,
): Variable[] {
  const all = [OVERALL_ROW, ...names];
  const labels = assign(options.label, scopeOf(all, data));
  const included = select(options.include ?? names, scopeOf(names, data));
  const counted = [...included, names.at(-1), options.overallRow && OVERALL_ROW];
  const [overall, template] = options.id === undefined
    ? [translate(settings.theme, "Total number of events"), "{n}"]
    : [translate(settings.theme, "Number of patients with event"), settings.categoricalStatistic];
  return all.map((name, depth) => ({
    name,
    label: labels.get(name) ?? (depth ? data.label(name) : overall),
    type: "categorical",
    kind: "text",
    holdsNumbers: false,
    templates: counted.includes(name) ? [template] : [],
    digits: new Map([["events", settings.formatCount]]),
    byFrequency: false,
  }));
}

/**
 * The rows of a source in memory. A remote source gives instead each combination of the `wanted`
 * columns that occurs, with its count.
 */
function rowsOf(source: Source, wanted: readonly string[]): Rows {
  const names = wanted.filter((name) => source.names.includes(name));
  const { data, counts } = combinationsOf(source.groupBy(undefined), names);
  return { data: data.select(source.names), counts };
}

function build<Name extends string>(
  source: Source,
  denominator: Source | undefined,
  options: Options,
  theme: ThemeElements,
): HierarchicalTable<Name> {
  const { id, by } = options;
  const settings = resolveSummaryOptions({}, theme);
  const names = nestedNames(source, options);
  const used = [...names, ...toArray(by ?? [])];
  const events = rowsOf(source, used);
  const { data } = events;
  const people = denominator && rowsOf(denominator, toArray(by ?? []));
  const population = populationOf(events, people, { id, by });
  const countsSubjects = id !== undefined;
  const isGraded = names.length > 1 && columnOf(data, names.at(-1)!).kind === "declared";
  const { highest = countsSubjects && isGraded } = options;
  const { root, notes } = countTerms(events, names, population, highest, settings.theme);
  const hierarchy = withStatistics({
    by,
    levels: population.levels,
    sizes: population.sizes,
    root,
    subjects: countsSubjects ? people!.data : undefined,
    variables: variablesOf(data, names, options, settings),
    columnNames: data.names,
    settings,
  }, options);
  const text = countsSubjects
    ? `Subjects with events were counted by {variables}, each once in a row${
      highest ? " and at their highest grade" : ""
    }, out of all subjects ${by === undefined ? "in the population" : "of their group"}.`
    : "Events were counted by {variables}, however many of them a subject had.";
  const state = annotate(assembleHierarchy(hierarchy), {
    notes: [...source.notesOn(used), ...population.notes, ...notes],
    methods: [{ topic: "statistics", text, variables: names.map((name) => data.label(name)) }],
  });
  return new HierarchicalTable(state, hierarchy);
}

/**
 * The subjects who had each event, under nested terms. `data` has a row for each event, and a
 * subject counts once in a row of the table however many they had.
 *
 * @example
 * ```ts
 * import { tblHierarchical } from "@summa/tables";
 *
 * const denominator = { id: [1, 2, 3, 4], arm: ["A", "A", "B", "B"] };
 * const events = { id: [1, 1, 3], organ: ["Skin", "Skin", "Gut"], term: ["Rash", "Itch", "Nausea"] };
 * tblHierarchical(events, { variables: ["organ", "term"], id: "id", by: "arm", denominator });
 * ```
 */
export function tblHierarchical<Input extends FrameInput>(
  data: Input,
  options: HierarchicalOptions<NoInfer<ColumnName<Input>>>,
): HierarchicalTable<ColumnName<Input>> {
  const given = checkOptions(HIERARCHY_ACTION, options as HierarchicalOptions, RATE_RULES);
  check(HIERARCHY_ACTION, "`id`", given.id, is.text);
  if (!given.denominator) {
    throw new SummaError(
      HIERARCHY_ACTION,
      "rates need a `denominator`, with a row for each subject.",
    );
  }
  const table = build<ColumnName<Input>>(
    memorySource(frame(data)),
    memorySource(frame(given.denominator)),
    given,
    activeTheme(),
  );
  return afterThemeFunction(table, "tbl_hierarchical-fn:addnl-fn-to-run");
}

/**
 * The number of events under nested terms. `data` has a row for each event. Of a database or a
 * LazyFrame it gives a `PendingTable`.
 *
 * @example
 * ```ts
 * import { tblHierarchicalCount } from "@summa/tables";
 *
 * const events = { organ: ["Skin", "Skin", "Gut"], term: ["Rash", "Rash", "Nausea"] };
 * tblHierarchicalCount(events, { variables: ["organ", "term"], overallRow: true });
 * ```
 */
export function tblHierarchicalCount<Input extends FrameInput>(
  data: Input,
  options: HierarchicalCountOptions<NoInfer<ColumnName<Input>>>,
): Built<Input, HierarchicalTable<ColumnName<Input>>> {
  const { signal, ...given } = checkOptions(
    HIERARCHY_ACTION,
    options as HierarchicalCountOptions,
    COUNT_RULES,
  );
  if (isRemote(given.denominator) && !isRemote(data)) {
    throw new SummaError(
      HIERARCHY_ACTION,
      "the events are in memory, so the `denominator` must be as well.",
    );
  }
  const denominator = given.denominator === undefined ? undefined : openSource(given.denominator);
  return buildFrom(
    data,
    { table: HierarchicalTable, outputs: {} },
    { signal },
    (source, theme) =>
      afterThemeFunction(
        build<ColumnName<Input>>(source, denominator?.(), given, theme),
        "tbl_hierarchical_count-fn:addnl-fn-to-run",
      ),
  );
}
