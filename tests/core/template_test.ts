import assert from "node:assert/strict";
import * as fc from "fast-check";
import { tblMerge, tblSummary } from "../../mod.ts";
import { parseMarkdown } from "../../src/core/markdown.ts";
import { plainText } from "../../src/core/rich-text.ts";
import { fillTemplate, matchTemplate, rewriteTemplate, tokensOf } from "../../src/core/template.ts";
import { bodyOf, footnotesOf, headersOf } from "../support/tables.ts";

Deno.test("any text with its braces doubled comes back as it was, around a token", () => {
  const text = fc.string({ unit: fc.constantFrom("{", "}", "a", " ") });
  const escaped = (text) => text.replace(/[{}]/g, "$&$&");
  fc.assert(
    fc.property(text, text, (before, after) => {
      const template = `${escaped(before)}{x}${escaped(after)}`;
      const renamed = rewriteTemplate(template, () => "{y}");
      assert.deepEqual(tokensOf(template, renamed), ["x", "y"]);
      assert.equal(fillTemplate(renamed, () => "{1}"), `${before}{1}${after}`);
      assert.equal(plainText(parseMarkdown(template, () => "{1}")), `${before}{1}${after}`);
    }),
    { seed: 1 },
  );
});

Deno.test("doubled braces are an escape in cells, headers, merges and quotes", () => {
  const table = tblSummary({ x: [1, 2, 3] }, {
    type: "continuous",
    statistic: "{{{mean}}} {{sd}}",
    digits: 0,
  });
  assert.deepEqual(bodyOf(table), ["x|{2} {sd}"]);
  assert.deepEqual(footnotesOf(table), ["{Mean} {sd}"]);
  for (const textInterpret of ["md", "html"]) {
    const headed = table.modifyHeader({ label: "{{N}} {{{N}}}" }, { textInterpret });
    assert.equal(headersOf(headed)[0], "{N} {3}");
  }
  assert.equal(table.inlineText({ variable: "x", pattern: "{{mean}} = {mean}" }), "{mean} = 2");
  const merged = table.addCi({ pattern: "{{stat}} {ci}" });
  assert.equal(headersOf(merged)[1], "{stat} 95% CI");
  assert.deepEqual(bodyOf(tblMerge([merged, table])), ["x|{stat} -0.48, 4.5|{2} {sd}"]);
});

Deno.test("a filled template gives back its tokens, and no other text matches it", () => {
  const template = "Not ({test}) {{by}} {keys}.";
  assert.deepEqual(matchTemplate(template, 'Not (f(x) > 1) {by} "a".'), {
    test: "f(x) > 1",
    keys: '"a"',
  });
  assert.equal(matchTemplate(template, "Not (x) {by} a!"), undefined);
  assert.deepEqual(matchTemplate("Duplicate rows", "Duplicate rows"), {});
  assert.equal(matchTemplate("Duplicate rows", "Duplicate rows of 2020"), undefined);
});
