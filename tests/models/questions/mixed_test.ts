import * as fc from "fast-check";
import assert from "node:assert/strict";
import { anova, avgComparisons, frame, glm, glmer, imputations, lm, lmer } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { refuses } from "../../support/tables.ts";

// Balanced, so that the analysis of variance gives all by hand. The clusters' means are 2, 5 and 11,
// and the mean squares are 42 between them and 2 within, which shrinks each by 2/42 towards 6.
const balanced = { y: [1, 3, 4, 6, 10, 12], id: [..."aabbcc"] };
const intercepts = lmer("y ~ 1 + (1 | id)", balanced);
const shrunk = [2, 5, 11].map((mean) => 6 + (mean - 6) * 40 / 42);

const rows = Array.from({ length: 48 }, (_, i) => {
  const [id, x, g] = [i % 8, Math.floor(i / 8), "pqr"[(i + Math.floor(i / 8)) % 3]];
  const y = Math.sin(3 * id) * (3 + x) + Math.cos(id * id) * Number(g === "q") + Math.sin(i * i);
  return { id, x, g, site: i % 5, y, count: Math.round(Math.abs(y)) };
});

Deno.test("a cluster's prediction is its mean, shrunk towards that of all", () => {
  assertClose(intercepts.predict({ id: [..."cab"] }), [shrunk[2], shrunk[0], shrunk[1]], 1e-6);
  assertClose(intercepts.residuals().slice(0, 2), [1 - shrunk[0], 3 - shrunk[0]], 1e-6);
  assertClose(intercepts.residuals({ randomEffects: false }), [-5, -3, -2, 0, 4, 6], 1e-6);
  assert.deepEqual(intercepts.predict({ id: [null] }), [null]);
});

Deno.test("limits are given only without the random effects, by t on the clusters' df", () => {
  const [found] = intercepts.predict({ id: ["new"] }, {
    randomEffects: false,
    interval: "confidence",
  });
  assertClose(found, { "std.error": Math.sqrt(7), "conf.high": 6 + 4.302653 * Math.sqrt(7) }, 1e-5);
  refuses(() => intercepts.predict(balanced, { interval: "confidence" }), /randomEffects: false/);
  refuses(
    () => intercepts.predict(balanced, { interval: "prediction", randomEffects: false }),
    /variance between clusters/,
  );
});

Deno.test("a cluster that is new or not named is an error, unless its row has a gap", () => {
  refuses(() => intercepts.predict({ id: ["d"] }), /without the cluster "d".*randomEffects: false/);
  refuses(() => intercepts.predict({ other: [1] }), /no column "id".*randomEffects: false/);
  refuses(() => lm("y ~ 1", balanced).predict(balanced, { randomEffects: false }), /no use/);
  const gappy = rows.map((row) => row.id ? row : { ...row, x: null });
  assert.equal(lmer("y ~ x + (1 | id)", gappy).predict(gappy)[0], null);
  const pooled = lmer("y ~ 1 + (1 | id)", imputations([frame(balanced), frame(balanced)]));
  refuses(() => pooled.predict(balanced), /randomEffects: false/);
  assertClose(pooled.predict({ id: ["a"] }, { randomEffects: false }), [6], 1e-6);
});

Deno.test("any of the model's own rows, given as new data, have their fitted values", () => {
  const models = [
    lmer("y ~ g + (g | id)", rows, { reference: { g: "r" } }),
    lmer("y ~ x + (scale(x) || id) + (1 | site)", rows),
    glmer("count ~ x + (1 | id:g)", rows, { family: "poisson" }),
  ];
  fc.assert(
    fc.property(fc.shuffledSubarray([...rows.keys()], { minLength: 1, maxLength: 5 }), (chosen) => {
      for (const model of models) {
        const fitted = model.predict();
        assertClose(model.predict(chosen.map((i) => rows[i])), chosen.map((i) => fitted[i]), 1e-9);
      }
    }),
    { seed: 19, numRuns: 10 },
  );
});

Deno.test("a balanced split plot has the classical F test of each stratum", () => {
  // The mean squares are 72 for arm and 20 between subjects, and 18 for time and 2/3 within them.
  const plot = {
    y: [1, 3, 6, 10, 8, 12, 11, 13],
    id: [..."aabbccdd"],
    arm: [..."ppppqqqq"],
    time: [..."uvuvuvuv"],
  };
  const table = lmer("y ~ arm + time + (1 | id)", plot).anova({ type: "III" });
  const [arm, time] = table.tidy();
  assertClose(arm, { statistic: 72 / 20, "df.residual": 2 }, 1e-4);
  assertClose(time, { statistic: 27, "df.residual": 3 }, 1e-4);
  assert.match(table.toText(), /time +1 +3\.0 +27\.00/);
});

Deno.test("REML fits are compared by maximum likelihood, with a note", () => {
  const compare = (reml) =>
    anova(...["y ~ x + (1 | id)", "y ~ x + g + (1 | id)"].map((f) => lmer(f, rows, { reml })));
  assert.deepEqual(compare(true).tidy(), compare(false).tidy());
  assert.match(compare(true).notes.join(), /fitted again by maximum likelihood/);
  assert.deepEqual(compare(false).notes, []);
});

Deno.test("random terms must be nested too, and their test has a warning", () => {
  const fit = (random) => lmer(`y ~ x + ${random}`, rows);
  const table = anova(fit("(x | id)"), lm("y ~ x", rows), fit("(x || id)"));
  assert.deepEqual(table.tidy().map(({ df }) => df), [undefined, 2, 1]);
  assert.match(table.notes.at(-1), /conservative/);
  refuses(() => anova(fit("(1 | site)"), fit("(x | id)")), /lacks the random term \(1 \| site\)/);
  const counts = glmer("count ~ x + (1 | id)", rows, { family: "poisson" });
  assert.equal(anova(glm("count ~ x", rows, { family: "poisson" }), counts).tidy()[1].df, 1);
  refuses(() => anova(glm("count ~ x", rows, { family: "quasipoisson" }), counts), /one is a/);
  refuses(() => anova(lm("count ~ 1", rows), counts), /one is a linear/);
});

Deno.test("a standardised ratio in a Poisson model with random intercepts is its rate ratio", () => {
  const model = glmer("count ~ x + (1 | id)", rows, { family: "poisson" });
  const table = avgComparisons(model, "x", { comparison: "ratio" });
  assertClose(table.tidy()[0].estimate, Math.exp(model.coefficients[1].estimate), 1e-9);
  assert.match(table.methodsText(), /random effects held at their predicted values/);
  assert.match(avgComparisons(model, "x", { randomEffects: false }).notes.at(-1), /held at 0/);
});
