import assert from "node:assert/strict";
import * as fc from "fast-check";
import { logGamma } from "../../../src/stats/distributions/special.ts";

const isNear = (found, expected) =>
  Math.abs(found - expected) <= 1e-14 * Math.max(1, Math.abs(expected));

Deno.test("logGamma equals R's lgamma", () => {
  for (
    const [x, expected] of [
      [1e-300, 690.77552789821368],
      [1e-8, 18.420680738180209],
      [0.1, 2.252712651734206],
      [0.5, 0.57236494292470008],
      [1, 0],
      [1.5, -0.12078223763524518],
      [2, 0],
      [3, 0.69314718055994529],
      [7.999, 8.5231457861589153],
      [8, 8.5251613610654147],
      [171.5, 709.14316303092835],
      [1e6, 12815504.569147611],
      [1e15, 3.353877639491067e16],
    ]
  ) assert.ok(isNear(logGamma(x), expected), `${x}: ${logGamma(x)}`);
});

Deno.test("logGamma obeys Legendre's duplication formula", () => {
  const holds = (x) =>
    isNear(
      logGamma(x) + logGamma(x + 0.5) + (2 * x - 1) * Math.LN2 - Math.log(Math.PI) / 2,
      logGamma(2 * x),
    );
  fc.assert(fc.property(fc.integer({ min: 1, max: 20_000 }).map((n) => n / 997), holds), {
    seed: 1,
  });
});

Deno.test("logGamma has no value below zero, even where adding 1 changes nothing", () => {
  assert.deepEqual([-0.5, -1e17, -Infinity].map(logGamma), [NaN, NaN, NaN]);
});
