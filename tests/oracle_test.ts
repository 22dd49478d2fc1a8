import assert from "node:assert/strict";
import { compare } from "../scripts/oracle/compare.ts";
import { recordedCases } from "../scripts/oracle/recording.ts";
import { loadSuite, suiteNames } from "../scripts/oracle/suite.ts";
import { SummaError } from "../src/core/errors.ts";

// After a change to a suite's inputs or R code, run `deno task oracle SUITE --record`.
for (const name of suiteNames()) {
  Deno.test(`${name} agrees with R's recorded answers`, async () => {
    const suite = await loadSuite(name);
    const { fields, disagreements } = await compare(suite, recordedCases(name, suite));
    assert.deepEqual(disagreements, []);
    assert.ok([...fields.values()].some(({ compared }) => compared > 0));
  });
}

Deno.test("the oracle tells agreement from disagreement", async () => {
  const passes = async (ours, theirs, more = {}) => {
    const cases = [{ index: 0, input: {}, reply: { answer: { value: theirs } } }];
    const suite = { ours: () => ({ value: ours() }), tolerance: { value: 1e-8 }, ...more };
    return (await compare(suite, cases)).disagreements.length === 0;
  };
  const refuse = () => {
    throw new SummaError("test", "no data.");
  };
  assert.ok(await passes(() => [1 + 1e-9, Infinity], [1, Infinity]));
  assert.ok(await passes(refuse, [NaN]));
  assert.ok(await passes(refuse, [1], { mayRefuse: () => "a reason" }));
  for (const wrong of [1.0000001e-100, 0, NaN, undefined, Infinity, [1e-100, 1e-100]]) {
    assert.ok(!await passes(() => wrong, [1e-100]), String(wrong));
  }
  assert.ok(!await passes(() => 1e308, [Infinity]));
  assert.ok(!await passes(() => "exact", ["approximate"]));
  assert.ok(!await passes(refuse, [1]));
  assert.ok(!await passes(() => null.crash, [NaN]));
});
