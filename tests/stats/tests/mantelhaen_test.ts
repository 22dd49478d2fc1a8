import assert from "node:assert/strict";
import * as fc from "fast-check";
import { fisherTest, mantelhaenTest } from "../../../mod.ts";
import { refuses } from "../../support/tables.ts";

const rounded = (result, fields) => fields.map((field) => Number(result[field].toPrecision(4)));
const ODDS = ["estimate", "conf.low", "conf.high", "p.value"];
const RABBITS = [
  [[0, 6], [0, 5]],
  [[3, 3], [0, 6]],
  [[6, 0], [2, 4]],
  [[5, 1], [6, 0]],
  [[2, 0], [5, 0]],
];

Deno.test("the rabbits of R's help page get its test and odds ratio", () => {
  assert.deepEqual(rounded(mantelhaenTest(RABBITS), ODDS), [7, 1.027, 47.73, 0.04747]);
  const exact = mantelhaenTest(RABBITS, { exact: true });
  assert.deepEqual(
    rounded(exact, ["statistic", "estimate", "conf.low", "p.value"]),
    [16, 10.36, 1.077, 0.03994],
  );
});

Deno.test("strata of one subject, and levels that never occur, change nothing", () => {
  const padded = [...RABBITS, [[1, 0], [0, 0]]].map((table) => [...table, [0, 0]]);
  assert.deepEqual(mantelhaenTest(padded), mantelhaenTest(RABBITS));
});

Deno.test("an odds ratio of 0 has an interval only if it is exact", () => {
  const tables = [[[0, 4], [3, 2]], [[0, 1], [5, 1]]];
  const result = mantelhaenTest(tables);
  assert.deepEqual([result.estimate, result["conf.high"]], [0, undefined]);
  assert.match(result.warning, /exact: true/);
  assert.ok(Number.isFinite(mantelhaenTest(tables, { exact: true })["conf.high"]));
});

Deno.test("the exact test of one stratum is Fisher's, even far in the tail", () => {
  const agree = (table) => {
    const [ours, fishers] = [mantelhaenTest([table], { exact: true }), fisherTest(table)];
    for (const field of ODDS) {
      assert.ok(
        ours[field] === fishers[field] || Math.abs(ours[field] / fishers[field] - 1) < 1e-9,
      );
    }
  };
  const cell = (min) => fc.integer({ min, max: 40 });
  const table = fc.tuple(fc.tuple(cell(0), cell(1)), fc.tuple(cell(1), cell(0)));
  fc.assert(fc.property(table, agree), { seed: 20, numRuns: 25 });
  agree([[9000, 1000], [1000, 9000]]);
});

Deno.test("tables that cannot be tested, and options that cannot apply, are refused", () => {
  const wide = [[[1, 2, 3], [4, 5, 6]], [[3, 2, 1], [1, 1, 5]]];
  refuses(() => mantelhaenTest([]), /has none/);
  refuses(() => mantelhaenTest([[[0, 3], [0, 4]]]), /has none/);
  refuses(() => mantelhaenTest([[1, 2], [3, 4]]), /an array of counts for each row/);
  refuses(() => mantelhaenTest([RABBITS[0], wide[0]]), /2 × 2 and another 2 × 3/);
  refuses(() => mantelhaenTest(wide, { exact: true }), /`exact` is for 2 × 2/);
  refuses(() => mantelhaenTest(RABBITS, { exact: true, correct: true }), /no use for `correct`/);
  refuses(() => mantelhaenTest([[[1, 2, 0], [3, 4, 0]], [[0, 0, 1], [0, 0, 2]]]), /never meet/);
});
