import assert from "node:assert/strict";
import { SummaError } from "../../mod.ts";

/** A table's body, with "|" between the cells of each row. */
export const bodyOf = (table) =>
  table.toGrid().body.map((row) => row.map(({ text }) => text).join("|"));

/** A table's own headers, each on one line. */
export const headersOf = (table) =>
  table.toGrid().head.at(-1).map(({ text }) => text.replaceAll("\n", " "));

/** A table's footnotes, in order. */
export const footnotesOf = (table) => table.toGrid().footnotes.map(({ text }) => text);

/** Asserts that some work fails with an error of summa's own, in these words. */
export function refuses(work, message) {
  assert.throws(work, (error) => {
    assert.ok(error instanceof SummaError, `not a SummaError: ${error.stack}`);
    assert.match(error.message, message);
    return true;
  });
}
