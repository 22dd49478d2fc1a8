import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const data = {
  arm: ["a", "a", "a", "b", "b", "b"],
  x: [1, 2, 3, 2, 6, null],
  sick: [1, 0, null, 1, 1, 0],
};
const base = { by: "arm", type: { x: "continuous" } };
const summary = (options = {}) => s.tblSummary(data, { ...base, ...options });
const spannersOf = (table) =>
  table.toGrid().head.at(-2).map(({ text }) => text.replace("\n", " ")).filter(Boolean);

Deno.test("missing is set for each variable", () => {
  const rows = (missing) => bodyOf(summary({ missing, statistic: { x: "{max}" }, digits: 0 }));
  assert.deepEqual(rows({ x: "no" }), ["x|3|6", "sick|1 (50%)|2 (67%)", "Unknown|1|0"]);
  assert.deepEqual(rows({ [s.allCategorical()]: "level" }), [
    "x|3|6",
    "Unknown|0|1",
    "sick|1 (33%)|2 (67%)",
    "Unknown|1 (33%)|0 (0%)",
  ]);
  assert.match(
    summary({ missing: { sick: "level" } }).methodsText(),
    /values of x were left out.*values of sick were counted as a level/,
  );
  refuses(() => summary({ missing: { sik: "no" } }), /Did you mean "sick"/);
  refuses(() => summary({ missing: { sick: "level" }, weights: "x" }), /weighted/);
  refuses(() => s.tblCross(data, { row: "arm", col: "sick", missing: { arm: "no" } }), /one of/);
});

Deno.test("data as percent gives the denominators and the headers' sizes", () => {
  const enrolled = { arm: [..."bbbbbbbbbbaaaaacc", null] };
  const options = { include: "sick", statistic: "{n}/{N} ({p}%)" };
  const table = summary({ ...options, percent: enrolled }).addOverall();
  assert.deepEqual(headersOf(table).slice(1), ["Overall N = 17", "a N = 5", "b N = 10"]);
  assert.equal(bodyOf(table)[0], "sick|3/17 (18%)|1/5 (20%)|2/10 (20%)");
  assert.match(table.notes.join(), /has rows in "c".*1 row with a missing "arm" was left out of/);
  // binom.test(1, 5)
  assert.match(bodyOf(table.addCi({ method: "exact" }))[0], /1\/5 \(20%\)\|0\.51%, 72%/);
  assert.match(table.addP().notes.join(), /no account of `percent`/);
  refuses(() => table.addDifference(), /leave out `percent`/);
  refuses(() => table.addDifferenceRow({ reference: "a" }), /leave out `percent`/);
  refuses(() => table.suppressSmallCells(), /other denominators/);
  refuses(() => summary({ percent: { arm: ["a"] } }), /no row in the group "b"/);
  refuses(() => summary({ percent: { site: ["a"] } }), /data of `percent`.*no such column/);
  assert.equal(bodyOf(summary({ ...options, percent: 50 }))[0], "sick|1/50 (2.0%)|2/50 (4.0%)");
  assert.match(summary({ ...options, percent: 1 }).notes[0], /above 100/);
});

Deno.test("an overall statistic that its row's label does not describe is named", () => {
  const table = summary({
    include: "x",
    type: { x: "continuous2" },
    statistic: { x: ["{median}", "{min}"] },
    digits: 1,
  }).addOverall({ statistic: { x: ["{mean}", "{min}"] } });
  assert.deepEqual(footnotesOf(table), ["Mean"]);
  assert.match(table.toText(), /Median +2\.80¹ +2\.0 +4\.0\n +Min +1\.0 /);
  assert.match(table.toCsv(), /2\.80 \[Mean\]/);
});

Deno.test("the interval of a mean beside an overall median gets a note", () => {
  const notes = (statistic) =>
    summary({ include: "x", statistic: "{mean}" }).addOverall({ statistic }).addCi().notes;
  assert.match(notes("{median}").join(), /mean, which the overall column does not show/);
  assert.deepEqual(notes("{mean} ({sd})"), []);
});

Deno.test("addStat says which of a function's columns differ in length", () => {
  const table = summary({ include: "x" });
  refuses(() => table.addStat(() => ({ a: [1, 2], b: 3 })), /gave 2 for "a", 1 for "b"/);
});

