import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as s from "../../../mod.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

// The expected numbers are R's for these values.
const columns = {
  arm: [..."AAAAAAAABBBBBBBB"],
  id: [1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 4, 5, 6, 7, 8],
  score: [12, 15, 11, 19, 14, 13, 22, 16, 18, 21, 17, 25, 20, 27, 24, 23],
  base: [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3],
  cured: [1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0],
};
const summary = (options = {}, data = columns) =>
  s.tblSummary(data, { by: "arm", include: ["score", "cured"], missing: "no", ...options });
const numbers = (table, column = "p.value") =>
  table.tableBody.flatMap((row) =>
    row[column] === undefined ? [] : Number(row[column].toPrecision(6))
  );

/** Rows of `x` and `g` with these counts by level, then by group. */
const fromCounts = (counts) =>
  counts.flatMap((row, x) => row.flatMap((count, g) => Array(count).fill({ x: `x${x}`, g })));

Deno.test("addP chooses and names its tests", () => {
  const table = summary().addP();
  assert.deepEqual(numbers(table), [0.004662, 0.0405594]);
  assert.deepEqual(table.tableBody.map((row) => row.test_name), ["wilcox.test", "fisher.test"]);
  assert.equal(footnotesOf(table)[1], "Wilcoxon rank sum exact test; Fisher’s exact test");
  assert.deepEqual(bodyOf(table).map((row) => row.split("|").at(-1)), ["0.005", "0.041"]);
});

Deno.test("Fisher's test is the default just when an expected count is under 5", () => {
  const test = (counts) =>
    s.tblSummary(fromCounts(counts), { by: "g" }).addP().tableBody[0].test_name;
  assert.equal(test([[9, 1], [1, 9]]), "chisq.test.no.correct");
  assert.equal(test([[8, 1], [1, 9]]), "fisher.test");
});

Deno.test("test, testArgs, include and pvalueFun", () => {
  const options = { test: "t.test", include: "score" };
  assert.deepEqual(numbers(summary().addP(options)), [0.00243107]);
  for (
    const testArgs of [{ varEqual: true }, { score: { varEqual: true } }, {
      [s.allTests("t.test")]: { varEqual: true },
    }]
  ) {
    assert.deepEqual(numbers(summary().addP({ ...options, testArgs })), [0.00241813]);
  }
  assert.match(bodyOf(summary().addP({ pvalueFun: (p) => p.toFixed(4) }))[0], /\|0\.0047$/);
});

Deno.test("paired tests match rows by group, in any order", async () => {
  const options = { test: { score: "paired.t.test", cured: "mcnemar.test" }, group: "id" };
  const rows = s.frame(columns).rows();
  await fc.assert(
    fc.property(fc.shuffledSubarray(rows, { minLength: rows.length }), (shuffled) => {
      assert.deepEqual(numbers(summary({}, shuffled).addP(options)), [0.000800752, 0.13057]);
    }),
    { seed: 1, numRuns: 20 },
  );
  const short = summary({ include: "score" }, rows.slice(1)).addP(options);
  assert.deepEqual(numbers(short), [0.00259068]);
  assert.match(short.notes[0], /1 value without a partner/);
  assert.match(
    summary({}, [...rows, rows[0]]).addP(options).notes[0],
    /"id" "1" has more than one row in "A"/,
  );
});

Deno.test("a user's own test", () => {
  const table = summary().addP({
    test: {
      score: ({ data, variable, testArgs }) => ({
        "p.value": data.numbers(variable).length / testArgs.of,
        method: "*Mine*",
      }),
      cured: () => {
        throw new Error("not today");
      },
    },
    testArgs: { of: 100 },
  });
  assert.deepEqual(numbers(table), [0.16]);
  assert.equal(footnotesOf(table)[1], "*Mine*");
  assert.deepEqual(table.notes, ['Cannot run "user-defined" on "cured": not today']);
  assert.match(summary().addP({ test: () => 2 }).notes[0], /no valid "p.value"/);
});

