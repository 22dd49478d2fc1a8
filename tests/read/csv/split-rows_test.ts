import assert from "node:assert/strict";
import * as fc from "fast-check";
import papaparse from "npm:papaparse@5.7.2";
import { splitRows } from "../../../src/read/csv/split-rows.ts";

function splitByPapaparse(text, delimiter, isLast) {
  const parser = new papaparse.Parser({ delimiter, newline: "\n" });
  const { data: rows, errors, meta } = parser.parse(text, 0, !isLast);
  const badlyQuoted = errors.find(({ row }) => row < rows.length)?.row ?? -1;
  // To papaparse the last line break starts a row, unless it is in a cell that is never closed.
  const isOpen = errors.some(({ code }) => code === "MissingQuotes");
  if (isLast && !isOpen && text.endsWith("\n")) rows.pop();
  return { rows, used: meta.cursor, badlyQuoted };
}

const PIECES = ['"', '"', '""', '",', ',"', '"\n', ",", "\n", "\t", " ", "\r", "\u00a0", "a", "é1"];
const texts = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 24, size: "max" });
const delimiters = fc.constantFrom(",", ",", "\t", " ", "é");

Deno.test("quoted cells hold delimiters, line breaks and doubled quotes", () => {
  assert.deepEqual(splitRows('a,"b,\n""c""" \n5",\nx', ",", false), {
    rows: [["a", 'b,\n"c"'], ['5"', ""]],
    used: 18,
    badlyQuoted: -1,
  });
});

Deno.test("any text is split as papaparse splits it, bad quotes included", () => {
  fc.assert(
    fc.property(texts, delimiters, fc.boolean(), (text, delimiter, isLast) => {
      assert.deepEqual(
        splitRows(text, delimiter, isLast),
        splitByPapaparse(text, delimiter, isLast),
      );
    }),
    { seed: 1, numRuns: 5000 },
  );
});

Deno.test("text that comes in two chunks gives the rows of the whole", () => {
  fc.assert(
    fc.property(texts, delimiters, fc.nat(), (text, delimiter, place) => {
      const first = splitRows(text.slice(0, place % (text.length + 1)), delimiter, false);
      const rest = splitRows(text.slice(first.used), delimiter, true);
      assert.deepEqual([...first.rows, ...rest.rows], splitRows(text, delimiter, true).rows);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
