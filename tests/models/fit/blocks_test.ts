import assert from "node:assert/strict";
import {
  defineFitter,
  frame,
  imputations,
  tblMerge,
  tblRegression,
  tblUvregression,
} from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { bodyOf, refuses } from "../../support/tables.ts";

// Families with made-up estimates and independent errors, so that all else follows by hand.
const dataOf = (shift) => frame({ y: [shift, 9, 8, 7], x: [1, 2, 3, 4], g: ["a", "b", "a", "b"] });
const data = dataOf(0);
const imputed = imputations([dataOf(0), dataOf(2)]);

/** A fitter whose blocks depend on the first outcome, and whose variances are all 1. */
function fitterOf(blocksOf, needs = {}) {
  return defineFitter({
    outcome: "numbers",
    ...needs,
    fit(design) {
      const blocks = blocksOf(design.outcome.values[0], design);
      const all = blocks.flatMap(({ estimates }) => estimates);
      const covariance = all.map((_, j) => all.map((_, k) => Number(j === k)));
      return {
        design,
        name: "magic",
        blocks,
        covariance,
        residualDf: Infinity,
        inverseLink: Math.exp,
      };
    },
  });
}

const equations = fitterOf((shift, { matrix }) =>
  [["mild", 1], ["severe", 2]].map(([equation, value]) => (
    { kind: "coefficients", equation, estimates: matrix.map((_, j) => j && value + shift) }
  ))
);
const ordinal = fitterOf((shift) => [
  { kind: "coefficients", estimates: [1 + shift] },
  {
    kind: "thresholds",
    label: "Thresholds",
    names: ["I|II", "II|III"],
    estimates: [-1, 2 + shift],
  },
], { intercept: "implied" });
const mixed = fitterOf((shift) => [
  { kind: "coefficients", estimates: [0, 1] },
  { kind: "variance components", label: "Variances", names: ["clinic"], estimates: [3 + shift] },
]);

Deno.test("each equation has its rows under a heading, and a term is tested in all at once", () => {
  const table = tblRegression(equations("y ~ x + g", data), { showSingleRow: "g", confInt: false });
  assert.deepEqual(bodyOf(table), [
    "mild",
    "x|1.0|0.3",
    "g|1.0|0.3",
    "severe",
    "x|2.0|0.046",
    "g|2.0|0.046",
  ]);
  // χ² = 1² + 2² on 2 degrees of freedom, whose tail is exp(−χ²/2).
  const global = table.addGlobalP().addQ({ method: "bonferroni" });
  assertClose(
    global.tableBody.flatMap((row) => row["p.value"] ?? []),
    Array(2).fill(Math.exp(-2.5)),
    1e-12,
  );
  assertClose(global.tableBody[0]["q.value"], 2 * Math.exp(-2.5), 1e-12);
  assert.match(global.toText(), /Joint test of all the variable’s coefficients/);
  const isOfSevere = (card) => card.group1_level === "severe" && card.stat_name === "estimate";
  assert.deepEqual(table.cards.filter(isOfSevere).map(({ stat }) => stat), [2, 2]);
  assert.equal(bodyOf(tblMerge([table, table]))[4], "x|2.0|0.046|2.0|0.046");
  refuses(() => table.inlineText({ variable: "x" }), /2 rows match/);
  refuses(() => table.addVif(), /several equations/);
});

Deno.test("equations survive single models, and the trip through records", () => {
  const options = { showSingleRow: "g", confInt: false };
  const expected = bodyOf(tblRegression(equations("y ~ x + g", data), options));
  const crude = tblUvregression(data, { y: "y", method: equations, hideN: true, ...options });
  assert.deepEqual(bodyOf(crude), expected);
  const model = equations("y ~ x + g", data);
  assert.deepEqual(
    bodyOf(tblRegression(model, { ...options, tidyFun: (m) => m.tidy() })),
    expected,
  );
  assert.deepEqual(
    bodyOf(tblRegression(model.tidy(), { confInt: false })),
    expected.map((line) => line.replace("g|", "gb|")),
  );
});

Deno.test("thresholds are shown as intercepts are, and are not tested as variables", () => {
  const model = ordinal("y ~ g", data);
  assert.deepEqual(model.coefficients.map(({ term }) => term), ["gb", "I|II", "II|III"]);
  assert.deepEqual(bodyOf(tblRegression(model, { confInt: false })), ["g||", "a|—|", "b|1.0|0.3"]);
  const table = tblRegression(model, { intercept: true, confInt: false }).addGlobalP({
    keep: true,
  });
  assert.deepEqual(bodyOf(table).slice(0, 4), [
    "Thresholds||",
    "I|II|-1.0|0.3",
    "II|III|2.0|0.046",
    "g||0.3",
  ]);
});

Deno.test("variance components come on request, and are neither exponentiated nor tested", () => {
  const model = mixed("y ~ x", data);
  assert.deepEqual([model.tidy().length, model.vcov.length], [2, 2]);
  assert.deepEqual(bodyOf(tblRegression(model, { exponentiate: true })), ["x|2.72|0.38, 19.3|0.3"]);
  for (const tidyFun of [undefined, (fitted) => fitted.tidy()]) {
    const table = tblRegression(model, { exponentiate: true, varianceComponents: true, tidyFun })
      .addGlobalP().addN();
    assert.deepEqual(bodyOf(table), [
      "x|4|2.72|0.38, 19.3|0.3",
      "Variances||||",
      "clinic||3.00||",
    ]);
    assert.deepEqual(table.notes, []);
  }
});

Deno.test("every kind of block is pooled", () => {
  // Two estimates that are 2 apart add (1 + 1/2) × 2 to a variance of 1.
  const pooled = (model) => model.coefficients.flatMap((row) => [row.estimate, row["std.error"]]);
  assert.deepEqual(pooled(equations("y ~ x", imputed)), [0, 1, 2, 2, 0, 1, 3, 2]);
  assert.deepEqual(pooled(ordinal("y ~ x", imputed)), [2, 2, -1, 1, 3, 2]);
  assert.deepEqual(mixed("y ~ x", imputed).fit.blocks[1].estimates, [4]);
  const varying = fitterOf((
    shift,
  ) => [{ kind: "coefficients", equation: `${shift}`, estimates: [0, 1] }]);
  refuses(() => varying("y ~ x", imputed), /imputation 2 has the equation "2"/);
});

Deno.test("beside equations, variance components have a heading of their own, once", () => {
  const both = fitterOf(() => [
    { kind: "coefficients", equation: "mild", estimates: [0, 1] },
    { kind: "variance components", label: "Variances", names: ["clinic"], estimates: [3] },
  ]);
  const table = tblRegression(both("y ~ x", data), { varianceComponents: true, confInt: false });
  assert.deepEqual(bodyOf(table), ["mild", "x|1.0|0.3", "Variances", "clinic|3.0|"]);
});

Deno.test("a plot names each equation, and a merge puts no other model's rows under one", async () => {
  const table = tblRegression(equations("y ~ x", data));
  assert.match(await table.plot().toSvg(), />mild<.*>x<.*>severe<.*>x</s);
  const merged = tblMerge([table, tblRegression(mixed("y ~ x", data))]);
  assert.deepEqual(bodyOf(merged).map((line) => line.split("|")[0]), [
    "x",
    "mild",
    "x",
    "severe",
    "x",
  ]);
});
