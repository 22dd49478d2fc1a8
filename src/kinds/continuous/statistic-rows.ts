/**
 * Several rows of statistics for each level. A summary has one template for a level, so the rows'
 * templates are joined into one while it is planned and computed, and its cells are parted here.
 */
import { SummaError } from "../../core/errors.ts";
import { fixedText } from "../../core/format/recipe.ts";
import { translate } from "../../core/language/translate.ts";
import { bold, literal } from "../../core/rich-text.ts";
import { addOverall, type AddOverallOptions } from "../../summary/columns/add-overall.ts";
import { isStatColumn } from "../../summary/columns/stat-columns.ts";
import { checkTemplates } from "../../summary/plan/plan.ts";
import { fillSummaryCell } from "../../summary/plan/slots.ts";
import { templateLabel } from "../../summary/variables/tokens.ts";
import { addColumns, updateColumns } from "../../table/modify/columns.ts";
import { heading, INDENT, newColumn } from "../../table/state/cells.ts";
import type { Row, TableState } from "../../table/state/state.ts";
import { type ContinuousPlan, SEPARATOR } from "./plan.ts";

/** The templates of each variable's rows, by its name. */
type Templates = ReadonlyMap<string, readonly string[]>;

function templatesOf({ variables, method }: ContinuousPlan): Templates {
  return new Map(variables.map((variable) => {
    const templates = variable.templates[0].split(SEPARATOR);
    checkTemplates({ ...variable, type: "continuous2", templates }, method);
    return [variable.name, templates];
  }));
}

/** Whether any variable has several rows for each level. */
export function hasStatisticRows({ variables }: ContinuousPlan): boolean {
  return variables.some(({ templates }) => templates[0].includes(SEPARATOR));
}

function templateOf({ key, values }: Row, templates: Templates): string {
  return templates.get(values.variable)![Number(key.split(SEPARATOR)[1] ?? 0)];
}

/** A row whose cells in some columns show just its own template. */
function withOwnCells(row: Row, columns: readonly string[], templates: Templates): Row {
  const [values, styles] = [{ ...row.values } as Record<string, unknown>, new Map(row.styles)];
  for (const name of columns) {
    const style = styles.get(name);
    if (!style?.statistics || values[name] === undefined) continue;
    const template = templateOf(row, templates);
    values[name] = fillSummaryCell(template, style.statistics);
    // The column of labels says what the cell is, so a stack needs no footnote for that.
    const { by, measured } = style.meaning?.aspects ?? {};
    styles.set(name, { ...style, meaning: { aspects: { ...by && { by }, measured } } });
  }
  return { ...row, values: values as Row["values"], styles };
}

/**
 * The rows of one level. All keep its label, which merges match them by, and only the first shows
 * it.
 */
function rowsOfLevel(row: Row, count: number): Row[] {
  const unlabelled = new Map(row.styles).set("label", {
    indent: INDENT,
    postFormat: fixedText(""),
  });
  const others = Array.from({ length: count - 1 }, (_, index) => ({
    key: `${row.key}${SEPARATOR}${index + 1}`,
    values: { ...row.values, row_type: "level" },
    styles: unlabelled,
  }));
  return [row, ...others];
}

/** The table with a row for each template, and the column `stat_label` that names them. */
export function withStatisticRows(state: TableState, plan: ContinuousPlan): TableState {
  const templates = templatesOf(plan);
  const columns = state.columns.map(({ name }) => name).filter(isStatColumn);
  const hasCells = ({ values }: Row) => values[columns[0]] !== undefined;
  const rows = state.rows
    .flatMap((row) =>
      hasCells(row) ? rowsOfLevel(row, templates.get(row.values.variable)!.length) : row
    )
    .map((row) => withOwnCells(row, columns, templates));
  const named = updateColumns({ ...state, rows }, columns, ({ header }) => ({
    header: { ...header, footnotes: [literal(plan.measured.label), ...header.footnotes.slice(1)] },
  }));
  const header = heading(bold(translate(state.theme, "Statistic")));
  return addColumns(named, [{
    column: newColumn("stat_label", { header, align: "left" }),
    cell: (row) =>
      hasCells(row) ? { value: templateLabel(templateOf(row, templates), state.theme) } : undefined,
  }], "label");
}

/** Adds `stat_0` to such a table. Its statistics must be those that the rows are labelled with. */
export function addOverallToRows(
  state: TableState,
  plan: ContinuousPlan,
  given: AddOverallOptions,
): TableState {
  if (given?.statistic !== undefined) {
    throw new SummaError(
      "add the overall column",
      "each row names its statistic for all columns, so `statistic` cannot give it others.",
    );
  }
  const byLevel = state.rows.map((row) => ({ ...row, key: row.key.split(SEPARATOR)[0] }));
  const added = addOverall({ ...state, rows: byLevel }, plan, given);
  const templates = templatesOf(plan);
  const rows = added.rows.map((row, index) =>
    withOwnCells({ ...row, key: state.rows[index].key }, ["stat_0"], templates)
  );
  return { ...added, rows };
}
