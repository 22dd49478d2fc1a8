// What a regression table says about its own numbers, and when it stays silent.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import {
  coxph,
  exampleTrial,
  glm,
  imputations,
  lm,
  survfit,
  svydesign,
  svyglm,
  tblRegression,
  tblStack,
  tblSurvfit,
  tblUvregression,
} from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const trial = exampleTrial();
const matching = ({ notes }, pattern) => notes.filter((note) => pattern.test(note));
const sequence = (length, make) => Array.from({ length }, (_, i) => make(i));

// Risks of 2 in 10 and 6 in 10.
const risks = {
  x: sequence(20, (i) => Number(i >= 10)),
  y: sequence(20, (i) => Number(i < 2 || i >= 14)),
  time: sequence(20, (i) => 1 + (7 * i) % 20),
  w: sequence(20, () => 2.5),
  pair: sequence(20, (i) => i % 10),
};

Deno.test("counts that are sums of weights have a footnote", () => {
  const table = tblRegression(coxph("Surv(time, y) ~ x", risks, { weights: "w" }));
  const counted = table.addN().addNevent();
  assert.match(bodyOf(counted)[0], /^x\|50\|20\|/);
  for (const one of [table.addN(), table.addNevent(), counted]) {
    assert.deepEqual(footnotesOf(one), ["Sum of weights"]);
  }
  assert.match(counted.toMarkdown(), /Sum of weights/);
  const each = (design) => tblUvregression(design, { y: "y", method: svyglm, include: "x" });
  assert.deepEqual(footnotesOf(each(svydesign(risks, { weights: "w" }))), ["Sum of weights"]);
  const unweighted = each(svydesign(risks));
  assert.deepEqual([...footnotesOf(unweighted), ...matching(unweighted, /sums of weights/)], []);
});

Deno.test("a model of a risk is headed RR or RD, whichever family fits it", () => {
  const design = svydesign(risks, { weights: "w" });
  const robust = (family, link?) => glm("y ~ x", risks, { family, link, robust: true });
  for (
    const model of [
      robust("poisson"),
      robust("quasipoisson"),
      robust("gaussian", "log"),
      glm("y ~ x", risks, { family: "poisson", cluster: "pair" }),
      glm("y ~ x", risks, { family: "quasibinomial", link: "log" }),
      svyglm("y ~ x", design, { family: "quasipoisson" }),
      svyglm("y ~ x", design, { family: "quasibinomial", link: "log" }),
    ]
  ) {
    const table = tblRegression(model, { exponentiate: true });
    assert.equal(headersOf(table)[1], "RR");
    assert.match(bodyOf(table)[0], /^x\|3.00\|/);
    assert.match(table.methodsText(), /reported as relative risks/);
  }
  for (
    const model of [
      glm("y ~ x", risks, { family: "binomial", link: "identity" }),
      robust("poisson", "identity"),
      svyglm("y ~ x", design, { family: "binomial", link: "identity" }),
      svyglm("y ~ x", design, { family: "quasibinomial", link: "identity" }),
    ]
  ) {
    const table = tblRegression(model);
    assert.equal(headersOf(table)[1], "RD");
    assert.match(bodyOf(table)[0], /^x\|0.40\|/);
    assert.match(table.toMarkdown(), /RD = Risk Difference/);
    assert.match(table.methodsText(), /reported as risk differences/);
  }
});

Deno.test("rates, counts and linear models keep their headers", () => {
  for (
    const [formula, options, expected] of [
      ["y ~ x + offset(log(time))", { family: "poisson", robust: true }, "IRR"],
      ["time ~ x", { family: "poisson", robust: true }, "IRR"],
      ["y ~ x", { family: "poisson" }, "IRR"],
      ["time ~ x", { family: "poisson", link: "identity", robust: true }, undefined],
      ["I(time / 21) ~ x", { family: "quasibinomial", link: "log" }, undefined],
      ["y ~ x", { robust: true }, undefined],
    ]
  ) assert.equal(glm(formula, risks, options).fit.effect?.abbreviation, expected);
});

Deno.test("a type III test within an interaction says where it holds", () => {
  // The columns of R's mtcars.
  const cars = {
    // deno-fmt-ignore
    mpg: [21, 21, 22.8, 21.4, 18.7, 18.1, 14.3, 24.4, 22.8, 19.2, 17.8, 16.4, 17.3, 15.2, 10.4, 10.4, 14.7, 32.4, 30.4, 33.9, 21.5, 15.5, 15.2, 13.3, 19.2, 27.3, 26, 30.4, 15.8, 19.7, 15, 21.4],
    am: [..."11100000000000000111000001111111"].map(Number),
    cyl: [..."66468684466888888444488884448684"].map(Number),
  };
  const tableOf = (reference) =>
    tblRegression(lm("mpg ~ factor(am) * factor(cyl)", cars, { reference }));
  const pOf = (table) => table.cards.find(({ stat_name }) => stat_name === "p.value.global").stat;
  const table = tableOf({}).addGlobalP();
  assertClose([pOf(table), pOf(tableOf({ cyl: 8 }).addGlobalP())], [0.018176053, 0.88104158], 1e-6);
  assert.equal(table.notes.length, 2);
  assert.match(
    table.notes[0],
    /of "factor\(am\)" holds only where "factor\(cyl\)" is at its reference level.*type: "II"/,
  );
  assert.match(
    table.methodsText(),
    /Unlike type II tests, those of factor\(am\) and factor\(cyl\) applied at the reference levels/,
  );
  const again = table.addGlobalP({ type: "II" });
  assert.deepEqual(again.notes, []);
  assert.doesNotMatch(again.methodsText(), /reference levels/);
  assert.deepEqual(tblRegression(lm("mpg ~ am + cyl", cars)).addGlobalP().notes, []);
});

