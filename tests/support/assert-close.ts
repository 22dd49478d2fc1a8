import assert from "node:assert/strict";

/**
 * Asserts that `expected` is met to a relative tolerance: a number, or each entry of an array or a
 * record. An empty one is refused, since anything would meet it.
 */
export function assertClose(actual, expected, tolerance = 1e-10) {
  const pairs = typeof expected === "number"
    ? [["the value", actual, expected]]
    : Object.entries(expected).map(([key, wanted]) => [key, actual[key], wanted]);
  assert.ok(pairs.length, "nothing is expected, so nothing would be checked");
  for (const [name, found, wanted] of pairs) {
    const isClose = typeof found === "number" &&
      Math.abs(found - wanted) <= tolerance * Math.abs(wanted);
    assert.ok(isClose, `${name} is ${found}, and should be ${wanted}`);
  }
}
