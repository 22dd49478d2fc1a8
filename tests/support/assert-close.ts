import assert from "node:assert/strict";

/** Asserts that each entry of `expected`, an array or a record, is met to a relative tolerance. */
export function assertClose(actual, expected, tolerance = 1e-10) {
  for (const [key, wanted] of Object.entries(expected)) {
    const isClose = Math.abs(actual[key] - wanted) <= tolerance * Math.abs(wanted);
    assert.ok(isClose, `${key} is ${actual[key]}, and should be ${wanted}`);
  }
}
