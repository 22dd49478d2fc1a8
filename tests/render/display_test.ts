import assert from "node:assert/strict";
import { exampleTrial, tblSummary } from "../../mod.ts";

const table = tblSummary({ g: ["a", "b", "b", null], 性別: ["男性", "女", "e\u0301", "女"] }, {
  by: "g",
});

Deno.test("text lines up, with wide and combining characters", () => {
  assert.deepEqual(table.toText().normalize().split("\n"), [
    "━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━",
    "                    a          b",
    "Characteristic    N = 1¹    N = 2¹",
    "───────────────────────────────────",
    "性別",
    "    é             0 (0%)    1 (50%)",
    "    女            0 (0%)    1 (50%)",
    "    男性         1 (100%)   0 (0%)",
    "━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━",
    "¹ n (%)",
  ]);
});

Deno.test("notes show in a console and a notebook, never in an export", () => {
  const display = table[Symbol.for("Jupyter.display")]();
  for (const shown of [Deno.inspect(table), display["text/plain"], display["text/html"]]) {
    assert.match(shown, /was left out/);
  }
  for (const exported of [table.toText(), table.toHtml()]) {
    assert.doesNotMatch(exported, /was left out/);
  }
  assert.ok(Deno.inspect(table).startsWith(table.toText()));
});

Deno.test("the HTML is a real table with scoped styles", () => {
  const html = table.toHtml();
  assert.equal(html.match(/<th scope="col"/g).length, 3);
  assert.equal(html.match(/<th scope="row"/g).length, 4);
  assert.match(html, /<tfoot>\n<tr><td colspan="3"><sup[^>]*>1<\/sup> n \(%\)/);
  const rules = html.match(/<style>\n([^]*)\n<\/style>/)[1].split("\n");
  assert.ok(rules.every((rule) => rule.startsWith(".summa")));
});

Deno.test("data cannot become markup, mathematics or a terminal command", () => {
  const odd = tblSummary({ "<script>": ["$1 to $5", "\x1b[31m", "a\nb"] });
  assert.doesNotMatch(odd.toHtml(), /<script|\$[^<]*\$/);
  for (const output of [odd.toHtml(), odd.toText()]) assert.ok(output.includes("␛[31m"));
});

Deno.test("the same table gives the same bytes", () => {
  const build = () => tblSummary(exampleTrial(), { by: "arm" }).addOverall().toHtml();
  assert.equal(build(), build());
});
