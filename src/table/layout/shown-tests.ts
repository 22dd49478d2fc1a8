import { literal, plainText, type RichText } from "../../core/rich-text.ts";
import { bodyValue, columnsByName, heading, sourcesOf, styleAt } from "../state/cells.ts";
import type { Heading, TableColumn, TableState } from "../state/state.ts";

const SEPARATOR = "; ";

/** Whether a footnote is a list of a column's tests, and nothing else. */
export function listsTests(footnote: RichText, { testNames = [] }: TableColumn): boolean {
  const known = testNames.flatMap((name) => name.split(SEPARATOR));
  return plainText(footnote).split(SEPARATOR).every((name) => known.includes(name));
}

/** The names of the tests that a column shows. A value of unknown origin may be from any of them. */
function testsIn(
  { rows }: TableState,
  column: TableColumn,
  columns: ReadonlyMap<string, TableColumn>,
): string[] {
  const names = rows.flatMap((row) =>
    sourcesOf(row, column, columns).flatMap((source) => {
      const tests = styleAt(row, source).meaning?.tests;
      if (tests) return tests.flatMap(({ name }) => name ?? []);
      return bodyValue(row, source.name) === undefined ? [] : source.testNames ?? [];
    })
  );
  return [...new Set(names)].flatMap((name) => name.split(SEPARATOR));
}

/** A header whose list of tests names only those that are `shown`. */
function withOnlyTests(header: Heading, column: TableColumn, shown: ReadonlySet<string>): Heading {
  const footnotes = header.footnotes.map((footnote) => {
    if (!listsTests(footnote, column)) return footnote;
    const names = plainText(footnote).split(SEPARATOR);
    const kept = names.filter((name) => shown.has(name));
    return kept.length === names.length ? footnote : literal(kept.join(SEPARATOR));
  });
  return { ...header, ...heading(header.text, ...footnotes) };
}

/** The columns, with footnotes that no longer name the tests of rows that are gone. */
export function withShownTests(state: TableState, shown: readonly TableColumn[]): TableColumn[] {
  const columns = columnsByName(state);
  const tested = shown.filter(({ testNames }) => testNames);
  const own = new Map(tested.map((column) => [column, new Set(testsIn(state, column, columns))]));
  // The columns under one spanning header share its footnote.
  const spanOf = ({ spanners }: TableColumn) =>
    JSON.stringify(spanners.map((spanner) => spanner && plainText(spanner.text)));
  const shared = new Map(
    [...Map.groupBy(tested, spanOf)].map((
      [span, under],
    ) => [span, new Set(under.flatMap((column) => [...own.get(column)!]))]),
  );
  return shown.map((column) =>
    !own.has(column) ? column : {
      ...column,
      header: withOnlyTests(column.header, column, own.get(column)!),
      spanners: column.spanners.map((spanner) =>
        spanner && withOnlyTests(spanner, column, shared.get(spanOf(column))!)
      ),
    }
  );
}
