import type { DataColumns } from "../../core/selection.ts";
import { cellAt, type Contents, loaderOf } from "./contents.ts";

/**
 * A frame's columns as the selectors of its verbs see them. None is loaded until `where` asks about
 * it.
 */
export function columnFacts(contents: Contents): DataColumns {
  return {
    names: [...contents.columns.keys()],
    read: {
      label: (name) => contents.labels.get(name) ?? name,
      kind: (name) => loaderOf(contents, name)().kind,
      values(name) {
        const column = loaderOf(contents, name)();
        return Array.from({ length: contents.nrow }, (_, row) => cellAt(column, row));
      },
    },
  };
}
