import assert from "node:assert/strict";
import { exampleTrial, loadTable, tblSummary } from "../../mod.ts";

const table = tblSummary(exampleTrial(), { include: "age" }).removeFootnoteHeader();
const asHtml = { textInterpret: "html" } as const;
const firstHeader = (table) => Object.keys(table.toRecords()[0])[0];

Deno.test("an exponent stays one in the formats that cannot raise text", () => {
  const cases = {
    "10^9^/L": "10⁹/L",
    "10^-3^": "10⁻³",
    "10^2.5^": "10^(2.5)",
    "kg/m^2^": "kg/m2",
    "1^st^": "1st",
  };
  for (const [label, plain] of Object.entries(cases)) {
    const headed = table.modifyHeader({ label });
    assert.equal(firstHeader(headed), plain);
    assert.ok(headed.toText().includes(plain) && headed.toCsv().startsWith(plain), label);
  }
  assert.ok(table.modifyHeader({ label: "10^9^" }).toHtml().includes("10<sup>9</sup>"));
});

Deno.test("an exponent in HTML is raised in the other formats, also after storing", () => {
  const label = '<b>10<SUP class="x">9</SUP></b>/L of O<sub>2</sub>';
  const headed = table.modifyHeader({ label }, asHtml);
  assert.ok(headed.toHtml().includes(label));
  for (const one of [headed, loadTable(JSON.stringify(headed))]) {
    assert.equal(firstHeader(one), "10⁹/L of O2");
    assert.ok(one.toRtf().includes("10{\\super 9}/L of O{\\sub 2}"));
  }
});

Deno.test("comparisons in HTML are not taken for a tag", () => {
  const noted = table.modifySourceNote("<i>p</i> < 0.05 or p > 0.1; &minus;5 m&sup2;", asHtml);
  assert.deepEqual(noted.toGrid().sourceNotes, ["p < 0.05 or p > 0.1; −5 m²"]);
});

Deno.test("a footnote's mark never reads as one more digit of an exponent", () => {
  const marked = (label) =>
    table.modifyHeader({ label }).modifyFootnoteHeader("Note", { columns: "label" });
  for (const one of ["10^3^", "kg/m²"].map(marked)) {
    assert.match(one.toText(), /[²³]˒¹/);
    assert.ok(one.toRtf().includes("{\\super ,1}"));
    assert.ok(one.toLatex().includes("\\textsuperscript{,1}"));
    assert.ok(one.toTypst().includes('super(",1")'));
    assert.ok(one.toHtml({ inlineStyles: true }).includes(">,1</sup>"));
    assert.ok(one.toMarkdown().includes(",1</sup>"));
  }
  assert.ok(marked("kg").toText().includes("kg¹"));
});
