import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { summary, withP } from "../../support/small-trial.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const labelsOf = (table) => table.tableBody.map((row) => row.label).join();
const where = (table, test) =>
  table.toGrid().body.flatMap((row) => row.filter(test).map(() => row[0].text)).join();
const isLabel = (row) => row.row_type === "label";

Deno.test("headers are Markdown with tokens, and HTML only on request", () => {
  const table = summary().modifyHeader({
    [s.allStatCols()]: "_{level}_ {n}/{N} {p}%",
    label: "<i>\\{x\\}</i>",
  });
  assert.deepEqual(headersOf(table), ["<i>{x}</i>", "A 6/12 50%", "B 6/12 50%"]);
  assert.match(table.toHtml(), /&lt;i&gt;\{x\}[^]*<em>A<\/em>/);
  const html = s.tblSummary({ g: ["<b>"], x: [true] }, { by: "g" }).modifyHeader({
    stat_1: "<u>{level}</u> &ge; 1",
  }, { textInterpret: "html" });
  assert.match(html.toHtml(), /<u>&lt;b&gt;<\/u> &ge; 1/);
  assert.equal(headersOf(html)[1], "<b> ≥ 1");
  refuses(() => summary().modifyHeader({ label: "{level}" }), /no token "{level}"/);
});

Deno.test("spanning headers nest, take footnotes, and go when removed", () => {
  const table = withP()
    .modifySpanningHeader({ [s.allStatCols()]: "Arm" })
    .modifySpanningHeader({ [s.cols("stat_2", "p.value")]: "Top" }, { level: 2 })
    .modifyFootnoteSpanningHeader("Note", { columns: "p.value", level: 2 });
  const spans = (table) =>
    table.toGrid().head.slice(0, -1).map((row) =>
      row.map(({ text, span = 1, marks = [] }) => text + span + marks).join()
    );
  assert.deepEqual(spans(table), ["1,1,Top21", "1,Arm1,Arm1,1"]);
  assert.deepEqual(spans(table.removeSpanningHeader({ level: 2 })), ["1,Arm2,1"]);
  assert.deepEqual(spans(table.removeFootnoteSpanningHeader())[0], "1,1,Top2");
  assert.deepEqual(spans(table.removeSpanningHeader()), []);
  refuses(
    () => summary().modifyFootnoteSpanningHeader("x", { columns: "stat_1" }),
    /no spanning header/,
  );
});

Deno.test("footnotes replace or join, and are numbered as they are met", () => {
  const table = summary()
    .modifyFootnoteBody("Cell", { columns: "stat_2", rows: (row) => row.label === "y" })
    .modifyFootnoteHeader("Also", { columns: "stat_2", replace: false })
    .modifyFootnote({ stat_1: "Other" });
  assert.deepEqual(footnotesOf(table), ["Other", "Median (Q1, Q3); n (%)", "Also", "Cell"]);
  assert.deepEqual(table.toGrid().head[0][2].marks, ["2", "3"]);
  assert.deepEqual(footnotesOf(table.removeFootnoteHeader()), ["Cell"]);
  assert.deepEqual(footnotesOf(table.removeFootnoteBody().modifyColumnHide("stat_2")), ["Other"]);
});

Deno.test("caption, source notes and abbreviations", () => {
  const table = summary().addDifference().modifyCaption("**T** {N}").modifySourceNote("One")
    .modifySourceNote("Two").modifyAbbreviation("A = Arm");
  assert.match(table.toHtml(), /<caption><strong>T<\/strong> 12<\/caption>/);
  assert.deepEqual(table.toGrid().sourceNotes, [
    "Abbreviations: A = Arm, CI = Confidence Interval",
    "One",
    "Two",
  ]);
  assert.deepEqual(
    table.modifyColumnHide("conf.low").removeSourceNote({ sourceNoteId: 1 }).toGrid().sourceNotes,
    ["Abbreviation: A = Arm", "Two"],
  );
  assert.deepEqual(table.removeAbbreviation().removeSourceNote().toGrid().sourceNotes, []);
  refuses(() => table.removeSourceNote({ sourceNoteId: 3 }), /the ids are 1, 2/);
  refuses(() => table.removeAbbreviation("A = Arn"), /Did you mean "A = Arm"/);
});

