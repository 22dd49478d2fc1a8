import { SummaError } from "../core/errors.ts";
import { checkOptions, is } from "../core/options.ts";
import type { RichText } from "../core/rich-text.ts";
import { isSelection } from "../core/selection.ts";
import { everything } from "../core/selectors.ts";
import type { Model, TableColumn } from "../model/model.ts";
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

/** The footnotes of a place in a column, once `source` is put there. */
function noted(
  model: Model,
  column: TableColumn,
  before: readonly RichText[] = [],
  source: string,
  options: Partial<FootnoteOptions>,
) {
  const footnote = fillHeader(source, tokensFor(model, column), options);
  return [...options.replace === false ? before : [], ...footnote.length ? [footnote] : []];
}

/** Sets the footnotes of headers, by column. `null` removes them. */
export function modifyFootnote(
  model: Model,
  footnotes: ByColumn<string | null>,
  given: TextOptions,
): Model {
  const options = checkOptions("call modifyFootnote()", given, TEXT_RULES);
  return [...assignColumns(model, footnotes, "modifyFootnote")].reduce(
    (model, [columns, source]) =>
      modifyFootnoteHeader(model, source ?? "", { ...options, columns }),
    model,
  );
}

/** Puts a footnote on headers. */
export function modifyFootnoteHeader(model: Model, source: string, given: FootnoteOptions): Model {
  const options = checkOptions("call modifyFootnoteHeader()", given, RULES);
  return updateColumns(
    model,
    pickColumns(model, options.columns, "modifyFootnoteHeader"),
    (column) => ({
      header: {
        ...column.header,
        footnotes: noted(model, column, column.header.footnotes, source, options),
      },
    }),
  );
}

/** Puts a footnote on cells of the body. */
export function modifyFootnoteBody(
  model: Model,
  source: string,
  given: FootnoteOptions & CellTarget,
): Model {
  const options = checkOptions("call modifyFootnoteBody()", given, { ...RULES, ...TARGET_RULES });
  const names = pickColumns(model, options.columns, "modifyFootnoteBody");
  const chosen = new Set(
    model.rows.filter((row) => chooses(options.rows, row)).map(({ values }) => values),
  );
  return model.columns.filter(({ name }) => names.includes(name)).reduce(
    (model, column) =>
      restyle(model, [column.name], (row) => chosen.has(row), ({ footnotes }) => ({
        footnotes: noted(model, column, footnotes, source, options),
      })),
    model,
  );
}

/** Puts a footnote on the spanning headers over some columns. */
export function modifyFootnoteSpanningHeader(
  model: Model,
  source: string,
  given: FootnoteOptions & SpannerTarget,
): Model {
  const verb = "modifyFootnoteSpanningHeader";
  const options = checkOptions(`call ${verb}()`, given, { ...RULES, level: isSpannerLevel });
  const { level = 1 } = options;
  const picked = pickColumns(model, options.columns, verb);
  const names = model.columns.filter(({ name, spanners }) =>
    picked.includes(name) && spanners[level - 1]
  ).map(({ name }) => name);
  if (!names.length) {
    throw new SummaError(
      `call ${verb}()`,
      `those columns have no spanning header at level ${level}.`,
    );
  }
  return updateColumns(model, names, (column) => {
    const { text, footnotes } = column.spanners[level - 1]!;
    return withSpanner(column, level, {
      text,
      footnotes: noted(model, column, footnotes, source, options),
    });
  });
}

/** Removes the footnotes of headers: by default all. */
export function removeFootnoteHeader(model: Model, given: Pick<CellTarget, "columns">): Model {
  const { columns = everything() } = checkOptions("call removeFootnoteHeader()", given, {
    columns: isSelection,
  });
  return modifyFootnoteHeader(model, "", { columns });
}

/** Removes the footnotes of cells: by default all. */
export function removeFootnoteBody(model: Model, given: CellTarget): Model {
  const { columns = everything(), rows } = checkOptions(
    "call removeFootnoteBody()",
    given,
    TARGET_RULES,
  );
  return restyle(
    model,
    pickColumns(model, columns, "removeFootnoteBody"),
    rows,
    () => ({ footnotes: undefined }),
  );
}

/** Removes the footnotes of spanning headers: by default all, at every level. */
export function removeFootnoteSpanningHeader(model: Model, given: SpannerTarget): Model {
  const verb = "removeFootnoteSpanningHeader";
  const { columns = everything(), level } = checkOptions(`call ${verb}()`, given, {
    columns: isSelection,
    level: isSpannerLevel,
  });
  return updateColumns(model, pickColumns(model, columns, verb), ({ spanners }) => ({
    spanners: spanners.map((spanner, index) =>
      spanner && (level ?? index + 1) === index + 1 ? { ...spanner, footnotes: [] } : spanner
    ),
  }));
}
