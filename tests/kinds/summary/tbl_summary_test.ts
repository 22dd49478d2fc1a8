import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as s from "../../../mod.ts";
import { summary } from "../../support/small-trial.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const { tblSummary } = s;

Deno.test("the default table", () => {
  assert.deepEqual(headersOf(summary()), ["Characteristic", "A N = 6", "B N = 6"]);
  assert.deepEqual(bodyOf(summary()), [
    "Age|30 (20, 40)|40 (25, 55)",
    "Unknown|1|0",
    "site||",
    "x|1 (17%)|1 (20%)",
    "y|3 (50%)|2 (40%)",
    "z|2 (33%)|2 (40%)",
    "Unknown|0|1",
    "cured|2 (33%)|5 (83%)",
  ]);
  assert.deepEqual(footnotesOf(summary()), ["Median (Q1, Q3); n (%)"]);
});

Deno.test("types are guessed from the values", () => {
  const repeat = (...values) => Array.from({ length: 20 }, (_, i) => values[i % values.length]);
  const columns = {
    flag: repeat(false),
    binary: repeat(0, 1),
    answer: repeat("YES", "no"),
    zero: repeat(0),
    nine: repeat(1, 2, 3, 4, 5, 6, 7, 8, 9),
    declared: repeat(0, 1),
    ten: repeat(1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
  };
  const { tableBody } = tblSummary(s.frame(columns, { levels: { declared: [0, 1] } }));
  assert.deepEqual(tableBody.filter((row) => row.row_type === "label").map((row) => row.var_type), [
    ...Array(3).fill("dichotomous"),
    ...Array(3).fill("categorical"),
    "continuous",
  ]);
});

Deno.test("default decimals follow the spread", () => {
  // The middle 90% of 0, 1, …, 20 steps spans 18 steps.
  const median = (step) =>
    tblSummary({ x: Array.from({ length: 21 }, (_, i) => i * step) }, { statistic: "{median}" })
      .tableBody[0].stat_0;
  assert.deepEqual([0.0005, 0.005, 0.5, 1, 2].map(median), [
    "0.0050",
    "0.050",
    "5.00",
    "10.0",
    "20",
  ]);
});

Deno.test("a name beats a selector, and a later selector an earlier one", () => {
  const statistic = { cured: "{n}/{N}", [s.everything()]: "{N_obs}", [s.allCategorical()]: "{p}" };
  const rows = bodyOf(summary({ statistic, missing: "no" }));
  assert.deepEqual([rows[0], rows[2], rows[5]], ["Age|6|6", "x|17|20", "cured|2/6|5/6"]);
});

Deno.test("selectors pick variables in the order given", () => {
  const picked = (include) =>
    [...new Set(summary({ include }).tableBody.map((row) => row.variable))].join();
  assert.equal(picked(["cured", s.everything()]), "cured,age,site");
  assert.equal(picked(s.not(s.allContinuous(), "cured")), "site");
  assert.equal(picked(s.allCategorical({ dichotomous: false })), "site");
  assert.equal(picked([s.allDichotomous(), s.startsWith("S")]), "cured,site");
  assert.equal(picked(s.cols(s.endsWith("te"), s.contains("ur"))), "site,cured");
  assert.equal(picked(s.matches(/e$/g)), "age,site");
});

Deno.test("digits are given for all, in order, by token or as a format", () => {
  const cell = (digits) =>
    summary({ include: "age", statistic: "{mean} {sd} {max}", digits }).tableBody[0].stat_1;
  assert.equal(cell(1), "30.0 15.8 50.0");
  assert.equal(cell([0, 2]), "30 15.81 50");
  assert.equal(cell({ sd: 3 }), "30 15.811 50");
  assert.equal(cell({ age: { max: (x) => `<${x}>` } }), "30 16 <50>");
});

Deno.test("percents are of the column, the row or the cell total", () => {
  const row = (percent) =>
    bodyOf(summary({ include: "site", percent, statistic: "{n}/{N}={p}" }))[2];
  assert.deepEqual(["column", "row", "cell"].map(row), [
    "y|3/6=50|2/5=40",
    "y|3/5=60|2/5=40",
    "y|3/11=27|2/11=18",
  ]);
});

Deno.test("value, sort, continuous2 and the missing row", () => {
  assert.equal(
    bodyOf(summary({ include: "site", value: { site: "z" } }))[0],
    "site|2 (33%)|2 (40%)",
  );
  assert.deepEqual(
    summary({ include: "site", sort: "frequency" }).tableBody.map((row) => row.label),
    ["site", "y", "z", "x", "Unknown"],
  );
  const table = summary({
    include: "age",
    type: "continuous2",
    statistic: ["{sum}", "{min}, {max}"],
    missingText: "n/a",
    missingStat: "{N_miss} ({p_miss}%)",
  });
  assert.deepEqual(bodyOf(table), [
    "Age||",
    "Sum|150|240",
    "Min, Max|10, 50|15, 65",
    "n/a|1 (17%)|0 (0%)",
  ]);
  assert.deepEqual(footnotesOf(table), []);
  assert.equal(bodyOf(summary({ include: "cured", missing: "always" }))[1], "Unknown|0|0");
});

Deno.test("a variable with only zeros can be dichotomous", () => {
  assert.deepEqual(
    bodyOf(tblSummary({ x: [0, 0], y: ["No", "No"], z: [1, 1] }, { type: "dichotomous" })),
    ["x|0 (0%)", "y|0 (0%)", "z|2 (100%)"],
  );
});

Deno.test("addOverall, addN and addStatLabel work in any order", () => {
  const base = summary({ include: ["age", "cured"], missing: "no" });
  const rows = [
    "Age, Median (Q1, Q3)|11|35 (20, 50)|30 (20, 40)|40 (25, 55)",
    "cured, n (%)|12|7 (58%)|2 (33%)|5 (83%)",
  ];
  for (
    const table of [
      base.addOverall().addN().addStatLabel(),
      base.addStatLabel().addN().addOverall(),
    ]
  ) {
    assert.deepEqual(bodyOf(table), rows);
    assert.deepEqual(footnotesOf(table), []);
  }
  assert.deepEqual(bodyOf(base), ["Age|30 (20, 40)|40 (25, 55)", "cured|2 (33%)|5 (83%)"]);
});

Deno.test("the added columns take options", () => {
  const table = summary({ include: "age" })
    .addOverall({ last: true, colLabel: "All {N}", statistic: "{mean}", digits: 1 })
    .addN({ statistic: "{p_miss}%", colLabel: "Gaps", footnote: true, last: true });
  assert.deepEqual(headersOf(table).slice(3), ["All 12", "Gaps"]);
  assert.equal(bodyOf(table)[0], "Age|30 (20, 40)|40 (25, 55)|35.5|8.3%");
  assert.deepEqual(footnotesOf(table), ["Median (Q1, Q3)", "Mean", "% Missing"]);
  const labelled = summary({ include: "age" }).addStatLabel({ location: "column", label: "Md" });
  assert.deepEqual(bodyOf(labelled), ["Age|Md|30 (20, 40)|40 (25, 55)", "Unknown|n|1|0"]);
});

Deno.test("cards, body and styling describe the table, and cannot change it", () => {
  const table = summary();
  const card = table.cards.find((c) =>
    c.group1_level === "B" && c.variable_level === "y" && c.stat_name === "p"
  );
  assert.deepEqual(card, {
    group1: "arm",
    group1_level: "B",
    variable: "site",
    variable_level: "y",
    stat_name: "p",
    stat: 0.4,
  });
  assert.deepEqual(table.tableStyling.columns.filter((c) => !c.hidden).map((c) => c.name), [
    "label",
    "stat_1",
    "stat_2",
  ]);
  assert.deepEqual(table.tableStyling.cells[0], { column: "label", row: 1, indent: 4 });
  assert.throws(() => table.tableBody[0].label = "changed", TypeError);
  assert.throws(() => card.stat = 1, TypeError);
  table.toGrid().head[0][0].rich[0].bold = false;
  assert.equal(table.toHtml(), summary().toHtml());
});

Deno.test("bad input gets an error that names the cause", () => {
  refuses(
    () => summary({ include: "agee" }),
    /^Cannot summarise "agee": the data has no such column. Did you mean "age"\?$/,
  );
  refuses(() => summary({ label: { sight: "x" } }), /Did you mean "site"/);
  refuses(() => summary({ by: "arms" }), /group by "arms".*"arm"/);
  refuses(
    () => summary({ missing_text: "x" }),
    /no option "missing_text". Did you mean "missingText"/,
  );
  refuses(() => summary({ percent: "col" }), /`percent` must be one of "column", "row", "cell"/);
  refuses(
    () => summary({ statistic: { age: "{meen}" } }),
    /no token "{meen}". Did you mean "mean"/,
  );
  refuses(() => summary({ statistic: "{mean}" }), /"site": {mean} does not fit a categorical/);
  refuses(() => summary({ statistic: { age: "mean" } }), /no token in braces/);
  refuses(() => summary({ statistic: { age: ["{min}", "{max}"] } }), /"continuous2"/);
  refuses(() => summary({ type: { site: "continuous" } }), /"site" as continuous: it holds text/);
  refuses(() => summary({ type: { site: "dichotomous" } }), /`value` must say/);
  refuses(() => summary({ value: { site: "w" } }), /"w" of "site": it has no such level/);
  refuses(() => summary({ digits: { age: { mediam: 1 } } }), /Did you mean "median"/);
  refuses(() => summary().addOverall().addOverall(), /"stat_0" already/);
  refuses(() => summary().addN({ statistic: "{mean}" }), /no token "{mean}"/);
  refuses(() => tblSummary({ a: [1, 2], b: [1] }), /"b"/);
  refuses(() => tblSummary({ a: [] }), /no rows/);
  refuses(() => tblSummary({ g: [null], x: [1] }, { by: "g" }), /missing in every row/);
});

Deno.test("counts add up, whatever the order of the rows", async () => {
  const row = fc.record({
    g: fc.constantFrom("a", "b", "c"),
    x: fc.option(fc.constantFrom("u", "v", "w")),
    y: fc.option(fc.integer({ min: -50, max: 50 })),
  });
  const options = {
    by: "g",
    type: { x: "categorical", y: "continuous" },
    statistic: { x: "{n}" },
    missing: "always",
  };
  await fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 60 }), (rows) => {
      const table = tblSummary(rows, options).addOverall();
      const counted = table.tableBody.filter((r) => r.variable === "x" && r.row_type !== "label");
      for (const { label, stat_0, stat_1, stat_2 = 0, stat_3 = 0 } of counted) {
        const expected = rows.filter(({ x }) => (x ?? "Unknown") === label).length;
        assert.deepEqual([+stat_0, +stat_1 + +stat_2 + +stat_3], [expected, expected]);
      }
      assert.equal(tblSummary(rows.toReversed(), options).addOverall().toHtml(), table.toHtml());
    }),
    { seed: 1 },
  );
});

Deno.test("digits stay with their statistics in the added columns", () => {
  const table = summary({ include: "site", digits: [0, 1] }).addOverall({
    statistic: "{p}% of {N}",
  });
  assert.equal(table.tableBody[1].stat_0, "18.2% of 11");
  assert.deepEqual(footnotesOf(table.addStatLabel()), ["% of N"]);
  assert.equal(
    summary({ digits: { p_miss: 2 } }).addN({ statistic: "{p_miss}" }).tableBody[0].n,
    "8.33",
  );
});
