// A fit must not depend on units, origins or outliers. The expected values are from R 4.2.2.
import assert from "node:assert/strict";
import { coxph, glm, lm, svydesign, svyglm } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";

const rows = Array.from({ length: 60 }, (_, i) => i + 1);
const x = rows.map((i) => 1 + Math.sin(i) / 2);
const data = {
  x,
  z: rows.map((i) => 3 * Math.cos(3 * i)),
  y: rows.map((i, at) => Math.exp(x[at] + Math.cos(7 * i) / 3) / 10),
  time: rows.map((i, at) => Math.exp(Math.cos(5 * i) - 2 * x[at])),
  died: rows.map((i, at) => Number(x[at] + Math.cos(11 * i) > 0.8)),
  site: rows.map((i) => i % 12),
};
const last = ({ coefficients }) => [coefficients.at(-1).estimate, coefficients.at(-1)["std.error"]];
const withRow = (row) =>
  Object.fromEntries(Object.entries(data).map(([name, all]) => [name, [...all, row[name] ?? 0]]));

// A row that is predicted perfectly adds nothing, so the maximum is that of the other rows.
Deno.test("a Cox model reaches its maximum with an outlying covariate", () => {
  const rows = [999, 99999, 9999999, 1e9].flatMap((
    x,
  ) => [{ x, died: 1 }, { x }, { x: -x, time: 9 }]);
  for (const row of rows) {
    const model = coxph("Surv(time, died) ~ z + x", withRow(row));
    assertClose(last(model), [3.6601784, 0.6955193], 1e-6);
    assert.deepEqual(model.notes, []);
  }
  for (const x of [999, 9999999]) {
    const robust = coxph("Surv(time, died) ~ z + x", withRow({ x, died: 1 }), { robust: true });
    assertClose(last(robust), [3.6601784, 0.66346929], 1e-6);
  }
});

// The root of the score by R's `uniroot`. R's `coxph` stops short of it.
Deno.test("an outlier that holds a Cox slope near 0 is not taken for separation", () => {
  const model = coxph("Surv(time, died) ~ x", withRow({ x: 1e9, time: 9 }));
  assertClose(last(model)[0] * 1e9, -18.8235694, 1e-4);
  assert.deepEqual(model.notes, []);
});

/** The data with one more row, in which `spared` marks a site whose rows have no events. */
function withSparedSite(row) {
  const all = withRow(row);
  const spared = all.site.map((site) => Number(site === 0));
  return { ...all, spared, died: all.died.map((died, i) => spared[i] ? 0 : died) };
}

// The maximum is that of the rows of the other sites, wherever the outlier is.
const OUTLIERS = [9999999, 1e9].flatMap((x) => [
  { x: -x, time: 9, site: 1 },
  { x: -x, time: 9, site: 0 },
  { x, time: 9, site: 0 },
]);

for (
  const [name, fit, expected, tolerance] of [
    [
      "Cox",
      (data) => coxph("Surv(time, died) ~ spared + z + x", data),
      [4.0536963, 0.82395839],
      1e-5,
    ],
    ["logistic", (data) => glm("died ~ spared + z + x", data, { family: "binomial" }), [
      3.2397105,
      0.96393082,
    ], 1e-3],
  ]
) {
  Deno.test(`beside a level without events, a ${name} model reaches its maximum with an outlier`, () => {
    for (const row of OUTLIERS) {
      const model = fit(withSparedSite(row));
      assertClose(last(model), expected, tolerance);
      assert.equal(model.notes.length, 1);
      assert.match(model.notes[0], /^There is no estimate for "spared": .*separation/);
    }
  });
}

Deno.test("so does a generalised linear model", () => {
  for (const far of [999, 9999999, 1e12]) {
    const logistic = glm("died ~ z + x", withRow({ x: far, died: 1 }), { family: "binomial" });
    assertClose(last(logistic), [2.2804794, 0.83351708], 1e-3);
    const poisson = glm("died ~ z + x", withRow({ x: -far }), { family: "poisson" });
    assertClose(last(poisson), [0.90845485, 0.50183572], 1e-3);
    assert.deepEqual([...logistic.notes, ...poisson.notes], []);
  }
});

