import assert from "node:assert/strict";
import * as fc from "fast-check";
import { frame } from "../../mod.ts";

const ORDERS = [
  ["<65", "65-80", ">80"],
  ["under 18", "18–29", "30–89", "90+"],
  ["≤30", "31 to 40", "≥41", "Unknown"],
  ["<=2.5", ">2.5"],
  ["Age <65 years", "Age 65 to 80 years", "Age > 80 years"],
  [
    "Less than $5,000",
    "$5,000-$9,999",
    "$10,000-$99,999",
    "$100,000-$1,000,000",
    "More than $1,000,000",
  ],
  ["below 500", "500-999", "1,000-1,999", "At least 2,000"],
  ["750 mg", "1,000 mg", "1,500 mg", "2,000 mg", "2,500 mg"],
  ["<1,000 g", "1,000-1,499 g", "1,500-2,499 g", "2,500+ g"],
  ["[0,500)", "[500,999)", "[999,2000)"],
  ["0,25 mg", "0,5 mg", "1 mg", "1,25 mg", "1,5 mg", "10,5 mg"],
  ["<-1,5", "-1,5 bis -1,25", "-1,25 bis 0", ">0,5"],
  ["(-1.2,-1]", "(-1,5]", "(5,7.5]", "(7.5,10]"],
  ["<-2", "-2 to -1.5", "-1.5 to -1", "-1 to 1", ">1"],
  ["0", "<5", "5", ">5", "10"],
  ["dose 2", "dose 10", "Leftover 1", "Thunder 1"],
];

Deno.test("ranges sort by their numbers, in any order of rows and with any of them absent", async () => {
  for (const order of ORDERS) {
    await fc.assert(
      fc.property(fc.shuffledSubarray(order, { minLength: 1 }), (band) => {
        const expected = order.filter((level) => band.includes(level));
        assert.deepEqual(frame({ band: [...band, null] }).levels("band"), expected);
      }),
      { seed: 15, numRuns: 40 },
    );
  }
});

Deno.test("lists of codes are not read as decimals", () => {
  const order = ["1", "1,2", "1,2,3", "1,3", "1,10", "2"];
  assert.deepEqual(frame({ codes: order.toReversed() }).levels("codes"), order);
});
