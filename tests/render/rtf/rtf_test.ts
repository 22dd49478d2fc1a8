import assert from "node:assert/strict";
import * as fc from "fast-check";
import { tblSummary, withTheme } from "../../../mod.ts";
import { renderRtf } from "../../../src/render/rtf/rtf.ts";
import { escapeRtf } from "../../../src/render/rtf/text.ts";

const gridOf = (body, parts) => ({
  head: [[{ text: "Head" }]],
  body: body.map((cell) => [cell]),
  footnotes: [],
  sourceNotes: [],
  ...parts,
});

Deno.test("braces and backslashes are escaped, and other scripts are signed code units", () => {
  assert.equal(escapeRtf("{\\b x}~"), String.raw`\{\\b x\}~`);
  assert.equal(escapeRtf("é齢😀"), String.raw`\u233\'3f\u-24734\'3f\u-10179\'3f\u-8704\'3f`);
});

Deno.test("no text of the user's opens or closes a group, or is other than ASCII", () => {
  const braces = (rtf) => rtf.replace(/\\./g, "").match(/[{}]/g).join("");
  const written = (text) =>
    renderRtf(gridOf([{ text }], { caption: text, sourceNotes: [text], fontFamily: text }));
  const piece = fc.oneof(fc.constantFrom("{", "}", "\\", "\n"), fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const rtf = written(`x${pieces.join("")}`);
      assert.match(rtf, /^[ -~\n]*$/);
      assert.equal(braces(rtf), braces(written("x")));
    }),
    { seed: 22, numRuns: 40 },
  );
});

Deno.test("each page of a long table has its caption, its header and whole variables", () => {
  const body = Array.from({ length: 120 }, (_, row) => ({ text: `r${row}`, indent: row % 6 && 4 }));
  const grid = gridOf(body, { caption: "Title", sourceNotes: ["Source"] });
  const pagesOf = (options) => renderRtf(grid, options).split("\\sect\n");
  const pages = pagesOf({});
  const rows = pages.map((page) => page.match(/r\d+(?=\\cell)/g));
  assert.deepEqual(rows.flat(), body.map(({ text }) => text));
  assert.deepEqual(rows.map(({ length }) => length), [36, 36, 36, 12]);
  for (const page of pages) assert.match(page, /Title.*\\trhdr.*Head/s);
  const holding = (pages, text) => pages.map((page) => Number(page.includes(text))).join("");
  assert.equal(holding(pages, "Source"), "0001");
  assert.match(holding(pagesOf({ repeatCaption: false }), "Title"), /^10+$/);
});

Deno.test("a table with no rows, or with one that is taller than a page, is written", () => {
  assert.match(renderRtf(gridOf([], { sourceNotes: ["Source"] })), /Head.*Source/s);
  const tall = { text: "line\n".repeat(100) };
  assert.equal(renderRtf(gridOf([tall, tall])).match(/Head/g).length, 2);
});

Deno.test("toRtf takes the theme's pages, and refuses what RTF cannot do", () => {
  const table = withTheme({
    "save_flex_docx-lst:pr_section": { pageSize: "Letter", landscape: true },
    "save_flex_docx-arg:footer": { left: "Draft", right: "{page} of {pages}" },
    "save_flex_docx-arg:template": "for-word-only.docx",
  }, () => tblSummary({ x: ["a"] }));
  assert.match(table.toRtf(), /\\paperw15840\\paperh12240.*Draft\\tab .*PAGE.* of .*NUMPAGES/s);
  assert.throws(() => table.toRtf({ template: "a.docx" }), /there is no option "template"/);
  assert.throws(() => table.toRtf({ header: { middle: "a" } }), /`left`, `center` or `right`/);
  assert.throws(() => table.toRtf({ header: "{N}" }), /write RTF.*no token "{N}"/);
});
