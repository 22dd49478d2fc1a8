import { countOf, listOf, show, SummaError } from "../../core/errors.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, type Rules, toArray } from "../../core/options.ts";
import { literal, plainText, type RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { fillHeader } from "../../table/modify/header-text.ts";
import { distinct, heading, newColumn } from "../../table/state/cells.ts";
import type { Row, TableColumn, TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import { alignColumns, columnOrder } from "./align-columns.ts";
import { withCaveats, withOwnHeaders } from "./caveats.ts";
import { withSizesApart } from "./group-sizes.ts";
import { headingReader } from "./headings.ts";
import { checkOneEach, combine } from "./parts.ts";

/**
 * The options of `tblStack`.
 *
 * @example
 * ```ts
 * import type { StackOptions } from "@summa/tables";
 *
 * const options: StackOptions = { groupHeader: ["Crude", "Adjusted"], attrOrder: 2 };
 * ```
 */
export interface StackOptions {
  /** The heading of each table, or `null` for no headings. */
  groupHeader?: readonly string[] | null;
  /** The tables whose headers are preferred, counted from 1. Default: the order of the tables. */
  attrOrder?: number | readonly number[];
}

/** What each option of `tblStack` must be. */
export const STACK_RULES: Rules<StackOptions> = {
  groupHeader: is.either(is.oneOrMany(is.text), is.oneOf(null)),
  attrOrder: is.oneOrMany(is.wholeNumber(1)),
};

/** What a stratified table adds to a stack. */
interface Strata {
  /** The heading of a part, unless `groupHeader` says otherwise. */
  titleOf(index: number): RichText;
  /** What footnotes call each part that has no heading. */
  readonly names: readonly string[];
  readonly notes: readonly string[];
  /** Changes a part, which the stack then takes as any other. */
  arrange?(part: TableState, index: number): TableState;
}

const ACTION = "stack the tables";

/** The place of each table in the order in which their headers are preferred. */
function ranksOf(attrOrder: readonly number[], count: number): number[] {
  const beyond = attrOrder.find((number) => number > count);
  if (beyond !== undefined) {
    const tables = countOf(count, "table");
    throw new SummaError(ACTION, `\`attrOrder\` has ${beyond}, and the stack has ${tables}.`);
  }
  return Array.from(
    { length: count },
    (_, index) =>
      attrOrder.includes(index + 1) ? attrOrder.indexOf(index + 1) : attrOrder.length + index,
  );
}

/**
 * One column for the parts' columns of one name. It has the header of the first that is shown, and
 * the footnotes of all that are.
 */
function stackedColumn(columns: readonly TableColumn[], theme: ThemeElements): TableColumn {
  const shown = columns.filter(({ hidden }) => !hidden);
  const [first = columns[0]] = shown;
  const footnotes = distinct([first, ...shown].flatMap(({ header }) => header.footnotes));
  const { text, graphic } = first.header;
  // One part's axis would misstate the pictures of a part that was drawn on another.
  const header = new Set(shown.map(({ header }) => JSON.stringify(header.graphic))).size > 1
    ? heading(literal(translate(theme, "Each row has its own scale")), ...footnotes)
    : { ...heading(text, ...footnotes), ...graphic && { graphic } };
  const spanners = first.spanners.map((spanner, level) =>
    spanner && {
      ...spanner,
      footnotes: distinct(
        [first, ...shown].flatMap(({ spanners }) => spanners[level]?.footnotes ?? []),
      ),
    }
  );
  const testNames = [...new Set(columns.flatMap(({ testNames = [] }) => testNames))];
  return { ...first, header, spanners, ...testNames.length && { testNames } };
}

function headerNotes(columns: readonly (readonly TableColumn[])[]): string[] {
  return columns.flatMap((same) => {
    const texts = new Set(
      same.filter(({ hidden }) => !hidden).map(({ header }) =>
        plainText(header.text).replaceAll("\n", " ")
      ),
    );
    if (texts.size < 2) return [];
    return [
      `The parts head ${show(same[0].name)} differently (${
        listOf([...texts].map(show))
      }). The first is shown.`,
    ];
  });
}

/** A part's rows under its heading. A part that is itself a stack keeps its own headings too. */
function headedRows({ rows }: TableState, title: RichText, index: number): Row[] {
  const titles = new Map(
    [...new Set(rows.map((row) => row.heading))].map((
      inner,
    ) => [inner, inner ? [...title, ...literal(title.length ? ", " : ""), ...inner] : title]),
  );
  return rows.map((row) => {
    const heading = titles.get(row.heading)!;
    const keyed = { ...row, key: `${index}${row.key}` };
    return heading.length
      ? { ...keyed, heading, values: { ...row.values, groupname_col: plainText(heading) } }
      : keyed;
  });
}

/** The parts' titles. A part without one gets its number if it would seem to be under another's. */
function completeTitles(
  parts: readonly TableState[],
  given: readonly RichText[],
  theme: ThemeElements,
): RichText[] {
  const firstHeaded = parts.findIndex(({ rows }, index) =>
    given[index].length || rows.some((row) => row.heading)
  );
  return parts.map(({ rows }, index) =>
    firstHeaded < 0 || index <= firstHeaded || given[index].length || rows[0]?.heading
      ? given[index]
      : literal(translate(theme, "Table {number}", { number: String(index + 1) }))
  );
}

/** Names a part without a title by its variables: the first, and the last if it has several. */
function contentsOf(rows: readonly Row[]): string {
  const ends = [rows[0], rows.at(-1)].flatMap((row) =>
    row?.values.var_label ?? row?.values.label ?? []
  );
  return [...new Set(ends)].join(" … ");
}

/** What footnotes call each part. Parts that have the same name are numbered instead. */
function partNames(
  parts: readonly TableState[],
  titles: readonly RichText[],
  theme: ThemeElements,
  strata?: Strata,
): string[] {
  const names = parts.map(({ rows }, index) =>
    plainText(titles[index]) || (strata?.names[index] ?? contentsOf(rows))
  );
  return new Set(names).size === names.length
    ? names
    : names.map((_, index) => translate(theme, "Table {number}", { number: String(index + 1) }));
}

/** Tables one above the other. */
export function stack(
  tables: readonly Table[],
  { groupHeader, attrOrder = [] }: StackOptions,
  strata?: Strata,
): Table {
  const titleOf = ({ tokens }: TableState, index: number) => {
    if (groupHeader === undefined) return strata?.titleOf(index) ?? [];
    if (!groupHeader) return [];
    checkOneEach(ACTION, "groupHeader", toArray(groupHeader), tables);
    return fillHeader(toArray(groupHeader)[index], tokens);
  };
  return combine(tables, ACTION, (states, theme) => {
    const ranks = ranksOf(toArray(attrOrder), states.length);
    const parts = alignColumns(states).map((part, index) => strata?.arrange?.(part, index) ?? part);
    const titles = completeTitles(parts, parts.map(titleOf), theme);
    const names = partNames(parts, titles, theme, strata);
    const namesakes = Map.groupBy(
      parts.flatMap(({ columns }, index) =>
        columns.map((column) => ({ column, title: names[index], rank: ranks[index] }))
      ),
      ({ column }) => column.name,
    );
    const byName = columnOrder(parts).filter((name) => name !== "groupname_col").map((name) => {
      const same = namesakes.get(name)!;
      const apart = withSizesApart(same.map(({ column }) => column), (at) => same[at].title, theme);
      return [...apart.keys()].sort((a, b) => same[a].rank - same[b].rank).map((at) => apart[at]);
    });
    const columns = byName.map((same) => stackedColumn(same, theme));
    const above = new Map(columns.map((column) => [column.name, column]));
    const headingsOf = headingReader(parts.map(({ theme }) => theme));
    const rows = withCaveats(
      parts.flatMap((part, index) =>
        headedRows(withOwnHeaders(part, above, headingsOf), titles[index], index)
      ),
      columns,
      headingsOf,
      theme,
      ACTION,
    );
    if (rows.some((row) => row.heading || row.stratum)) columns.unshift(newColumn("groupname_col"));
    return { rows, columns, notes: [...strata?.notes ?? [], ...headerNotes(byName)] };
  });
}

/**
 * Sets tables of any kinds one above the other, matching columns by their group, pair or time.
 * `groupHeader` is a heading for each, and `attrOrder` says whose headers are shown.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblStack, tblSummary } from "@summa/tables";
 *
 * const part = (include: "age" | "stage") => tblSummary(exampleTrial(), { by: "arm", include });
 * tblStack([part("age"), part("stage")], { groupHeader: ["Patient", "Tumour"] });
 * ```
 */
export function tblStack(tables: readonly Table[], options: StackOptions = {}): Table {
  return stack(tables, checkOptions(ACTION, options, STACK_RULES));
}
