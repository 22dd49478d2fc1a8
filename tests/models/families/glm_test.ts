import * as fc from "fast-check";
import assert from "node:assert/strict";
import { glm } from "../../../src/models/families/glm.ts";
import { fitOf } from "../../../src/models/fitted-model.ts";
import { assertClose } from "../../support/assert-close.ts";
import { refuses } from "../../support/tables.ts";

function fit(formula, data, options = {}) {
  return fitOf(glm(formula, data, { family: "binomial", ...options }));
}
const field = ({ estimates }, name = "estimate") => estimates.map((row) => row[name]);
const gaps = (model) => field(model).map(Number.isNaN);
const trial = {
  x: Array.from({ length: 40 }, (_, i) => Number(i < 20)),
  y: Array.from({ length: 40 }, (_, i) => Number(i === 0 || i >= 34)),
};

Deno.test("1 event of 20 against 6 of 20 has a profile interval, and Wald's on request", () => {
  const model = fit("y ~ x", trial);
  assert.equal(model.effect.abbreviation, "OR");
  assertClose(field(model).map(Math.exp), [6 / 14, 14 / 114], 1e-7);
  assertClose(model.interval(1, 0.95), [-5.0946, -0.18645], 1e-3);
  const wald = fit("y ~ x", trial, { confMethod: "wald" }).interval(1, 0.95).map(Math.exp);
  assert.deepEqual([wald[0].toFixed(3), wald[1].toFixed(2)], ["0.013", "1.14"]);
});

Deno.test("booleans, two levels and proportions with totals are the same outcome", () => {
  const plain = fit("y ~ x", trial);
  const text = fit("y ~ x", { ...trial, y: trial.y.map((y) => y ? "yes" : "no") });
  const grouped = fit("y ~ x", { x: [1, 0], y: [0.05, 0.3], n: [20, 20] }, { weights: "n" });
  for (const model of [text, grouped, fit("y ~ x", { ...trial, y: trial.y.map(Boolean) })]) {
    assertClose(field(model), field(plain), 1e-7);
    assertClose(model.interval(1, 0.9), plain.interval(1, 0.9), 1e-6);
  }
  assert.match(text.notes.join(), /event of "y" is "yes"/);
  assert.deepEqual([...grouped.events], [1, 6]);
});

Deno.test("an outcome or a link that does not fit the family is refused by name", () => {
  const attempt = (y, options) => () => fit("y ~ x", { x: [1, 2, 3], y }, options);
  refuses(attempt([1, 2, 1]), /outcome "y" holds 2, and a binomial model needs 0 and 1/);
  refuses(attempt([1, 0.5, 0]), /"y" holds 0.5/);
  refuses(attempt(["a", "b", "c"]), /"y" has 3 levels/);
  refuses(attempt([1, -1, 0], { family: "poisson" }), /"y" holds -1/);
  refuses(attempt([1, 2, 0], { family: "gamma" }), /"y" holds 0/);
  refuses(attempt([1, 0, 0], { link: "sqrt" }), /`link` is "sqrt"/);
  refuses(attempt([1, 0, 0], { robust: true, confMethod: "profile" }), /need "wald"/);
});

Deno.test("a level without events has no estimate, and the other terms keep R's", () => {
  const model = fit("y ~ x + g", {
    y: [0, 1, 0, 1, 1, 0, 1, 1, 0, 0, 0, 0],
    x: [1, 2, 3, 4, 5, 6, 7, 8, 1, 3, 5, 7],
    g: [..."aaaabbbbcccc"],
  });
  assert.deepEqual(gaps(model), [false, false, false, true]);
  assertClose(model.estimates[1], { estimate: 0.754707811483, "std.error": 0.781735502933 }, 1e-6);
  assertClose(model.interval(1, 0.95), [-0.63657, 2.71968], 1e-3);
  assert.deepEqual(model.interval(3, 0.95), [NaN, NaN]);
  assertClose([model.testTerm(model.design.terms[2], "II")], [0.0483032331193], 1e-6);
  assert.match(model.notes.join(), /no estimate for "g" \(c\): .*separation/);
});

