import { countOf, SummaError } from "../../core/errors.ts";
import { recipeUnder, withRecipe } from "../../core/format/recipe.ts";
import type { Formatter } from "../../core/formatter.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { check, own, type Rule } from "../../core/options.ts";
import { rewriteTemplate } from "../../core/template.ts";
import { activeTheme, underTheme } from "../../core/theme/active.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { VERSION } from "../../core/version.ts";
import { DEFAULT_FORMAT } from "../../table/layout/cell-text.ts";
import { joinRowNotes } from "../../table/modify/remarks.ts";
import { cellCount, distinct, styleAt } from "../../table/state/cells.ts";
import type { CellStyle, Row, TableState } from "../../table/state/state.ts";
import { Table } from "../../table/table.ts";
import { stateOf } from "../../table/view.ts";
import { joinDisclosures, sizesCouldLeak } from "./disclosure.ts";
import { withoutSizes } from "./group-sizes.ts";
import { withLevelsNamed } from "./name-levels.ts";

/**
 * A style whose formats always run under `theme`. A part then keeps its own decimal and thousands
 * marks in a combined table with another theme.
 */
function withFormatsUnder(style: CellStyle, theme: ThemeElements): CellStyle {
  const bind = (format: Formatter): Formatter => {
    const themed: Formatter = (value) => underTheme(theme, () => format(value));
    const recipe = recipeUnder(theme, format);
    return recipe ? withRecipe(recipe, themed) : themed;
  };
  const { format = DEFAULT_FORMAT, statistics } = style;
  const formats = Object.entries(statistics?.formats ?? {}).map((
    [token, format],
  ) => [token, bind(format)]);
  return {
    ...style,
    format: bind(format),
    ...statistics && { statistics: { ...statistics, formats: Object.fromEntries(formats) } },
  };
}

/**
 * Copies each column's style into its cells, so that in a combined table it cannot apply to another
 * part's rows.
 */
function selfContained(state: TableState, theme: ThemeElements): TableState {
  const sameMarks = ([
    "style_number-arg:big.mark",
    "style_number-arg:decimal.mark",
    "pkgwide-str:language",
  ] as const)
    .every((key) => state.theme[key] === theme[key]);
  const own = (style: CellStyle) =>
    sameMarks ? { format: DEFAULT_FORMAT, ...style } : withFormatsUnder(style, state.theme);
  return {
    ...state,
    columns: state.columns.map((column) => ({
      ...column,
      style: { format: column.style.format },
      tokens: { ...state.tokens, ...column.tokens },
    })),
    rows: state.rows.map((row) => ({
      ...row,
      styles: new Map(state.columns.map((column) => [column.name, own(styleAt(row, column))])),
    })),
  };
}

/** A state with other names for some columns. */
export function renamed(state: TableState, names: ReadonlyMap<string, string>): TableState {
  const rename = (name: string) => names.get(name) ?? name;
  const restyled = (style: CellStyle) =>
    style.merge
      ? { ...style, merge: rewriteTemplate(style.merge, (name) => `{${rename(name)}}`) }
      : style;
  return {
    ...state,
    columns: state.columns.map((column) => ({ ...column, name: rename(column.name) })),
    rows: state.rows.map((row) => ({
      ...row,
      values: Object.fromEntries(
        Object.entries(row.values).map(([name, value]) => [rename(name), value]),
      ) as Row["values"],
      styles: new Map([...row.styles].map(([name, style]) => [rename(name), restyled(style)])),
    })),
  };
}

/** How many cells a part adds to a combined table, not counting its labels, which may be shared. */
export function ownCells(state: TableState): number {
  return cellCount(state) - state.rows.length;
}

const SIZES_LEFT_OUT =
  "The sizes of the groups are left out: the suppressed parts may share rows, " +
  "so the difference of their sizes could give a small count back.";

/** The table that `arrange` makes of some others, with all their notes and cards. */
export function combine(
  tables: readonly Table[],
  action: string,
  arrange: (
    parts: readonly TableState[],
    theme: ThemeElements,
  ) => Pick<TableState, "rows" | "columns"> & { notes?: readonly string[] },
): Table {
  check(action, "the first argument", tables, {
    needs: "an array of tables",
    test: (value) =>
      Array.isArray(value) && value.length > 0 && value.every((table) => table instanceof Table),
  });
  const states = tables.map(stateOf);
  const disclosures = joinDisclosures(states, action);
  refuseBeyond("cells", states.reduce((sum, state) => sum + ownCells(state), 0), action);
  const theme = { ...states[0].theme, ...activeTheme() };
  const hidesSizes = sizesCouldLeak(states);
  const { rows, columns, notes = [] } = underTheme(theme, () => {
    const parts = withLevelsNamed(states).map((state) => selfContained(state, theme));
    return arrange(hidesSizes ? parts.map(withoutSizes) : parts, theme);
  });
  refuseBeyond("cells", cellCount({ rows, columns }), action);
  const sourceNotes = distinct(
    states.flatMap((state) => state.sourceNotes.map(({ text }) => text)),
  );
  // The combined table keeps a token such as {N} only if every part has the same text for it.
  const tokens = Object.entries(states[0].tokens).filter(([name, text]) =>
    states.every((state) => own(state.tokens, name) === text)
  );
  return new Table({
    rows,
    columns,
    caption: states.find(({ caption }) => caption)?.caption,
    sourceNotes: sourceNotes.map((text, index) => ({ id: index + 1, text })),
    abbreviations: states.flatMap(({ abbreviations }) => abbreviations),
    noteStyle: Object.assign({}, ...states.map(({ noteStyle }) => noteStyle).reverse()),
    tokens: Object.fromEntries(tokens),
    cards: states.flatMap(({ cards }) => cards),
    notes: [
      ...new Set([
        ...states.flatMap(({ notes }) => notes),
        ...notes,
        ...hidesSizes ? [SIZES_LEFT_OUT] : [],
      ]),
    ],
    rowNotes: joinRowNotes(states),
    methods: states.flatMap(({ methods }) => methods),
    disclosures,
    withholdsSizes: hidesSizes || states.some(({ withholdsSizes }) => withholdsSizes),
    releases: [...new Set(states.flatMap(({ releases = [VERSION] }) => releases))],
    theme,
  }, undefined);
}

/** The rule of one table's title, which `null` leaves out. */
export const isTitle: Rule = {
  needs: "text or null",
  test: (value) => value === null || typeof value === "string",
};

/** Throws unless there is a text for each table. */
export function checkOneEach(
  action: string,
  option: string,
  texts: readonly unknown[],
  tables: readonly unknown[],
): void {
  if (texts.length === tables.length) return;
  throw new SummaError(
    action,
    `\`${option}\` has ${countOf(texts.length, "text")} for ${countOf(tables.length, "table")}.`,
  );
}
