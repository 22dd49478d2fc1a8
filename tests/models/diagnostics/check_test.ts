import assert from "node:assert/strict";
import { coxph, crr, exampleTrial, glm, imputations, lm, lmer, polr } from "../../../mod.ts";

const trial = exampleTrial();
const rowOf = (model, check) => model.check().tidy().find((row) => row.check === check);
const series = (length, at) => Array.from({ length }, (_, i) => at(i));

Deno.test("a sound model raises no concern, interactions and squares included", () => {
  const model = lm("bmi ~ arm * age + I(age^2) + grade", trial);
  assert.deepEqual(model.check().tidy().map(({ check, verdict }) => `${check}: ${verdict}`), [
    "Convergence: ok",
    "Sample size: ok",
    "Collinearity: ok",
    "Influential rows: ok",
  ]);
});

Deno.test("events for each parameter count the rarer outcome, and no sampling weights", () => {
  const data = {
    y: series(60, (i) => Number(i % 5 !== 0)),
    x: series(60, (i) => i % 7),
    z: series(60, (i) => i % 11),
    w: series(60, () => 100),
  };
  const sizeOf = (options) =>
    rowOf(glm("y ~ x + z", data, { family: "binomial", ...options }), "Sample size");
  assert.deepEqual([sizeOf({}).value, sizeOf({}).verdict], [12 / 2, "concern"]);
  assert.equal(sizeOf({ weights: "w" }).value, 1200 / 2);
  assert.equal(sizeOf({ weights: "w", robust: true }).value, 12 / 2);
});

Deno.test("separation, a repeated term and a wild row are each named", () => {
  const x = series(30, (i) => i);
  const separated = glm("y ~ x", { x, y: x.map((x) => Number(x > 9)) }, { family: "binomial" });
  assert.match(rowOf(separated, "Convergence").finding, /no finite estimate for .*"x"/);
  assert.equal(rowOf(separated, "Influential rows").verdict, "unknown");
  const y = x.map((x) => x + x % 3);
  const repeated = lm("y ~ x + twice", { x, y, twice: x.map((x) => 2 * x) });
  assert.match(rowOf(repeated, "Collinearity").finding, /"twice" repeats/);
  const wild = lm("y ~ x", { x: [null, ...x, 200], y: [0, ...y, 0] });
  assert.match(rowOf(wild, "Influential rows").finding, /rows of the data, counted from 1: 32\./);
});

Deno.test("overdispersion is a concern only where the errors ignore it", () => {
  // The mean is 10, so each row adds 10² / 10 to Pearson's χ².
  const data = { y: series(20, (i) => 20 * (i % 2)) };
  const found = (options) => rowOf(glm("y ~ 1", data, options), "Overdispersion");
  assert.ok(Math.abs(found({ family: "poisson" }).value - 200 / 19) < 1e-6);
  assert.equal(found({ family: "poisson" }).verdict, "concern");
  assert.equal(found({ family: "poisson", robust: true }).verdict, "ok");
  assert.equal(found({ family: "quasipoisson" }), undefined);
});

Deno.test("crossing hazards, slopes that differ and a singular fit are concerns", () => {
  const group = series(80, (i) => i % 2);
  const time = series(80, (i) => group[i] ? (i < 40 ? i : 200 + i) : 50 + i);
  const crossing = coxph("Surv(time, dead) ~ group", { time, group, dead: time.map(() => 1) });
  assert.match(rowOf(crossing, "Proportional hazards").finding, /of "group" change with time/);
  const counts = { y: [1, 2, 3, 1, 2, 3], x: [0, 0, 0, 1, 1, 1], n: [10, 60, 10, 35, 10, 35] };
  assert.equal(
    rowOf(polr("y ~ x", counts, { weights: "n" }), "Proportional odds").verdict,
    "concern",
  );
  const alike = { y: series(30, (i) => i % 3), id: series(30, (i) => Math.floor(i / 3)) };
  assert.equal(rowOf(lmer("y ~ (1 | id)", alike), "Singular fit").verdict, "concern");
});

Deno.test("what cannot be checked says so, in every format", () => {
  const data = {
    time: series(40, (i) => i + 1),
    status: series(40, (i) => i % 3),
    x: series(40, (i) => i % 7),
  };
  const text = crr("Surv(time, status) ~ x", data).check().toMarkdown();
  assert.match(text, /Proportional hazards.*Not checked/);
  assert.match(text, /no such test for this model/);
  const pooled = lm("time ~ x", imputations([data, data]));
  assert.throws(() => pooled.check(), /Fit and check each imputation/);
});