Deno.test("a Poisson level without events has no estimate", () => {
  const model = fit("y ~ g", { y: [2, 4, 0, 0, 5, 7], g: [..."aabbcc"] }, { family: "poisson" });
  assert.deepEqual(gaps(model), [false, true, false]);
  assertClose([model.estimates[2].estimate], [Math.LN2], 1e-8);
});

Deno.test("a slope is missing exactly when the outcomes overlap in at most a point", async () => {
  const rows = fc.array(fc.tuple(fc.integer({ min: -30, max: 30 }), fc.boolean()), {
    minLength: 3,
    maxLength: 9,
  });
  await fc.assert(
    fc.property(rows, fc.constantFrom("logit", "probit", "cloglog"), (pairs, link) => {
      const [x, y] = [0, 1].map((k) => pairs.map((pair) => pair[k]));
      const [a, b] = [true, false].map((outcome) => x.filter((_, i) => y[i] === outcome));
      fc.pre(new Set(x).size > 1);
      const separates = Math.max(...a) <= Math.min(...b) || Math.max(...b) <= Math.min(...a);
      const model = fit("y ~ x", { x, y }, { link });
      assert.equal(gaps(model)[1], separates);
      assert.equal(/"x".*separation/.test(model.notes.join()), separates);
      const [low, high] = model.interval(1, 0.95);
      assert.equal(low < field(model)[1] && field(model)[1] < high, !separates);
    }),
    { seed: 5, numRuns: 300 },
  );
});

Deno.test("a collinear term is named", () => {
  const model = fit("y ~ x + other", { ...trial, other: trial.x.map((x) => 1 - x) });
  assert.deepEqual(gaps(model), [false, false, true]);
  assert.match(model.notes.join(), /"other": it is collinear/);
  assertClose(model.interval(1, 0.95), [-5.0946, -0.18645], 1e-3);
});

Deno.test("a log-binomial model needs no starting values, and says when it is at its edge", () => {
  const x = Array.from({ length: 12 }, (_, i) => i + 1);
  const model = fit("y ~ x", { x, y: [0, 0, 1, 0, 1, 0, 1, 1, 1, 0, 1, 0] }, { link: "log" });
  assertClose(field(model), [-0.96261361, 0.03943185], 1e-3);
  assert.deepEqual(model.notes, []);
  const edge = fit("y ~ x", { x, y: [0, 0, 0, 0, 1, 0, 1, 1, 1, 1, 1, 1] }, { link: "log" });
  assert.match(edge.notes.join(), /at the edge/);
});

Deno.test("a fit that does not converge shows no number, and names its terms", () => {
  const model = fit("y ~ x + z + g", {
    x: [1.56, 1.04, -0.47, -1.41, 0.27, -0.84, 1.27, -1, 0.8],
    z: [0, 6, 1, 0, 6, 0, 0, 0, 0],
    g: [..."abcabcabc"],
    y: [3, 0, 0, 0, 0, 0, 3, 0, 0],
  }, { family: "poisson", link: "identity" });
  assert.ok(gaps(model).every(Boolean));
  assert.match(model.notes.join(), /"x", "z", "g": the fit did not converge/);
});

Deno.test("two levels in a family of numbers are refused with a formula that works", () => {
  const words = { ...trial, y: trial.y.map((y) => y ? "Yes" : "No") };
  for (const family of ["gaussian", "poisson"]) {
    refuses(() => fit("y ~ x", words, { family }), /"binomial", or .* I\(y == "Yes"\)\.$/);
    const advised = fit('I(y == "Yes") ~ x', words, { family });
    assertClose(field(advised), field(fit("y ~ x", trial, { family })), 1e-10);
  }
});
