import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom } from "../../src/core/random.ts";
import { fisherTest } from "../../src/stats/fisher/fisher-test.ts";
import { drawHypergeometric } from "../../src/stats/fisher/monte-carlo.ts";
import { assertClose } from "../support/assert-close.ts";

const SIMULATED = "Fisher’s exact test with simulated p-value";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const transpose = (table) => table[0].map((_, j) => table.map((row) => row[j]));
const factorial = (n) => n < 2 ? 1 : n * factorial(n - 1);
const weight = (counts) => counts.reduce((product, count) => product / factorial(count), 1);

/** The p-value by its definition, from every table with the same margins. */
function bruteForce(table) {
  const [rows, columns] = [table.map(sum), transpose(table).map(sum)];
  const limit = weight(table.flat()) * (1 + 1e-7);
  let [extreme, all] = [0, 0];
  const visit = (i, j, left, product) => {
    if (i === rows.length) {
      all += product;
      if (product <= limit) extreme += product;
    } else if (j === columns.length) {
      if (left === 0) visit(i + 1, 0, rows[i + 1], product);
    } else {
      for (let x = 0; x <= Math.min(left, columns[j]); x++) {
        columns[j] -= x;
        visit(i, j + 1, left - x, product / factorial(x));
        columns[j] += x;
      }
    }
  };
  visit(0, 0, rows[0], 1);
  return extreme / all;
}

const smallTables = fc
  .constantFrom([2, 2, 30], [2, 3, 20], [2, 8, 3], [3, 3, 7], [3, 5, 2], [4, 4, 2], [5, 5, 1])
  .chain(([rows, columns, most]) => {
    const count = fc.oneof(fc.constant(0), fc.nat(most), fc.nat(most));
    const row = fc.array(count, { minLength: columns, maxLength: columns });
    return fc.array(row, { minLength: rows, maxLength: rows });
  })
  .filter((table) => [table, transpose(table)].every((side) => side.filter(sum).length > 1));

Deno.test("the p-value equals the sum over all tables, however the table is turned", async () => {
  await fc.assert(
    fc.property(smallTables, (table) => {
      const expected = bruteForce(table);
      assertClose(fisherTest(table)["p.value"], expected);
      assertClose(fisherTest(transpose(table).reverse())["p.value"], expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("the lady tasting tea has the tails of 1, 16, 36, 16 and 1 in 70", () => {
  const p = (alternative) => fisherTest([[3, 1], [1, 3]], { alternative })["p.value"];
  assertClose(p("greater"), 17 / 70);
  assertClose(p("less"), 69 / 70);
  assertClose(p("two.sided"), 34 / 70);
});

Deno.test("the odds ratio and its limits solve their equations", () => {
  // The first cell is 0, 1 or 2, with weights 1, 4ψ and ψ².
  const result = fisherTest([[1, 1], [1, 1]], { confLevel: 0.9 });
  assertClose(result.estimate, 1);
  assertClose(result["conf.low"], Math.sqrt(4 + 1 / 19) - 2);
  assertClose(result["conf.high"], 1 / (Math.sqrt(4 + 1 / 19) - 2));
  // The first cell is 0, 1 or 2, with weights 3, 6ψ and ψ².
  assertClose(fisherTest([[1, 1], [1, 2]]).estimate, Math.sqrt(3));
});

Deno.test("an empty cell or a one-sided test puts a limit at 0 or infinity", () => {
  const high = fisherTest([[1, 0], [0, 1]]);
  assert.deepEqual([high.estimate, high["conf.high"]], [Infinity, Infinity]);
  assertClose(high["conf.low"], 1 / 39);
  const low = fisherTest([[0, 1], [1, 0]], { alternative: "less" });
  assert.deepEqual([low.estimate, low["conf.low"]], [0, 0]);
  assertClose(low["conf.high"], 19);
  assert.equal(fisherTest([[3, 1], [1, 3]], { alternative: "greater" })["conf.high"], Infinity);
  assert.equal("conf.low" in fisherTest([[3, 1], [1, 3]], { confInt: false }), false);
});

Deno.test("far tails keep their digits", () => {
  const diagonal = [[50, 0, 0], [0, 50, 0], [0, 0, 50]];
  assertClose(fisherTest(diagonal)["p.value"], 6 * factorial(50) ** 3 / factorial(150));
  assertClose(fisherTest([[80, 0], [0, 80]])["p.value"], 2 * factorial(80) ** 2 / factorial(160));
});

Deno.test("past the budget, the p-value is simulated from the seed", () => {
  const table = [[4, 1, 2], [1, 5, 2], [2, 2, 6]];
  const simulated = fisherTest(table, { budget: 100 });
  assert.deepEqual([simulated.method, simulated.replicates], [SIMULATED, 100_000]);
  assertClose(simulated["p.value"], bruteForce(table), 0.04);
  assert.deepEqual(fisherTest(table, { simulatePValue: true }), simulated);
  assert.notEqual(fisherTest(table, { budget: 100, seed: 2 })["p.value"], simulated["p.value"]);
  assert.deepEqual(Object.keys(fisherTest(table)), ["p.value", "method"]);
});

Deno.test("a simulated p-value is never 0", () => {
  const table = Array.from({ length: 1000 }, (_, i) => [i % 2 ? 900 : 0, 50, i % 2 ? 0 : 900]);
  const result = fisherTest(table, { replicates: 19 });
  assert.deepEqual(result, { "p.value": 0.05, replicates: 19, method: SIMULATED });
});

Deno.test("hypergeometric draws have the right mean and variance, by each method", () => {
  const random = seededRandom(1);
  for (const [white, black, draws] of [[5, 9, 3], [3, 40, 30], [90, 50, 60], [4e5, 6e5, 3e5]]) {
    const balls = white + black;
    const mean = draws * white / balls;
    const variance = mean * black / balls * (balls - draws) / (balls - 1);
    const errors = Array.from(
      { length: 40_000 },
      () => drawHypergeometric({ white, black, draws }, random) - mean,
    );
    assert.ok(Math.abs(sum(errors)) < 4 * Math.sqrt(variance * errors.length));
    assertClose(sum(errors.map((error) => error ** 2)) / errors.length, variance, 0.03);
  }
});

Deno.test("a one-sided test of a larger table is two-sided, with a warning", () => {
  const table = [[4, 1, 2], [1, 5, 2]];
  const result = fisherTest(table, { alternative: "less" });
  assertClose(result["p.value"], bruteForce(table));
  assert.match(result.warning, /two-sided/);
});

Deno.test("empty rows and columns are dropped, and what cannot be tested is refused", () => {
  assert.deepEqual(fisherTest([[3, 0, 1], [0, 0, 0], [1, 0, 3]]), fisherTest([[3, 1], [1, 3]]));
  assert.throws(() => fisherTest([[3, 4], [0, 0]]), {
    name: "SummaError",
    reason: "it needs counts in 2 rows and 2 columns, and found 1 row and 2 columns.",
  });
  assert.throws(() => fisherTest([]), /found 0 rows/);
  assert.throws(() => fisherTest([[1, 2], [3, 0.5]]), /whole numbers/);
  assert.throws(() => fisherTest([[1, 2], [3, 1e15]]), /up to 10,000,000,000 observations/);
  assert.throws(() => fisherTest([[1, 2], [3, 4]], { replicates: 0 }), /`replicates` must be/);
});
