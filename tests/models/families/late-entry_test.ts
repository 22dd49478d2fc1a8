import * as fc from "fast-check";
import assert from "node:assert/strict";
import { coxph, exampleTrial, survfit, tblRegression, tblSurvfit } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { bodyOf, footnotesOf, refuses } from "../../support/tables.ts";

const trial = exampleTrial();

Deno.test("the table of a model with late entry is gtsummary's", () => {
  const model = coxph("Surv(months / 4, months, death) ~ arm + age", trial, {
    reference: { arm: "Drug" },
  });
  assert.deepEqual(bodyOf(tblRegression(model, { exponentiate: true })).slice(1), [
    "Placebo|1.17|0.79, 1.74|0.4",
    "Drug|—|—|",
    // The lower limit is 0.9948 in both, which gtsummary shows as "1.0".
    "Age, years|1.01|0.99, 1.03|0.2",
  ]);
});

Deno.test("cutting follow-up into intervals changes no model and no curve", async () => {
  const row = fc.record({ t: fc.integer({ min: 1, max: 8 }), e: fc.nat(1), x: fc.nat(3) });
  const anchors = [{ t: 1, e: 1, x: 1 }, { t: 9, e: 0, x: 0 }, { t: 9, e: 0, x: 3 }];
  await fc.assert(
    fc.property(fc.array(row), fc.integer({ min: 1, max: 7 }), (rows, cut) => {
      const whole = [...rows, ...anchors];
      const parts = whole.flatMap((row, id) =>
        row.t > cut
          ? [{ ...row, id, s: cut }, { ...row, id, s: 0, t: cut, e: 0 }]
          : [{ ...row, id, s: 0 }]
      );
      const [one, other] = [
        coxph("Surv(t, e) ~ x", whole),
        coxph("Surv(s, t, e) ~ x", parts, { id: "id" }),
      ];
      assertClose(other.coefficients[0]["p.value"], one.coefficients[0]["p.value"], 1e-7);
      assertClose(other.glance().logLik, one.glance().logLik);
      assert.deepEqual(
        survfit("Surv(s, t, e) ~ 1", parts, { id: "id" }).curves,
        survfit("Surv(t, e) ~ 1", whole).curves,
      );
    }),
    { seed: 1, numRuns: 30 },
  );
});

const data = {
  s: [0, 0, 3, 3],
  t: [2, 5, 6, 7],
  e: [1, 1, 1, 0],
  x: [0, 1, 0, 1],
  id: [1, 2, 2, 3],
};

Deno.test("a row is at risk only after its start", () => {
  const steps = survfit("Surv(s, t, e) ~ 1", data).at([0, 2.5, 3, 4, 5]);
  assert.deepEqual(steps.map((step) => step["n.risk"]), [2, 1, 1, 3, 3]);
  assertClose(steps[4].estimate, 1 / 2 * 2 / 3);
  const table = tblSurvfit(survfit("Surv(months / 4, months, death) ~ arm", trial), { times: 9 });
  assert.deepEqual(footnotesOf(table.addP()), ["Cox regression (Score)"]);
  refuses(() => table.addP({ test: "gray" }), /from cuminc/);
});

Deno.test("overlaps, empty intervals and empty risk sets are named", () => {
  for (const fitter of [coxph, survfit]) {
    refuses(() => fitter("Surv(s, t, e) ~ x", data, { id: "id" }), /of 2 overlap.*row 2.*row 3/);
    refuses(() => fitter("Surv(t, e) ~ x", data, { id: "id" }), /it is for Surv\(start/);
    refuses(() => fitter("Surv(t, t, e) ~ x", data), /row 1 starts at 2 and stops at 2/);
  }
  const notes = (e) => survfit("Surv(s, t, e) ~ 1", { s: [0, 3], t: [2, 5], e }).notes.join();
  assert.match(notes([1, 0]), /falls to 0 at time 2/);
  assert.match(notes([0, 1]), /Nobody is at risk .* from time 2 to 3/);
});

Deno.test("weights that are not whole cluster the errors by `id`", () => {
  const visits = {
    id: [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8],
    s: [0, 2, 0, 3, 0, 1, 0, 4, 0, 2, 0, 5, 0, 3, 0, 1],
    t: [2, 5, 3, 7, 1, 4, 4, 9, 2, 8, 5, 10, 3, 6, 1, 11],
    e: [0, 1, 0, 1, 0, 1, 0, 0, 0, 1, 0, 1, 0, 1, 0, 0],
    x: [1, 1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 0, 0, 1, 1, 0],
    w: [1.5, 1.5, 0.5, 0.7, 2, 2.2, 1, 1.1, 0.8, 0.9, 1.2, 1.3, 0.6, 0.6, 1.4, 1.9],
  };
  const errorWith = (id) =>
    coxph("Surv(s, t, e) ~ x", visits, { weights: "w", id }).coefficients[0]["std.error"];
  // From R's coxph, with and without `id`.
  assertClose([errorWith("id"), errorWith(undefined)], [1.206994744, 1.202098153], 1e-7);
});

Deno.test("a number that orders the events is named as separation, with or without late entry", () => {
  const rows = Array.from({ length: 300 }, (_, i) => {
    const [t, z] = [1 + i ** 1.5 / 100, Math.sin(i)];
    return { s: t * (i % 9) / 10, t, e: Number(i % 4 > 0), x: -t, z };
  });
  for (const outcome of ["Surv(s, t, e)", "Surv(t, e)"]) {
    for (const terms of ["x", "I(-x)", "x + z"]) {
      const { notes, coefficients } = coxph(`${outcome} ~ ${terms}`, rows);
      assert.match(notes[0], /no estimate for "(x|I\(-x\))".*separation/);
      assert.ok(Number.isNaN(coefficients[0].estimate));
    }
  }
});
