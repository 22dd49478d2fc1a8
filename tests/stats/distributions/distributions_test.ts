import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  pbeta,
  pchisq,
  pf,
  pnorm,
  pt,
  qbeta,
  qchisq,
  qf,
  qnorm,
  qt,
} from "../../../src/stats/distributions/distributions.ts";
import { noncentralT } from "../../../src/stats/distributions/noncentral-t.ts";
import { assertClose } from "../../support/assert-close.ts";

const upper = { upper: true };

Deno.test("tail areas and quantiles equal R's, far tails included", () => {
  assertClose(
    [
      pnorm(-37),
      qnorm(1e-300),
      pt(-30, 1e7),
      qt(0.975, 4.7),
      pf(50, 3, 1000, upper),
      pbeta(0.001, 29, 60),
    ],
    [
      5.725571222525e-300,
      -37.04709629936,
      5.00730684541e-198,
      2.620726075353,
      4.110582339166e-30,
      1.42876363491e-64,
    ],
  );
});

Deno.test("large shapes keep their digits", () => {
  // From R; from 60-digit arithmetic; by symmetry.
  assertClose([pchisq(4990, 5000), pchisq(7500, 5000, upper)], [
    0.4627933314129,
    3.647236271035e-105,
  ]);
  assertClose([pbeta(0.993, 1e5, 29)], [1.32676003031708e-255]);
  assertClose([pf(1, 1e10, 1e10)], [0.5]);
});

Deno.test("small shapes keep their digits in both tails, as in R", () => {
  assertClose(
    [pchisq(1, 2e-12, upper), pbeta(0.3, 1e-12, 2.5, upper), pbeta(0.3, 0.1, 0.2)],
    [5.597735947765e-13, 3.56108843888e-13, 0.6228433547203],
  );
});

Deno.test("a small shape beside a huge one equals R's near the mean", () => {
  assertClose(
    [pbeta(1.1e-10, 1, 1e10), pbeta(1e-10, 0.1, 1e10, upper)],
    [0.6671289163221, 0.02412734372613],
  );
});

Deno.test("the normal distribution reaches the ends of its range", () => {
  assert.deepEqual([-Infinity, -1e200, -1e120, 0, Infinity].map((x) => pnorm(x)), [
    0,
    0,
    0,
    0.5,
    1,
  ]);
  assert.deepEqual([0, 0.5, 1].map((p) => qnorm(p)), [-Infinity, 0, Infinity]);
});

Deno.test("closed forms hold", () => {
  assertClose(
    [pt(-1e200, 1), qt(1e-300, 1), pchisq(1300, 2, upper), qf(1e-100, 2, 2), qbeta(1e-300, 3, 1)],
    [1e-200 / Math.PI, -1e300 / Math.PI, Math.exp(-650), 1e-100, 1e-100],
  );
});

Deno.test("infinite degrees of freedom give the limits", () => {
  assertClose([pt(-2, Infinity), pt(-0.5, 1e12), pf(2, 3, Infinity)], [
    pnorm(-2),
    pnorm(-0.5),
    pchisq(6, 3),
  ]);
});

Deno.test("probabilities 0 and 1 give the ends of the range", () => {
  assert.deepEqual([qt(0, 3), qt(0.5, 3), qt(1, 3)], [-Infinity, 0, Infinity]);
  assert.deepEqual([qchisq(0, 3), qchisq(1, 3), qbeta(0, 2, 3, upper)], [0, Infinity, 1]);
  assert.deepEqual([pchisq(-1, 3), pf(Infinity, 2, 3), pbeta(2, 2, 3)], [0, 1, 1]);
});

Deno.test("a quantile has the tail area that was asked for", async () => {
  const df = fc.integer({ min: 0, max: 60 }).map((tenths) => 10 ** (tenths / 10));
  const area = fc.integer({ min: 1, max: 1000 }).map((tenths) => 10 ** (-tenths / 10));
  await fc.assert(
    fc.property(area, df, df, fc.record({ upper: fc.boolean() }), (p, m, n, tail) => {
      const areas = [
        pt(qt(p, m, tail), m, tail),
        pchisq(qchisq(p, m, tail), m, tail),
        pf(qf(p, m, n, tail), m, n, tail),
      ];
      assertClose(areas, [p, p, p], 1e-8);
    }),
    { seed: 1 },
  );
});

Deno.test("the noncentral t equals 25-digit quadrature, at any noncentrality", () => {
  assertClose(
    [
      noncentralT(2, 1, 1),
      noncentralT(-3, 1.3, -1),
      noncentralT(60, 3000, 58),
      noncentralT(1e6, 2, 5e5),
    ],
    [0.622871964460282, 0.226749498378244, 0.942711116619549, 0.778800783071015],
  );
});

Deno.test("bad arguments are refused by name", () => {
  assert.throws(() => pt(1, 0), /Cannot compute pt: df must be a number above 0/);
  assert.throws(() => qnorm(1.5), /p must be a number from 0 to 1/);
  assert.throws(() => pnorm(NaN), /x must be a number/);
  assert.throws(() => pnorm(1, 2), /options must be an object/);
});
