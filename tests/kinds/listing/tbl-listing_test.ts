import assert from "node:assert/strict";
import { frame, tblListing, tblMerge, tblSplit } from "../../../mod.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

const people = frame({
  id: [10234, 10007, 10500],
  arm: ["B", null, "A"],
  dose: [0.1 + 0.2, 12.25, null],
  share: [1 / 3, 2e-9, 1234567.891],
  seen: [new Date("2021-12-31"), null, new Date("2020-02-29T10:00Z")],
  pain: [["neck", "knee"], [], null],
  label: ["**x**", "{n}", "<b>"],
}, { labels: { dose: "Dose, *mg*" } });

Deno.test("a listing shows values as they are", () => {
  const table = tblListing(people.drop("arm", "pain"));
  assert.deepEqual(headersOf(table), ["id", "Dose, *mg*", "share", "seen", "label"]);
  assert.deepEqual(bodyOf(table), [
    "10234|0.30|0.333333|2021-12-31|**x**",
    "10007|12.25|0.000000002|—|{n}",
    "10500|—|1234568|2020-02-29 10:00:00|<b>",
  ]);
  assert.equal(table.tableBody[0].share, 1 / 3);
  const ticks = tblListing(people, { include: "pain", missingText: "?" });
  assert.deepEqual(bodyOf(ticks), ["knee; neck", "", "?"]);
  assert.deepEqual(bodyOf(tblListing(people.head(0))), []);
});

Deno.test("`by` gathers the rows under headings, and loses none", () => {
  const table = tblListing(people, { by: "arm", include: ["id", "dose"], digits: { dose: 1 } });
  assert.deepEqual(table.tableBody.map((row) => `${row.groupname_col} ${row.id}`), [
    "A 10500",
    "B 10234",
    "Unknown 10007",
  ]);
  assert.equal(table.inlineText({ variable: "10007", column: "dose" }), "12.3");
});

Deno.test("modifiers know the data's names, and merges match the first value", () => {
  const table = tblListing(people, { include: ["id", "dose", "arm"] });
  assert.deepEqual(headersOf(table.modifyHeader({ id: "No." }).modifyColumnHide("dose")), [
    "No.",
    "arm",
  ]);
  const [, second] = tblSplit(table, { columns: ["dose", "arm"], keys: "id" });
  assert.deepEqual(bodyOf(second), ["10234|B", "10007|—", "10500|A"]);
  const of = (data) => tblListing(data, { include: ["id", "arm"] });
  assert.equal(bodyOf(tblMerge([of(people), of(people.sort("id"))]))[0], "10234|B|10234|B");
});

Deno.test("a listing refuses options that it could not follow", () => {
  refuses(() => tblListing(people, { digits: { arm: 1 } }), /does not hold numbers/);
  refuses(() => tblListing(people, { include: [] }), /no column to list/);
  refuses(() => tblListing(people, { by: "arms" }), /Did you mean "arm"/);
});

Deno.test("a number too small for 20 decimals gets an exponent, and is never shown as 0", () => {
  const table = tblListing({ p: [1e-30, -1.23456789e-19, 0.04] });
  assert.deepEqual(bodyOf(table), ["1e-30", "-1.23457e-19", "0.04"]);
});
