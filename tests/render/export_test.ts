import assert from "node:assert/strict";
import * as s from "../../mod.ts";
import { temporaryFolder } from "../../scripts/lib/project.ts";
import { summary } from "../support/small-trial.ts";
import { refuses } from "../support/tables.ts";

const small = () => summary({ include: "cured" });
const displayOf = (table) => table[Symbol.for("Jupyter.display")]();
const cells = (...texts) =>
  s.createTable(texts.map((text) => ({ variable: "v", row_type: "label", label: text, x: text })))
    .modifyHeader({ x: "=x" });

Deno.test("CSV quotes what a spreadsheet would run, and leaves statistics alone", () => {
  assert.deepEqual(
    cells(
      "=1+1",
      "@SUM(A1)",
      "+1",
      " =A1",
      "-1+1",
      "-1*A1",
      "-cmd",
      "-5",
      "-.08",
      "-.14*",
      "-4.6, 3.7",
      "-0.4 (-4.6 to 3.7)",
      'a"b',
    ).toCsv().split("\r\n"),
    [
      "Characteristic,'=x",
      "'=1+1,'=1+1",
      "'@SUM(A1),'@SUM(A1)",
      "'+1,'+1",
      "' =A1,' =A1",
      "'-1+1,'-1+1",
      "'-1*A1,'-1*A1",
      "'-cmd,'-cmd",
      "-5,-5",
      "-.08,-.08",
      "'-.14*,-.14*",
      `"'-4.6, 3.7","-4.6, 3.7"`,
      "'-0.4 (-4.6 to 3.7),-0.4 (-4.6 to 3.7)",
      '"a""b","a""b"',
      "",
    ],
  );
});

Deno.test("records are keyed by header, with stacked parts' names in a column", () => {
  assert.deepEqual(s.tblStack([small()], { groupHeader: ["All"] }).toRecords(), [
    { "Group": "All", "Characteristic": "cured", "A N = 6": "2 (33%)", "B N = 6": "5 (83%)" },
  ]);
  const same = small().modifyHeader({ [s.allStatCols()]: "n" });
  assert.deepEqual(Object.keys(same.toRecords()[0]), ["Characteristic", "n", "n (2)"]);
  assert.deepEqual(Object.keys(same.modifySpanningHeader({ stat_2: "B" }).toRecords()[0]), [
    "Characteristic",
    "n",
    "B: n",
  ]);
});

Deno.test("Markdown", () => {
  const table = small().modifyHeader({ stat_1: "_a_|b", stat_2: "x^2^" }).modifyCaption("1. T")
    .boldLabels();
  assert.deepEqual(
    table.toMarkdown({ flavor: "pandoc" }).replace(/ +/g, " ").replace(/-+/g, "-").split("\n"),
    [
      "Table: 1\\. T",
      "",
      "| **Characteristic** | *a*\\|b^1^ | x^2,1^ |",
      "| :- | :-: | :-: |",
      "| **cured** | 2 (33%) | 5 (83%) |",
      "",
      "^1^ n (%)",
      "",
    ],
  );
  assert.match(table.toMarkdown(), /<sup>1<\/sup> n \(%\)\n$/);
});

Deno.test("HTML for pasting has no style sheet, and keeps its rules and indents", () => {
  const html = summary().toHtml({ inlineStyles: true });
  assert.doesNotMatch(html, /<style/);
  assert.match(html, /border-top:1.5pt solid[^]*padding:3px 10px 3px 26px[^>]*>Unknown/);
});

Deno.test("the print engine picks what a notebook gets", () => {
  const types = (engine) =>
    Object.keys(displayOf(s.withTheme({ "pkgwide-str:print_engine": engine }, small))).sort()
      .join();
  for (const engine of [undefined, "gt", "flextable", "xlsx"]) {
    assert.equal(types(engine), "text/html,text/latex,text/plain");
  }
  assert.deepEqual(["kable", "kable_extra", "tibble"].map(types), [
    "text/markdown,text/plain",
    "text/latex,text/plain",
    "text/plain",
  ]);
});

