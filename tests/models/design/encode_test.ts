import assert from "node:assert/strict";
import * as fc from "fast-check";
import { projectPath } from "../../../scripts/lib/project.ts";
import {
  avgComparisons,
  frame,
  glm,
  imputations,
  lm,
  readCsv,
  tblRegression,
} from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { bodyOf, refuses } from "../../support/tables.ts";

const trial = await readCsv(projectPath("notebooks/trial.csv"));

function predictions({ fit: { design, blocks: [{ estimates }], inverseLink } }, data) {
  const { matrix, rows, offset } = design.encode(data);
  return Array.from(
    rows,
    (_, i) =>
      inverseLink(
        matrix.reduce((sum, column, j) => sum + column[i] * estimates[j], offset?.[i] ?? 0),
      ),
  );
}

// The numbers are those of R's predict, coef and car's Anova.
Deno.test("new rows are encoded with the model's levels, transforms and offset", () => {
  const model = glm("response ~ log(age) * grade + offset(bmi / 100)", trial, {
    family: "binomial",
  });
  const patients = { age: [40, null, 70], grade: ["III", "II", "I"], bmi: [20, 25, 30] };
  assertClose(predictions(model, patients), [0.32967585, 0.4093809245], 1e-7);
  assert.deepEqual([...model.fit.design.encode(patients).rows], [0, 2]);
  const { encode } = model.fit.design;
  refuses(() => encode({ ...patients, grade: ["IV", "I", "I"] }), /fitted without the level "IV"/);
  refuses(() => encode({ ...patients, age: ["old", "a", "b"] }), /has categories/);
  refuses(() => encode({ age: [40], bmi: [20] }), /"grade": the data has no such column/);
});

Deno.test("a polynomial is one term of many columns, which new rows share", () => {
  const model = lm("marker ~ poly(age, 3) + arm", trial);
  assert.equal(model.coefficients[2].term, "poly(age, 3)2");
  assertClose(
    model.coefficients.map(({ estimate }) => estimate),
    [0.96610138428, 1.30771756436, -0.79061569143, 0.07784705842, 0.18203954788],
    1e-9,
  );
  const patients = { age: [30, 90], arm: ["Drug", "Placebo"] };
  assertClose(predictions(model, patients), [0.5628059749, 1.1496748778], 1e-9);
  const table = tblRegression(model, { include: "poly(age, 3)" });
  assert.deepEqual(bodyOf(table), ["poly(age, 3)|||0.4"]);
  assertClose(table.tableBody[0]["p.value"], 0.36894, 1e-4);
  assert.match(
    table.methodsText(),
    /Global p-values came from type III F tests for poly\(age, 3\)/,
  );
  refuses(() => lm("marker ~ poly(death, 2)", trial), /2 different values, and needs more/);
  refuses(() => lm("marker ~ poly(age, 1.5)", trial), /degree must be a whole number/);
  refuses(() => lm("marker ~ log(poly(age, 2))", trial), /must be a term of its own/);
});

Deno.test("imputations share one polynomial, so that their coefficients mean the same", () => {
  // The outcome is exactly x² in both, whatever x is imputed.
  const sets = [[1, 2, 3, 4, 5], [1, 2, 3, 4, 50]].map((x) => ({ x, y: x.map((v) => v * v) }));
  assertClose(predictions(lm("y ~ poly(x, 2)", imputations(sets)), { x: [7] }), [49], 1e-9);
});

Deno.test("any rows of the data, in any order, are encoded as they were for the fit", async () => {
  const formula = "marker ~ poly(age, 2) * arm + grade:sex + I(bmi > 25) + factor(death)";
  const { design } = lm(formula, trial, { reference: { arm: "Placebo" } }).fit;
  const records = trial.rows();
  const places = fc.array(fc.nat(design.rows.length - 1), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.property(places, (chosen) => {
      const { matrix } = design.encode(frame(chosen.map((at) => records[design.rows[at]])));
      assert.deepEqual(
        matrix.map((column) => [...column]),
        design.matrix.map((column) => chosen.map((at) => column[at])),
      );
    }),
    { seed: 14, numRuns: 50 },
  );
});

Deno.test("a curve has one global test, and shows its coefficients if a tidier gives them", () => {
  const model = lm("marker ~ poly(age, 2) * arm", trial);
  const table = tblRegression(model).addGlobalP({ type: "II" });
  const isOfCurve = (card) =>
    card.variable === "poly(age, 2)" && card.stat_name === "p.value.global";
  assert.deepEqual(table.cards.filter(isOfCurve).map(({ stat }) => stat), [
    table.tableBody[0]["p.value"],
  ]);
  assert.doesNotMatch(table.methodsText(), /type III/);
  const tidyFun = (fitted) => fitted.tidy().map((record) => ({ ...record, "p.value": 0.5 }));
  const pValues = tblRegression(model, { tidyFun }).tableBody.flatMap((row) =>
    row["p.value"] ?? []
  );
  assert.deepEqual(pValues, Array(5).fill(0.5));
});

Deno.test("a pooled design encodes every level, even one that the first imputation lacks", () => {
  const y = [1, 3, 2, 5, 4, 7];
  const { design } =
    lm("y ~ g", imputations([{ y, g: [..."bbbccc"] }, { y, g: [..."aabbcc"] }])).fit;
  const { matrix } = design.encode({ g: ["a", "b"] });
  assert.deepEqual(matrix.map((column) => [...column]), [[1, 1], [0, 1], [0, 0]]);
});

Deno.test("as.numeric() numbers the levels of new rows as it did those that were fitted", () => {
  // The means are 2, 4 and 6, so y is twice the level's place.
  const data = { y: [1, 3, 3, 5, 5, 7], g: ["a", "a", "b", "b", "c", "c"] };
  const declared = frame(data, { levels: { g: ["a", "b", "c"] } });
  const reversed = frame({ g: ["c", "b"] }, { levels: { g: ["d", "c", "b"] } });
  for (const model of [lm("y ~ as.numeric(factor(g))", data), lm("y ~ as.numeric(g)", declared)]) {
    assertClose(model.predict({ g: ["c"] }), [6]);
    assertClose(model.predict(reversed), [6, 4]);
    assert.equal(model.predict({ g: [null, "a"] })[0], null);
    assertClose(avgComparisons(model, "g").tidy().map(({ estimate }) => estimate), [2, 4]);
    refuses(() => model.predict({ g: ["d"] }), /fitted without the level "d"/);
  }
});
