import * as fc from "fast-check";
import assert from "node:assert/strict";
import { glm } from "../../../src/models/families/glm.ts";
import { lm } from "../../../src/models/families/lm.ts";
import { varianceInflation } from "../../../src/models/fit/vif.ts";
import { fitOf } from "../../../src/models/fitted-model.ts";
import { assertClose } from "../../support/assert-close.ts";
import { LONGLEY, LONGLEY_COEFFICIENTS, LONGLEY_ERRORS } from "../../support/longley.ts";
import { refuses } from "../../support/tables.ts";

const fit = (formula, data, options = {}) => fitOf(lm(formula, data, options));
const field = ({ estimates }, name = "estimate") => estimates.map((row) => row[name]);
const data = { y: [1, 3, 2, 6, 4, 8], x: [1, 2, 3, 4, 5, 6], z: [0, 1, 1, 0, 0, 1] };

Deno.test("a formula on Longley's data gives NIST's certified values to 10 digits", () => {
  const model = fit("employed ~ .", LONGLEY);
  assertClose(field(model), LONGLEY_COEFFICIENTS, 1e-10);
  assertClose(field(model, "std.error"), LONGLEY_ERRORS, 1e-10);
});

Deno.test("a collinear term has no estimate, is named, and changes no other", () => {
  const twice = { ...data, double: data.x.map((x) => 2 * x) };
  const model = fit("y ~ x + double + z", twice);
  assert.ok(Object.values(model.estimates[2]).every(Number.isNaN));
  assertClose(field(model).toSpliced(2, 1), field(fit("y ~ x + z", data)));
  assert.match(model.notes.join(), /no estimate for "double": it is collinear/);
  assert.ok(Number.isNaN(model.testTerm(model.design.terms[2], "III")));
  refuses(() => varianceInflation(model), /"double"/);
});

Deno.test("a row of weight 0 counts for nothing", () => {
  const more = { y: [...data.y, 99], x: [...data.x, 7], w: [1, 1, 1, 1, 1, 1, 0] };
  for (const robust of [false, "HC1", "HC3"]) {
    const [a, b] = [fit("y ~ x", more, { weights: "w", robust }), fit("y ~ x", data, { robust })];
    assertClose(a.estimates[1], b.estimates[1]);
    assertClose(a.glance(), b.glance());
  }
});

Deno.test("with nothing left over there are estimates, and no errors", () => {
  for (const [x, note] of [[[1, 2], /as many coefficients as rows/], [[1, 2, 4, 7], /exactly/]]) {
    const model = fit("y ~ x", { x, y: x.map((value) => 0.1 + 0.3 * value) });
    assertClose(field(model), [0.1, 0.3]);
    const gaps = [...field(model, "p.value"), ...model.interval(1, 0.95), model.glance().AIC];
    assert.ok(gaps.every(Number.isNaN));
    assert.match(model.notes.join(), note);
  }
});

Deno.test("robust errors that cannot be had are refused or noted", () => {
  const single = { ...data, alone: [1, 0, 0, 0, 0, 0], one: [1, 1, 1, 1, 1, 1] };
  const model = fit("y ~ x + alone", single, { robust: true });
  assert.ok(field(model, "std.error").every(Number.isNaN));
  assert.match(model.notes.join(), /no HC3 standard errors/);
  refuses(() => fit("y ~ x", single, { cluster: "one" }), /1 cluster/);
  refuses(() => fit("y ~ x", single, { cluster: "z", robust: "HC3" }), /"HC0" or "HC1"/);
});

Deno.test("clusters overrule `robust: false`, and a note says so", () => {
  for (const fitter of [lm, glm]) {
    const isNoted = (formula, options) =>
      fitter(formula, data, options).notes.some((note) => note.startsWith("`robust` is false"));
    assert.ok(isNoted("y ~ x", { cluster: "z", robust: false }));
    assert.ok(isNoted("y ~ x + cluster(z)", { robust: false }));
    assert.ok(!isNoted("y ~ x", { cluster: "z" }) && !isNoted("y ~ x", { robust: false }));
    assert.deepEqual(
      fitter("y ~ x", data, { cluster: "z", robust: false }).tidy(),
      fitter("y ~ x", data, { cluster: "z" }).tidy(),
    );
  }
});

Deno.test("two terms each have the inflation 1 / (1 − r²)", () => {
  // Sxz = 0.5, Sxx = 17.5 and Szz = 1.5, so r² = 1/105.
  const inflation = varianceInflation(fit("y ~ x + z", data));
  assertClose(inflation.map(({ gvif }) => gvif), [105 / 104, 105 / 104]);
  refuses(() => varianceInflation(fit("y ~ x", data)), /one term, and needs two/);
});

Deno.test("the F test of one coefficient is its t test", async () => {
  const outcomes = fc.uniqueArray(fc.integer({ min: -99, max: 99 }), {
    minLength: 6,
    maxLength: 6,
  });
  await fc.assert(
    fc.property(outcomes, (y) => {
      const model = fit("y ~ x + z", { ...data, y });
      const p = model.testTerm(model.design.terms[1], "III");
      assert.ok(Math.abs(p - model.estimates[1]["p.value"]) < 1e-6);
    }),
    { seed: 5, numRuns: 50 },
  );
});