Deno.test("so do the tests beside a number, of a curve, and over imputations", () => {
  const withAge = tblRegression(lm("marker ~ arm * age", trial)).addGlobalP();
  assert.equal(matching(withAge, /"arm" holds only where "age" is 0/).length, 1);
  const curve = tblRegression(lm("marker ~ arm * poly(age, 2)", trial));
  assert.equal(matching(curve, /"poly\(age, 2\)" holds only where "arm" is at its/).length, 1);
  const filled = imputations([30, 55, 80].map((a) => trial.mutate({ age: (row) => row.age ?? a })));
  const pooled = tblRegression(lm("marker ~ arm * age", filled)).addGlobalP();
  assert.equal(matching(pooled, /holds only where.*are not pooled/).length, 2);
});

Deno.test("an outcome on both sides gets a note, and a baseline does not", () => {
  const notesOf = (model) => matching(model, /on both sides/);
  for (
    const [model, name] of [
      [coxph("Surv(time, y) ~ x + I(x * log(time))", risks), "time"],
      [coxph("Surv(time, y) ~ x + strata(y)", risks), "y"],
      [lm("log(time) ~ x + time", risks), "time"],
      [glm("I(time > 9) ~ x + sqrt(time)", risks, { family: "binomial" }), "time"],
      [svyglm("time ~ x + offset(log(time))", svydesign(risks)), "time"],
    ]
  ) assert.match(notesOf(model)[0], new RegExp(`through "${name}"`));
  for (
    const model of [
      lm("I(time - pair) ~ x + pair", risks),
      coxph("Surv(time + pair, y) ~ x + pair", risks),
      glm("y ~ x + offset(log(time))", risks, { family: "poisson" }),
      lm("log(time) ~ x + time - time", risks),
    ]
  ) assert.deepEqual(notesOf(model), []);
});

Deno.test("sampling weights are said to need `robust` only when it is not set", () => {
  const notesOf = (options) =>
    glm("y ~ x", risks, { family: "binomial", weights: "w", ...options }).notes;
  assert.match(notesOf({})[0], /sampling weights need `robust`/);
  assert.deepEqual([...notesOf({ robust: true }), ...notesOf({ cluster: "pair" })], []);
});

Deno.test("a fixed effect for each of many clusters puts only its own errors in doubt", () => {
  const panel = (clusters) => ({
    id: sequence(4 * clusters, (i) => `p${i % clusters}`),
    x: sequence(4 * clusters, (i) => Math.sin(i * i) + i % clusters / 10),
    y: sequence(4 * clusters, (i) => 3 + Math.sin(i * i) + Math.cos(3 * i * i)),
    died: sequence(4 * clusters, () => 1),
  });
  const options = { cluster: "id" };
  for (
    const model of [
      lm("y ~ x + id", panel(100), options),
      coxph("Surv(y, died) ~ x + id", panel(40), options),
    ]
  ) {
    assert.deepEqual(tblRegression(model, { include: "x" }).notes, []);
    const { notes } = tblRegression(model);
    assert.equal(notes.length, 1);
    assert.match(notes[0], /errors of "id" are too small/);
  }
  assert.match(lm("y ~ x + id", panel(4), options).notes[0], /only 4 clusters/);
  const { fit } = lm("y ~ x", panel(4));
  refuses(() => tblRegression({ ...fit, termNotes: ["x"] }), /`termNotes`/);
});

Deno.test("a small mean is not at the edge of its family if its outcome is not", () => {
  const x = sequence(10, (i) => 10 ** i);
  const data = { x, y: x.map((value, i) => value * (2 + i % 2)) };
  for (const family of ["Gamma", "poisson"]) {
    assert.deepEqual(glm("y ~ x", data, { family, link: "identity" }).notes, []);
  }
});

Deno.test("in a stack only weighted counts are marked, in CSV too, and each effect is spelt out", () => {
  const tableOf = (model) => tblRegression(model, { exponentiate: true }).addN();
  const stack = tblStack([
    tableOf(coxph("Surv(time, y) ~ x", risks, { weights: "w" })),
    tableOf(glm("y ~ x", risks, { family: "binomial" })),
  ]);
  const marked = stack.toRecords().filter(({ N }) => N).map(({ N }) =>
    N.endsWith("[Sum of weights]")
  );
  assert.deepEqual(marked, [true, false]);
  assert.match(stack.toText(), /HR = Hazard Ratio, OR = Odds Ratio/);
});

Deno.test("the events of weighted curves have the footnote, and their N has none", () => {
  const table = tblSurvfit(survfit("Surv(time, y) ~ x", risks, { weights: "w" }), { times: 5 });
  assert.match(bodyOf(table.addN().addNevent())[0], /^x\|20\|20\|/);
  assert.deepEqual(footnotesOf(table.addNevent()), ["Sum of weights"]);
  assert.deepEqual(footnotesOf(table.addN()), []);
});

Deno.test("a pooled count is of its own term, where a level and a column share a name", () => {
  const data = { g: sequence(10, (i) => i < 7 ? "a" : "b"), gb: sequence(10, (i) => i * i % 7) };
  const filled = [1, 2].map((first) => ({ ...data, y: sequence(10, (i) => i || first) }));
  const table = tblRegression(lm("y ~ g + gb", imputations(filled))).addN({ location: "level" });
  assert.deepEqual(bodyOf(table).map((row) => row.split("|")[1]), ["", "7", "3", "10"]);
});

Deno.test("a printed model has the notes on its terms", () => {
  assert.match(
    inspect(lm("bmi ~ age + stage", trial, { cluster: "stage" })),
    /rests on one cluster/,
  );
});
