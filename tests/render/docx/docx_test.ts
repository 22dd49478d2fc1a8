import assert from "node:assert/strict";
import * as fc from "fast-check";
import { renderDocx } from "../../../src/render/docx/docx.ts";
import { measure } from "../../../src/render/pages/measure.ts";
import { unzipText } from "../../support/zip.ts";

const cells = (...texts) => texts.map((text) => ({ text }));
const gridOf = (parts) => ({
  head: [cells("Name", "Value")],
  body: [cells("Age", "47")],
  footnotes: [],
  sourceNotes: [],
  ...parts,
});
const xmlOf = async (parts, options) =>
  unzipText(await renderDocx(gridOf(parts), options))["word/document.xml"];
const rowsOf = (xml) => xml.match(/<w:tr>.*?<\/w:tr>/g);
const columns = (count) => ({
  head: [cells(...Array(count).fill("Arm"))],
  body: [cells(...Array(count).fill("26.0 (23.3, 29.1)"))],
});

Deno.test("headers span and repeat, and no row splits", async () => {
  const head = [[{ text: "Both", span: 2 }], cells("Name", "Value")];
  const rows = rowsOf(await xmlOf({ head }));
  assert.deepEqual(rows.map((row) => row.includes("<w:tblHeader/>")), [true, true, false]);
  assert.deepEqual(rows.map((row) => row.includes("<w:cantSplit/>")), [true, true, true]);
  assert.match(rows[0], /<w:gridSpan w:val="2"\/>.*<w:pBdr><w:bottom/);
});

Deno.test("indents, styles, marks and rules are Word's own", async () => {
  const rich = [{ text: "CO", italic: true }, { text: "2", script: "sub" }];
  const label = { text: "CO2", rich, indent: 4, marks: ["1", "2"] };
  const [, row] = rowsOf(await xmlOf({ body: [[label, { text: "a\nb", ruleAbove: true }]] }));
  assert.match(
    row,
    /<w:ind w:left="240"\/>.*<w:i\/>.*>CO<.*"subscript".*>2<.*"superscript".*>1,2</,
  );
  assert.match(row, /<\/w:tc>.*<w:top w:val="single".*>a<.*<w:br\/>.*>b</);
});

Deno.test("the caption comes before the table and the notes after it", async () => {
  const footnotes = [{ mark: "1", text: "Median" }];
  const xml = await xmlOf({ caption: "Title", footnotes, sourceNotes: ["Source"] });
  assert.match(xml, /"Caption".*>Title<.*<w:tbl>.*<\/w:tbl>.*>1<.*>Median<.*>Source</);
});

Deno.test("a long table may break only between variables", async () => {
  const variable = [0, 4, 4].map((indent) => [{ text: "x", indent }, { text: "1" }]);
  const rows = rowsOf(await xmlOf({ body: Array(6).fill(variable).flat() }));
  const kept = rows.map((row) => Number(row.includes("<w:keepNext/>"))).join("");
  assert.equal(kept, `1${"110".repeat(6)}`);
});

Deno.test("the caption of a table that may run over a page is a row of its header", async () => {
  const isRepeated = async (rows, options) => {
    const xml = await xmlOf({ caption: "Title", body: Array(rows).fill(cells("a", "b")) }, options);
    assert.equal(xml.match(/>Title</g).length, 1);
    return /<w:tblHeader\/>.*>Title</.test(rowsOf(xml)[0]);
  };
  assert.deepEqual([await isRepeated(20), await isRepeated(45)], [false, true]);
  assert.equal(await isRepeated(45, { repeatCaption: false }), false);
  assert.equal(await isRepeated(1, { repeatCaption: true }), true);
});

Deno.test("markup stays text, and a control character gets a stand-in", async () => {
  const xml = await xmlOf({ body: [cells("</w:t>&", "a\u0001\uD800")] });
  assert.ok(xml.includes(">&lt;/w:t&gt;&amp;<"));
  assert.ok(xml.includes(">a␁\uFFFD<"));
});

Deno.test("the theme's font, size and spacing reach the cells", async () => {
  const [, row] = rowsOf(await xmlOf({ fontFamily: "Georgia", fontSize: 16, compact: true }));
  assert.match(row, /w:before="12".*w:ascii="Georgia".*<w:sz w:val="24"\/>/);
});

Deno.test("a graphic is a picture with alternative text", async () => {
  const graphic = { width: 60, height: 16, description: "A bar", shapes: [] };
  const xml = await xmlOf({ body: [[{ text: "Age" }, { text: "", graphic }]] });
  // A pixel is 9,525 of Word's units.
  assert.match(xml, /cx="571500" cy="152400".*descr="A bar"/);
});

Deno.test("a wide table turns its page, unless told otherwise", async () => {
  assert.match(await xmlOf(columns(5)), /w:w="11906" w:h="16838" w:orient="portrait"/);
  assert.match(await xmlOf(columns(8)), /w:w="16838" w:h="11906" w:orient="landscape"/);
  assert.match(await xmlOf(columns(8), { landscape: false }), /"portrait"/);
  assert.match(await xmlOf({}, { landscape: true, pageSize: "Letter" }), /w:w="15840" w:h="12240"/);
});

Deno.test("columns always have a width, and together fit the page", async () => {
  const row = fc.array(fc.string({ unit: "grapheme", maxLength: 60 }), {
    minLength: 1,
    maxLength: 30,
  });
  await fc.assert(
    fc.property(row, (texts) => {
      const grid = gridOf({ head: [cells(...texts)], body: [cells(...texts.toReversed())] });
      const measures = measure(grid, 9000);
      assert.equal(measures.columns.filter((width) => width > 0).length, texts.length);
      assert.ok(measures.width <= 9000);
    }),
    { seed: 7, numRuns: 50 },
  );
});
