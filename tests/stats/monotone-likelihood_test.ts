import assert from "node:assert/strict";
import * as fc from "fast-check";
import { arrange } from "../../src/stats/survival/cox-risk-sets.ts";
import { riskSetsFromEntry } from "../../src/stats/survival/late-entry.ts";
import { separatingColumns } from "../../src/stats/survival/monotone-likelihood.ts";

Deno.test("a column separates just when every event is the highest, or the lowest, at risk", () => {
  const row = fc.record({
    s: fc.nat(4),
    span: fc.nat(3),
    e: fc.nat(1),
    g: fc.nat(1),
    x: fc.nat(3),
  });
  const seen = new Set<boolean>();
  fc.assert(
    fc.property(fc.array(row, { minLength: 4, maxLength: 12 }), fc.boolean(), (drawn, isLate) => {
      const rows = drawn.map((r) => ({ ...r, t: r.s + r.span + 1, s: isLate ? r.s : 0 }));
      const column = (name) => Float64Array.from(rows, (r) => r[name]);
      const sets = riskSetsFromEntry({
        time: column("t"),
        start: isLate ? column("s") : undefined,
        event: Uint8Array.from(column("e")),
        strata: Int32Array.from(column("g")),
      }, "efron");
      const gaps = rows.filter(({ e }) => e).flatMap(({ t, g, x }) =>
        rows.filter((r) => r.g === g && r.s < t && t <= r.t).map((r) => x - r.x)
      );
      const expected = gaps.every((gap) => gap >= 0) || gaps.every((gap) => gap <= 0);
      const stopped = { kept: [0], coefficients: Float64Array.of(1), converged: false };
      const found = separatingColumns(sets, [arrange(sets, column("x"))], stopped);
      assert.deepEqual(found, expected ? [0] : []);
      seen.add(expected);
    }),
    { seed: 1, numRuns: 500 },
  );
  assert.equal(seen.size, 2);
});
