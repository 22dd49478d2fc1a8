import assert from "node:assert/strict";
import { anova, coxph, exampleTrial, frame, glm, lm, svydesign, svyglm } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { COEFFICIENTS, EQUATIONS, madeUpModel, VARIANCES } from "../../support/made-up-fits.ts";
import { refuses } from "../../support/tables.ts";

const trial = exampleTrial();
const data = frame({
  y: [3, 5, 4, 9, 7, 8, 12, 6, 10, 15, 11, 2],
  g: [..."aaaaabbbbbbb"],
  h: [..."uuuvvuuvvvvu"],
  e: [1, 1, 0, 1, 1, 1, 1, 1, 0, 1, 1, 1],
  s: [1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2],
});
const typeIII = (model) =>
  model.anova({ type: "III" }).tidy().flatMap((row) => row.statistic ?? []);

Deno.test("a one-way table has the sums of squares that arithmetic gives", () => {
  const table = lm("y ~ g", { y: [1, 3, 6, 8], g: [..."aabb"] }).anova();
  const [term, residuals] = table.tidy();
  assertClose(term, { df: 1, sumsq: 25, statistic: 12.5, "partial.eta.squared": 25 / 29 });
  assertClose(residuals, { df: 2, sumsq: 4 });
  assert.match(table.toText(), /g +25\.00 +1 +12\.50 +0\.072 +0\.862\n/);
  assert.match(table.methodsText(), /F tests, each after those before it \(type I\)/);
});

Deno.test("Wald tests of type III equal those of R under contr.sum", () => {
  assertClose(typeIII(lm("y ~ g * h", data, { robust: "HC3" })), [1.72535, 2.60423, 0.03521], 2e-4);
  const survey = svyglm("y ~ g * h", svydesign(data, { strata: "s" }));
  assertClose(typeIII(survey), [4.04394, 5.40029, 0.06996], 1e-4);
  const cox = coxph("Surv(y, e) ~ g * h + strata(s)", data);
  assertClose(typeIII(cox), [1.802797803, 1.527339603, 0.466509115], 1e-6);
});

Deno.test("type III does not depend on the reference level", () => {
  const fit = (grade) =>
    glm("response ~ arm * grade", trial, { family: "binomial", reference: { grade } });
  assertClose(typeIII(fit("I")), typeIII(fit("III")), 1e-6);
});

Deno.test("an empty cell has no type III tests, and no test of its interaction", () => {
  const model = lm("y ~ g * h", data.filter('g == "a" | h == "u"'));
  refuses(() => model.anova({ type: 3 }), /"g:h" is collinear.*type: "II"/);
  const table = model.anova({ type: 2 });
  assert.deepEqual(table.tidy().map(({ df }) => df), [1, 1, 0, 5]);
  assert.match(table.notes.at(-1), /no test of "g:h"/);
});

Deno.test("terms that cannot be tested are refused", () => {
  refuses(() => lm("y ~ 1", data).anova(), /no term to test/);
  refuses(() => madeUpModel(EQUATIONS).anova(), /several equations.*addGlobalP/);
  refuses(() => madeUpModel([{ ...COEFFICIENTS, df: [2, 3] }]).anova(), /own degrees of freedom/);
});

Deno.test("models are nested by their columns, whatever their order and their terms' names", () => {
  const adults = trial.filter("!is.na(age)");
  const [line, curve] = ["bmi ~ age", "bmi ~ poly(age, 2)"].map((formula) => lm(formula, adults));
  const [smaller, larger] = anova(curve, line).tidy();
  assert.equal(smaller.term, "bmi ~ age");
  const square = curve.coefficients[2];
  assertClose(
    larger,
    { df: 1, statistic: square.statistic ** 2, "p.value": square["p.value"] },
    1e-8,
  );
});

Deno.test("models that are not comparable are refused", () => {
  const small = lm("bmi ~ arm", trial);
  const against = (formula, options) => () => anova(small, lm(formula, trial, options));
  refuses(against("bmi ~ arm + age"), /different rows \(200 rows and 1\d\d rows\)/);
  refuses(against("log(bmi) ~ arm + stage"), /different outcomes/);
  refuses(against("bmi ~ stage"), /not nested: "bmi ~ stage" lacks "arm"/);
  refuses(against("bmi ~ arm + stage + offset(months)"), /lacks the offset/);
  refuses(against("bmi ~ arm + stage", { weights: "months" }), /different weights/);
  refuses(against("bmi ~ arm + stage", { robust: true }), /robust \(HC3\) standard errors/);
  refuses(against("bmi ~ 0 + arm"), /the same model/);
  refuses(
    () => anova(small, glm("bmi ~ arm + stage", trial, { family: "Gamma" })),
    /one is a linear/,
  );
  refuses(() => anova(small), /two or more/);
  refuses(() => anova(small, { test: "F" }), /must be a fitted model/);
  refuses(() => anova(small, madeUpModel([COEFFICIENTS, VARIANCES])), /no likelihood/);
  const gaps = { y: [1, 1, 2, 4, 7], x: [null, 1, 2, 3, 5], z: [1, null, 2, 3, 5] };
  refuses(() => anova(lm("y ~ x", gaps), lm("y ~ z + I(z^2)", gaps)), /different rows/);
});
