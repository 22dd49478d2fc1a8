// Writes a table's state in the newest version of the stored format.
import type { RichText } from "../../core/rich-text.ts";
import { VERSION } from "../../core/version.ts";
import { formattedText } from "../layout/cell-text.ts";
import { layOut } from "../layout/layout.ts";
import { isPValueColumn } from "../modify/p-values.ts";
import { bodyValue, columnsByName } from "../state/cells.ts";
import type {
  CellStyle,
  Heading,
  NoteStyle,
  Row,
  TableColumn,
  TableState,
} from "../state/state.ts";
import type { NoOthers } from "./every-field.ts";
import { ifWritable, storeFormat, storePostFormat, storeStatistics } from "./store-formats.ts";
import { safeToStore, storeDisclosure } from "./suppression.ts";
import { THEME_FORMATS, THEME_SETTINGS } from "./theme-fields.ts";
import type { Traits } from "./traits.ts";
import { mapValues, storeValue } from "./values.ts";
import type {
  StoredColumn,
  StoredHeader,
  StoredRow,
  StoredStyle,
  StoredTheme,
  TableFile,
} from "./version-1.ts";

/**
 * A table as plain JSON, which `loadTable` turns back into a table. The page on storing describes
 * its other fields, which depend on its version.
 *
 * @example
 * ```ts
 * import { exampleTrial, loadTable, type StoredTable, tblSummary } from "@summa/tables";
 *
 * const stored: StoredTable = tblSummary(exampleTrial()).toJSON();
 * console.log(loadTable(stored));
 * ```
 */
export interface StoredTable {
  /** The name of the format. */
  readonly format: "summa-table";
  /** The version of the format. A release of summa reads its own and all earlier ones. */
  readonly version: number;
  /** Any other field. */
  readonly [field: string]: unknown;
}

type Columns = ReadonlyMap<string, TableColumn>;

const isNumber = (value: unknown): value is number =>
  typeof value === "number" && !Number.isNaN(value);

/** An array or an object, unless it holds nothing and so can be left out. */
function ifAny<Items extends object>(items: Items): Items | undefined {
  return Object.values(items).some((item) => item !== undefined) ? items : undefined;
}

/** A column's or a cell's style. `rowsOf` gives the rows in which one of its functions applies. */
function storeStyle(
  style: CellStyle,
  column: TableColumn,
  columns: Columns,
  rowsOf: (field: "format" | "postFormat") => readonly Row[],
): StoredStyle {
  const { bold, italic, indent, missingSymbol, merge, footnotes, graphic, unit, ...rest } = style;
  const { meaning, format, postFormat, statistics, ...others } = rest;
  others satisfies NoOthers;
  const numbers = () => rowsOf("format").map((row) => bodyValue(row, column.name)).filter(isNumber);
  const texts = () =>
    rowsOf("postFormat").flatMap((row) => ifWritable(() => formattedText(row, column, columns)));
  return {
    ...{ bold, italic, indent, missingSymbol, merge, footnotes, graphic, unit, meaning },
    format: format && storeFormat(format, numbers),
    postFormat: postFormat && storePostFormat(postFormat, texts()),
    statistics: statistics && storeStatistics(statistics),
  };
}

function storeCellStyle(style: CellStyle, row: Row, column: TableColumn, columns: Columns) {
  const cancelled = (Object.keys(style) as (keyof CellStyle)[])
    .filter((field) => style[field] === undefined && column.style[field] !== undefined);
  return {
    ...storeStyle(style, column, columns, () => [row]),
    ...Object.fromEntries(cancelled.map((field) => [field, null])),
  };
}

function storeHeader({ text, footnotes, graphic, sizeless, ...others }: Heading): StoredHeader {
  others satisfies NoOthers;
  return { text, footnotes: ifAny(footnotes), graphic, withoutSize: sizeless };
}

function storeColumn(column: TableColumn, rows: readonly Row[], columns: Columns): StoredColumn {
  const { name, header, hidden, align, spanners, style, tokens, ...rest } = column;
  const { subject, quantity, origin, testNames, counts, sizeNotes, ...others } = rest;
  others satisfies NoOthers;
  const rowsOf = (field: string) => rows.filter((row) => !(field in (row.styles.get(name) ?? {})));
  return {
    ...{ name, header: storeHeader(header), hidden, align },
    spanners: ifAny(Array.from(spanners, (spanner) => spanner ? storeHeader(spanner) : null)),
    style: ifAny(style) && storeStyle(style, column, columns, rowsOf),
    tokens: ifAny(tokens),
    ...{ subject, quantity, origin, testNames, counts, sizeNotes },
  };
}

