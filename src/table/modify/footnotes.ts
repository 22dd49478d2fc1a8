import { SummaError } from "../../core/errors.ts";
import { isFootnoteSymbols } from "../../core/note-settings.ts";
import { check, checkOptions, is } from "../../core/options.ts";
import type { RichText } from "../../core/rich-text.ts";
import { isSelection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import type { TableColumn, TableState } from "../state/state.ts";
import { updateColumns } from "./columns.ts";
import { fillHeader, TEXT_RULES } from "./header-text.ts";
import { isSpannerLevel, tokensFor, withSpanner } from "./headers.ts";
import type {
  ByColumn,
  CellTarget,
  FootnoteOptions,
  SpannerTarget,
  TextOptions,
} from "./options.ts";
import { assignColumns, chooses, pickColumns, restyle, TARGET_RULES } from "./targets.ts";

const RULES = { ...TEXT_RULES, columns: isSelection, replace: is.boolean };

/** The footnotes of a header or cell after `source` replaces, or is added to, those `before`. */
function footnotesAfter(
  state: TableState,
  column: TableColumn,
  before: readonly RichText[] = [],
  source: string,
  options: Partial<FootnoteOptions>,
) {
  const footnote = fillHeader(source, tokensFor(state, column), options);
  return [...options.replace === false ? before : [], ...footnote.length ? [footnote] : []];
}

/** Sets the footnotes of headers, by column. `null` removes them. */
export function modifyFootnote(
  state: TableState,
  footnotes: ByColumn<string | null>,
  given: TextOptions,
): TableState {
  const options = checkOptions("call modifyFootnote()", given, TEXT_RULES);
  return [...assignColumns(state, footnotes, "modifyFootnote")].reduce(
    (state, [columns, source]) =>
      modifyFootnoteHeader(state, source ?? "", { ...options, columns }),
    state,
  );
}

/** Puts a footnote on headers. */
export function modifyFootnoteHeader(
  state: TableState,
  source: string,
  given: FootnoteOptions,
): TableState {
  const options = checkOptions("call modifyFootnoteHeader()", given, RULES);
  return updateColumns(
    state,
    pickColumns(state, options.columns, "modifyFootnoteHeader"),
    (column) => ({
      header: {
        ...column.header,
        footnotes: footnotesAfter(state, column, column.header.footnotes, source, options),
      },
    }),
  );
}

/** Puts a footnote on cells of the body. */
export function modifyFootnoteBody(
  state: TableState,
  source: string,
  given: FootnoteOptions & CellTarget,
): TableState {
  const options = checkOptions("call modifyFootnoteBody()", given, { ...RULES, ...TARGET_RULES });
  const names = pickColumns(state, options.columns, "modifyFootnoteBody");
  const chosen = new Set(
    state.rows.filter((row) => chooses(options.rows, row)).map(({ values }) => values),
  );
  return state.columns.filter(({ name }) => names.includes(name)).reduce(
    (state, column) =>
      restyle(state, [column.name], (row) => chosen.has(row), ({ footnotes }) => ({
        footnotes: footnotesAfter(state, column, footnotes, source, options),
      })),
    state,
  );
}

/** Puts a footnote on the spanning headers over some columns. */
export function modifyFootnoteSpanningHeader(
  state: TableState,
  source: string,
  given: FootnoteOptions & SpannerTarget,
): TableState {
  const verb = "modifyFootnoteSpanningHeader";
  const options = checkOptions(`call ${verb}()`, given, { ...RULES, level: isSpannerLevel });
  const { level = 1 } = options;
  const picked = pickColumns(state, options.columns, verb);
  const names = state.columns.filter(({ name, spanners }) =>
    picked.includes(name) && spanners[level - 1]
  ).map(({ name }) => name);
  if (!names.length) {
    throw new SummaError(
      `call ${verb}()`,
      `those columns have no spanning header at level ${level}.`,
    );
  }
  return updateColumns(state, names, (column) => {
    const { text, footnotes } = column.spanners[level - 1]!;
    return withSpanner(column, level, {
      text,
      footnotes: footnotesAfter(state, column, footnotes, source, options),
    });
  });
}

/** Removes the footnotes of headers: by default all. */
export function removeFootnoteHeader(
  state: TableState,
  given: Pick<CellTarget, "columns">,
): TableState {
  const { columns = everything() } = checkOptions("call removeFootnoteHeader()", given, {
    columns: isSelection,
  });
  return modifyFootnoteHeader(state, "", { columns });
}

/** Removes the footnotes of cells: by default all. */
export function removeFootnoteBody(state: TableState, given: CellTarget): TableState {
  const { columns = everything(), rows } = checkOptions(
    "call removeFootnoteBody()",
    given,
    TARGET_RULES,
  );
  return restyle(
    state,
    pickColumns(state, columns, "removeFootnoteBody"),
    rows,
    () => ({ footnotes: undefined }),
  );
}

/** Removes the footnotes of spanning headers: by default all, at every level. */
export function removeFootnoteSpanningHeader(state: TableState, given: SpannerTarget): TableState {
  const verb = "removeFootnoteSpanningHeader";
  const { columns = everything(), level } = checkOptions(`call ${verb}()`, given, {
    columns: isSelection,
    level: isSpannerLevel,
  });
  return updateColumns(state, pickColumns(state, columns, verb), ({ spanners }) => ({
    spanners: spanners.map((spanner, index) =>
      spanner && (level ?? index + 1) === index + 1 ? { ...spanner, footnotes: [] } : spanner
    ),
  }));
}

/** Sets the marks of footnotes. */
export function modifyFootnoteSymbol(state: TableState, symbols: readonly string[]): TableState {
  check("call modifyFootnoteSymbol()", "its argument", symbols, isFootnoteSymbols);
  return { ...state, noteStyle: { ...state.noteStyle, symbols } };
}

/** Leaves the marks of footnotes to the theme again. */
export function removeFootnoteSymbol(state: TableState): TableState {
  const { symbols: _, ...noteStyle } = state.noteStyle ?? {};
  return { ...state, noteStyle };
}