Deno.test("commands run in order, before their own format alone", async () => {
  const commands = [
    (grid) => ({ ...grid, caption: "One" }),
    (grid) => void (grid.caption += " two"),
  ];
  const table = s.withTheme({ "as_gt-lst:addl_cmds": commands }, small);
  assert.match(table.toHtml(), /<caption>One two</);
  assert.doesNotMatch(table.toLatex() + table.toText(), /One/);
  for (const [key, method] of [["as_flex_table", "toDocx"], ["as_hux_table.gtsummary", "toXlsx"]]) {
    const broken = s.withTheme(
      { [`${key}-lst:addl_cmds`]: (grid) => ({ ...grid, body: [[]] }) },
      small,
    );
    await assert.rejects(broken[method](), /equally wide/);
  }
  refuses(() => small().toMarkdown({ flavour: "pandoc" }), /Did you mean "flavor"/);
});

Deno.test("save picks the format, and a failure leaves the old file whole", async () => {
  using folder = temporaryFolder();
  const path = (name) => `${folder.path}/${name}`;
  await small().save(path("t.MD"), { flavor: "pandoc" });
  assert.equal(Deno.readTextFileSync(path("t.MD")), small().toMarkdown({ flavor: "pandoc" }));
  await cells("—").save(path("t.csv"));
  assert.deepEqual([...Deno.readFileSync(path("t.csv")).subarray(0, 3)], [0xEF, 0xBB, 0xBF]);

  await small().save(path("t.html"));
  const before = Deno.readTextFileSync(path("t.html"));
  assert.match(before, /^<!doctype html>[^]*charset="utf-8"[^]*2 \(33%\)/);
  await assert.rejects(
    small().modifyPostFmtFun(() => null.x, { columns: "stat_1" }).save(path("t.html")),
    /stat_1/,
  );
  assert.equal(Deno.readTextFileSync(path("t.html")), before);

  Deno.mkdirSync(path("folder.txt"));
  await assert.rejects(small().save(path("folder.txt")), s.SummaError);
  await assert.rejects(small().save(path("none/t.txt")), /no such folder/);
  await assert.rejects(
    small().save(path("t.odt")),
    /must be one of \.csv, \.docx, \.htm, \.html, \.json, .*\.xlsx/,
  );
  assert.deepEqual([...Deno.readDirSync(folder.path)].map(({ name }) => name).sort(), [
    "folder.txt",
    "t.MD",
    "t.csv",
    "t.html",
  ]);
});

Deno.test("save needs no permission but to write, and leaves no draft", async () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/table.csv`;
  Deno.writeTextFileSync(path, "old ".repeat(100));
  const script = `import { tblSummary } from "${import.meta.resolve("../../mod.ts")}";
    await tblSummary({ x: ["a"] }).save(${JSON.stringify(path)});`;
  Deno.writeTextFileSync(`${folder.path}/save.js`, script);
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--no-config", "--allow-write", `${folder.path}/save.js`],
  }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  assert.equal(Deno.readTextFileSync(path), "Characteristic,N = 1\r\nx,\r\na,1 (100%)\r\n");
  assert.equal([...Deno.readDirSync(folder.path)].length, 2);
});

Deno.test("formats without pictures leave their columns out, under spanning headers too", () => {
  const fit = s.tblRegression(s.lm("bmi ~ age", s.exampleTrial()));
  const pairs = [
    [small(), small().addHistogram()],
    [s.tblMerge([fit, fit]), s.tblMerge([fit.addForest(), fit.addForest()])],
    [[fit, fit], [fit.addForest(), fit.addForest()]]
      .map((parts) => s.tblStack(parts, { groupHeader: ["A", "B"] })),
  ];
  for (const [plain, drawn] of pairs) {
    for (const method of ["toText", "toCsv", "toMarkdown", "toRecords"]) {
      assert.deepEqual(drawn[method](), plain[method]());
    }
  }
});

Deno.test("HTML for pasting has its pictures as PNG", () => {
  const html = small().addHistogram().toHtml({ inlineStyles: true });
  assert.match(html, /<img src="data:image\/png;base64,iVBORw0KGgo[^"]+" [^>]*alt="[^"]/);
  assert.doesNotMatch(html, /<svg/);
});
