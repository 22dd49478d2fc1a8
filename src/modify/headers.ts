import { checkOptions, is } from "../core/options.ts";
import { isSelection } from "../core/selection.ts";
import { everything } from "../core/selectors.ts";
import { heading } from "../model/cells.ts";
import type { Heading, Model, TableColumn } from "../model/model.ts";
import { updateColumns } from "./columns.ts";
import { fillHeader, TEXT_RULES } from "./header-text.ts";
import type { ByColumn, SpannerTarget, TextOptions } from "./options.ts";
import { assignColumns, pickColumns } from "./targets.ts";

/** The rule of a spanning header's `level`. */
export const isSpannerLevel = is.wholeNumber(1, 20);

/** The tokens that a column's headers can quote. */
export function tokensFor(model: Model, column: TableColumn): Record<string, string> {
  return { ...model.tokens, ...column.tokens };
}

/** A column's spanners, with the one at `level` (1 is the lowest) replaced. */
export function withSpanner(
  { spanners }: TableColumn,
  level: number,
  spanner: Heading | undefined,
): Pick<TableColumn, "spanners"> {
  const length = Math.max(level, spanners.length);
  return {
    spanners: Array.from({ length }, (_, index) => index === level - 1 ? spanner : spanners[index]),
  };
}

/** Sets headers, and shows their columns. */
export function modifyHeader(model: Model, headers: ByColumn<string>, given: TextOptions): Model {
  const options = checkOptions("call modifyHeader()", given, TEXT_RULES);
  const sources = assignColumns(model, headers, "modifyHeader");
  return updateColumns(model, [...sources.keys()], (column) => ({
    header: {
      ...column.header,
      text: fillHeader(sources.get(column.name)!, tokensFor(model, column), options),
    },
    hidden: false,
  }));
}

/** Sets spanning headers at one level. `null` removes one. */
export function modifySpanningHeader(
  model: Model,
  headers: ByColumn<string | null>,
  given: TextOptions & { level?: number },
): Model {
  const options = checkOptions("call modifySpanningHeader()", given, {
    ...TEXT_RULES,
    level: isSpannerLevel,
  });
  const { level = 1 } = options;
  const sources = assignColumns(model, headers, "modifySpanningHeader");
  return updateColumns(model, [...sources.keys()], (column) => {
    const source = sources.get(column.name);
    if (source === null || source === "") return withSpanner(column, level, undefined);
    const text = fillHeader(source!, tokensFor(model, column), options);
    return withSpanner(
      column,
      level,
      heading(text, ...column.spanners[level - 1]?.footnotes ?? []),
    );
  });
}

/** Removes spanning headers: by default all, at every level. */
export function removeSpanningHeader(model: Model, given: SpannerTarget): Model {
  const { columns = everything(), level } = checkOptions("call removeSpanningHeader()", given, {
    columns: isSelection,
    level: isSpannerLevel,
  });
  return updateColumns(
    model,
    pickColumns(model, columns, "removeSpanningHeader"),
    (column) => level ? withSpanner(column, level, undefined) : { spanners: [] },
  );
}