Deno.test("APA's layout has a column for each statistic", () => {
  const table = summary({ layout: "apa", include: "x", missing: "no" }).addOverall({ last: true });
  assert.deepEqual(spannersOf(table), ["a N = 3", "b N = 3", "Overall N = 6"]);
  assert.deepEqual(headersOf(table).slice(1), ["M", "SD", "M", "SD", "M", "SD"]);
  assert.deepEqual(bodyOf(table), ["x|2.00|1.00|4.00|2.83|2.80|1.92"]);
  assert.deepEqual(footnotesOf(table), []);
  assert.deepEqual(headersOf(table.addCi()).slice(1, 5), ["M", "SD", "95% CI", "M"]);
  const mixed = summary({ layout: "apa", missing: "no" });
  assert.deepEqual(headersOf(mixed).slice(1, 3), ["M / n", "SD / %"]);
  assert.equal(bodyOf(mixed)[1], "sick|1|50|2|67");
  refuses(() => summary({ layout: "apa", type: { x: "continuous2" } }), /in one template/);
});

Deno.test("a stack in APA's layout passes off no size or statistic as another's", () => {
  const part = (rows, include) => s.tblSummary(rows, { ...base, include, layout: "apa" });
  const stack = s.tblStack([part(data, "x"), part(s.frame(data).head(5), "sick")]);
  assert.deepEqual(spannersOf(stack), ["a N = 3", "b"]);
  assert.deepEqual(footnotesOf(stack), ["x: N = 3; sick: N = 2", "M", "SD", "n", "%"]);
});

Deno.test("a theme sets a summary's headers, types and row of missing values", () => {
  const theme = {
    "tbl_summary-str:header-withby": "{level}: {n} of {N}",
    "tbl_summary-str:header-noby": "All {N}",
    "tbl_svysummary-str:header-withby": "{level}: {n_unweighted} rows",
    "add_overall.tbl_summary-arg:col_label": "Both {N}",
    "add_overall.tbl_svysummary-arg:col_label": "Total",
    "tbl_summary-arg:missing_stat": "{p_miss}%",
    "tbl_summary-str:default_con_type": "continuous2",
    "assign_summary_type-arg:cat_threshold": 4,
    "tbl_custom_summary-arg:missing_text": "Lost",
  };
  s.withTheme(theme, () => {
    const table = s.tblSummary(data, { by: "arm", include: "x", statistic: "{max}", digits: 0 });
    assert.deepEqual(headersOf(table.addOverall()).slice(1), ["Both 6", "a: 3 of 6", "b: 3 of 6"]);
    assert.deepEqual(bodyOf(table), ["x||", "Max|3|6", "Unknown|0%|33%"]);
    assert.equal(headersOf(s.tblSummary(data))[1], "All 6");
    const weighted = s.tblSummary({ ...data, w: [1, 2, 3, 4, 5, 6] }, { by: "arm", weights: "w" });
    assert.deepEqual(headersOf(weighted.addOverall()).slice(1, 3), ["Total", "a: 3 rows"]);
    const statFns = () => ({ one: 1 });
    const custom = s.tblCustomSummary(data, { include: "sick", statFns, statistic: "{one}" });
    assert.deepEqual(bodyOf(custom), ["sick|1", "Lost|17%"]);
    assert.deepEqual(headersOf(s.tblWideSummary(data, { include: "x" })).length, 3);
  });
});

Deno.test("a theme's function runs once on each summary, suppressed or not", () => {
  const key = "tbl_summary-fn:addnl-fn-to-run";
  const table = s.withTheme({ [key]: (table) => table.addN() }, summary);
  for (const one of [table, table.suppressSmallCells()]) {
    assert.deepEqual(headersOf(one).slice(0, 2), ["Characteristic", "N"]);
  }
  // A summary that the function builds itself does not call it again.
  assert.deepEqual(
    headersOf(s.withTheme({ [key]: () => summary().addN() }, summary)),
    headersOf(table),
  );
  refuses(() => s.withTheme({ [key]: () => {} }, summary), /must return the summary table/);
});
