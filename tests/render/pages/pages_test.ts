import assert from "node:assert/strict";
import * as fc from "fast-check";
import { renderHtmlBlocks } from "../../../src/render/html/html-report.ts";
import { rowsKeptWithNext, sectionsOf } from "../../../src/render/pages/paging.ts";
import { parseProse, textBlocks } from "../../../src/render/pages/parse-blocks.ts";
import { figureSize } from "../../../src/render/pages/pictures.ts";
import { layOutRunning } from "../../../src/render/pages/running.ts";

const html = (markdown) =>
  renderHtmlBlocks(textBlocks(markdown)).split("</style>")[1].replace(/\n|<\/html>/g, "");
const gridOf = (indents) => ({
  head: [[{ text: "Name" }]],
  body: indents.map((indent) => [{ text: "x", indent }]),
  footnotes: [],
  sourceNotes: [],
});

Deno.test("lists nest by their indents, and count on from their first number", () => {
  assert.equal(
    html("Steps:\n- a\n  3. b\n  3. c\n     * d\n\n- e\n  f\n1) g\n\nEnd"),
    '<p>Steps:</p><ul><li>a<ol start="3"><li>b</li><li>c<ul><li>d</li></ul></li></ol></li>' +
      "<li>e<br>f</li></ul><ol><li>g</li></ol><p>End</p>",
  );
  assert.deepEqual(textBlocks("3. a\n3. b")[0].items.map(({ number }) => number), [3, 4]);
});

Deno.test("a number, a minus or a star in prose begins no list", () => {
  assert.equal(
    html("It ended in\n2020. Then\n\n-4.6 fell\n\n*p* < 0.05\n\n1.5 mg\n\n\\- and"),
    "<p>It ended in<br>2020. Then</p><p>-4.6 fell</p><p><em>p</em> &lt; 0.05</p><p>1.5 mg</p>" +
      "<p>- and</p>",
  );
});

Deno.test("a link keeps the styles in it and around it, and its whole address", () => {
  const href = "https://doi.org/10.1016/S0140-6736(20)30183-5";
  assert.deepEqual(parseProse(`**See [a _b_](${href})** (<https://example.org/_a_>)`), [
    { text: "See ", bold: true },
    { text: "a ", bold: true, href },
    { text: "b", bold: true, italic: true, href },
    { text: " (" },
    { text: "https://example.org/_a_", href: "https://example.org/_a_" },
    { text: ")" },
  ]);
  assert.equal(parseProse('[a](https://x.org/é"{\\})')[0].href, "https://x.org/%C3%A9%22%7B%5C%7D");
});

Deno.test("what is no link to the web or to mail stays as it was typed", () => {
  for (const text of ["[a](javascript:alert(1))", "56 [48, 64](n = 3)", "[a](data.csv)", "[1]"]) {
    assert.deepEqual(parseProse(text), [{ text }]);
  }
  assert.deepEqual(parseProse("\\[a](https://x.org)"), [{ text: "[a](https://x.org)" }]);
});

Deno.test("any list closes each of its tags", () => {
  const item = fc.tuple(fc.nat(24), fc.constantFrom("-", "1.", "7)"));
  fc.assert(
    fc.property(fc.array(item, { minLength: 1, maxLength: 20 }), (items) => {
      const lines = items.map(([indent, marker]) => `${" ".repeat(indent)}${marker} x`);
      let rest = html(lines.join("\n"));
      assert.equal(rest.match(/x/g).length, items.length);
      const innermost = /<([uo]l)[^>]*>(<li>x<\/li>)+<\/\1>/;
      while (innermost.test(rest)) rest = rest.replace(innermost, "");
      assert.equal(rest, "");
    }),
    { seed: 22, numRuns: 50 },
  );
});

Deno.test("a variable stays with its rows, and a long one with its first and last", () => {
  const kept = (indents) => rowsKeptWithNext(gridOf(indents)).map(Number).join("");
  assert.equal(kept(Array(4).fill([0, 4, 8, 4]).flat()), "1110".repeat(4));
  assert.equal(kept([0, ...Array(20).fill(4), 0, 0]), `1${"0".repeat(18)}1010`);
});

Deno.test("on request each table begins a page, with its heading", () => {
  const table = { kind: "table", grid: gridOf([0]) };
  const [text, heading] = textBlocks("Text\n# Heading");
  const parted = (options) =>
    sectionsOf([text, heading, table, text, table], options).map(({ blocks }) => blocks);
  assert.equal(parted({}).length, 1);
  assert.deepEqual(parted({ tablesOnNewPages: true }), [[text], [heading, table, text], [table]]);
});

Deno.test("the parts of a header stand side by side, line by line", () => {
  const { tabs, lines } = layOutRunning("", { center: "a\nb", right: "{page}" }, { width: 9000 });
  assert.deepEqual(tabs, [{ side: "center", position: 4500 }, { side: "right", position: 9000 }]);
  assert.deepEqual(lines, [
    [[], [{ text: "a" }], [{ text: "", field: "page" }]],
    [[], [{ text: "b" }], []],
  ]);
});

Deno.test("a tall figure shrinks to leave its caption room on the page", () => {
  const figure = { width: 500, height: 2000, caption: [{ text: "Figure 1" }] };
  const { width, height } = figureSize(figure, { width: 9000, height: 14_000 });
  assert.ok(height > 12_000 && height < 13_500);
  assert.equal(Math.round(height / width), 4);
});

Deno.test("a figure turns its page only if it would be too small upright, and is larger turned", () => {
  // An upright A4 page has 602 by 930 pixels inside its margins.
  const isTurned = (width, height, options = {}) =>
    sectionsOf([{ kind: "figure", svg: "", description: "", width, height }], options)[0]
      .isLandscape;
  assert.deepEqual([isTurned(700, 400), isTurned(1000, 400), isTurned(1000, 1200)], [
    false,
    true,
    false,
  ]);
  assert.equal(isTurned(1000, 400, { landscape: false }), false);
});
