import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  exampleTrial,
  frame,
  imputations,
  pchisq,
  pf,
  svydesign,
  tblMerge,
  tblSummary,
  tblSvysummary,
  withTheme,
} from "../../../mod.ts";
import { quadraticFormTail } from "../../../src/stats/distributions/quadratic-form.ts";
import { assertClose } from "../../support/assert-close.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const trial = exampleTrial().mutate({ w: (row) => 1 + (row.age ?? 40) / 30 });
const options = { by: "grade", include: ["marker", "response", "stage"] };
const table = tblSummary(trial, options);
const FIELDS = ["estimate", "conf.low", "conf.high", "p.value"];
const numbersOf = ({ tableBody }) =>
  tableBody.flatMap((row) => FIELDS.flatMap((name) => row[name] ?? []));

// The means are 2, 5 and 10, and each variance is 1.
const small = {
  arm: [..."aaabbbccc"],
  x: [1, 2, 3, 4, 5, 6, 9, 10, 11],
  yes: [1, 1, 0, 1, 0, 0, 0, 0, 0],
};
const ofSmall = (data = small) =>
  tblSummary(data, { by: "arm", type: { x: "continuous" }, statistic: { x: "{mean}" } });

Deno.test("`levels` gives the differences of those groups alone, in their order", () => {
  const chosen = (data) => frame(data.filter('grade != "II"'), { levels: { grade: ["III", "I"] } });
  const other = trial.mutate({ marker: "sqrt(marker)" });
  const sources = [
    (pick) => pick(trial),
    (pick) => imputations([pick(trial), pick(other)]),
  ];
  for (const source of sources) {
    for (const asked of [{}, { test: "emmeans", adjVars: "age" }]) {
      const build = (pick) =>
        tblSummary(source(pick), { ...options, include: ["marker", "response"] });
      const expected = numbersOf(build(chosen).addDifference(asked));
      assert.equal(expected.length, 8);
      assertClose(
        numbersOf(build((data) => data).addDifference({ ...asked, levels: ["III", "I"] })),
        expected,
      );
    }
  }
  const design = svydesign(trial, { weights: "w", strata: "arm" });
  assertClose(
    numbersOf(tblSvysummary(design, options).addDifference({ levels: ["I", "III"] })),
    numbersOf(tblSvysummary(design.filter('grade != "II"'), options).addDifference()),
  );
});

Deno.test("a footnote and the methods say which way `levels` runs", () => {
  const flipped = ofSmall().addDifference({ levels: ["c", "a"], include: "x" });
  assert.equal(flipped.tableBody[0].estimate, 8);
  assert.equal(footnotesOf(flipped).at(-1), "Difference: c - a");
  assert.match(flipped.methodsText(), /taken as c minus a\./);
});

Deno.test("`levels` must name two groups, and cannot get round suppression", () => {
  refuses(() => table.addDifference(), /has 3 groups\. Choose two with `levels`/);
  refuses(() => table.addDifference({ levels: ["I"] }), /an array of 2 groups/);
  refuses(() => table.addDifference({ levels: ["I", "I"] }), /names "I" twice/);
  refuses(() => table.addDifference({ levels: ["I", "IV"] }), /has no group "IV"/);
  refuses(() => table.addDifference({ levels: ["I", "II"] }).suppressSmallCells(), /could reveal/);
  refuses(() => table.addDifferenceRow({ reference: "I" }).suppressSmallCells(), /could reveal/);
  const flip = (table) => table.addDifference({ levels: trial.levels("arm").toReversed() });
  const byArm = tblSummary(trial, { by: "arm", include: "bmi", missing: "no" });
  assertClose(
    flip(byArm.suppressSmallCells({ below: 2 })).tableBody[0].estimate,
    -byArm.addDifference().tableBody[0].estimate,
  );
});

Deno.test("addDifferenceRow shows the reference minus each group", () => {
  const rows = ofSmall().addOverall().addDifferenceRow({
    reference: "b",
    header: "Against b",
    statistic: { x: ["{estimate}", "{conf.low}, {conf.high}", "{p.value} ({parameter})"] },
  });
  // Each margin is qt(0.975, 4) × √(2/3) = 2.27.
  assert.deepEqual(bodyOf(rows), [
    "x|5.67|2.00|5.00|10.00",
    "Against b||||",
    "Mean Difference||3.0|—|-5.0",
    "95% CI||0.73, 5.3|—|-7.3, -2.7",
    "p-value (Degrees of Freedom)||0.021 (4.0)|—|0.004 (4.0)",
    "yes|3 (33%)|2 (67%)|1 (33%)|0 (0%)",
    "Against b||||",
    "Rate Difference||-33%|—|33%",
  ]);
  assert.equal(rows.inlineText({ variable: "x", level: "Mean Difference", column: "c" }), "-5.0");
  const card = rows.cards.find((card) =>
    card.stat_name === "estimate" && card.group1_level === "c"
  );
  assert.equal(card.stat, -5);
  assert.match(rows.methodsText(), /Welch’s t-test.*taken as b minus each other group/);
});

Deno.test("rows of differences stay with their variable when it is sorted or merged", () => {
  const labelsOf = ({ tableBody }) => tableBody.map(({ label }) => label);
  const gappy = ofSmall({ yes: small.yes, arm: small.arm, x: small.x.with(0, null) });
  const rows = gappy.addDifferenceRow({ reference: "a" });
  assert.deepEqual(labelsOf(rows.addP().sortP()), [
    "x",
    "Unknown",
    "Mean Difference",
    "yes",
    "Rate Difference",
  ]);
  assert.deepEqual(labelsOf(tblMerge([gappy, rows])), labelsOf(rows));
});