Deno.test("emphasis and indents", () => {
  const table = withP().boldLabels().italicizeLevels().boldP();
  assert.equal(where(table, (cell) => cell.bold), "Age,site,cured,cured");
  assert.equal(where(table, (cell) => cell.italic), "Unknown,x,y,z,Unknown");
  assert.equal(where(table.removeBold().removeItalic(), (cell) => cell.bold || cell.italic), "");
  assert.equal(
    where(table.modifyIndent({ columns: "label", indent: 0 }), (cell) => cell.indent),
    "",
  );
  const byHidden = table.removeBold().modifyBold({
    columns: "label",
    rows: (row) => row.var_type === "continuous" && row.test_name,
  });
  assert.equal(where(byHidden, (cell) => cell.bold), "Age,Unknown");
});

Deno.test("formats, missing symbols, merges and post-formats apply in that order", () => {
  const table = withP()
    .modifyFmtFun({ "p.value": (p) => p.toFixed(2) })
    .modifyMissingSymbol("?", { columns: "stat_1", rows: isLabel })
    .modifyColumnMerge("{stat_1} p={p.value}", { rows: isLabel })
    .modifyPostFmtFun((text) => `[${text}]`, {
      columns: "stat_1",
      rows: (row) => row.variable === "site",
    });
  assert.deepEqual(bodyOf(table).slice(0, 4), [
    "Age|30 (20, 40) p=0.20|40 (25, 55)",
    "Unknown|1|0",
    "site|[? p=0.60]|",
    "x|[1 (17%)]|1 (20%)",
  ]);
  assert.equal(bodyOf(table.removeColumnMerge())[0], "Age|30 (20, 40)|40 (25, 55)");
  refuses(
    () => withP().modifyFmtFun({ "p.value": (p) => p.x.y }).toText(),
    /column "p.value" in the row "Age"/,
  );
});

Deno.test("modifyTableBody keeps styles, hides new columns and drops others", () => {
  const table = withP().boldLabels().modifyTableBody((body) =>
    body.map(({ stat_2: _, ...row }) => ({ ...row, label: row.label.toUpperCase(), extra: 1 }))
      .toReversed()
  );
  assert.equal(where(table, (cell) => cell.bold), "CURED,SITE,AGE");
  assert.deepEqual(headersOf(table), ["Characteristic", "A N = 6", "p-value"]);
  assert.equal(bodyOf(table.modifyHeader({ extra: "E" }))[0], "CURED|2 (33%)|0.010|1.00");
  const rebuilt = withP().boldLabels().modifyTableBody((body) =>
    JSON.parse(JSON.stringify(body)).slice(2)
  );
  assert.equal(where(rebuilt, (cell) => cell.bold), "site,cured");
  refuses(() => table.modifyTableBody(() => [{ label: "x" }]), /"variable" in row 1/);
  refuses(() => table.modifyTableBody(() => {}), /array of records/);
});

Deno.test("sortP and filterP move whole variables, within their groups", () => {
  assert.equal(labelsOf(withP().sortP()), "cured,Age,Unknown,site,x,y,z,Unknown");
  assert.equal(labelsOf(withP().filterP({ t: 0.2 })), "Age,Unknown,cured");
  const grouped = withP().addVariableGroupHeader("G", { variables: ["age", "cured"] });
  assert.equal(labelsOf(grouped.sortP()), "G,cured,Age,Unknown,site,x,y,z,Unknown");
  assert.deepEqual(grouped.toGrid().body.slice(0, 5).map(([cell]) => cell.indent ?? 0), [
    0,
    4,
    8,
    4,
    0,
  ]);
  assert.equal(labelsOf(grouped.filterP({ t: 0.001 })), "");
  assert.equal(bodyOf(withP().sortP().addOverall())[0], "cured|7 (58%)|2 (33%)|5 (83%)|0.010");
});

Deno.test("removeRowType", () => {
  assert.equal(labelsOf(summary().removeRowType()), "Age,Unknown,x,y,z,Unknown,cured");
  assert.equal(
    labelsOf(
      summary().removeRowType({ type: "missing" }).removeRowType({ levelValue: ["x", "z"] }),
    ),
    "Age,site,y,cured",
  );
  assert.equal(
    labelsOf(summary().removeRowType({ variables: s.allCategorical(), type: "all" })),
    "Age,Unknown",
  );
});

Deno.test("stars and separate footnotes", () => {
  const starred = withP().addSignificanceStars({ thresholds: [0.05, 0.5] });
  assert.deepEqual(starred.toGrid().body.map((row) => row[3].text).filter(Boolean), [
    "0.2*",
    "0.6",
    "0.010**",
  ]);
  assert.equal(footnotesOf(starred)[1], "*p<0.5; **p<0.05");
  assert.deepEqual(footnotesOf(withP().separatePFootnotes()).slice(1), [
    "Test of age",
    "Test of site",
    "Test of cured",
  ]);
  assert.equal(
    where(summary().addDifference().separatePFootnotes(), (cell) => cell.marks),
    "Age,site,cured",
  );
});

