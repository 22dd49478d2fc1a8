import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseMarkdown } from "../../src/core/markdown.ts";
import { plainText } from "../../src/core/rich-text.ts";

Deno.test("styles nest", () => {
  assert.deepEqual(parseMarkdown("**a _b_**  \nm^2^ H<sub>2</sub> ***c***"), [
    { text: "a ", bold: true },
    { text: "b", bold: true, italic: true },
    { text: "\nm" },
    { text: "2", script: "sup" },
    { text: " H" },
    { text: "2", script: "sub" },
    { text: " " },
    { text: "c", bold: true, italic: true },
  ]);
});

Deno.test("what is not markup stays", () => {
  for (
    const text of [
      "a * b * c",
      "snake_case_name",
      "*p<0.05; **p<0.01",
      "~5 mg (~10%)",
      "<b>x</b>",
      "{N_miss}_",
    ]
  ) {
    assert.deepEqual(parseMarkdown(text), [{ text }]);
  }
});

Deno.test("escaping every mark gives the text back", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab *_^~<>/\\{}sup") });
  await fc.assert(
    fc.property(
      text,
      (text) => plainText(parseMarkdown(text.replace(/[^a-z ]/g, "\\$&"))) === text,
    ),
    { seed: 1, numRuns: 500 },
  );
});
