import assert from "node:assert/strict";
import { checkOptions } from "../../../src/core/options.ts";
import { frame } from "../../../src/data/frame.ts";
import { buildDesign, DESIGN_RULES } from "../../../src/models/design/build-design.ts";
import { COX } from "../../../src/models/families/coxph.ts";
import { REGRESSION_NEEDS as NEEDS } from "../../../src/models/families/response.ts";
import { buildCurveData } from "../../../src/models/survival-curves/curve-data.ts";
import { refuses } from "../../support/tables.ts";

const data = frame({
  y: [1, 2, 3, 4, 5, 6],
  age: [10, 20, 30, 40, 50, null],
  dose: [1, 2, 4, 1, 2, 0],
  grade: ["I", "II", "III", "I", "II", "IV"],
  trt: ["A", "A", "A", "B", "B", "B"],
  status: [1, 2, 2, 1, 1, 2],
  died: [true, false, true, false, true, false],
  "seen on": [1, 2, 3, 4, 5, 6].map((day) => new Date(Date.UTC(1970, 0, 1 + day))),
}, { labels: { age: "Age", trt: "Treatment" } });

const design = (formula, options) => buildDesign(formula, data, NEEDS, options);
const survival = (formula, options) => buildDesign(formula, data, COX, options);
const columnsOf = ({ matrix }) => matrix.map((column) => [...column]);
const valuesOf = (term) => columnsOf(design(`y ~ ${term}`))[1];
const rowsOf = ({ rows }) => rows.map(({ name, label, column }) => [name, label, column]);

Deno.test("terms have R's names, the columns' labels and their reference rows", () => {
  const { terms } = design("y ~ trt * age + grade + log(age)");
  assert.deepEqual(terms.map(({ name, label, type, factors }) => [name, label, type, factors]), [
    ["(Intercept)", "(Intercept)", "intercept", []],
    ["trt", "Treatment", "dichotomous", ["trt"]],
    ["age", "Age", "continuous", ["age"]],
    ["grade", "grade", "categorical", ["grade"]],
    ["log(age)", "log(age)", "continuous", ["log(age)"]],
    ["trt:age", "Treatment * Age", "interaction", ["trt", "age"]],
  ]);
  assert.deepEqual(rowsOf(terms[1]), [["trtA", "A", undefined], ["trtB", "B", 1]]);
  assert.deepEqual(rowsOf(terms[5]), [["trtB:age", "B * Age", 6]]);
  assert.deepEqual([...terms[1].rows[0].members()], [1, 1, 1, 0, 0]);
});

Deno.test("a factor keeps all its levels where its margin is absent", () => {
  assert.deepEqual(columnsOf(design("y ~ 0 + trt + died")), [
    [1, 1, 1, 0, 0, 0],
    [0, 0, 0, 1, 1, 1],
    [1, 0, 1, 0, 1, 0],
  ]);
  assert.deepEqual(columnsOf(design("y ~ trt:dose")).slice(1), [
    [1, 2, 4, 0, 0, 0],
    [0, 0, 0, 1, 2, 0],
  ]);
});

Deno.test("incomplete rows are left out with a note, and their levels with them", () => {
  const { rows, notes, terms } = design("y ~ age + grade + log(dose)");
  assert.deepEqual([...rows], [0, 1, 2, 3, 4]);
  assert.deepEqual(notes, [
    '1 row with missing values in "age" was left out.',
    'The model leaves out "IV" of "grade", which no complete row has.',
  ]);
  assert.deepEqual(terms[2].rows.map(({ label }) => label), ["I", "II", "III"]);
  assert.equal(design("y ~ dose", { weights: "age" }).rows.length, 5);
  assert.deepEqual(design("y ~ dose").notes, []);
  const declared = frame(data, { levels: { trt: ["none", "B", "A"] } });
  assert.deepEqual(buildDesign("trt ~ y", declared, NEEDS).outcome.levels, ["B", "A"]);
});

Deno.test("a reference keeps its place among the levels", () => {
  const reference = { grade: "II", status: 2, trt: "B" };
  const { terms, matrix } = design("age ~ grade + factor(status)", { reference });
  assert.deepEqual(terms[1].rows.map(({ column }) => column), [1, undefined, 2]);
  assert.deepEqual([...matrix[3]], [1, 0, 0, 1, 1]);
  const refusesReference = (reference, reason) =>
    refuses(() => design("died ~ grade + age", { reference }), reason);
  refusesReference({ grade: "IV" }, /"grade": no complete row has the level "IV"/);
  refusesReference({ grad: "I" }, /"grad".*Did you mean "grade"/);
  refusesReference({ age: 10 }, /"age".*factor\(\)/);
  refusesReference({ died: true }, /"died": it is the outcome/);
  refuses(() => checkOptions("fit", { reference: { a: null } }, DESIGN_RULES), /`reference` must/);
});

Deno.test("expressions follow R's arithmetic and three-valued logic", () => {
  assert.deepEqual(valuesOf("I(-y^2 + 2^1^2)"), [1, -2, -7, -14, -23, -34]);
  assert.deepEqual(valuesOf("I(-y %% 4)"), [3, 2, 1, 0, 3, 2]);
  assert.deepEqual(valuesOf("I(y %/% 4)"), [0, 0, 0, 1, 1, 1]);
  assert.deepEqual(valuesOf("I(age > 25 & died)"), [0, 0, 1, 0, 1, 0]);
  assert.deepEqual(valuesOf("I(age > 25 | died)"), [1, 0, 1, 1, 1]);
  assert.deepEqual(valuesOf("I(grade %in% c('I', 'IV'))"), [1, 0, 0, 1, 0, 1]);
  assert.deepEqual(valuesOf("`seen on`"), [1, 2, 3, 4, 5, 6]);
  assert.deepEqual(valuesOf("I(`seen on` >= '1970-01-05')"), [0, 0, 0, 1, 1, 1]);
});

