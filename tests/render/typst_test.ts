import assert from "node:assert/strict";
import * as fc from "fast-check";
import { renderTypst } from "../../src/render/typst.ts";
import { fullGrid, gridOfTexts } from "../support/typeset-grids.ts";

Deno.test("spanners, marks, headings and indents are drawn in Typst", () => {
  const typst = renderTypst(fullGrid());
  for (
    const piece of [
      "align: (left, center, center, center,)",
      'table.cell(colspan: 2, align: center + bottom, strong("Treatment") + underspan)',
      'strong("Drug") + "\\nN = 98" + emph(super("1"))',
      'table.cell(colspan: 4, strong("Women"))',
      'pad(left: 1em, "Level 1"), "35 (36%)"',
      'figure.caption(position: top, "Baseline by arm")',
    ]
  ) assert.ok(typst.includes(piece), piece);
});

Deno.test("a table without a caption is no figure, and takes the grid's type", () => {
  const typst = renderTypst(gridOfTexts(["a"], { fontSize: 12, fontFamily: "Arial" }));
  assert.doesNotMatch(typst, /figure/);
  assert.match(typst, /set text\(size: 9pt\)\n *set text\(font: "Arial"\)/);
});

Deno.test("text changes nothing outside its string literals", async () => {
  const code = (text) =>
    renderTypst(gridOfTexts([text], { caption: text, sourceNotes: [text] }))
      .replace(/"(?:[^"\\\n]|\\["\\n])*"/g, '""');
  const texts = fc.string({ unit: fc.constantFrom(...'"\\#[]$*/\n\r\0a'), minLength: 1 });
  await fc.assert(fc.property(texts, (text) => code(text) === code("a")), { seed: 7 });
});
