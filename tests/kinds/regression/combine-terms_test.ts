import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { graphicsOf } from "../../support/plots.ts";
import { bodyOf, footnotesOf, refuses } from "../../support/tables.ts";

const trial = s.exampleTrial();
const pvalueFun = s.labelStylePvalue({ digits: 3 });
const pValuesOf = (table) => table.tableBody.flatMap((row) => row["p.value"] ?? []);
const quadratic = s.tblRegression(s.lm("bmi ~ age + I(age^2) + arm", trial), { pvalueFun });
const AGE = ["age", "I(age^2)"];

Deno.test("combined terms have the cells of gtsummary 2.6.1", () => {
  for (const terms of [AGE, s.contains("age"), ". ~ . - age - I(age ^ 2)"]) {
    assert.deepEqual(bodyOf(quadratic.combineTerms(terms, { label: "Age" })), [
      "Age|||0.604",
      "Treatment|||",
      "Placebo|—|—|",
      "Drug|-0.11|-1.2, 1.0|0.839",
    ]);
  }
  const combined = (model, terms) =>
    bodyOf(s.tblRegression(model, { exponentiate: true, pvalueFun }).combineTerms(terms));
  const logistic = s.glm("response ~ marker + I(marker^2) + grade", trial, { family: "binomial" });
  assert.match(combined(logistic, ["marker", "I(marker^2)"])[0], /^Marker.*\|\|\|0.432$/);
  assert.deepEqual(
    combined(s.coxph("Surv(months, death) ~ arm * grade", trial), "~ . - arm - grade:arm"),
    [
      "Treatment|||0.818",
      "Grade|||",
      "I|—|—|",
      "II|0.92|0.46, 1.85|0.817",
      "III|0.86|0.47, 1.59|0.641",
    ],
  );
});

Deno.test("the joint test is the family's own, as in R's anova, regTermTest and contest", () => {
  const design = s.svydesign(trial, { strata: "stage", weights: "months" });
  for (
    const [model, p] of [
      [s.multinom("grade ~ arm + age + sex", trial), 0.04420115306],
      [s.svyglm("bmi ~ arm + age + sex", design), 0.392358987],
      [s.svycoxph("Surv(months, death) ~ arm + age + grade", design), 0.10038],
      [s.lmer("marker ~ arm + age + (1 | grade)", trial), 0.2054628387],
    ]
  ) {
    const table = s.tblRegression(model, { include: "arm" }).combineTerms(["arm", "age"]);
    assertClose(pValuesOf(table), [p], 1e-4);
  }
});

Deno.test("a spline or a polynomial is one row, with the test of R's anova", () => {
  for (const [curve, p] of [["ns(age, 3)", 0.4409094641], ["poly(age, 2)", 0.6035679687]]) {
    const table = s.tblRegression(s.lm(`bmi ~ ${curve} + arm`, trial), { include: curve });
    assert.equal(table.tableBody.length, 1);
    assertClose(pValuesOf(table), [p], 1e-8);
  }
});

Deno.test("over imputations, a quadratic has one test however it is written", () => {
  const data = s.imputations(
    [40, 50, 70].map((age) => trial.mutate({ age: `coalesce(age, ${age})` })),
  );
  const table = (terms) => s.tblRegression(s.multinom(`grade ~ ${terms}`, data));
  assertClose(
    pValuesOf(table("age + I(age^2)").combineTerms(AGE)),
    pValuesOf(table("poly(age, 2)")),
    1e-6,
  );
});

Deno.test("a combined row is the same before and after other methods", () => {
  const combine = (table) => table.combineTerms(AGE);
  for (const method of ["addGlobalP", "addN", "addVif", "boldLabels"]) {
    const [before, after] = [combine(quadratic)[method](), combine(quadratic[method]())];
    assert.deepEqual(bodyOf(before), bodyOf(after), method);
  }
  assert.equal(bodyOf(combine(quadratic.addSignificanceStars()))[0], "Age, years|||0.604");
  const table = combine(quadratic.addForest());
  assert.equal(graphicsOf(table).length, 2);
  assert.deepEqual(footnotesOf(table), ["Joint test of Age, years; I(age^2)"]);
  assert.match(
    table.methodsText(),
    /of Age \(years\) came from a joint F test of Age \(years\) and I\(age\^2\)/,
  );
  assert.deepEqual(
    table.cards.filter(({ variable }) => AGE.includes(variable)).map((card) => card.stat_name),
    ["p.value.global"],
  );
});

Deno.test("terms that cannot be tested together leave a gap, or are refused", () => {
  const aliased = s.tblRegression(s.lm("bmi ~ age + I(2 * age)", trial)).combineTerms("I(2 * age)");
  assert.match(bodyOf(aliased)[1], /\|\|\|—$/);
  assert.match(aliased.notes.join(), /no joint p-value/);
  const crossed = s.tblRegression(s.lm("bmi ~ arm * age + sex", trial), { include: "arm" });
  refuses(() => crossed.combineTerms(["arm", "sex"]), /Combine "arm:age" too/);
  refuses(() => crossed.combineTerms("sex"), /shows none/);
  refuses(() => quadratic.combineTerms(["agee"]), /no such term/);
  refuses(() => quadratic.combineTerms(". ~ . + sex"), /must only take terms out/);
  refuses(() => quadratic.combineTerms(AGE).combineTerms(["age", "arm"]), /already/);
  refuses(() => quadratic.addQ().combineTerms(AGE), /addQ\(\) after/);
  refuses(() => s.tblRegression([{ term: "a", estimate: 1 }]).combineTerms("a"), /records/);
  const single = s.tblUvregression(trial, { y: "bmi", method: s.lm, include: ["age", "arm"] });
  refuses(() => single.combineTerms(["age", "arm"]), /several models/);
});
