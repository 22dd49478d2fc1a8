import assert from "node:assert/strict";
import { coxph, coxZph, exampleTrial, imputations, lm } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { textsOf } from "../../support/plots.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

const trial = exampleTrial();
const formula = "Surv(months, death) ~ arm + grade";
const tests = coxZph(coxph(formula, trial));

Deno.test("the tests are those of R's cox.zph, with GLOBAL last", () => {
  assert.deepEqual(tests.tidy().map(({ term }) => term), ["arm", "grade", "GLOBAL"]);
  assertClose(tests.tidy()[2], { statistic: 2.786071869, df: 3, "p.value": 0.4257978706 }, 1e-6);
  assert.deepEqual(headersOf(tests), ["Characteristic", "χ²", "df", "p-value"]);
  assert.deepEqual(bodyOf(tests).slice(1), ["Grade|1.70|2|0.4", "Overall|2.79|3|0.4"]);
  assert.match(tests.methodsText(), /Grambsch and Therneau/);
});

Deno.test("a term can be given a label, as a spline needs", () => {
  const model = coxph("Surv(months, death) ~ arm + ns(age, 3)", trial);
  const labelled = coxZph(model, { label: { "ns(age, 3)": "Age" } });
  assert.deepEqual(labelled.tableBody.map(({ label }) => label), ["Treatment", "Age", "Overall"]);
  refuses(() => coxZph(model, { label: { age: "Age" } }), /no such term.*"ns\(age, 3\)"/);
});

Deno.test("a collinear term is left out of the tests", () => {
  const model = coxph(`${formula} + copy`, trial.mutate({ copy: "arm" }));
  assertClose(coxZph(model).tidy()[2], { statistic: 2.786071869, df: 3 }, 1e-6);
});

Deno.test("the plot is of one coefficient", async () => {
  const svg = await tests.plot("arm", { xLabel: "Months" }).toSvg();
  assert.ok(textsOf(svg).includes("log(HR): Treatment, Drug"));
  assert.doesNotMatch(svg, /NaN/);
  refuses(() => tests.plot("grade"), /name one of "gradeII".*"gradeIII"/);
  refuses(() => tests.plot("gradII"), /gradeII/);
});

Deno.test("what cannot be tested is refused with the reason", () => {
  refuses(() => coxZph(lm("age ~ arm", trial)), /must come from coxph/);
  refuses(() => coxZph(coxph(formula, imputations([trial, trial]))), /pooled/);
  const test = (t, x, options?) => () => coxZph(coxph("Surv(t, t < 9) ~ x", { t, x }), options);
  refuses(test([1, 1, 9, 9], [0, 1, 0, 1]), /all events are at one time/);
  refuses(test([1, 2, 9, 9], [1, 1, 0, 0]), /infinite/);
  refuses(test([0, 2, 9, 9], [0, 1, 0, 1], { transform: "log" }), /no logarithm/);
});
