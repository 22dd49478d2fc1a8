import { show, SummaError, unknownColumn } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { toArray } from "../../core/options.ts";
import { assignOver, dataScope } from "../../core/selection.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { type Column, MISSING } from "../../data/columns/column.ts";
import { columnOf, type Frame } from "../../data/frame.ts";
import { type Counted, countedSource, countPairs, rowCount } from "../../engine/counted-source.ts";
import { memorySource } from "../../engine/memory-source.ts";
import type { Source } from "../../engine/source.ts";
import { STANDARD_METHOD } from "../../summary/plan/compute.ts";
import { leftOutFact } from "../../summary/plan/methods.ts";
import { leftOutNote, makePlan, type Method, type Plan } from "../../summary/plan/plan.ts";
import { resolveVariantOptions, withColumns } from "../../summary/plan/variant.ts";
import type { SummarySettings } from "../../summary/variables/settings.ts";
import { OVERALL_ROW } from "../../summary/variables/variable.ts";
import type { MethodFact } from "../../table/state/state.ts";
import type { CrossOptions } from "./options.ts";

/**
 * The summary of one variable by another.
 *
 * @internal
 */
export interface CrossPlan extends Plan {
  readonly marginText: string;
  readonly hasTotalColumn: boolean;
  /**
   * The methods sentences on missing values, which a cross table treats differently from a summary.
   */
  readonly gapMethods: readonly MethodFact[];
  /** Those of the two variables whose missing values are counted as their last level. */
  readonly withMissingLevel: readonly string[];
}

/** What a cross table's errors say could not be done. */
export const CROSS_ACTION = "build the cross table";

function chooseSides({ names }: Source, options: CrossOptions): [string, string] {
  const { row = names.find((name) => name !== options.col) } = options;
  const { col = names.find((name) => name !== row) } = options;
  if (row === undefined || col === undefined || row === col) {
    throw new SummaError(CROSS_ACTION, "`row` and `col` need two different columns.");
  }
  const unknown = [row, col].find((name) => !names.includes(name));
  if (unknown !== undefined) throw unknownColumn("tabulate", unknown, names);
  return [row, col];
}

/** Levels are told apart by their codes, so another with the same text keeps its own counts. */
function missingAsLevel(column: Column, missingText: string): Column {
  const { codes, levels } = categoriesOf(column);
  return {
    kind: "declared",
    codes: codes.map((code) => code === MISSING ? levels.length : code),
    levels: [...levels.map(levelText), missingText],
  };
}

/** Counts as usual, then hands the last level of `row` to the summary's row of missing values. */
function lastLevelAsMissing(row: string): Method {
  return {
    ...STANDARD_METHOD,
    summarise: (request) =>
      STANDARD_METHOD.summarise(request).map((summary, index) => {
        if (request.variables[index].name !== row) return summary;
        const { byGroup } = summary.levels.at(-1)!;
        const whole = summary.whole.map((values, group) => ({ ...values, ...byGroup[group] }));
        return { ...summary, whole, levels: summary.levels.slice(0, -1) };
      }),
  };
}

/** The rows in which all the columns have a value. */
function completeRows(data: Frame, names: readonly string[]): Frame {
  return names.reduce((rows, name) => memorySource(rows).groupBy(name).rows(), data);
}

/** The rows that the table counts, as a source, and notes on the others. */
function tabulated(
  source: Source,
  counted: Counted,
  sides: readonly string[],
  recoded: (data: Frame) => Frame,
): { rows: Source; notes: string[] } {
  const notes: string[] = [];
  const complete = sides.reduce((before, name) => {
    const after = { ...before, cells: completeRows(before.cells, [name]) };
    const leftOut = rowCount(before) - rowCount(after);
    if (leftOut) notes.push(leftOutNote(name, leftOut));
    return after;
  }, { ...counted, cells: recoded(counted.cells) });
  if (!complete.cells.nrow) {
    throw new SummaError(CROSS_ACTION, `no row has both ${sides.map(show).join(" and ")}.`);
  }
  const rawRows = () => completeRows(recoded(source.groupBy(undefined).rows()), sides);
  const names = [...source.names, OVERALL_ROW];
  return { rows: { ...countedSource(complete, rawRows), names }, notes };
}

/** Plans the table from the counts of pairs of values. Its row of totals is a variable true in every row. */
export function makeCrossPlan(
  source: Source,
  options: CrossOptions,
  theme: ThemeElements,
): CrossPlan {
  const { margin = ["column", "row"], marginText = translate(theme, "Total") } = options;
  const has = (side: string) => toArray<string | null>(margin).includes(side);
  const totalLabel = has("row") ? marginText : undefined;
  const { percent = "none", missing = "ifany", missingText, digits } = options;
  const { statistic = percent === "none" ? "{n}" : "{n} ({p}%)" } = options;
  const sides = chooseSides(source, options);
  const [row, col] = sides;
  const base = resolveVariantOptions({
    missingText,
    percent: percent === "none" ? "cell" : percent,
  }, theme);
  const scope = dataScope("label", sides.map((name) => ({ name })), source.names);
  const labels = assignOver(base.themed.label, options.label, scope);
  const counted = countPairs(source, row, col);
  const labelOf = (name: string) => labels.get(name) ?? counted.cells.label(name);

  const withGaps = sides.filter((name) =>
    categoriesOf(columnOf(counted.cells, name)).codes.includes(MISSING)
  );
  const withMissingLevel = { always: sides, ifany: withGaps, no: [] as string[] }[missing];
  const { rows, notes } = tabulated(source, counted, sides, (data) =>
    withColumns(data, [
      ...withMissingLevel.map((name) =>
        [name, missingAsLevel(columnOf(data, name), base.missingText)] as const
      ),
      [OVERALL_ROW, { kind: "number", values: new Float64Array(data.nrow).fill(1) }],
    ]));
  const hasMissingRow = withMissingLevel.includes(row);
  const settings: SummarySettings = {
    ...base,
    missing: hasMissingRow ? "always" : "no",
    missingStat: statistic,
    options: {
      by: col,
      include: totalLabel === undefined ? row : [row, OVERALL_ROW],
      label: { [row]: labelOf(row), [OVERALL_ROW]: totalLabel },
      type: "categorical",
      statistic,
      digits: { [row]: digits, [OVERALL_ROW]: digits },
    },
  };
  const method = hasMissingRow ? lastLevelAsMissing(row) : STANDARD_METHOD;
  const plan = makePlan(rows, settings, method);
  const incomplete = withGaps.map(labelOf);
  const gapFact: MethodFact = missing === "no" ? leftOutFact(incomplete) : {
    topic: "missing",
    text: "Missing values of {variables} were counted as a level of their own.",
    variables: incomplete,
  };
  return {
    ...plan,
    byLabel: labelOf(col),
    gapMethods: incomplete.length ? [gapFact] : [],
    notes: [...source.notesOn(sides), ...notes, ...plan.notes],
    marginText,
    hasTotalColumn: has("column"),
    withMissingLevel,
  };
}