Deno.test("modifyTableStyling, with a rule above a row", () => {
  const table = summary()
    .modifyTableStyling({
      columns: "stat_1",
      label: "One",
      align: "right",
      spanningHeader: "S",
      footnote: "F",
    })
    .modifyTableStyling({ rows: (row) => row.label === "site", ruleAbove: true });
  assert.deepEqual([headersOf(table)[1], table.toGrid().body[0][1].align, footnotesOf(table)[0]], [
    "One",
    "right",
    "F",
  ]);
  assert.deepEqual(table.tableStyling.rulesAbove, [2]);
  assert.match(table.toText(), /\n─+\nsite/);
  assert.match(table.toHtml(), /<tr class="summa-rule"><th[^>]*>site/);
});

Deno.test("showHeaderNames is a table of the columns", () => {
  const names = summary().showHeaderNames();
  assert.deepEqual(headersOf(names), ["Column", "Header", "{N}", "{level}", "{n}", "{p}"]);
  assert.deepEqual(bodyOf(names), [
    "label|Characteristic|12|||",
    "stat_1|A N = 6|12|A|6|50",
    "stat_2|B N = 6|12|B|6|50",
  ]);
  assert.equal(
    bodyOf(summary().showHeaderNames({ showHidden: true }))[0],
    "variable|variable|yes|12|||",
  );
});

Deno.test("inlineText", () => {
  const table = withP().addOverall();
  assert.equal(table.inlineText({ variable: "age", column: "A" }), "30 (20, 40)");
  assert.equal(
    table.inlineText({
      variable: "age",
      column: "Overall",
      pattern: "{median}; {N_miss}; {p.value}",
    }),
    "35; 1; p=0.2",
  );
  assert.equal(
    table.inlineText({
      variable: "site",
      level: "y",
      column: "stat_2",
      pattern: "{n}/{N} in {level}",
    }),
    "2/5 in B",
  );
  assert.equal(table.addQ().inlineText({ variable: "cured", column: "q.value" }), "q=0.030");
  refuses(() => table.inlineText({ variable: "agee", column: "A" }), /Did you mean "age"/);
  refuses(() => table.inlineText({ variable: "site", level: "w", column: "A" }), /no such row/);
  refuses(
    () => table.inlineText({ variable: "age", column: "A", pattern: "{mean}" }),
    /no token "{mean}"/,
  );
  refuses(() => table.inlineText({ variable: "age" }), /`column` or a `pattern`/);
});

Deno.test("createTable shows only labels, until headers name more", () => {
  const table = s.createTable([
    { variable: "v", row_type: "label", label: "V", "p.value": 0.0004 },
    { variable: "v", row_type: "level", label: "*a*", size: 1234.5, "p.value": null },
  ]);
  assert.deepEqual(bodyOf(table), ["V", "*a*"]);
  const shown = table.modifyHeader({ size: "Size", "p.value": "P" });
  assert.deepEqual(bodyOf(shown), ["V||<0.001", "*a*|1,235|"]);
  assert.equal(shown.toGrid().body[1][0].indent, 4);
  assert.equal(shown.inlineText({ variable: "v", level: "*a*", column: "size" }), "1,235");
  refuses(() => s.createTable([{ variable: "v", label: "V" }]), /"row_type" in row 1/);
});

Deno.test("a modifier given an unknown column lists those there are", () => {
  const table = summary();
  const calls = [
    () => table.modifyHeader({ stat_3: "x" }),
    () => table.modifyBold({ columns: "stat_3" }),
    () => table.modifyColumnHide(["label", "stat_3"]),
    () => table.modifyColumnMerge("{stat_1} {stat_3}"),
    () => table.modifyFootnoteBody("x", { columns: "stat_3" }),
    () => table.removeSpanningHeader({ columns: s.not("stat_3") }),
  ];
  for (const call of calls) {
    refuses(call, /"stat_3".*The columns are "variable", .*"label", "stat_1", "stat_2"\./);
  }
  refuses(() => table.modifyBold({}), /`columns`/);
  refuses(() => table.modifyColumnHide(s.everything()), /would show none/);
});

Deno.test("a new body must keep a column that is shown", () => {
  const bare = ({ variable, row_type, label }) => ({ variable, row_type, label });
  refuses(
    () => summary().modifyColumnHide("label").modifyTableBody((body) => body.map(bare)),
    /keeps none of the columns that are shown/,
  );
});
