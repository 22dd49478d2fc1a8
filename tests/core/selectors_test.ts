import assert from "node:assert/strict";
import {
  anyOf,
  frame,
  lastCol,
  not,
  numRange,
  tblCorrelation,
  tblStrata,
  tblSummary,
  where,
} from "../../mod.ts";
import { smallTrial, summary, withP } from "../support/small-trial.ts";
import { headersOf, refuses } from "../support/tables.ts";

const variablesOf = (table) => [...new Set(table.tableBody.map(({ variable }) => variable))];
const picked = (selector) => smallTrial.select(selector).names;

Deno.test("anyOf passes over names that do not exist, and keeps the order given", () => {
  assert.deepEqual(picked(anyOf("site", ["height", "age"])), ["site", "age"]);
  assert.deepEqual(picked(not(anyOf("height", "arm"))), ["age", "site", "cured"]);
  assert.deepEqual(variablesOf(summary({ include: anyOf("height", "cured") })), ["cured"]);
  assert.equal(headersOf(withP().modifyColumnHide(anyOf("q.value", "p.value"))).length, 3);
  refuses(() => anyOf(1), /must be text/);
});

Deno.test("where asks about the name, label, kind and values of a column", () => {
  const isNumber = where(({ kind }) => kind === "number");
  const hasGaps = where(({ values }) => values.includes(null));
  assert.deepEqual(picked(isNumber), ["age", "cured"]);
  assert.deepEqual(picked(hasGaps), ["age", "site"]);
  assert.deepEqual(picked(where(({ name, label }) => name !== label)), ["age"]);
  assert.deepEqual(variablesOf(summary({ include: hasGaps })), ["age", "site"]);
  assert.deepEqual(variablesOf(tblCorrelation(smallTrial, { include: isNumber })), [
    "age",
    "cured",
  ]);
  const means = summary({ statistic: { [where(({ label }) => label === "Age")]: "{mean}" } });
  assert.equal(means.tableBody[0].stat_2, "40");
  const strata = where(({ kind, values }) => kind === "text" && !values.includes(null));
  const byArm = tblStrata(smallTrial, { strata, tblFun: (part) => tblSummary(part) });
  assert.deepEqual(byArm.toGrid().head[0].map(({ text }) => text), ["", "A", "B"]);
});

Deno.test("where picks a table's columns, and says what it cannot know", () => {
  const hidden = withP().modifyColumnHide(where(({ kind }) => kind === "number"));
  assert.deepEqual(headersOf(hidden), ["Characteristic", "A N = 6", "B N = 6"]);
  refuses(() => picked(where(() => 1)), /the answer for "arm" must be true or false/);
  const variables = where(({ values }) => values.length > 0);
  refuses(() => summary().removeRowType({ variables }), /cannot read the `values` of "age"/);
});

Deno.test("lastCol counts from the end, and numRange sorts by number", () => {
  assert.deepEqual(picked([lastCol(), lastCol(3)]), ["cured", "arm"]);
  refuses(() => picked(lastCol(4)), /only 4 columns/);
  const data = frame({ q10: [1], q2: [1], q02: [1], q11: [1], q2b: [1] });
  const names = (options) => data.select(numRange("q", { from: 1, to: 10, ...options })).names;
  assert.deepEqual(names({}), ["q2", "q10"]);
  assert.deepEqual(names({ width: 2 }), ["q02", "q10"]);
  assert.deepEqual(names({ suffix: "b" }), ["q2b"]);
});
