import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  labelStyleNumber,
  lm,
  tblCorrelation,
  tblMerge,
  tblRegression,
  tblStack,
  withTheme,
} from "../../../mod.ts";
import { smallTrial, summary, withP } from "../../support/small-trial.ts";
import { refuses } from "../../support/tables.ts";

const marksOf = (table) => table.toGrid().footnotes.map(({ mark }) => mark);
const withNotes = (table, count) =>
  Array.from({ length: count }).reduce(
    (table, _, at) =>
      table.modifyFootnoteHeader(`Note ${at}`, { columns: "label", replace: false }),
    table,
  );

Deno.test("symbols mark footnotes in reading order, and are then doubled as in gt", () => {
  const table = withNotes(summary(), 3).modifyFootnoteSymbol(["†", "*"]);
  assert.deepEqual(marksOf(table), ["†", "*", "††", "**"]);
  assert.deepEqual(table.toGrid().head[0][0].marks, ["†", "*", "††"]);
  assert.deepEqual(marksOf(table.addOverall()), marksOf(table));
  assert.deepEqual(marksOf(tblStack([summary(), table])), marksOf(table));
  assert.deepEqual(marksOf(table.removeFootnoteSymbol()), ["1", "2", "3", "4"]);
  assert.match(summary().modifyFootnoteSymbol(["A"]).toText(), /N = 6\[A\]/);
  const breach = table.checkStyle("jama").find(({ rule }) => rule === "footnote mark");
  assert.deepEqual([breach.text, breach.expected], ["†", "a"]);
  for (const bad of ["*", [], ["*", "*"], [""], ["a,b"]]) {
    refuses(() => table.modifyFootnoteSymbol(bad), /an array of different texts/);
  }
});

Deno.test("no two footnotes share a mark, whatever the symbols", () => {
  const table = withNotes(summary(), 8);
  const symbols = fc.uniqueArray(fc.stringMatching(/^[*†]{1,3}$/), { minLength: 1 });
  fc.assert(
    fc.property(symbols, (given) => new Set(marksOf(table.modifyFootnoteSymbol(given))).size === 9),
    { seed: 1, numRuns: 50 },
  );
});

Deno.test("a table's symbols beat its theme's, which come back when they are removed", () => {
  const table = withTheme({ "pkgwide-chr:footnote_symbol": ["§", "¶"] }, withP);
  assert.deepEqual(marksOf(table), ["§", "¶"]);
  assert.deepEqual(marksOf(table.modifyFootnoteSymbol(["*"])), ["*", "**"]);
  assert.deepEqual(marksOf(table.modifyFootnoteSymbol(["*"]).removeFootnoteSymbol()), ["§", "¶"]);
});

Deno.test("the line of abbreviations takes a prefix and separators, over the theme's", () => {
  const lineOf = (table) => table.toGrid().sourceNotes[0];
  const one = summary().modifyAbbreviation("B = b", { prefix: ["Key", "Keys"], sep2: "; " });
  assert.equal(lineOf(one), "Key: B = b");
  assert.equal(lineOf(one.modifyAbbreviation("A = a", { sep1: ". " })), "Keys. A = a; B = b");
  assert.equal(lineOf(one.modifyAbbreviation("A = a", { prefix: "" })), "A = a; B = b");
  const theme = {
    "modify_abbreviation-arg:prefix": "Note",
    "modify_abbreviation-arg:sep1": ". ",
    "modify_abbreviation-arg:sep2": " / ",
  };
  const model = withTheme(theme, () => tblRegression(lm("age ~ arm", smallTrial)));
  assert.equal(lineOf(model), "Note. CI = Confidence Interval");
  assert.equal(
    lineOf(model.modifyAbbreviation("A = a", { prefix: "Key" })),
    "Key. A = a / CI = Confidence Interval",
  );
  refuses(
    () => one.modifyAbbreviation("A", { prefix: ["a", "b", "c"] }),
    /singular and its plural/,
  );
});

Deno.test("text that is not interpreted keeps its characters, and has its tokens filled", () => {
  const table = summary().modifyCaption("*a* <b>_{N}_", { textInterpret: "none" });
  assert.deepEqual(table.toGrid().richCaption, [{ text: "*a* <b>_12_" }]);
});

Deno.test("estimateFun formats what inlineText quotes of an estimate", () => {
  // The means are 30 and 40, and the limits 10 ± 2.2622 × 10.5848.
  const table = tblRegression(lm("age ~ arm", smallTrial));
  const cell = { variable: "arm", level: "B", estimateFun: labelStyleNumber({ digits: 1 }) };
  assert.equal(table.inlineText(cell), "10.0 (95% CI -13.9, 33.9; p=0.4)");
  assert.equal(table.inlineText({ ...cell, column: "conf.low" }), "-13.9, 33.9");
  assert.equal(tblMerge([table, table]).inlineText({ ...cell, pattern: "{estimate_2}" }), "10.0");
  refuses(() => table.inlineText({ ...cell, column: "p.value" }), /the text quotes none/);
});

Deno.test("a table without one column of p-values says why it cannot be sorted by them", () => {
  const triangle = tblCorrelation(smallTrial);
  for (const method of ["sortP", "filterP", "separatePFootnotes"]) {
    refuses(() => triangle[method](), /each cell of this table has its own/);
  }
  refuses(() => tblMerge([withP(), withP()]).sortP(), /"p.value_1" is: call it before merging/);
});
