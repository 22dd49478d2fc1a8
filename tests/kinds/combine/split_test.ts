import assert from "node:assert/strict";
import { tblSplit, withTheme } from "../../../mod.ts";
import { summary, withP } from "../../support/small-trial.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const table = withP().modifyCaption("Baseline").boldLabels()
  .modifyFootnoteBody("In years", { columns: "label", rows: ({ label }) => label === "Age" });

Deno.test("a split by rows keeps the caption, styles and needed footnotes", () => {
  const parts = tblSplit(table, { variables: ["age", "cured"] });
  assert.deepEqual(parts.map(bodyOf), [bodyOf(table).slice(0, 2), bodyOf(table).slice(2)]);
  assert.deepEqual(parts.map((part) => footnotesOf(part).includes("In years")), [true, false]);
  assert.equal(parts[1].toGrid().caption, "Baseline");
  assert.equal(parts[1].toGrid().body[0][0].bold, true);
  assert.deepEqual(tblSplit(table, { rowNumbers: [3, 1] }).map((part) => bodyOf(part).length), [
    1,
    2,
    5,
  ]);
});

Deno.test("a split by columns repeats the keys, and loses no column", () => {
  const parts = tblSplit(table, { columns: [["stat_1", "stat_2"]] });
  assert.deepEqual(parts.map(headersOf), [["Characteristic", "A N = 6", "B N = 6"], [
    "Characteristic",
    "p-value",
  ]]);
  assert.deepEqual(parts.map((part) => /Test of/.test(footnotesOf(part).join())), [false, true]);
  const keyed = tblSplit(table, { columns: ["stat_1", "stat_2"], keys: ["label", "p.value"] });
  assert.deepEqual(headersOf(keyed[1]), ["Characteristic", "B N = 6", "p-value"]);
});

Deno.test("parts keep their theme and take modifiers", () => {
  const theme = { "style_number-arg:decimal.mark": "," };
  const [part] = tblSplit(withTheme(theme, withP), { rowNumbers: 1 });
  assert.deepEqual(bodyOf(part.modifyColumnHide(["stat_1", "stat_2"])), ["Age|0,2"]);
});

Deno.test("the array shows every table", () => {
  const parts = tblSplit(table, { variables: "age" });
  assert.equal(parts[Symbol.for("Jupyter.display")]()["text/html"].match(/<table/g).length, 2);
  for (const part of parts) assert.ok(Deno.inspect(parts).includes(part.toText()));
});

Deno.test("a split refuses what it cannot do", () => {
  refuses(() => tblSplit(summary(), {}), /just one of/);
  refuses(() => tblSplit(summary(), { rowNumbers: 99 }), /has 8 rows/);
  refuses(() => tblSplit(summary(), { variables: "agee" }), /Did you mean "age"/);
  refuses(() => tblSplit(summary(), { columns: ["label"] }), /part 1 of `columns`/);
  refuses(() => tblSplit(summary(), { rowNumbers: 1, keys: "label" }), /`keys` needs/);
});
