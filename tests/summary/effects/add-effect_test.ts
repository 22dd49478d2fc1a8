import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  frame,
  imputations,
  tblMerge,
  tblStack,
  tblSummary,
  themeJournal,
  withTheme,
} from "../../../mod.ts";
import { scoreInterval } from "../../../src/stats/effects/risks.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

/** Arms "A", "B" and so on, each with `[events, subjects]`. */
function trialOf(...arms) {
  return arms.flatMap(([n, N], at) =>
    Array.from({ length: N }, (_, row) => (
      { arm: "ABC"[at], y: row < n, x: row * 7 % 11 + at, site: row % 2 ? "east" : "west" }
    ))
  );
}
const summaryOf = (data, options = {}) =>
  tblSummary(data, { by: "arm", include: "y", type: { y: "dichotomous" }, ...options });
const outcome = (...arms) => summaryOf(trialOf(...arms));
const cellsOf = (table, from = 3) =>
  bodyOf(table).map((row) => row.split("|").slice(from).join("|"));

// The indomethacin trial. R's glm gives these Wald limits under each link.
Deno.test("each measure compares the other group with the reference", () => {
  const table = outcome([52, 307], [27, 295]);
  assert.deepEqual(cellsOf(table.addEffect()), ["-7.8%|-13%, -2.5%|0.004"]);
  assert.deepEqual(cellsOf(table.addEffect({ measure: "or" })), ["0.49|0.30, 0.81|0.005"]);
  assert.match(cellsOf(outcome([1, 4], [3, 4]).addEffect())[0], /^50%\|-10%, 100%/);
  const ratio = table.addEffect({ measure: "rr" });
  assert.deepEqual(headersOf(ratio).slice(3), ["Risk Ratio", "95% CI", "p-value"]);
  assert.deepEqual(footnotesOf(ratio).slice(1), ["B vs A", "Wald method"]);
  assert.equal(
    ratio.inlineText({ variable: "y", pattern: "{estimate} ({conf.low}, {conf.high}; {p.value})" }),
    "0.54 (0.35, 0.84; p=0.006)",
  );
  assert.match(
    ratio.methodsText(),
    /B was compared with A.* risk ratio \(Wald’s method on the log/,
  );
  const card = table.addEffect({ measure: "rr", reference: "B" }).cards
    .find(({ stat_name }) => stat_name === "estimate");
  assert.equal(card.group1_level, "A");
  assert.ok(Math.abs(card.stat - 52 / 307 / (27 / 295)) < 1e-14);
});

// PropCIs: diffscoreci(0, 20, 6, 20, 0.95) is -0.5217 to -0.1123, and orscoreci ends at 0.512.
Deno.test("a zero cell gets the score method, and says so at the cell", () => {
  const table = outcome([6, 20], [0, 20]);
  assert.match(cellsOf(table.addEffect())[0], /^-30%\|-52%, -11%/);
  const odds = table.addEffect({ measure: "or" });
  assert.match(cellsOf(odds)[0], /^0.00\|0.00, 0.51/);
  assert.match(cellsOf(table.addEffect({ measure: "or", reference: "B" }))[0], /^∞\|1.95, ∞/);
  assert.match(footnotesOf(odds).at(-1), /^Miettinen-Nurminen score method, as all or none/);
  assert.doesNotMatch(footnotesOf(odds).join() + odds.methodsText(), /Wald/);

  const none = outcome([0, 20], [0, 10]);
  assert.deepEqual(cellsOf(none.addEffect()), ["0.00%|-17%, 28%|"]);
  assert.deepEqual(cellsOf(none.addEffect({ measure: "rr" })), ["—||"]);
  assert.match(none.addEffect({ measure: "rr" }).notes.at(-1), /none in both groups had the event/);
});

Deno.test("a score interval mirrors when the groups swap, and agrees with its test", () => {
  const risk = fc.tuple(fc.nat(30), fc.integer({ min: 1, max: 1e6 })).map(([n, rest]) => (
    { n, N: n + rest }
  ));
  const scale = fc.constantFrom("identity", "log", "logit");
  fc.assert(
    fc.property(scale, risk, risk, (name, one, other) => {
      fc.pre(one.n + other.n > 0);
      const { low, high, p } = scoreInterval(name, [one, other], 0.95);
      const mirrored = -scoreInterval(name, [other, one], 0.95).high;
      assert.ok(low === mirrored || Math.abs(low - mirrored) < 1e-8);
      assert.equal(p < 0.05, low > 0 || high < 0);
    }),
    { seed: 20, numRuns: 100 },
  );
});

Deno.test("several groups and several calls get numbered columns, with a forest each", () => {
  const three = outcome([10, 40], [20, 40], [5, 40]).addEffect({ measure: "rr" }).addForest();
  const [row] = three.tableBody;
  assert.deepEqual([row.estimate_2, row.estimate_3].map((x) => x.toFixed(10)), [
    "2.0000000000",
    "0.5000000000",
  ]);
  const { head: [spanners, headers] } = three.toGrid();
  assert.deepEqual(spanners.map(({ text }) => text).filter(Boolean), ["B vs A", "C vs A"]);
  const axes = headers.flatMap(({ graphic }) => graphic ?? []);
  assert.deepEqual(axes, [axes[0], axes[0]]);

  const twice = outcome([10, 40], [20, 40]).addEffect().addEffect({ measure: "rr" });
  assert.equal(
    twice.inlineText({ variable: "y", pattern: "{estimate}, {estimate_2}" }),
    "25%, 2.00",
  );
  refuses(() => twice.addForest({ limits: [0.1, 2] }), /different units/);
  assert.deepEqual(bodyOf(tblMerge([three, twice])), [`${bodyOf(three)}|${cellsOf(twice, 1)}`]);
});

Deno.test("after addP, the p-values stay those of its tests", () => {
  const tested = outcome([3, 12], [8, 12]).addP({ test: "fisher.test" });
  const table = tested.addEffect({ measure: "rr" });
  assert.deepEqual(headersOf(table).slice(3), ["p-value", "Risk Ratio", "95% CI"]);
  assert.equal(table.tableBody[0]["p.value"], tested.tableBody[0]["p.value"]);
  assert.equal(table.tableBody[0].estimate.toFixed(3), "2.667");
});

Deno.test("levels are outcomes of their own, and mixed measures are named at their cells", () => {
  const data = trialOf([10, 40], [20, 40]);
  const table = summaryOf(data, { include: ["x", "site"], type: { x: "continuous" } });
  const mixed = table.addEffect();
  assert.deepEqual(cellsOf(mixed).map((row) => row.split("|")[0]), ["1.0", "", "0.00%", "0.00%"]);
  assert.deepEqual(footnotesOf(mixed).slice(-2), ["Mean Difference", "Risk Difference"]);
  assert.match(table.addEffect({ measure: "or" }).notes.at(-1), /"x" is continuous/);
  refuses(() => table.addEffect({ measure: { x: "or" } }), /must be "md"/);
  refuses(() => table.addEffect({ measure: "md", confMethod: "score" }), /is for risks/);
});

Deno.test("an adjusted effect that cannot be estimated leaves a gap, and harms no other", () => {
  const data = trialOf([10, 40], [20, 40], [0, 40]);
  const gappy = data.map((row, at) => ({ ...row, x: at === 3 ? null : row.x, twin: row.arm }));
  const table = summaryOf(frame(gappy, { labels: { x: "Age" } }));
  const adjusted = table.addEffect({ measure: "rr", adjVars: "x" });
  assert.match(cellsOf(adjusted, 4)[0], /^\d.*\|—\|\|$/);
  assert.match(adjusted.notes[0], /no risk ratio of C vs A for "y": all or none/);
  assert.match(adjusted.notes[1], /1 row with a missing "x" was left out/);
  assert.ok(footnotesOf(adjusted).includes("Adjusted for Age"));
  assert.match(table.addEffect({ adjVars: "twin" }).notes[0], /collinear/);
  assert.match(table.addEffect({ adjVars: "y" }).notes[0], /one of `adjVars`/);
});

Deno.test("an adjusted effect does not depend on where a covariate has its 0", () => {
  const rows = trialOf([10, 40], [20, 40]).map((row) => ({ ...row, time: row.x + 1.7e9 }));
  const cellsWith = (options) => cellsOf(summaryOf(rows).addEffect({ measure: "or", ...options }));
  assert.deepEqual(cellsWith({ adjVars: "time" }), cellsWith({ adjVars: "x" }));
  assert.notDeepEqual(cellsWith({ adjVars: "time" }), cellsWith({}));
});

Deno.test("weights and imputations are named, and take no zero cell", () => {
  const weighted = (...arms) =>
    summaryOf(trialOf(...arms).map((row) => ({ ...row, w: row.y ? 3 : 1 })), { weights: "w" })
      .addEffect({ measure: "rr" });
  // 60/80 against 30/60.
  assert.equal(weighted([10, 40], [20, 40]).tableBody[0].estimate.toFixed(6), "1.500000");
  assert.match(footnotesOf(weighted([10, 40], [20, 40])).at(-1), /design-based/);
  assert.deepEqual(cellsOf(weighted([10, 40], [0, 40])), ["—||"]);
  const pooled = (n) =>
    summaryOf(imputations([trialOf([10, 40], [20, 40]), trialOf([10, 40], [n, 40])]))
      .addEffect({ measure: "rr" });
  // The geometric mean of 2 and 0.5.
  assert.equal(pooled(5).tableBody[0].estimate.toFixed(6), "1.000000");
  assert.match(footnotesOf(pooled(5)).at(-1), /Rubin’s rules/);
  assert.match(pooled(0).notes.at(-1), /in imputation 2, all or none/);
});

Deno.test("a journal's theme merges the interval, and a stack tells measures apart", () => {
  const styled = withTheme(
    themeJournal("jama", { setTheme: false }),
    () => outcome([52, 307], [27, 295]).addEffect({ measure: "rr" }),
  );
  assert.match(cellsOf(styled)[0], /^0.54 \(0.35 to 0.84\)/);
  const table = outcome([10, 40], [20, 40]);
  const stacked = tblStack(["rr", "or"].map((measure) => table.addEffect({ measure })));
  assert.ok(footnotesOf(stacked).includes("Odds Ratio"));
  refuses(() => tblStack([table.addEffect(), table.addEffect({ reference: "B" })]), /opposite/);
});

Deno.test("a stack names the compared groups at its cells only where they differ", () => {
  const [ab, ac] = ["C", "B"].map((gone) =>
    summaryOf(trialOf([10, 40], [20, 40], [30, 40]).filter(({ arm }) => arm !== gone))
      .addEffect({ measure: "rr" })
  );
  assert.ok(footnotesOf(tblStack([ab, ab])).includes("B vs A"));
  assert.doesNotMatch(tblStack([ab, ab]).toCsv(), /\[B vs A\]/);
  assert.match(tblStack([ab, ac]).toCsv(), /2\.00 \[B vs A\][^]*3\.00 \[C vs A\]/);
});

Deno.test("what has no effect is refused with the reason", () => {
  const table = outcome([10, 40], [20, 40]);
  refuses(() => table.addEffect({ reference: "b" }), /Did you mean "B"/);
  refuses(() => table.addEffect({ adjVars: "arm" }), /it is `by`/);
  refuses(() => table.addEffect({ adjVars: "x", confMethod: "score" }), /for crude effects/);
  refuses(() => table.addEffect({ measure: "md" }), /"y" is dichotomous/);
  refuses(() => outcome([10, 40]).addEffect(), /at least 2 groups/);
  refuses(() => table.suppressSmallCells().addEffect(), /suppressed/);
  refuses(() => table.addEffect().suppressSmallCells(), /suppressed/);
});
