import assert from "node:assert/strict";
import { exampleTrial, lm, saveReport, tblMerge, tblRegression, tblSummary } from "../../mod.ts";
import { run } from "../../scripts/lib/commands.ts";
import { exampleReport } from "../../scripts/lib/example-report.ts";
import { convertWithOffice, pdfPages } from "../../scripts/lib/office.ts";
import { temporaryFolder } from "../../scripts/lib/project.ts";

const LABELS = ["χ² ≥ ± —", "% & _ # $ { } ~ ^ \\", "<script>", "=1+1"];
const levels = Array.from({ length: 70 }, (_, index) => `Site ${index + 1}`);
const model = tblRegression(lm("bmi ~ age + grade", exampleTrial()));
const reports = {
  paper: exampleReport(),
  wide: [tblMerge(Array(4).fill(model))],
  long: [tblSummary({ site: [...levels, ...levels] }).modifyCaption("Sites")],
  labels: [tblSummary({ label: [...LABELS, "年齢", "a\u0001b"] })],
};

// A PDF holds positions, from which pdftotext can only guess the spaces.
const squeeze = (text) => text.replace(/\s+/g, "");

/** Asserts that each row of a table's body is printed whole on one line. */
function assertRowsOnLines(table, page) {
  const lines = page.split("\n").map(squeeze);
  for (const row of table.toGrid().body) {
    const text = row.map((cell) => cell.text).join("");
    assert.ok(lines.includes(squeeze(text)), `${text} is not on a line of\n${page}`);
  }
}

Deno.test("Word files, as other programs read them", async ({ step }) => {
  using folder = temporaryFolder();
  const pathOf = (name, extension) => `${folder.path}/${name}.${extension}`;
  const pagesOf = (name) => pdfPages(pathOf(name, "pdf"));
  for (const [name, items] of Object.entries(reports)) {
    await saveReport(pathOf(name, "docx"), items);
  }
  await convertWithOffice(Object.keys(reports).map((name) => pathOf(name, "docx")));

  await step("a paper's tables fit one upright page, and no cell wraps", async () => {
    const pages = await pagesOf("paper");
    assert.equal(pages.length, 1);
    for (const table of reports.paper.slice(2)) assertRowsOnLines(table, pages[0]);
  });

  await step("four models side by side fit a landscape page", async () => {
    assert.match(await run(["pdfinfo", pathOf("wide", "pdf")]), /Page size: +84\d\S* x 59\d/);
    assertRowsOnLines(reports.wide[0], (await pagesOf("wide"))[0]);
  });

  await step("a long table starts under its caption and repeats its header", async () => {
    const pages = await pagesOf("long");
    assert.equal(pages.length, 2);
    assert.match(pages[0], /Sites\s+Characteristic.*Site 1 /s);
    assert.match(pages[1], /^\s*Characteristic.*Site 70 .*n \(%\)/s);
  });

  await step("symbols stay text, in LibreOffice and in Pandoc", async () => {
    const [page] = await pagesOf("labels");
    for (const label of LABELS) assert.ok(squeeze(page).includes(squeeze(label)), label);
    const plain = await run(["pandoc", "--to=plain", "--wrap=none", pathOf("labels", "docx")]);
    for (const label of [...LABELS, "年齢", "a␁b"]) assert.ok(plain.includes(label), label);
  });
});
