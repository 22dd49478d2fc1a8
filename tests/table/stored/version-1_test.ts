// version-1.json holds tables as summa 0.1.0 stored them, and version-1.txt what those tables showed
// before they were stored. Users have such files, so never write version-1.json again.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import * as s from "../../../mod.ts";
import { projectPath } from "../../../scripts/lib/project.ts";
import { bodyOf, headersOf } from "../../support/tables.ts";

const read = (path) => Deno.readTextFileSync(projectPath(path));
const kept = JSON.parse(read("tests/table/stored/version-1.json"));
const load = (name) => s.loadTable(kept[name], { trustHtml: true });

Deno.test("the kept file of version 1 is as it was first written", () => {
  assert.equal(
    createHash("sha256").update(JSON.stringify(kept)).digest("hex"),
    "f44ce0a7af82ed4d66019e400f2b56ef1b940e1e73a574133c590386a211a1c3",
  );
});

Deno.test("the kept file has every field of version 1, and the page on storing names each", () => {
  const shapes = read("src/table/stored/version-1.ts").split("const TEXT = ")[1];
  const fields = [...new Set(shapes.match(/\b[a-z]\w*(?=: )/g))];
  assert.ok(fields.length > 100);
  const json = JSON.stringify(kept);
  assert.deepEqual(
    fields.filter((name) => !new RegExp(`"${name}":|"kind":"${name}"`).test(json)),
    [],
  );
  const page = read("docs/reference/output/storing.md");
  assert.deepEqual(fields.filter((name) => !new RegExp(`\`"?${name}\\??"?\``).test(page)), []);
});

Deno.test("the tables of version 1 show what they did before they were stored", () => {
  const shown = Object.keys(kept).map((name) =>
    `# ${name}\n\n${load(name).toMarkdown()}\n\n${load(name).methodsText()}\n`
  );
  assert.equal(shown.join("\n"), read("tests/table/stored/version-1.txt"));
});

Deno.test("no field of version 1 is lost in loading", () => {
  for (const name of Object.keys(kept)) assert.deepEqual(load(name).toJSON(), kept[name], name);
});

Deno.test("the tables of version 1 keep their values, and are quoted as their kinds are", () => {
  assert.deepEqual(load("values").tableBody.map(({ number, own, other }) => [number, own, other]), [
    [1234.5, 2.5, new Date("2024-01-31T12:30:00Z")],
    [Infinity, -0, 12345678901234567890n],
    [0.5, 0, true],
  ]);
  const quotes = [
    ["estimates", { variable: "arm", level: "Drug" }, "1.97 (95% CI 1.10, 3.57; P = .02)"],
    ["rates", { variable: "overall" }, "31.1 (25.4, 37.6)"],
    ["survival", { time: 12 }, "70% (63%, 76%)"],
    ["survival", { time: 99, pattern: "{estimate}" }, "—"],
    ["cross", { rowLevel: true, colLevel: "Drug" }, "18"],
    ["correlation", { variable: "age", column: "bmi" }, "-0.05 (0.5)"],
    ["alpha", {}, "0.89 (95% CI -0.72, 0.99)"],
    ["strata", { variable: "response", column: "stat_0_1", pattern: "{n} of {N}" }, "44 of x"],
  ];
  for (const [name, options, text] of quotes) assert.equal(load(name).inlineText(options), text);
});

Deno.test("the theme of a table of version 1 words and formats what is added to it", () => {
  const table = load("values").addQ();
  assert.equal(headersOf(table).at(-1), "Q");
  // By Holm's method, the smaller of 0.012 and 0.5 is doubled.
  assert.deepEqual(bodyOf(table).map((row) => row.split("|").at(-1)), ["0,024", "0,500", ""]);
});

Deno.test("version 1 keeps its bounds, though it shares their rules with themes and modifiers", () => {
  const languages = "en es fr de pt nl sv no is ja ko zh-cn zh-tw hi gu mr".split(" ");
  const themes = [
    ...languages.map((language) => ({ language })),
    { fontSize: 4, fontFamily: "Noto Sans_CJK-3 明朝" },
    { fontSize: 96, footnoteSymbols: ["*", "††"], abbreviationPrefix: ["Key", "Keys"] },
    { pValueFormat: { kind: "number", digits: 0 }, qValueFormat: { kind: "number", digits: 20 } },
  ];
  for (const theme of themes) {
    assert.deepEqual(s.loadTable({ ...kept.cross, theme }).toJSON().theme, theme);
  }
  assert.throws(() => s.loadTable({ ...kept.cross, computedWith: [] }), /`computedWith` is empty/);
});
