import assert from "node:assert/strict";
import {
  lm,
  tblMerge,
  tblRegression,
  tblSplit,
  tblStack,
  tblStrata,
  tblSummary,
} from "../../../mod.ts";
import { smallTrial, withP } from "../../support/small-trial.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const sites = (data = smallTrial, options = {}) =>
  tblSummary(data, { include: "site", statistic: "{n}", missing: "no", ...options });
const spannersOf = (table) => table.toGrid().head[0].map(({ text }) => text);

Deno.test("mergeVars matches rows by other columns, and levels never by position", () => {
  const renamed = smallTrial.rename({ site: "centre" });
  const centres = sites(renamed, { include: "centre", label: { centre: "site" } });
  assert.deepEqual(bodyOf(tblMerge([sites(), centres], { mergeVars: "label" })), [
    "site||",
    "x|2|2",
    "y|5|5",
    "z|4|4",
  ]);
  const fewer = sites(smallTrial.filter("site != 'x'"), { label: { site: "Centre" } });
  assert.deepEqual(bodyOf(tblMerge([sites(), fewer], { mergeVars: ["variable", "row_type"] })), [
    "site||Centre|",
    "x|2||",
    "y|5|y|5",
    "z|4|z|4",
  ]);
  refuses(
    () => tblMerge([sites(), fewer], { mergeVars: "lable" }),
    /table 1 has no column "lable". Did you mean "label"/,
  );
  refuses(() => tblMerge([sites(), fewer], { mergeVars: [] }), /names no column/);
  const twice = tblStack([sites(), sites()]);
  refuses(
    () => tblMerge([twice, fewer], { mergeVars: "label" }),
    /cannot tell apart the rows "site"/,
  );
});

Deno.test("null in tabSpanner leaves one table without a header", () => {
  assert.deepEqual(spannersOf(tblMerge([sites(), sites()], { tabSpanner: [null, "B"] })), [
    "",
    "",
    "B",
  ]);
});

Deno.test("attrOrder chooses the headers of a stack, and leaves its rows in order", () => {
  const parts = ["A", "B", "C"].map((label) =>
    sites(smallTrial, { label }).modifyHeader({ label })
  );
  const firstHeader = (attrOrder) => headersOf(tblStack(parts, { attrOrder }))[0];
  assert.deepEqual([undefined, 2, [3, 1]].map(firstHeader), ["A", "B", "C"]);
  assert.deepEqual(bodyOf(tblStack(parts, { attrOrder: 3 })), bodyOf(tblStack(parts)));
  refuses(() => firstHeader(4), /has 4, and the stack has 3 tables/);
});

Deno.test("combineArgs reaches the merge or the stack of strata", () => {
  const strata = (options) =>
    tblStrata(smallTrial.head(10), { strata: "arm", tblFun: (part) => sites(part), ...options });
  assert.deepEqual(spannersOf(strata({ combineArgs: { tabSpanner: ["One", null] } })), [
    "",
    "One",
    "",
  ]);
  const bare = strata({ combineWith: "tbl_stack", combineArgs: { groupHeader: null } });
  assert.equal(bodyOf(bare).length, 8);
  assert.ok(footnotesOf(bare).includes("A: N = 6; B: N = 4"));
  refuses(
    () => strata({ combineArgs: { attrOrder: 2 } }),
    /to tblMerge\(\): there is no option "attrOrder"/,
  );
  refuses(() => strata({ header: "{n}", combineArgs: { tabSpanner: false } }), /Give one/);
});

Deno.test("a split can follow a column's values, and can cut an array of tables", () => {
  const byType = tblSplit(withP(), { variableLevel: "row_type" });
  assert.deepEqual(byType.map((part) => part.tableBody.map(({ label }) => label).join()), [
    "Age,site,cured",
    "Unknown,Unknown",
    "x,y,z",
  ]);
  const both = tblSplit(tblSplit(withP(), { variables: "age" }), { columns: ["p.value"] });
  assert.deepEqual(both.map((part) => [bodyOf(part).length, headersOf(part).length]), [
    [2, 2],
    [2, 3],
    [6, 2],
    [6, 3],
  ]);
  refuses(() => tblSplit(withP(), { variableLevel: "rowtype" }), /Did you mean "row_type"/);
});

Deno.test("a split puts the caption and the notes on one table, which explains all", () => {
  const table = tblRegression(lm("age ~ arm", smallTrial)).modifyCaption("Model").modifySourceNote(
    "Draft",
  );
  const parts = tblSplit(table, {
    columns: [["estimate", "conf.low"]],
    caption: "first",
    footnotes: "last",
  }).map((part) => part.toGrid());
  assert.deepEqual(parts.map(({ caption }) => caption), ["Model", undefined]);
  assert.deepEqual(parts.map(({ sourceNotes }) => sourceNotes), [[], [
    "Abbreviation: CI = Confidence Interval",
    "Draft",
  ]]);
});
