import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const trial = s.exampleTrial();
const crude = s.lm("marker ~ arm", trial);
const adjusted = s.lm("marker ~ arm + age", trial);
const record = (estimate, error) => [{ term: "x", estimate, "std.error": error }];
const labelsOf = (table) => table.tableBody.map(({ label }) => label);

Deno.test("models stand side by side, over the fit statistics that each has", () => {
  const logistic = s.glm("response ~ arm", trial, { family: "binomial" });
  const table = s.tblModels({ Odds: logistic, Marker: crude }, {
    exponentiate: [true, false],
    stars: true,
  });
  // From modelsummary 2.6.0.
  assert.deepEqual(bodyOf(table), [
    "(Intercept)|0.448***\n(0.098)|1.140***\n(0.086)",
    "Treatment||",
    "Placebo|—|—",
    "Drug|1.971*\n(0.591)|-0.186\n(0.122)",
    "No. Obs.|193|196",
    "R²||0.012",
    "Adjusted R²||0.007",
    "AIC|256.7|496.9",
    "BIC|263.2|506.7",
    "Log-likelihood|-126.351|-245.441",
  ]);
  assert.deepEqual(headersOf(table), ["Characteristic", "OR (SE)", "Beta (SE)"]);
  assert.deepEqual(footnotesOf(table), ["Standard errors of ratios are by the delta method"]);
  assert.equal(table.toGrid().sourceNotes.at(-1), "+ p<0.1; * p<0.05; ** p<0.01; *** p<0.001");
  assert.match(table.notes.at(-1), /different numbers of rows/);
  assert.equal(
    table.cards.find(({ stat_name }) => stat_name === "r.squared").group1_level,
    "Marker",
  );
  assert.equal(
    table.inlineText({ variable: "arm", level: "Drug", pattern: "{estimate_1}" }),
    "1.971",
  );
});

const likelihoodNotes = (models, options) =>
  s.tblModels(models, options).notes.filter((note) => note.includes("do not compare")).join();
const bmi = (right, options) => s.lm(`bmi ~ ${right}`, trial, options);
const mixed = (right, options) => s.lmer(`bmi ~ ${right} + (1 | stage)`, trial, options);
const cox = (right, options) => s.coxph(`Surv(months, death) ~ ${right}`, trial, options);

Deno.test("a note says why likelihoods do not compare", () => {
  const gapAt = (row) => trial.mutate({ x: trial.column("months").with(row, null) });
  const cause = (failcode) =>
    s.crr("Surv(months, death * ifelse(stage == 'T1', 2, 1)) ~ arm", trial, { failcode });
  for (
    const [reason, ...models] of [
      [/different outcomes/, bmi("arm"), bmi("sex"), s.lm("log(bmi) ~ arm", trial)],
      [/different events/, cause(1), cause(2)],
      [/different rows/, s.lm("bmi ~ x", gapAt(0)), s.lm("bmi ~ x", gapAt(1))],
      [/different strata/, cox("arm"), cox("arm + strata(sex)")],
      [/different weights/, cox("arm"), cox("arm", { weights: "bmi" })],
      [/REML with different fixed terms/, mixed("arm"), mixed("arm + sex")],
      [/mix REML with maximum likelihood/, bmi("arm"), mixed("arm")],
    ]
  ) {
    assert.match(likelihoodNotes(models), reason);
    assert.equal(likelihoodNotes(models, { glance: { include: "nobs" } }), "");
  }
});

Deno.test("likelihoods that compare get no note", () => {
  const complete = trial.filter("!is.na(marker)").mutate({ copy: "marker" });
  const counts = (family) => s.glm("death ~ arm", trial, { family });
  for (
    const models of [
      [crude, s.glm("copy ~ sex", complete)],
      [bmi("arm"), bmi("arm", { weights: "months" })],
      [bmi("arm"), mixed("arm + sex", { reml: false })],
      [mixed("arm * sex"), mixed("sex * arm + (1 | grade)", { reference: { arm: "Drug" } })],
      [cox("arm"), cox("arm + sex")],
      // Only one of these has a likelihood.
      [crude, counts("quasipoisson"), record(1, 1)],
    ]
  ) assert.equal(likelihoodNotes(models), "");
});

Deno.test("an error takes the decimals of its estimate, unless the format does more than round", () => {
  const models = [record(34.04, 1.963), record(0.1234, 12.3456), record(-3.307, 0.105)];
  const cells = (options) => bodyOf(s.tblModels(models, options))[0];
  assert.equal(cells({ estimateFun: s.labelStyleSigfig() }), "x|34\n(2)|0.12\n(12.35)|-3.3\n(0.1)");
  const percent = s.labelStyleNumber({ scale: 100 });
  assert.equal(bodyOf(s.tblModels([record(0.001, 0.2)], { estimateFun: percent }))[0], "x|0\n(20)");
});

Deno.test("intervals, statistics or p-values can stand under the estimates", () => {
  const cell = (options) => bodyOf(s.tblModels([record(1, 0.5)], options))[0];
  assert.equal(cell({ statistic: "conf.int", confLevel: 0.9 }), "x|1.000\n[0.178, 1.822]");
  assert.equal(cell({ statistic: "statistic" }), "x|1.000\n(2.000)");
  assert.equal(
    cell({ statistic: "p.value", stars: { "†": 0.05, "‡": 0.01 } }),
    "x|1.000†\n(0.046)",
  );
});

Deno.test("options may name a term of any model, and fit statistics stay last", () => {
  const table = s.tblModels([crude, adjusted], {
    include: ["age", "arm"],
    label: { age: "Age" },
    showSingleRow: "arm",
    intercept: false,
    glance: { include: "sigma", label: "s" },
  });
  assert.deepEqual(labelsOf(table), ["Age", "Treatment", "s"]);
  assert.equal(labelsOf(s.tblModels([crude], { glance: false })).at(-1), "Drug");
  assert.equal(
    labelsOf(s.tblModels([crude, s.multinom("grade ~ arm", trial)])).at(-1),
    "Log-likelihood",
  );
  assert.ok(!labelsOf(s.tblModels([s.coxph("Surv(months, death) ~ arm", trial)])).includes("R²"));
  const curve = s.tblModels([s.lm("bmi ~ ns(age, 2)", trial)], { glance: false, intercept: false });
  assert.equal(bodyOf(curve).filter((row) => row.includes("\n")).length, 2);
});

Deno.test("a mistake in the call is refused", () => {
  refuses(() => s.tblModels(crude), /an array of models/);
  refuses(() => s.tblModels([]), /an array of models/);
  refuses(() => s.tblModels([crude], { exponentiate: [true, false] }), /2 values for 1 model/);
  refuses(() => s.tblModels([crude], { confLevel: 0.9 }), /no use without `statistic: "conf.int"`/);
  refuses(() => s.tblModels([crude, adjusted], { include: "agee" }), /Did you mean "age"/);
  refuses(() => s.tblModels([crude], { glance: { include: "AICc" } }), /no such statistic/);
});