Deno.test("a difference that a pair or a test lacks is a gap with a note", () => {
  const rows = ofSmall({ ...small, x: small.x.with(6, null).with(7, null).with(8, null) })
    .addDifferenceRow({ reference: "a", test: { yes: "smd" }, statistic: { yes: "{p.value}" } });
  assert.ok(bodyOf(rows).includes("Mean Difference|—|-3.0|—"));
  assert.match(rows.notes.join("\n"), /a vs c: Cannot run "t.test" on "x"/);
  assert.match(rows.notes.join("\n"), /"smd" on "yes" gives no \{p.value\}/);
  refuses(() => table.addDifferenceRow({}), /`reference`/);
  refuses(() => table.addDifferenceRow({ reference: "I", statistic: "{estimat}" }), /estimate/);
});

Deno.test("ancova_lme4 is the default with `group`, and has no p-value", () => {
  // The differences within subjects are 1, 2, 3 and 6. In a balanced design REML is the paired test.
  const pairs = {
    id: [1, 2, 3, 4, 1, 2, 3, 4],
    arm: [..."aaaabbbb"],
    x: [11, 22, 33, 46, 10, 20, 30, 40],
  };
  const paired = tblSummary(pairs, { by: "arm", include: "x", type: "continuous" });
  const mixed = paired.addDifference({ group: "id" });
  const error = Math.sqrt(14 / 3 / 4);
  assertClose(mixed.tableBody[0], {
    estimate: 3,
    "std.error": error,
    "conf.high": 3 + 1.959964 * error,
  }, 1e-6);
  assert.equal(headersOf(mixed).at(-1), "95% CI");
  assertClose(paired.addP({ test: "emmeans", group: "id" }).tableBody[0], {
    "std.error": error,
    parameter: 3,
  }, 1e-6);
  refuses(() => paired.addP({ test: "ancova_lme4", group: "id" }), /gives no p-value/);
});

Deno.test("emmeans leaves a gap where its model has no answer", () => {
  const noteOf = (asked) =>
    ofSmall({ ...small, site: small.arm }).addDifference({
      test: "emmeans",
      levels: ["a", "c"],
      ...asked,
    }).notes.join();
  assert.match(noteOf({ include: "yes" }), /does not determine the difference.*separat/);
  assert.match(noteOf({ include: "x", adjVars: "site" }), /does not determine the difference/);
  assert.match(noteOf({ include: "x", adjVars: "x" }), /must all be different columns/);
  assert.match(noteOf({ include: "site" }), /continuous or dichotomous/);
});

Deno.test("mcnemar.test.wide matches levels by name, and says when it cannot", () => {
  const before = [..."yyyyyyynnn"];
  const after = [..."nnnnnyyynn"];
  const run = (data) => tblSummary(data, { by: "after" }).addP({ test: "mcnemar.test.wide" });
  // Five changed one way and one the other: (4 − 1)² / 6.
  const reordered = run(frame({ before, after }, { levels: { after: ["y", "n"] } }));
  assert.deepEqual([reordered.tableBody[0].statistic, reordered.notes], [1.5, []]);
  const renamed = run({ before, after: after.map((level) => Number(level === "y")) });
  assert.equal(renamed.tableBody[0].statistic, 1.5);
  assert.match(renamed.notes[0], /"n" with "0", "y" with "1"/);
});

Deno.test("the hidden columns of a test have gtsummary's headers", () => {
  const unhidden = table.addP().modifyColumnUnhide(["parameter", "statistic"]);
  assert.deepEqual(headersOf(unhidden).slice(-3), ["Parameter", "Statistic", "p-value"]);
});

Deno.test("addCi takes `df` for a design, and refuses it where it would do nothing", () => {
  const weighted = tblSummary({ x: [1, 2, 3, 6], w: [1, 1, 1, 1] }, {
    weights: "w",
    type: "continuous",
  });
  const limit = weighted.addCi({ df: Infinity }).cards.find(({ stat_name }) =>
    stat_name === "conf.high"
  );
  assertClose(limit.stat, 3 + 1.959964 * Math.sqrt(14 / 3 / 4), 1e-6);
  refuses(() => weighted.addCi({ df: 2, method: "svymedian.beta" }), /Leave out `df`/);
  refuses(() => table.addCi({ df: 2 }), /is for a survey design/);
});

Deno.test("a theme's function after addDifference must return the table", () => {
  const theme = { "add_difference-fn:addnl-fn-to-run": () => {} };
  refuses(
    () => withTheme(theme, () => tblSummary(trial, { by: "arm", include: "age" }).addDifference()),
    /the summary table/,
  );
});

Deno.test("with equal weights, a quadratic form is chi-squared or F, far into the tail", () => {
  const ratios = fc.double({ min: -12, max: 2.5, noNaN: true }).map(Math.exp);
  fc.assert(
    fc.property(
      ratios,
      fc.integer({ min: 1, max: 100 }),
      fc.constantFrom(1, 7, 5000, Infinity),
      (ratio, k, df) => {
        const expected = df === Infinity
          ? pchisq(ratio * k, k, { upper: true })
          : pf(ratio, k, df, { upper: true });
        const tail = (method) => quadraticFormTail(3 * ratio * k, Array(k).fill(3), df, method);
        assertClose(tail("exact") / expected, 1, 1e-8);
        assertClose(tail("saddlepoint") / expected, 1, 0.25);
      },
    ),
    { seed: 20, numRuns: 60 },
  );
});
