import assert from "node:assert/strict";
import { array, assert as assertProperty, constantFrom, property, record } from "fast-check";
import { frame, tblStack, tblSummary } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

const data = frame({
  arm: ["*Drug*", "*Drug*", "*Drug*", "*Drug*", "Sham", "Sham", "Sham", null],
  sex: ["F", "F", "M", "M", "M", "M", null, "F"],
  ill: [true, true, true, false, false, false, true, true],
});
const by = ["arm", "sex"];

Deno.test("each combination with rows is a column under its outer level", () => {
  const table = tblSummary(data, { by });
  assert.deepEqual(table.toGrid().head[0].map(({ text }) => text).filter(Boolean), [
    "*Drug*",
    "Sham",
  ]);
  assert.deepEqual(headersOf(table).slice(1), ["F N = 2", "M N = 2", "M N = 2"]);
  assert.deepEqual(bodyOf(table.addOverall().addN()), ["ill|6|3 (50%)|2 (100%)|1 (50%)|0 (0%)"]);
  assert.deepEqual(table.notes, [
    '1 combination without rows has no column: "Sham, F".',
    '2 rows with a missing "arm" or "sex" were left out.',
  ]);
  assert.deepEqual(bodyOf(tblSummary(data, { by, byMissing: "column" })), [
    "ill|2 (100%)|1 (50%)|0 (0%)|2 (100%)",
  ]);
});

Deno.test("tokens, cards and inline text know each level of a combination", () => {
  const table = tblSummary(data, { by }).addCi();
  assert.equal(headersOf(table.modifyHeader({ stat_3: "{level} of {group}" }))[5], "M of Sham, M");
  assert.equal(table.inlineText({ variable: "ill", column: ["*Drug*", "M"] }), "1 (50%)");
  refuses(() => table.inlineText({ variable: "ill", column: "M" }), /Name one of these/);
  for (const name of ["n", "conf.low"]) {
    const card = table.cards.findLast(({ stat_name }) => stat_name === name);
    assert.deepEqual([card.group1, card.group1_level, card.group2, card.group2_level], [
      "arm",
      "Sham",
      "sex",
      "M",
    ]);
  }
});

Deno.test("a test compares all the columns, and says so", () => {
  const table = tblSummary(data, { by }).addP();
  // Of choose(6, 3) = 20 ways, 8 put one case in each column; each other table has 2.
  assertClose([table.tableBody[0]["p.value"]], [12 / 20]);
  assert.match(table.notes.at(-1), /all 3 combinations of "arm" and "sex"/);
});

Deno.test("a stack aligns whole combinations", () => {
  const parts = [data, data.filter(({ sex }) => sex === "M")].map((rows) =>
    tblSummary(rows, { by })
  );
  assert.equal(bodyOf(tblStack(parts))[1], "ill||1 (50%)|0 (0%)");
});

Deno.test("bad `by` columns are refused", () => {
  refuses(() => tblSummary(data, { by: ["arm", "sx"] }), /"sx".*"sex"/);
  refuses(() => tblSummary(data, { by: ["arm", "arm"] }), /twice/);
  refuses(() => tblSummary(data, { by: [] }), /at least one/);
  refuses(() => tblSummary(data, { by, weights: "ill" }), /several `by` columns/);
});

Deno.test("each column counts the rows of its combination, whatever the levels hold", () => {
  const level = constantFrom("a", "b", "a, b", "b, a");
  const rows = array(record({ x: level, y: level, z: level, ill: constantFrom(true, false) }), {
    minLength: 1,
  });
  assertProperty(
    property(rows, (rows) => {
      const table = tblSummary(rows, { by: ["x", "y", "z"], statistic: "{n}" });
      for (const { x, y, z } of rows) {
        const cases = rows.filter((row) => row.ill && row.x === x && row.y === y && row.z === z);
        assert.equal(
          table.inlineText({ variable: "ill", column: [x, y, z] }),
          String(cases.length),
        );
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
