import assert from "node:assert/strict";
import * as fc from "fast-check";
import { tblCross } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { smallTrial } from "../../support/small-trial.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const cross = (options = {}) => tblCross(smallTrial, { row: "site", col: "arm", ...options });

Deno.test("a cross table counts missing values as a level, with totals", () => {
  assert.deepEqual(headersOf(cross()), ["", "A", "B", "Total"]);
  assert.deepEqual(bodyOf(cross()), [
    "site|||",
    "x|1|1|2",
    "y|3|2|5",
    "z|2|2|4",
    "Unknown|0|1|1",
    "Total|6|6|12",
  ]);
  assert.deepEqual(headersOf(cross({ row: "arm", col: "site", margin: "row" })).at(-1), "Unknown");
});

Deno.test("percents are of the row, the column or the table", () => {
  const last = (percent) => bodyOf(cross({ percent, statistic: "{p}", digits: 0 })).slice(-2);
  assert.deepEqual(last("row"), ["Unknown|0|100|100", "Total|50|50|100"]);
  assert.deepEqual(last("column"), ["Unknown|0|17|8", "Total|100|100|100"]);
  assert.deepEqual(last("cell"), ["Unknown|0|8|8", "Total|50|50|100"]);
});

Deno.test("rows that a cross table leaves out get a note", () => {
  const table = cross({ missing: "no", margin: null });
  assert.deepEqual(bodyOf(table), ["site||", "x|1|1", "y|3|2", "z|2|2"]);
  assert.deepEqual(table.addP().notes, ['1 row with a missing "site" was left out.']);
});

Deno.test("the test takes in the missing values that are shown, and says so", () => {
  const data = { a: [1, 1, 1, null, null, null], b: [1, 1, 1, 2, 2, 2] };
  const table = tblCross(data).addP();
  assertClose(table.tableBody[0], { "p.value": 2 / 20 }); // 2 of the choose(6, 3) tables
  assert.deepEqual(footnotesOf(table), ["Fisher’s exact test"]);
  assert.match(table.notes[0], /missing values of "a" as the level "Unknown"/);
  assert.equal(table.inlineText({ colLevel: "p.value" }), "p=0.10");
  const noted = tblCross(data).addP({ sourceNote: true, testArgs: { alternative: "greater" } });
  assert.equal(headersOf(noted).at(-1), "Total");
  assert.match(noted.toText(), /Fisher’s exact test, p=0\.050/);
});

Deno.test("levels called Total or Unknown keep their own counts", () => {
  const a = ["Total", "Unknown", "Unknown", null, null, null];
  const table = tblCross({ a, b: a });
  assert.deepEqual(bodyOf(table).slice(1), [
    "Total|1|0|0|1",
    "Unknown|0|2|0|2",
    "Unknown|0|0|3|3",
    "Total|1|2|3|6",
  ]);
  assert.equal(table.notes.length, 4);
  refuses(() => table.inlineText({ rowLevel: "Total", colLevel: "stat_0" }), /two rows/);
  const renamed = tblCross({ a, b: a }, { marginText: "All", missingText: "Lost" });
  assert.equal(renamed.inlineText({ rowLevel: "Total", colLevel: "All" }), "1");
  assert.equal(renamed.inlineText({ rowLevel: "All", colLevel: "Lost", pattern: "{p}" }), "50");
});

Deno.test("bold labels and levels reach the headers", () => {
  const inBold = (table) => [...table.toHtml().matchAll(/<(?:strong|b)>(.*?)</g)].map((m) => m[1]);
  const head = (table) => inBold(table).filter((text) => /^(arm|A|B|p-value)$/.test(text));
  assert.deepEqual(head(cross().addP()), []);
  assert.deepEqual(head(cross().addP().boldLabels()).sort(), ["arm", "p-value"]);
  assert.deepEqual(head(cross().addP().boldLevels()), ["A", "B"]);
});

Deno.test("a cross table refuses what it cannot count", () => {
  refuses(() => cross({ col: "site" }), /two different columns/);
  refuses(() => cross({ row: "sight" }), /Did you mean "site"/);
  refuses(() => cross({ statistic: "{mean}" }), /does not fit/);
  refuses(() => tblCross({ a: [1, null], b: [null, 1] }, { missing: "no" }), /no row has both/);
  refuses(() => cross().inlineText({ rowLevel: "Totl", colLevel: "A" }), /Did you mean "Total"/);
});

Deno.test("each row of the data is in one cell, and the margins add up", async () => {
  const level = fc.constantFrom("a", "Total", "Unknown", null);
  const total = (counts) => counts.reduce((a, b) => a + b, 0);
  const holds = (rows) => {
    const cells = bodyOf(tblCross(rows)).slice(1).map((row) => row.split("|").slice(1).map(Number));
    for (const row of cells) assert.equal(total(row.slice(0, -1)), row.at(-1));
    const margin = cells.pop();
    assert.deepEqual(margin, margin.map((_, at) => total(cells.map((row) => row[at]))));
    assert.equal(margin.at(-1), rows.length);
  };
  const data = fc.array(fc.record({ a: level, b: level }), { minLength: 1 });
  await fc.assert(fc.property(data, holds), { seed: 6, numRuns: 60 });
});
