import type { DataColumns } from "../core/selection.ts";
import { columnOf, type Frame } from "./frame.ts";

/** A frame's columns as a builder's selectors see them. None is loaded until `where` asks. */
export function frameFacts(data: Frame): DataColumns {
  return {
    names: data.names,
    read: {
      label: (name) => data.label(name),
      kind: (name) => columnOf(data, name).kind,
      values: (name) => data.column(name),
    },
  };
}
