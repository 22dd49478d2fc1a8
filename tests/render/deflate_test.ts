import assert from "node:assert/strict";
import { inflateSync } from "node:zlib";
import * as fc from "fast-check";
import { deflateRuns } from "../../src/render/graphic/deflate-runs.ts";

const unpacked = (bytes) => new Uint8Array(inflateSync(deflateRuns(bytes)));

Deno.test("zlib unpacks any runs of pixels to the bytes that were packed", () => {
  const run = fc.tuple(fc.uint8Array({ minLength: 2, maxLength: 2 }), fc.nat(700))
    .map(([pixel, length]) => Array.from({ length }, (_, at) => pixel[at % 2]));
  fc.assert(
    fc.property(fc.array(run), (runs) => {
      const bytes = Uint8Array.from(runs.flat());
      assert.deepEqual(unpacked(bytes), bytes);
    }),
    { seed: 1 },
  );
});

Deno.test("a run of every length unpacks, and a blank picture shrinks a hundredfold", () => {
  for (let length = 0; length < 270; length++) {
    assert.deepEqual(unpacked(new Uint8Array(length)), new Uint8Array(length));
  }
  assert.ok(deflateRuns(new Uint8Array(100_000)).length < 1000);
});
