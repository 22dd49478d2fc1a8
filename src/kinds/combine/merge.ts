import { show, suggest, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { bold, plainText, type RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { findColumn } from "../../table/modify/columns.ts";
import { fillHeader } from "../../table/modify/header-text.ts";
import { withSpanner } from "../../table/modify/headers.ts";
import { distinct, heading, styleAt } from "../../table/state/cells.ts";
import type { Origin, Row, TableColumn, TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import { alignRows, MERGE_ACTION } from "./align-rows.ts";
import { DEPTH_COLUMN } from "./nest.ts";
import { checkOneEach, combine, isTitle, renamed } from "./parts.ts";

/**
 * The options of `tblMerge`.
 *
 * @example
 * ```ts
 * import type { MergeOptions } from "@summa/tables";
 *
 * const options: MergeOptions = { tabSpanner: [null, "**Adjusted**"], mergeVars: "label" };
 * ```
 */
export interface MergeOptions {
  /** The header over each table, or `null` for none over it. `false` gives none at all. */
  tabSpanner?: readonly (string | null)[] | false;
  /** The columns of `tableBody` in which rows must agree. Default: variable, type and labels. */
  mergeVars?: string | readonly string[];
}

/** What each option of `tblMerge` must be. */
export const MERGE_RULES: Rules<MergeOptions> = {
  tabSpanner: is.either(is.oneOrMany(isTitle), is.oneOf(false)),
  mergeVars: is.oneOrMany(is.text),
};

/** The columns that say what a row is. All others get their table's number. */
const SHARED = [
  "variable",
  "var_type",
  "var_label",
  "row_type",
  "groupname_col",
  DEPTH_COLUMN,
  "label",
];

function checkMergeVars(parts: readonly TableState[], mergeVars: readonly string[]): void {
  if (!mergeVars.length) throw new SummaError(MERGE_ACTION, "`mergeVars` names no column.");
  parts.forEach(({ columns }, index) => {
    const names = columns.map(({ name }) => name);
    const lacking = mergeVars.find((name) => !names.includes(name));
    if (lacking === undefined) return;
    const hint = suggest(lacking, names, "columns");
    throw new SummaError(
      MERGE_ACTION,
      `table ${index + 1} has no column ${show(lacking)}. ${hint}`,
    );
  });
}

/** A part with a copy of its labels, in a column of its own before its others. */
function withOwnLabels(part: TableState, name: string): TableState {
  const label = findColumn(part, "label")!;
  return {
    ...part,
    columns: [{ ...label, name }, ...part.columns],
    rows: part.rows.map((row) => ({
      ...row,
      values: { ...row.values, [name]: row.values.label } as Row["values"],
      styles: new Map(row.styles).set(name, styleAt(row, label)),
    })),
  };
}

function sharedColumns(
  parts: readonly TableState[],
  isShared: (column: TableColumn) => boolean,
): TableColumn[] {
  const byName = Map.groupBy(
    parts.flatMap(({ columns }) => columns.filter(isShared)),
    ({ name }) => name,
  );
  return [...byName.values()].map((columns) => ({
    ...columns[0],
    header: heading(
      columns[0].header.text,
      ...distinct(columns.flatMap(({ header }) => header.footnotes)),
    ),
    tokens: {},
  }));
}

/** What sets one table of a merge apart from the others. */
interface Side {
  /** The header over it, which may be empty. */
  readonly spanner: RichText;
  /** The header without the sizes that it quotes, if it quotes any. */
  readonly sizeless?: RichText;
  readonly stratum?: string;
  /** The header's text, if the user chose it. */
  readonly title?: string;
}

function originOf(column: TableColumn, { stratum, title }: Side, place: number): Origin {
  const { name, strata, tables } = column.origin ?? { name: column.name, strata: [], tables: [] };
  return stratum === undefined
    ? { name, strata, tables: [...tables, { place, title }] }
    : { name, strata: [...strata, stratum], tables };
}

/** Tables side by side. `sideOf` heads each, unless `tabSpanner` does. */
export function merge(
  tables: readonly Table[],
  sideOf: (part: TableState, index: number, theme: ThemeElements) => Side,
  notes: readonly string[] = [],
  { tabSpanner, mergeVars }: MergeOptions = {},
): Table {
  const keys = mergeVars === undefined ? undefined : toArray(mergeVars);
  const isShared = ({ name }: TableColumn) => SHARED.includes(name) || !!keys?.includes(name);
  return combine(tables, MERGE_ACTION, (states, theme) => {
    if (keys) checkMergeVars(states, keys);
    if (tabSpanner !== undefined && tabSpanner !== false) {
      checkOneEach(MERGE_ACTION, "tabSpanner", toArray(tabSpanner), tables);
    }
    const sides = states.map((state, index): Side => {
      const side = sideOf(state, index, theme);
      if (tabSpanner === undefined) return side;
      const spanner = fillHeader(tabSpanner && toArray(tabSpanner)[index] || "", state.tokens);
      return { spanner, stratum: side.stratum, title: plainText(spanner) || undefined };
    });
    const numbered = states.map((state, index) =>
      renamed(
        {
          ...state,
          columns: state.columns.map((column) =>
            isShared(column) ? column : { ...column, origin: originOf(column, sides[index], index) }
          ),
        },
        new Map(
          state.columns.filter((column) => !isShared(column)).map((
            { name },
          ) => [name, `${name}_${index + 1}`]),
        ),
      )
    );
    // Rows that need not agree in their labels show each table's, so that none is misread.
    const parts = numbered.map((part, index) =>
      index && keys && !keys.includes("label") ? withOwnLabels(part, `label_${index + 1}`) : part
    );
    // Above the parts' own spanning headers, which stay.
    const level = 1 +
      parts.flatMap(({ columns }) => columns)
        .reduce((most, { spanners }) => Math.max(most, spanners.findLastIndex(Boolean) + 1), 0);
    const own = parts.flatMap((part, index) => {
      const { spanner: text, sizeless } = sides[index];
      const spanner = { ...heading(text), ...sizeless && { sizeless } };
      return part.columns.filter((column) => !isShared(column))
        .map((column) =>
          text.length ? { ...column, ...withSpanner(column, level, spanner) } : column
        );
    });
    return {
      columns: [...sharedColumns(parts, isShared), ...own],
      rows: alignRows(parts, keys),
      notes,
    };
  });
}

/**
 * Sets tables of any kinds side by side, matching rows by variable and label. Each table's columns
 * get its number, as in `p.value_2`. `tabSpanner` is the header over each, or `false` for none.
 * `mergeVars` names other columns to match the rows by.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblMerge, tblSummary } from "@summa/tables";
 *
 * const trial = exampleTrial();
 * const by = (by: "arm" | "sex") => tblSummary(trial, { by, include: ["age", "grade"] });
 * tblMerge([by("arm"), by("sex")], { tabSpanner: ["**Treatment**", "**Sex**"] });
 * ```
 */
export function tblMerge(tables: readonly Table[], options: MergeOptions = {}): Table {
  return merge(
    tables,
    (_, index, theme) => (
      { spanner: bold(translate(theme, "Table {number}", { number: String(index + 1) })) }
    ),
    [],
    checkOptions(MERGE_ACTION, options, MERGE_RULES),
  );
}
