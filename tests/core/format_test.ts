import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as s from "../../mod.ts";
import { refuses } from "../support/tables.ts";

Deno.test("halves go away from zero, and there is no -0", () => {
  assert.deepEqual([2.5, -2.5, -0.4].map(s.styleNumber), ["3", "-3", "0"]);
  assert.equal(s.styleNumber(-0.004, { digits: 1 }), "0.0");
  assert.equal(s.styleNumber(1.005, { digits: 2 }), "1.01");
  assert.equal(s.styleNumber(10.125 - 10.15, { digits: 2 }), "-0.03");
  assert.equal(s.styleNumber(1e21), "1,000,000,000,000,000,000,000");
});

Deno.test("rounding agrees with whole-number arithmetic on the decimal value", async () => {
  await fc.assert(
    fc.property(
      fc.bigInt({ min: 0n, max: 10n ** 14n }),
      fc.nat(8),
      fc.boolean(),
      (tenths, digits, half) => {
        const exact = half ? tenths / 10n * 10n + 5n : tenths;
        const text = s.styleNumber(Number(`${exact}e-${digits + 1}`), { digits, bigMark: "" });
        assert.equal(BigInt(text.replace(".", "")), (exact + 5n) / 10n);
      },
    ),
    { seed: 1, numRuns: 3000 },
  );
});

Deno.test("marks, affixes and missing values", () => {
  assert.equal(s.styleNumber(1234.56, { digits: 1, decimalMark: "," }), "1 234,6");
  assert.equal(
    s.styleNumber(1.2345, { scale: 1000, bigMark: "$&", prefix: "~", suffix: " g" }),
    "~1$&235 g",
  );
  assert.deepEqual([null, NaN, -Infinity].map(s.labelStyleNumber({ na: "?" })), ["?", "?", "-∞"]);
});

Deno.test("each format's steps", () => {
  assert.deepEqual([0.004, 0.996, 9.944, 9.947, 1234].map(s.styleSigfig), [
    "0.00",
    "1.0",
    "9.9",
    "10",
    "1,234",
  ]);
  assert.deepEqual([0.123, 0.998, 9.994, 9.996, 99.96].map(s.styleRatio), [
    "0.12",
    "1.00",
    "9.99",
    "10.0",
    "100",
  ]);
  assert.deepEqual([0, 0.0009, 0.001, 0.099, 0.1, 0.999].map(s.stylePercent), [
    "0",
    "<0.1",
    "0.1",
    "9.9",
    "10",
    "100",
  ]);
  assert.deepEqual([0.0009, 0.001, 0.094, 0.096, 0.149, 0.9, 0.901].map(s.stylePvalue), [
    "<0.001",
    "0.001",
    "0.094",
    "0.10",
    "0.15",
    "0.9",
    ">0.9",
  ]);
  assert.deepEqual([0.5, 0.995].map(s.labelStylePvalue({ digits: 2, prependP: true })), [
    "p=0.50",
    "p>0.99",
  ]);
});

Deno.test("formats refuse what they cannot show", () => {
  refuses(() => s.stylePvalue(1.2), /between 0 and 1/);
  refuses(() => s.styleNumber("3"), /not a number/);
  refuses(() => s.labelStyleNumber({ digits: -1 }), /`digits`/);
});
