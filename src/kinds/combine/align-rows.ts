import { show, SummaError } from "../../core/errors.ts";
import { plainText } from "../../core/rich-text.ts";
import { pathOf } from "../../table/modify/row-groups.ts";
import { sectionsOf } from "../../table/modify/rows.ts";
import { bodyValue, distinct } from "../../table/state/cells.ts";
import { GLANCE_ROW } from "../../table/state/records.ts";
import type { Row, TableState } from "../../table/state/state.ts";

/** What the errors of a merge say could not be done. */
export const MERGE_ACTION = "merge the tables";

/**
 * Pairs each item with a key: its name, and which occurrence of that name it is. The second "Age"
 * of one table then matches the second of another.
 */
function named<Item>(items: readonly Item[], nameOf: (item: Item) => unknown[]): [string, Item][] {
  const seen = new Map<string, number>();
  return items.map((item) => {
    const name = JSON.stringify(nameOf(item));
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return [`${name}${seen.get(name)}`, item];
  });
}

/** One row with the cells of all. The columns that they share keep the first one's values. */
function joined(rows: readonly Row[]): Row {
  if (rows.length === 1) return rows[0];
  const lastFirst = rows.toReversed();
  const label = rows.map(({ styles }) => styles.get("label") ?? {}).reduce((a, b) => {
    const footnotes = distinct([...a.footnotes ?? [], ...b.footnotes ?? []]);
    return { ...b, ...a, bold: a.bold || b.bold, italic: a.italic || b.italic, footnotes };
  });
  return {
    ...rows[0],
    values: Object.fromEntries(
      lastFirst.flatMap(({ values }) => Object.entries(values)),
    ) as Row["values"],
    styles: new Map(lastFirst.flatMap(({ styles }) => [...styles])).set("label", label),
    shows: rows.find(({ shows }) => shows)?.shows,
    remarks: rows.flatMap(({ remarks = [] }) => remarks),
    ruleAbove: rows.some(({ ruleAbove }) => ruleAbove) || undefined,
  };
}

/**
 * The rows, one from each table, that become one merged row. They are joined once at the end, since
 * joining them table by table would take quadratic time.
 */
type MatchedRows = Row[];

/**
 * Matches one more table's rows with those known so far. A row without a match goes before the next
 * row that has one.
 */
function matched(
  known: readonly MatchedRows[],
  added: readonly Row[],
  nameOf: (row: Row) => unknown[],
): MatchedRows[] {
  const lines = new Map(named(known, ([row]) => nameOf(row)));
  const waiting: MatchedRows[] = [];
  const before = new Map<string, MatchedRows[]>();
  for (const [name, row] of named(added, nameOf)) {
    const line = lines.get(name);
    line?.push(row);
    if (line) before.set(name, waiting.splice(0));
    else waiting.push([row]);
  }
  return [...[...lines].flatMap(([name, line]) => [...before.get(name) ?? [], line]), ...waiting];
}

const headingOf = (row: Row) => row.heading && plainText(row.heading);

/** Rows match only within one part of a stack. */
const partOf = (row: Row) => [headingOf(row), row.stratum];

/**
 * The merged rows of each variable, matched by variable, type and label. Missing values stay last, but
 * for any differences.
 */
function sectionsByLabel(parts: readonly TableState[]): Row[][] {
  const sectionName = (section: Row[]) => {
    const top = section.find(({ values }) => values.row_type === "label")?.values;
    const { variable, var_label } = top ?? section[0].values;
    return [partOf(section[0]), variable, top ? top.label : var_label];
  };
  const rowName = ({ values }: Row) => [values.row_type, values.label];
  const rank = ([{ values: { row_type } }]: MatchedRows) =>
    row_type.startsWith("difference_") ? 2 : Number(row_type === "missing");
  const sections = new Map<string, MatchedRows[]>();
  for (const { rows } of parts) {
    for (const [name, section] of named(sectionsOf(rows), sectionName)) {
      const lines = matched(sections.get(name) ?? [], section, rowName);
      sections.set(name, lines.sort((a, b) => rank(a) - rank(b)));
    }
  }
  return [...sections.values()].map((lines) => lines.map(joined));
}

/**
 * The merged rows of each variable, matched by their values in some columns. Rows that those leave
 * alike, such as the levels of a variable, must agree in their labels too: never in mere position.
 */
function sectionsByColumns(parts: readonly TableState[], columns: readonly string[]): Row[][] {
  const names = new Map<Row, unknown[]>(
    parts.flatMap(({ rows }) =>
      rows.map((row) => [row, [partOf(row), ...columns.map((name) => bodyValue(row, name))]])
    ),
  );
  const keyOf = (row: Row) => JSON.stringify(names.get(row));
  const twins = () =>
    parts.flatMap(({ rows }) =>
      [...Map.groupBy(rows, keyOf)].filter(([, same]) => same.length > 1)
    );
  for (const further of ["label", "var_label"]) {
    const unclear = new Set(twins().map(([key]) => key));
    for (const [row, name] of names) if (unclear.has(keyOf(row))) name.push(row.values[further]);
  }
  const [twin] = twins().map(([, [row]]) => row.values.label);
  if (twin !== undefined) {
    throw new SummaError(
      MERGE_ACTION,
      `\`mergeVars\` cannot tell apart the rows ${
        show(twin)
      } of one table. Add a column that does.`,
    );
  }
  const lines = parts.reduce<MatchedRows[]>(
    (known, { rows }) => matched(known, rows, (row) => names.get(row)!),
    [],
  );
  return sectionsOf(lines.map(joined));
}

/**
 * The rows of the variables, reordered so that each variable group is contiguous, at every depth.
 */
function gathered(sections: readonly Row[][], depth = 0): Row[] {
  const blocks = Map.groupBy(sections, (section) => pathOf(section[0])[depth] ?? section);
  return [...blocks].flatMap(([key, block]) =>
    typeof key === "string" ? gathered(block, depth + 1) : key
  );
}

/** The rows of all tables, side by side where they agree in `mergeVars`, or else in their labels. */
export function alignRows(parts: readonly TableState[], mergeVars?: readonly string[]): Row[] {
  const whole = mergeVars ? sectionsByColumns(parts, mergeVars) : sectionsByLabel(parts);
  // A variable that only a later table has still goes in its stacked part and variable group, and
  // above a regression's rows of fit statistics.
  const isFitStatistic = ([{ values }]: Row[]) => Number(values.row_type === GLANCE_ROW);
  // Below a heading, variables that have none would seem to be under it, so they go first.
  const isLoose = (rows: Row[]) => !rows[0].heading && !isFitStatistic(rows);
  const ordered = [...whole.filter(isLoose), ...whole.filter((rows) => !isLoose(rows))];
  return [...Map.groupBy(ordered, ([row]) => headingOf(row)).values()].flatMap((part) => {
    return gathered(part.sort((a, b) => isFitStatistic(a) - isFitStatistic(b))).map((row) => ({
      ...row,
      heading: part[0][0].heading,
    }));
  });
}