Deno.test("offsets add up, and strata and clusters become codes", () => {
  const { offset, strata, clusters, terms } = survival(
    "Surv(y, died) ~ 0 + trt + offset(2 * dose) + strata(trt, status) + cluster(grade)",
    { offset: "y" },
  );
  assert.deepEqual([...offset], [3, 6, 11, 6, 9, 6]);
  assert.deepEqual([...strata], [0, 1, 1, 2, 2, 3]);
  assert.deepEqual([...clusters], [0, 1, 2, 0, 1, 3]);
  assert.deepEqual(terms.map(rowsOf), [[["trtA", "A", undefined], ["trtB", "B", 0]]]);
});

Deno.test("events are 0 and 1, 1 and 2, or booleans", () => {
  for (const event of ["status", "status - 1", "status == 2", "event = status > 1"]) {
    assert.deepEqual([...survival(`Surv(y, ${event}) ~ 1`).outcome.event], [0, 1, 1, 0, 0, 1]);
  }
  const onlyOnesComplete = frame({ time: [1, 2, null], status: [1, 1, 2] });
  assert.deepEqual([...buildCurveData("Surv(time, status) ~ 1", onlyOnesComplete).outcome.event], [
    0,
    0,
  ]);
  refuses(() => survival("Surv(y, dose) ~ 1"), /"Surv\(y, dose\)": the event holds 0, 1, 2, 4/);
  refuses(() => survival("Surv(y, trt) ~ 1"), /the event has the categories "A", "B"/);
  assert.match(survival("Surv(y, trt == 'b') ~ 1").notes[0], /no row has "b". Did you mean "B"/);
});

Deno.test("errors name the term", () => {
  const reasons = {
    "y ~ agee": /"agee".*Did you mean "age"/,
    "y ~ sqr(age)": /"sqr\(age\)".*Did you mean "sqrt"/,
    "y ~ constructor(age)": /no function "constructor"/,
    "y ~ log(dose)": /"log\(dose\)": in row 6 it is log\(0\)/,
    "y ~ I(sqrt(dose - 2) > 0)": /"sqrt\(dose - 2\)": in row 1 it is sqrt\(-1\)/,
    "y ~ I(dose / dose)": /in row 6 it is 0 \/ 0/,
    "y ~ log(grade)": /"log\(grade\)": it has categories/,
    "y ~ I(grade > 'I')": /it has categories/,
    "y ~ sqrt(age, 2)": /the form sqrt\(x\)/,
    "y ~ I(age > 0)": /"I\(age > 0\)": it has only the level "TRUE"/,
    "y ~ y + age": /"y": it is the outcome/,
    "y ~ 0": /neither a term nor an intercept/,
    "1 ~ age": /the outcome must use a column/,
    "y ~ age:offset(dose)": /"offset\(dose\)": it must be added as a term of its own/,
    "y ~ strata(trt)": /strata\(\) is only for coxph/,
    "Surv(y, died) ~ age": /Surv\(\) must be the whole outcome, in coxph or survfit/,
    "y ~ cluster(trt) + cluster(grade)": /only one cluster/,
  };
  for (const [formula, reason] of Object.entries(reasons)) refuses(() => design(formula), reason);
  refuses(() => design(undefined), /must be text/);
  refuses(() => survival("y ~ age"), /must be Surv\(time, event\)/);
  refuses(() => survival("Surv(age) ~ 1"), /the form Surv\(time, event\)/);
  refuses(() => survival("Surv(y - 2, died) ~ 1"), /the time in row 1 is -1/);
  refuses(() => survival("Surv(`seen on`, died) ~ 1"), /the time is a date/);
});

Deno.test("data that no model can use is refused", () => {
  const odd = frame({ y: [1, 2], w: [1, -1], a: [1, null], b: [null, 1] });
  refuses(
    () => buildDesign("y ~ 1", odd, NEEDS, { weights: "w" }),
    /"w": the weight in row 2 is -1/,
  );
  refuses(() => buildDesign("y ~ a + b", odd, NEEDS), /no row is complete.*"a", "b"/);
  const y = Array.from({ length: 1001 }, (_, row) => row);
  refuses(
    () => buildDesign("y ~ factor(y)", frame({ y }), NEEDS),
    /"factor\(y\)".*more than 1,000/,
  );
});

Deno.test("groups are the variables of the right side, numbers too", () => {
  const { variables, weights } = buildCurveData("Surv(y, died) ~ trt + dose", data, {
    weights: "age",
  });
  assert.deepEqual(variables, [
    { name: "trt", label: "Treatment", codes: Int32Array.of(0, 0, 0, 1, 1), levels: ["A", "B"] },
    { name: "dose", label: "dose", codes: Int32Array.of(0, 1, 2, 0, 1), levels: [1, 2, 4] },
  ]);
  assert.deepEqual([...weights], [10, 20, 30, 40, 50]);
  assert.deepEqual(buildCurveData("Surv(y, died) ~ 1", data).variables, []);
  refuses(() => buildCurveData("Surv(y, died) ~ trt * dose", data), /"trt:dose"/);
  refuses(() => buildCurveData("Surv(y, died) ~ strata(trt)", data), /"strata\(trt\)"/);
});
