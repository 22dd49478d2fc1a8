import assert from "node:assert/strict";
import * as summa from "../../../mod.ts";
import { randomNormal, seededRandom } from "../../../src/core/random.ts";
import { refuses } from "../../support/tables.ts";

const random = seededRandom(5);
const column = <Value>(draw: (row: number) => Value) =>
  Array.from({ length: 120 }, (_, row) => draw(row));
const id = column((row) => Math.floor(row / 12));
const g = column((row) => "abc"[row % 3]);
const x = column(() => randomNormal(random));
const latent = column((row) => 0.3 * x[row] + id[row] / 6 - 0.8 + randomNormal(random));
const clean = {
  id,
  g,
  x,
  latent,
  ill: latent.map((value) => Number(value > 0)),
  count: latent.map((value) => Math.floor(2 * Math.exp(value))),
  grade: latent.map((value) => Number(value > -0.5) + Number(value > 0.5)),
  time: latent.map((value) => Math.exp(-value)),
  status: column((row) => row % 4 % 3),
};
type Data = Record<string, readonly unknown[]>;

const FAMILIES: Record<string, (data: Data) => summa.FittedModel> = {
  lmer: (data) => summa.lmer("latent ~ x + g + (1 | id)", data),
  glmer: (data) => summa.glmer("count ~ x + g + (1 | id)", data, { family: "poisson" }),
  geeglm: (data) => summa.geeglm("ill ~ x + g", data, { id: "id", family: "binomial" }),
  glmNb: (data) => summa.glmNb("count ~ x + g", data),
  polr: (data) => summa.polr("grade ~ x + g", data),
  multinom: (data) => summa.multinom("grade ~ x + g", data, { baseline: 0 }),
  clogit: (data) => summa.clogit("ill ~ x + g + strata(id %/% 2)", data),
  crr: (data) => summa.crr("Surv(time, status) ~ x + g", data),
  svycoxph: (data) =>
    summa.svycoxph("Surv(time, status > 0) ~ x + g", summa.svydesign(data, { ids: "id" })),
};

/** What a family says of some data: its notes, or its error. */
function remarksOf(family: string, data: Data): string {
  try {
    return FAMILIES[family](data).notes.join(" ");
  } catch (error) {
    if (error instanceof summa.SummaError) return error.message;
    throw error;
  }
}

Deno.test("clean data gets no note from any family", () => {
  for (const family in FAMILIES) assert.equal(remarksOf(family, clean), "", family);
});

Deno.test("a level without events is named as separation", () => {
  const outcomes = (["ill", "count", "grade", "status"] as const).map((name) => [
    name,
    clean[name].map((value, row) => g[row] === "c" ? 0 : value),
  ]);
  for (const family of Object.keys(FAMILIES).filter((name) => name !== "lmer")) {
    const remarks = remarksOf(family, { ...clean, ...Object.fromEntries(outcomes) });
    assert.match(remarks, /separation/, family);
    assert.match(remarks, /"g" \(c\)/, family);
  }
});

Deno.test("a level whose rows are all incomplete is named", () => {
  const data = { ...clean, x: x.map((value, row) => g[row] === "a" ? null : value) };
  for (const family in FAMILIES) {
    assert.match(remarksOf(family, data), /leaves out "a" of "g", which no complete row/, family);
  }
  const declared = summa.frame({ ...clean, x: [null, ...x.slice(1)] }, {
    levels: { g: [..."abcd"] },
  });
  assert.doesNotMatch(summa.lm("latent ~ x + g", declared).notes.join(), /leaves out/);
});

Deno.test("one cluster of complete rows is named, with no word of errors that are not there", () => {
  const data = { ...clean, x: x.map((value, row) => id[row] === 5 ? value : null) };
  for (const family of ["lmer", "glmer", "geeglm", "svycoxph"]) {
    assert.match(remarksOf(family, data), /(1|one) cluster/, family);
    assert.doesNotMatch(remarksOf(family, data), /too small/, family);
  }
});

Deno.test("glmNb says nothing of the variance where separation leaves no estimate", () => {
  const { notes } = summa.glmNb("y ~ x", { y: [0, 0, 0, 5], x: [1, 2, 3, 4] });
  assert.equal(notes.length, 1);
  assert.match(notes[0], /separation/);
});

Deno.test("crr makes no test out of rounding error", () => {
  const model = FAMILIES.crr({ ...clean, time: column(() => 1), status: column(() => 1) });
  assert.ok(model.coefficients.every((row) => Number.isNaN(row["p.value"])));
  assert.match(model.notes.join(), /no standard error for "x", "g": the residuals cancel/);
});

Deno.test("svycoxph refuses a subject's intervals that overlap", () => {
  const fit = (start: number[]) => {
    const data = { ...clean, start, stop: column((row) => row % 12 + 1) };
    const design = summa.svydesign(data, { ids: "id" });
    return summa.svycoxph("Surv(start, stop, ill) ~ x", design, { id: "id" });
  };
  assert.deepEqual(fit(column((row) => row % 12)).notes, []);
  refuses(() => fit(column(() => 0)), /intervals of 0 overlap/);
});

Deno.test("separation by a narrow gap, or beside nearly collinear terms, is named", () => {
  const narrow = {
    x: [-2.062, -2.038, -1.678, -1.168, -0.675, 0.051, 0.052, 0.076, 0.308, 0.723, 1.222, 2.141],
    y: [0, 0, 0, 0, 0, 0, 2, 2, 1, 2, 2, 2],
  };
  const collinear = {
    x: [-0.994, -0.982, -0.754, -0.08, -0.067, 0.025, -0.07],
    g: [..."aabcbbc"],
    y: [0, 0, 0, 1, 1, 0, 1],
  };
  for (const model of [summa.multinom("y ~ x", narrow), summa.multinom("y ~ x * g", collinear)]) {
    assert.match(model.notes.join(), /separation/);
  }
});

Deno.test("a gamma model whose deviance rounds to below zero has no likelihood", () => {
  const y = [1.1, 7.3].flatMap((mean) => [mean, mean * (1 + 1e-8)]);
  const data = { y, g: ["a", "a", "b", "b"] };
  const { deviance, logLik } = summa.glm("y ~ g", data, { family: "gamma", link: "log" }).glance();
  assert.ok(deviance < 0);
  assert.equal(logLik, NaN);
});
