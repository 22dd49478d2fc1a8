import assert from "node:assert/strict";
import pl from "npm:nodejs-polars@0.25.2";
import { bootstrap, summa } from "../../mod.ts";
import { refuses } from "../support/tables.ts";

const x = [1, 2, 3, 10, null];

Deno.test("identifiers of numbers", () => {
  // The squared deviations from 4 sum to 50, so the SD is √(50/3).
  assert.equal(summa(x), "4 (4.08)");
  assert.equal(
    summa(x, "[[N]] [[SE]] [[[Mn]], [[Q1]], [[Md]], [[Q3]], [[Mx]]] [[IQR]]"),
    "4 2.04 [1, 1.75, 2.5, 4.75, 10] 3",
  );
  assert.equal(summa(x, "[[Q1]] [[Q3]]", { quantileType: 2 }), "1.5 6.5");
  assert.equal(summa(x, "[[CNA]] [[PeNA]] [[PrNA]]"), "1 20 0.2");
  assert.equal(summa(x, "[[N]] [[M]] [[PeNA]]", { pad: true }), "4 4.00 20.0");
  assert.equal(summa([1e6, Infinity], "[[Mn]] [[Mx]] $&"), "1000000 ∞ $&");
});

Deno.test("identifiers of categories", () => {
  assert.equal(summa([true, false, false, null], "[[C]] [[P]] [[Pe]] [[Pr]]"), "1 33.3 33.3 0.33");
  assert.equal(summa(["a", "b", "c", " "], "[[C]]/[[N]]", { categories: ["a", "c", "z"] }), "2/3");
  assert.equal(summa([0, 1, 1, 1], "[[P]]"), "75");
  assert.equal(summa([1, 0, 1], "[[C]]", { categories: [true] }), "2");
  assert.equal(summa([true, false, true], "[[C]]", { categories: [0] }), "1");
});

Deno.test("a statistic of gaps, or of nothing, is NA", () => {
  assert.equal(summa(x, "[[N]] [[M]] [[CNA]] [[C]]", { naRm: false, categories: 1 }), "5 NA 1 NA");
  assert.equal(summa([], "[[N]] [[M]] [[Md]] [[P]]"), "0 NA NA NA");
});

Deno.test("any iterable, a Polars series and dates", () => {
  const inputs = [
    new Set([1, 2, 6]),
    new Int8Array([1, 2, 6]),
    [1, 2, 6].values(),
    pl.Series([1n, 2n, null, 6n]),
  ];
  for (const input of inputs) assert.equal(summa(input, "[[M]] [[Md]]"), "3 2");
  assert.equal(
    summa([new Date("2021-12-30"), new Date("2022-01-01")], "[[Md]] [[IQR]]"),
    "2021-12-31 1",
  );
});

Deno.test("f gets the values in order, and its arguments", () => {
  const f = (values, by) => [values[0] / by, "text"];
  assert.equal(summa([10, null, 2, 1], "[[Md]] [[1]] [[2]]", { f, args: [3] }), "2 3.33 text");
});

Deno.test("summa refuses what it cannot answer", () => {
  refuses(() => summa(x, "[[Sd]]"), /Did you mean "SD"/);
  refuses(() => summa(["1", "a"]), /needs numbers.*"a"/);
  refuses(() => summa(x, "[[P]]"), /`categories`/);
  refuses(() => summa(x, "[[1]]"), /option `f`/);
  refuses(() => summa(x, "[[2]]", { f: () => 1 }), /returned 1 value/);
  refuses(() => summa(x, "[[M]]", { digit: 1 }), /Did you mean "digits"/);
});

Deno.test("bootstrap repeats with its seed, and spreads as theory says", () => {
  assert.deepEqual(bootstrap(x, { seed: 5, times: 20 }), bootstrap(x, { seed: 5, times: 20 }));
  assert.notDeepEqual(bootstrap(x, { seed: 5, times: 20 }), bootstrap(x, { seed: 6, times: 20 }));
  // A resample's mean has mean 4 and SD √(50/4/4) = 1.77.
  assert.equal(summa(bootstrap(x, { times: 40_000 }), "[[M]] [[SD]]", { digits: 1 }), "4 1.8");
  assert.deepEqual(bootstrap(x, { statistic: (values) => values.length, times: 2 }), [4, 4]);
  refuses(() => bootstrap([null]), /no values/);
});
