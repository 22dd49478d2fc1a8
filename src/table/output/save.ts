import { saveByExtension, type Writer } from "../../core/runtime/write-file.ts";
import type { TableState } from "../state/state.ts";
import * as formats from "./formats.ts";
import { type Format, write } from "./write.ts";

/** Saves a table in the format that the path's extension names. */
export function saveTable(
  state: TableState,
  path: string | URL,
  options: object,
  signal?: AbortSignal,
): Promise<void> {
  const writers = Object.values<Format<object, unknown>>(formats).flatMap((format) => {
    const writer = () => {
      const output = write(format, state, options);
      return format.toFile?.(output, state) ?? output as ReturnType<Writer>;
    };
    return format.extensions.map((extension) => [extension, writer] as const);
  });
  // In this order they are listed to a user who gives another extension.
  writers.sort(([a], [b]) => a < b ? -1 : 1);
  return saveByExtension(path, Object.fromEntries(writers), signal);
}
