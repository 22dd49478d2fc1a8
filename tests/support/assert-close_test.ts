import assert from "node:assert/strict";
import { assertClose } from "./assert-close.ts";

const FAILURE = { name: "AssertionError" };

Deno.test("assertClose compares numbers, arrays and records", () => {
  assertClose(0.1 + 0.2, 0.3);
  assertClose([1, 2.001], [1, 2], 1e-3);
  assertClose({ a: 1, other: 5 }, { a: 1 });
  for (const [actual, expected] of [[1, 2], [NaN, 1], [null, 0], [[1], [1, 2]], [{}, { a: 1 }]]) {
    assert.throws(() => assertClose(actual, expected), FAILURE);
  }
});

Deno.test("assertClose refuses to expect nothing", () => {
  for (const empty of [[], {}, new Float64Array()]) {
    assert.throws(() => assertClose(empty, empty), /nothing is expected/);
  }
});
