import assert from "node:assert/strict";
import { avgComparisons, emmeans, frame, imputations, lm, multinom, polr } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { refuses } from "../../support/tables.ts";

// The cumulative odds are 1 and 4 in group a, and a quarter of those in b, so both models are exact.
const counts = { y: [1, 2, 3, 1, 2, 3], g: [..."aaabbb"], n: [50, 30, 20, 20, 30, 50] };
const options = { weights: "n" };
const ordinal = polr("y ~ g", counts, options);
const unordered = multinom("y ~ g", counts, { ...options, baseline: 2 });

Deno.test("a model that fits exactly predicts the shares, and the commonest level", () => {
  for (const model of [ordinal, unordered]) {
    const [a, gap, b] = model.predict({ g: ["a", null, "b"] });
    assertClose(a, { 1: 0.5, 2: 0.3, 3: 0.2 }, 1e-7);
    assertClose(b, { 1: 0.2, 2: 0.3, 3: 0.5 }, 1e-7);
    assert.equal(gap, null);
    assert.deepEqual(model.predict(undefined, { type: "class" }), [1, 1, 1, 3, 3, 3]);
  }
  assertClose(ordinal.predict({ g: ["b"] }, { type: "link" }), [Math.log(4)], 1e-7);
});

Deno.test("each level's difference in a saturated model has the error of two proportions", () => {
  const table = avgComparisons(unordered, "g");
  const [first, , last] = table.tidy();
  assertClose(first, { estimate: -0.3, "std.error": Math.sqrt((0.25 + 0.16) / 100) }, 1e-6);
  assertClose(last.estimate, 0.3, 1e-6);
  assert.deepEqual(table.tidy().map(({ group }) => group), [1, 2, 3]);
  assert.match(table.toText(), /g \(y = 3\)\s+b - a +0\.300/);
});

Deno.test("a multinomial model of two levels predicts probabilities, and not odds", () => {
  const pair = multinom("y ~ g", frame(counts).filter("y != 2"), options);
  assertClose(pair.predict({ g: ["b"] })[0], { 1: 2 / 7, 3: 5 / 7 }, 1e-7);
  refuses(() => pair.residuals(), /a probability for each level/);
  refuses(() => emmeans(pair, "g", { type: "response" }), /need `type: "link"`/);
});

Deno.test("a column that repeats the thresholds leaves the fitted rows predictable", () => {
  const data = frame(counts).mutate({ isA: 'as.numeric(g == "a")' });
  const [fitted, unseen] = polr("y ~ g + isA", data, options).predict({
    g: [..."aa"],
    isA: [1, 0],
  });
  assertClose(fitted[1], 0.5, 1e-7);
  assert.equal(unseen, null);
});

Deno.test("a pooled model predicts the probabilities of new rows", () => {
  const pooled = polr("y ~ g", imputations([frame(counts), frame(counts)]), options);
  assertClose(pooled.predict({ g: ["b"] })[0][3], 0.5, 1e-7);
});

Deno.test("marginal means of an ordinal model are latent, and never headed as means", () => {
  assertClose(emmeans(ordinal, "g").tidy().map((row) => row.estimate), [-Math.LN2, Math.LN2], 1e-7);
  const probit = emmeans(polr("y ~ g", counts, { ...options, method: "probit" }), "g");
  assert.match(probit.toText(), /Linear predictor/);
  assert.match(probit.notes.at(-1), /latent variable/);
});

Deno.test("what a model of levels cannot answer is refused", () => {
  refuses(() => ordinal.predict(counts, { interval: "confidence" }), /no `interval`/);
  refuses(() => unordered.predict(counts, { type: "link" }), /several equations/);
  refuses(() => emmeans(unordered, "g"), /several equations.*avgComparisons/);
  refuses(() => lm("y ~ g", counts).predict(counts, { type: "class" }), /several levels/);
});
