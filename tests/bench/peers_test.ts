import assert from "node:assert/strict";
import { CASES } from "../../bench/peers/cases.ts";
import { checkNumbers } from "../../bench/peers/contest.ts";
import { report } from "../../bench/peers/report.ts";

const task = CASES.find(({ name }) => name === "large");
const took = (milliseconds, isOverLimit = false) => ({ milliseconds, isOverLimit, runs: 1 });
const reportOf = (outcomes) => report([{ task, outcomes: { summa: took(100), ...outcomes } }]);

Deno.test("a peer's numbers must all be there, and agree", () => {
  checkNumbers("peer", { x: [1 + 1e-12, 0] }, { x: [1, 0] });
  for (const found of [{ x: [1.0001, 0] }, { x: [1] }, { x: [NaN, 0] }, {}, undefined]) {
    assert.throws(() => checkNumbers("peer", found, { x: [1, 0] }), /For x, peer has/);
  }
});

Deno.test("the lead is over the faster peer, and is a bound when that one ran out of time", () => {
  const late = took(4000, true);
  assert.match(reportOf({ gtsummary: took(1900), tableone: late }), /\| 19: MISSED \|/);
  assert.match(reportOf({ gtsummary: late, tableone: late }), /\| over 40: met \|/);
  assert.match(reportOf({ gtsummary: took(3000) }), /\| not run \| 30: not checked \|/);
});

Deno.test("summa may take twice the time of Polars", () => {
  assert.match(reportOf({ polars: took(50) }), /\| 2, target 2: met \|/);
  assert.match(reportOf({ polars: took(40) }), /\| 2.5, target 2: MISSED \|/);
});

Deno.test("from CSV, summa must beat the time of Polars and the memory of both peers", () => {
  const held = (firstMegabytes) => ({ ...took(5000), firstMegabytes });
  const task = CASES.find(({ name }) => name === "large-csv");
  const outcomes = { summa: held(300), polars: took(4000), gtsummary: held(900) };
  assert.match(report([{ task, outcomes }]), /\| 1.25, target 1: MISSED \|[^]*\| not checked \|/);
  const verdictBeside = (tableone) =>
    /MB \|.* \| (\w+) \|\n/.exec(report([{ task, outcomes: { ...outcomes, tableone } }]))[1];
  assert.deepEqual([held(310), held(290)].map(verdictBeside), ["met", "MISSED"]);
});
