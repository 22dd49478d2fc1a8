import assert from "node:assert/strict";
import * as fc from "fast-check";
import leven from "npm:leven@4.1.0";
import { editDistance } from "../../src/core/edit-distance.ts";

Deno.test("the edit distance counts insertions, deletions and replacements", () => {
  assert.equal(editDistance("kitten", "sitting", Infinity), 3);
  assert.equal(editDistance("", "age", Infinity), 3);
  assert.equal(editDistance("grade", "garde", Infinity), 2);
  assert.equal(editDistance("kitten", "sitting", 2), 2);
});

Deno.test("the edit distance is leven's, up to the limit", () => {
  const word = fc.string({ unit: fc.constantFrom(..."abcé😀"), maxLength: 9 });
  fc.assert(
    fc.property(word, word, fc.nat(12), (from, to, limit) => {
      assert.equal(editDistance(from, to, limit), Math.min(leven(from, to), limit));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
