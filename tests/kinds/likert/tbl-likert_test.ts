import assert from "node:assert/strict";
import { frame, tblLikert } from "../../../mod.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

const scale = ["low", "mid", "high"];
const answers = { a: ["low", "mid", null, "mid"], b: ["high", "mid", "low", "mid"] };
const declared = frame(answers, { levels: { a: scale, b: scale } });

Deno.test("a Likert table has a column for each level, in percents of the answers given", () => {
  const table = tblLikert(declared).addN();
  assert.deepEqual(headersOf(table), ["Characteristic", "N", ...scale]);
  assert.deepEqual(bodyOf(table), ["a|3|1 (33%)|2 (67%)|0 (0%)", "b|4|1 (25%)|2 (50%)|1 (25%)"]);
  assert.deepEqual(table.notes, ['1 row with a missing "a" was left out.']);
});

Deno.test("a descending scale moves the cells with their headers", () => {
  const table = tblLikert(declared, { sort: "descending", statistic: "{p}", digits: 1 });
  assert.equal(bodyOf(table)[0], "a|0.0|66.7|33.3");
  assert.equal(table.inlineText({ variable: "a", column: "low" }), "33.3");
});

Deno.test("different scales are refused by name, and an undeclared one is noted", () => {
  refuses(() => tblLikert(answers), /"a" has "low", "mid"; "b" has "high", "low", "mid"/);
  const reversed = frame(answers, { levels: { a: scale, b: scale.toReversed() } });
  refuses(() => tblLikert(reversed), /same order/);
  assert.match(tblLikert(answers, { include: "b" }).notes[0], /alphabetical/);
});
