import assert from "node:assert/strict";
import { frame, parseCsv, tblCodebook } from "../../../mod.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

const data = frame({
  id: ["a", "b", "c", "d"],
  age: [47, null, 1 / 3, 47],
  arm: ["B", "A", "B", null],
  seen: [new Date("2021-12-31"), new Date("2020-01-02"), null, null],
  ok: [true, true, true, true],
  none: [null, null, null, null],
}, { labels: { age: "Age, *years*" }, levels: { arm: ["A", "B", "C"] } });

Deno.test("each column gets its type, gaps, values and examples", () => {
  assert.deepEqual(bodyOf(tblCodebook(data)), [
    "id||Text|0|4|All different|a; b; c",
    "age|Age, *years*|Number|1 (25%)|2|0.333333 – 47|47; 0.333333",
    "arm||Category|1 (25%)|2|B (2); A (1)|B; A",
    "seen||Date|2 (50%)|2|2020-01-02 – 2021-12-31|2021-12-31; 2020-01-02",
    "ok||Boolean|0|1|TRUE (4)|TRUE",
    "none|||4 (100%)|0||",
  ]);
});

Deno.test("`include` picks and orders the columns, and labels show only if there are any", () => {
  const table = tblCodebook(data, { include: ["ok", "id"] });
  assert.deepEqual(bodyOf(table).map((row) => row.split("|")[0]), ["ok", "id"]);
  assert.ok(!headersOf(table).includes("Label"));
  refuses(() => tblCodebook(data, { include: "ag" }), /Did you mean "age"/);
});

Deno.test("many levels, long text and no rows stay short", () => {
  const text = [..."aabbbcd"].map((letter) => letter === "b" ? "b".repeat(99) : letter);
  assert.match(bodyOf(tblCodebook({ text }))[0], /\|b{23}… \(3\); a \(2\); c \(1\); …\|/);
  assert.deepEqual(bodyOf(tblCodebook({ x: [] })), ["x||0|0||"]);
  const id = Array.from({ length: 40_000 }, (_, row) => `P${row}`);
  assert.deepEqual(bodyOf(tblCodebook({ id })), ["id|Text|0|40,000|All different|P0; P1; P2"]);
});

Deno.test("the reader's notes stand under the table", () => {
  const read = parseCsv("a,a\n1,2\n");
  assert.match(Deno.inspect(tblCodebook(read)), /repeats the name "a"/);
});

Deno.test("the range of tiny numbers is not shown as 0 to 0", () => {
  assert.equal(tblCodebook({ p: [2.5e-30, 1e-40] }).tableBody[0].values, "1e-40 – 2.5e-30");
});