function storeRow(row: Row, columns: Columns, headings: ReadonlyMap<RichText, number>): StoredRow {
  // Only a builder, which has the data, finds rows by their keys.
  const { key: _, remarks: _inNotes, ...kept } = row;
  const { values, styles, ruleAbove, heading, group, stratum, shows, ...others } = kept;
  others satisfies NoOthers;
  // A row keeps the styles of a column that `modifyTableBody` has removed.
  const stored = [...styles].filter(([name]) => columns.has(name))
    .map(([name, style]) => [name, storeCellStyle(style, row, columns.get(name)!, columns)]);
  return {
    values: mapValues(values, storeValue) as StoredRow["values"],
    styles: ifAny(Object.fromEntries(stored)),
    ruleAbove,
    heading: heading && headings.get(heading),
    groups: group && JSON.parse(group),
    strata: stratum && JSON.parse(stratum),
    shows,
  };
}

/** Every p- and q-value that `inlineText` could quote. */
function pValuesOf({ rows }: TableState): number[] {
  return rows.flatMap(({ values, styles }) =>
    [values, ...[...styles.values()].map(({ statistics }) => statistics?.values ?? {})]
      .flatMap(Object.entries).filter(([name]) => isPValueColumn(name)).map(([, value]) => value)
  ).filter(isNumber);
}

function storeTheme(state: TableState): StoredTheme {
  const formats = mapValues(THEME_FORMATS, (key) => {
    const format = state.theme[key];
    return format && storeFormat(format, () => pValuesOf(state));
  });
  return { ...mapValues(THEME_SETTINGS, (key) => state.theme[key]), ...formats };
}

function storeNoteStyle({ symbols, prefix, sep1, sep2, ...others }: NoteStyle) {
  others satisfies NoOthers;
  return {
    footnoteSymbols: symbols,
    abbreviationPrefix: prefix,
    afterAbbreviationPrefix: sep1,
    betweenAbbreviations: sep2,
  };
}

function fileOf(state: TableState, traits: Traits | undefined): TableFile {
  const { columns, rows, caption, sourceNotes, abbreviations, noteStyle, tokens, ...rest } = state;
  const { cards, notes, methods, disclosures, releases = [VERSION], ...last } = rest;
  // The notes are stored as text, so a loaded table keeps them all when it loses rows.
  const { theme: _, withholdsSizes: _applied, rowNotes: _inNotes, ...others } = last;
  others satisfies NoOthers;
  const byName = columnsByName(state);
  // Two parts of a stack may have the same heading, and are still two parts.
  const headings = [...new Set(rows.flatMap(({ heading }) => heading ? [heading] : []))];
  const places = new Map(headings.map((heading, index) => [heading, index]));
  return {
    format: "summa-table",
    version: 1,
    computedWith: releases,
    traits,
    caption,
    columns: columns.map((column) => storeColumn(column, rows, byName)),
    headings: ifAny(headings),
    rows: rows.map((row) => storeRow(row, byName, places)),
    sourceNotes: ifAny(sourceNotes),
    abbreviations: ifAny(abbreviations),
    noteStyle: noteStyle && ifAny(storeNoteStyle(noteStyle)),
    tokens: ifAny(tokens),
    cards: ifAny(cards.map((card) => mapValues({ ...card }, storeValue))) as TableFile["cards"],
    notes: ifAny(notes),
    methods: ifAny(methods),
    suppression: disclosures?.map(storeDisclosure),
    theme: storeTheme(state),
  };
}

/** A table as plain JSON. It must be called under the table's own theme, which formats follow. */
export function storeTable(state: TableState, traits: Traits | undefined): StoredTable {
  // A table that cannot be shown fails now, while its formats can still say why.
  layOut(state);
  // The copy shares nothing with the table, and has none of the fields that are `undefined`.
  return JSON.parse(JSON.stringify(fileOf(safeToStore(state), traits)));
}
