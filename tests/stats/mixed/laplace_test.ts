import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom } from "../../../src/core/random.ts";
import { laplaceDeviance } from "../../../src/stats/mixed/laplace.ts";
import { minimise } from "../../../src/stats/mixed/minimise.ts";

Deno.test("the gradient is the slope of the deviance, far from the optimum too", async () => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = seededRandom(seed);
    const deviance = laplaceDeviance([new Float64Array(40).map(random)], {
      outcome: new Int32Array(40).map(() => random() < 0.3),
      starts: Int32Array.of(0, 1, 4, 15, 40),
    });
    const point = new Float64Array(2).map(() => 30 * (random() - 0.5));
    deviance(point).gradient.forEach((slope, j) => {
      const [up, down] = [1e-4, -1e-4].map((step) =>
        deviance(point.with(j, point[j] + step)).value
      );
      assert.ok(Math.abs((up - down) / 2e-4 - slope) < 1e-4);
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

/** An objective of one parameter. */
const curve = (value, slope) => (point) => ({
  point,
  value: value(point[0]),
  gradient: point.map(slope),
});

Deno.test("the search leaves a point that is flat but no minimum", () => {
  const twoWells = curve((x) => (x * x - 4) ** 2, (x) => 4 * x * (x * x - 4));
  assert.ok(Math.abs(Math.abs(minimise(twoWells, Float64Array.of(0)).point[0]) - 2) < 1e-8);
});

Deno.test("a function without a minimum gives none", () => {
  assert.equal(minimise(curve((x) => x, () => 1), Float64Array.of(0)), undefined);
});
