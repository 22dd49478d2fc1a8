import { translate } from "../../core/language/translate.ts";
import { bold, literal, plainText, type RichText } from "../../core/rich-text.ts";
import { escapeRegExp } from "../../core/template.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { TableColumn, TableState } from "../../table/state/state.ts";

/** Finds a group's size in its header, as "N = 98" or "(n=98)", with the space before it. */
function findSize({ header, tokens }: TableColumn): RegExpExecArray | null {
  if (tokens.n === undefined) return null;
  const size = `[Nn] ?= ?${escapeRegExp(tokens.n)}`;
  return new RegExp(`[\\s,]*(?:\\(${size}\\)|\\b${size}(?![\\d/]))`).exec(plainText(header.text));
}

/** The group's name alone, if it stands with its size in a spanner, as in APA's layout. */
function spanningName({ spanners: [first], tokens }: TableColumn): RichText | undefined {
  return first?.sizeless && plainText(first.sizeless) === tokens.level ? first.sizeless : undefined;
}

/** A column's header without the size of its group. */
export function withoutSize(column: TableColumn): RichText {
  const found = findSize(column);
  if (!found) return column.header.text;
  const [from, to] = [found.index, found.index + found[0].length];
  let end = 0;
  return column.header.text.flatMap((run) => {
    const start = end;
    end += run.text.length;
    if (end <= from || start >= to) return run;
    const text = run.text.slice(0, Math.max(0, from - start)) + run.text.slice(to - start);
    return text ? { ...run, text, html: undefined } : [];
  });
}

/** A table whose headers and their footnotes give no group's or stratum's size. */
export function withoutSizes(state: TableState): TableState {
  const columns = state.columns.map((column) => {
    const { header, tokens: { level, n, N, p }, name, origin, sizeNotes } = column;
    const spanners = column.spanners.map((spanner) =>
      spanner?.sizeless ? { text: spanner.sizeless, footnotes: spanner.footnotes } : spanner
    );
    if (n === undefined || !/^stat_\d+$/.test(origin?.name ?? name)) return { ...column, spanners };
    const rest = withoutSize(column);
    // The user's own header can quote a size in any form.
    const isSafe = rest.length && ![n, N, p].some((size) => size && plainText(rest).includes(size));
    const footnotes = header.footnotes.filter((text) => !sizeNotes?.includes(plainText(text)));
    const text = isSafe ? rest : bold(level);
    return { ...column, spanners, header: { ...header, text, footnotes } };
  });
  return { ...state, columns };
}

/**
 * Takes a group's size out of the headers of one stacked column if the parts differ in it, since it
 * would be wrong for the rows of all but the first. A footnote gives each part's size.
 */
export function withSizesApart(
  columns: readonly TableColumn[],
  titleOf: (index: number) => string,
  theme: ThemeElements,
): readonly TableColumn[] {
  const countsDiffer = new Set(columns.filter(findSize).map(({ counts }) => counts)).size > 1;
  const differ = countsDiffer || columns.some(({ sizeNotes }) => sizeNotes) ||
    new Set(columns.flatMap(({ tokens }) => tokens.n ?? [])).size > 1;
  if (!differ) return columns;
  const unitOf = ({ counts }: TableColumn) =>
    countsDiffer ? ` (${translate(theme, counts ?? "No. Obs.")})` : "";
  const sizes = columns.flatMap((column, index) =>
    findSize(column) || spanningName(column) && column.name.startsWith("stat_")
      ? `${titleOf(index)}: N = ${column.tokens.n}${unitOf(column)}`
      : []
  );
  const added = sizes.length ? [sizes.join("; ")] : [];
  const sizeNotes = [...new Set([...columns.flatMap(({ sizeNotes = [] }) => sizeNotes), ...added])];
  return columns.map((column) => {
    const text = withoutSize(column);
    const header = {
      ...column.header,
      text: text.length || !findSize(column) ? text : bold(column.tokens.level),
      footnotes: [...column.header.footnotes, ...added.map(literal)],
    };
    const name = spanningName(column);
    const spanners = name
      ? column.spanners.with(0, { ...column.spanners[0]!, text: name })
      : column.spanners;
    return { ...column, header, spanners, sizeNotes };
  });
}