Deno.test("a test that cannot run leaves a blank and a note, and harms no other row", () => {
  const data = {
    ...columns,
    same: Array(16).fill(7),
    level: Array(16).fill("x"),
    none: Array(16).fill(null),
    half: columns.score.map((x, i) => i < 8 ? x : null),
  };
  const broken = ["same", "level", "none", "half"];
  const table = summary({
    include: [...broken, "score"],
    type: { same: "continuous", half: "continuous" },
  }, data).addP();
  assert.deepEqual(numbers(table), [0.004662]);
  for (const name of broken) {
    assert.ok(
      table.notes.some((note) => new RegExp(`^Cannot run ".*" on "${name}": .`).test(note)),
      name,
    );
  }
  assert.match(
    table.cards.find((card) => card.variable === "half" && card.stat_name === "p.value").error,
    /values in 1 group \(A\)/,
  );

  const oneGroup = summary({}, { ...columns, arm: Array(16).fill("A") }).addP();
  assert.deepEqual([numbers(oneGroup), oneGroup.notes.length], [[], 2]);
  const threeGroups = s.tblSummary(s.exampleTrial(), { by: "grade", include: "marker" }).addP({
    test: "t.test",
  });
  assert.deepEqual(threeGroups.notes, [
    'Cannot run "t.test" on "marker": it needs 2 groups, and "grade" has 3 (I, II, III).',
  ]);
});

Deno.test("an unused level is shown but not tested", () => {
  const data = s.frame(fromCounts([[20, 10], [10, 20]]), {
    levels: { x: ["x0", "x1", "x2"], g: [0, 1, 2] },
  });
  const table = s.tblSummary(data, { by: "g" }).addP();
  assert.equal(table.tableBody.at(-1).label, "x2");
  assert.deepEqual([
    table.tableBody[0].statistic.toFixed(3),
    table.tableBody[0]["p.value"].toFixed(4),
  ], ["6.667", "0.0098"]);
});

Deno.test("groups that share no level have no standardised difference", () => {
  const table = s.tblSummary(fromCounts([[5, 0], [5, 0], [0, 5], [0, 5]]), { by: "g" })
    .addDifference();
  assert.equal(table.tableBody[0].estimate, undefined);
  assert.equal(bodyOf(table)[0], "x|||—|");
  assert.match(table.notes[0], /^Cannot run "smd" on "x"/);
});

Deno.test("a simulated p-value is named in the footnote", () => {
  const table = summary({ include: "base", type: "categorical" }).addP({
    testArgs: { simulatePValue: true, replicates: 2000 },
  });
  assert.match(footnotesOf(table)[1], /simulated p-value \(Monte Carlo, 2,000 replicates\)/);
});

Deno.test("addDifference", () => {
  const table = summary().addDifference();
  assert.deepEqual(headersOf(table).slice(3), ["Difference", "95% CI", "p-value"]);
  assert.deepEqual(bodyOf(table).map((row) => row.split("|").slice(3).join("|")), [
    "-6.6|-10, -2.8|0.002",
    "63%|12%, 100%|0.044",
  ]);
  assert.deepEqual(table.toGrid().sourceNotes, ["Abbreviation: CI = Confidence Interval"]);
  assert.deepEqual(numbers(summary({ include: "cured", value: 0 }).addDifference(), "estimate"), [
    -0.625,
  ]);
  assert.equal(headersOf(summary().addDifference({ confLevel: 0.975 }))[4], "97.5% CI");
});

Deno.test("CI is explained where only the statistics show it, but not for a label", () => {
  const table = (pattern, label) =>
    s.tblSummary({ y: [1, 1, 0, 0, 0] }, { statistic: "{p}%", label })
      .addCi({ pattern }).modifyHeader({ stat_0: "Rate" });
  // The cell and the line of gtsummary 2.6.1.
  const named = table("{stat} (95% CI {ci})", "y");
  assert.deepEqual(bodyOf(named), ["y|40% (95% CI 7.3%, 83%)"]);
  assert.deepEqual(named.toGrid().sourceNotes, ["Abbreviation: CI = Confidence Interval"]);
  assert.deepEqual(table("{stat} ({ci})", "Born in CI").toGrid().sourceNotes, []);
});

Deno.test("an adjusted difference, and a note on one that is not", () => {
  const table = summary().addDifference({ adjVars: "base", test: { cured: "prop.test" } });
  assert.deepEqual(
    ["estimate", "conf.low", "conf.high", "p.value"].map((name) => numbers(table, name)[0]),
    [-6.89817, -11.3095, -2.48686, 0.00494459],
  );
  assert.ok(table.notes.includes('"prop.test" on "cured": It does not adjust for `adjVars`.'));
});

Deno.test("effect sizes and p-values go together in either order", () => {
  const [first, second] = [
    summary().addDifference({ test: "smd" }).addP(),
    summary().addP().addDifference({ test: "smd" }),
  ];
  assert.deepEqual(numbers(first), [0.004662, 0.0405594]);
  assert.deepEqual([numbers(second), numbers(second, "estimate")], [
    numbers(first),
    numbers(first, "estimate"),
  ]);
  refuses(() => summary().addP().addDifference(), /"p.value" already/);
});