Deno.test("the unit of the outcome changes a fit only as its link says", () => {
  const powers = { log: 0, identity: 1, sqrt: 0.5, inverse: -1 };
  for (
    const [family, link, ...expected] of [
      ["quasipoisson", "log", 1.0563744, 0.090817903],
      ["quasipoisson", "identity", 0.29413919, 0.025131343],
      ["quasipoisson", "sqrt", 0.28107792, 0.023561388],
      ["gaussian", "log", 1.0559931, 0.10467567],
      ["gaussian", "inverse", -3.4071448, 0.39972816],
      ["Gamma", "log", 1.0569985, 0.085921917],
      ["Gamma", "inverse", -3.6671607, 0.3284856],
      ["Gamma", "identity", 0.28496758, 0.02498029],
    ]
  ) {
    for (const unit of [1e-30, 1e-12, 1e-6, 1e12, 1e30]) {
      const model = glm("y ~ x", { x, y: data.y.map((y) => y * unit) }, { family, link });
      assertClose(last(model).map((value) => value / unit ** powers[link]), expected, 1e-4);
      assert.deepEqual(model.notes, []);
    }
  }
});

Deno.test("tiny shares are fitted as tiny rates are, with their limits and tests", () => {
  for (const family of ["quasibinomial", "quasipoisson"]) {
    const model = glm("y ~ x + z", { ...data, y: data.y.map((y) => y * 1e-20) }, { family });
    const { estimate, "conf.low": low } = model.tidy()[1];
    const p = model.fit.termTests.pValue(model.fit.design.terms[2], "III");
    assertClose([estimate, low, p], [1.0565219, 0.87809801, 0.81964808], 1e-4);
  }
});

Deno.test("the unit of sampling weights changes nothing", () => {
  for (const unit of [1e-12, 1e12]) {
    const weighted = { ...data, w: rows.map(() => unit) };
    const logistic = glm("died ~ z + x", weighted, {
      family: "binomial",
      weights: "w",
      robust: "HC0",
    });
    assertClose(last(logistic), [2.2804794, 0.87891587], 1e-4);
    const cox = coxph("Surv(time, died) ~ z + x", weighted, { weights: "w", robust: true });
    assertClose(last(cox), [3.6601784, 0.66346929], 1e-6);
  }
});

// R's sandwich loses these digits when it is given the shifted predictor.
Deno.test("robust and design-based errors of a shifted predictor are those of the centred one", () => {
  const shifted = { ...data, z: data.z.map((z) => z + 1e7) };
  const binomial = { family: "binomial" };
  for (
    const [model, expected] of [
      [lm("y ~ x + z", shifted, { robust: true }), [0.029883645, 0.0048942052]],
      [lm("y ~ x + z", shifted, { cluster: "site" }), [0.013677542, 0.0059811635]],
      [glm("died ~ x + z", shifted, { ...binomial, robust: true }), [0.92998021, 0.14932051]],
      [svyglm("died ~ x + z", svydesign(shifted, { ids: "site" }), binomial), [
        1.5805387,
        0.071775924,
      ]],
      [coxph("Surv(time, died) ~ x + z", shifted, { robust: true }), [0.66346929, 0.077585909]],
    ]
  ) {
    assertClose(model.coefficients.slice(-2).map((row) => row["std.error"]), expected, 1e-6);
  }
});

const finiteEstimates = (model) =>
  model.tidy().map(({ estimate }) => estimate).filter(Number.isFinite);

Deno.test("the search for outliers makes up no estimate when all rows are separated", () => {
  const separated = {
    y: [0, 0, 0, 0, 0, 1, 0, 1, 1, 1],
    x: [0.5545, 0.5085, 0.0575, -0.2826, 0.3606, 0.0049, 0.6951, -0.3477, 2.1332, 0.6911],
    g: [..."bcabcaaacc"],
    z: [1.0705, 0.7528, 1.1447, 0.6239, 1.0436, 1.6252, 1.2481, 1.1559, 1.2714, 1.9559],
  };
  assert.deepEqual(finiteEstimates(glm("y ~ x + g + z", separated, { family: "binomial" })), []);
});

Deno.test("a Cox coefficient that infinite ones leave without information has no estimate", () => {
  const separated = {
    time: [1, 1, 9, 83, 32, 3, 1, 388],
    died: [1, 1, 1, 1, 1, 1, 1, 0],
    x: [1.8252, 1.8753, 0.1909, 0.1292, -0.0166, 1.3594, 1.0604, -0.7897],
    g: [..."abacaabc"],
    b: [0, 0, 1, 0, 1, 0, 1, 0],
    z: [0.1065, 0.0614, 75.0752, 0.5198, 0.2862, 214.4854, 0.6324, 0.173],
  };
  assert.deepEqual(finiteEstimates(coxph("Surv(time, died) ~ x + g + b + z", separated)), []);
});
