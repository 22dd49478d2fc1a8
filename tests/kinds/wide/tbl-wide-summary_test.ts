import assert from "node:assert/strict";
import { tblWideSummary } from "../../../mod.ts";
import { smallTrial } from "../../support/small-trial.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

Deno.test("a wide summary has a column for each template", () => {
  const statistic = ["{mean}", "{min}, {max}"];
  const table = tblWideSummary(smallTrial, { include: "age", statistic, digits: [2, 1, 0] });
  assert.deepEqual(headersOf(table), ["Characteristic", "Mean", "Min, Max"]);
  assert.deepEqual(bodyOf(table), ["Age|35.45|10.0, 65"]);
  assert.equal(table.inlineText({ variable: "age", column: "Mean" }), "35.45");
  assert.deepEqual(table.notes, ['1 row with a missing "age" was left out.']);
});

Deno.test("levels get a count and a percent", () => {
  const table = tblWideSummary(smallTrial, { include: ["site", "cured"], sort: "frequency" });
  assert.deepEqual(bodyOf(table), ["site||", "y|5|45%", "z|4|36%", "x|2|18%", "cured|7|58%"]);
});

Deno.test("a wide summary refuses mixed types, and columns without a statistic", () => {
  refuses(() => tblWideSummary(smallTrial), /continuous variables \("age"\) and others \("arm"/);
  refuses(() => tblWideSummary(smallTrial, { include: "age", statistic: [] }), /no token/);
});