Deno.test("dates differ in days", () => {
  const days = { ...columns, score: columns.score.map((day) => new Date(Date.UTC(2020, 0, day))) };
  assert.deepEqual(numbers(summary({ include: "score" }, days).addDifference(), "estimate"), [
    -6.625,
  ]);
});

Deno.test("addCi", () => {
  const table = summary({ statistic: { score: "{mean}", cured: "{p}%" }, digits: 0 });
  assert.deepEqual(bodyOf(table.addCi()), [
    "score|15|12, 18|22|19, 25",
    "cured|75%|36%, 96%|13%|0.66%, 53%",
  ]);
  const merged = table.addCi({ pattern: "{stat} [{ci}]", include: "cured" });
  assert.deepEqual(bodyOf(merged), ["score|15|22", "cured|75% [36%, 96%]|13% [0.66%, 53%]"]);
  assert.equal(headersOf(merged)[1], "A N = 8 [95% CI]");
  assert.equal(
    summary({ include: "cured", percent: "row" }).addCi({ method: "exact" }).tableBody[0].ci_stat_1,
    "42%, 100%",
  );
  assert.match(summary().addCi().notes[0], /"score" is for its mean/);
});

Deno.test("addQ", () => {
  assert.deepEqual(numbers(summary().addP().addQ({ method: "bonferroni" }), "q.value"), [
    0.00932401,
    0.0811189,
  ]);
  assert.equal(
    footnotesOf(summary().addP().addQ())[2],
    "False discovery rate correction for multiple testing",
  );
  refuses(() => summary().addQ(), /Call addP\(\) first/);
});

Deno.test("wrong options are errors", () => {
  refuses(() => summary().addP({ test: "ttest" }), /Did you mean "t.test"/);
  refuses(() => summary().addP({ test: "smd" }), /gives no p-value/);
  refuses(() => summary().addDifference({ test: "aov" }), /gives no difference/);
  refuses(
    () => summary().addP({ test: "t.test", testArgs: { "var.equal": true } }),
    /Did you mean "varEqual"/,
  );
  refuses(
    () => summary().addP({ testArgs: { [s.allTests("t.tst")]: {} } }),
    /Did you mean "t.test"/,
  );
  refuses(() => summary().addP({ test: "paired.t.test" }), /needs `group`/);
  refuses(() => summary().addP({ group: "idd" }), /Did you mean "id"/);
  refuses(() => summary().addP({ adjVars: "base" }), /"cured".*no default test/);
  refuses(() => summary({ by: undefined }).addP(), /no `by`/);
  refuses(() => summary({ by: "id" }).addDifference(), /needs 2 groups/);
  refuses(() => summary().addCi({ method: "exact" }), /"score": "exact" does not fit/);
});

Deno.test("tests of numbers follow the level that a row shows", () => {
  // 80% against 20% have the middle level, though the means are equal.
  const rows = fromCounts([[2, 8], [16, 4], [2, 8]]).map(({ x, g }) => ({ x: Number(x[1]), g }));
  const table = s.tblSummary(rows, { by: "g", value: 1 });
  assert.deepEqual(numbers(table.addDifference({ test: "smd" }), "estimate"), [1.5]);
  // Of two levels, H is (N - 1) / N of Pearson's 14.4.
  assert.deepEqual(numbers(table.addP({ test: "kruskal.test" }), "statistic"), [14.04]);
  assert.match(table.addP().notes[0], /compares all 3 levels/);
  assert.match(s.tblSummary(rows, { by: "g" }).addDifference().notes[0], /compares the means/);
});

Deno.test("declared levels are ranked in their order", () => {
  const rows = fromCounts([[5, 1], [2, 2], [1, 6]]);
  const p = (data) => numbers(s.tblSummary(data, { by: "g" }).addP({ test: "kruskal.test" }));
  assert.deepEqual(
    p(s.frame(rows, { levels: { x: ["x1", "x0", "x2"] } })),
    p(rows.map(({ x, g }) => ({ x: { x1: 1, x0: 2, x2: 3 }[x], g }))),
  );
});

Deno.test("a crude difference is never headed as adjusted", () => {
  assert.equal(
    headersOf(summary().addDifference({ test: "t.test", adjVars: "base" }))[3],
    "Difference",
  );
});
