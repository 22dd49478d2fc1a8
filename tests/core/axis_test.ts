import assert from "node:assert/strict";
import * as fc from "fast-check";
import { roundValues, ticksOf } from "../../src/core/axis.ts";

Deno.test("round values are free of rounding errors", () => {
  assert.deepEqual(roundValues(-0.1, 0.3, 4), [-0.1, 0, 0.1, 0.2, 0.3]);
  assert.deepEqual(roundValues(0, 24, 8), [0, 5, 10, 15, 20]);
});

Deno.test("an axis about no effect has a tick there, and all its ticks in order on it", async () => {
  const reach = fc.double({ min: 1e-4, max: 9, noNaN: true });
  const property = fc.property(reach, reach, fc.boolean(), (below, above, logarithmic) => {
    const [low, high] = [-below, above].map((end) => logarithmic ? Math.exp(end) : end);
    const ticks = ticksOf({ low, high, logarithmic }, 26, String);
    assert.ok(ticks.some(({ label }) => label === (logarithmic ? "1" : "0")));
    ticks.forEach(({ place }, index) =>
      assert.ok(place > (ticks[index - 1]?.place ?? -1e-9) && place < 1 + 1e-9)
    );
  });
  await fc.assert(property, { seed: 7, numRuns: 500 });
});
