import assert from "node:assert/strict";
import {
  exampleTrial,
  lm,
  saveReport,
  survfit,
  tblMerge,
  tblRegression,
  tblSummary,
} from "../../mod.ts";
import { run } from "../../scripts/lib/commands.ts";
import { exampleReport } from "../../scripts/lib/example-report.ts";
import { convertWithOffice, pdfPages } from "../../scripts/lib/office.ts";
import { temporaryFolder } from "../../scripts/lib/project.ts";

const LABELS = ["χ² ≥ ± —", "% & _ # $ { } ~ ^ \\", "<script>", "=1+1", "}{\\b \\par \\u65?"];
const SCRIPTS = ["年齢", "عمر", "आयु", "😀"];
const LINK = "https://example.org/S0140(20)?a=1&b=2";
const trial = exampleTrial();
const model = tblRegression(lm("bmi ~ age + grade", trial));
const levels = Array.from({ length: 12 }, (_, index) => `Level ${index % 6 + 1}`);
const variables = Array.from({ length: 14 }, (_, index) => [`Variable ${index + 1}`, levels]);
const long = tblSummary(Object.fromEntries(variables)).modifyCaption("Levels");
const plot = survfit("Surv(months, death) ~ arm", trial).plot();

/** The items and the options of each report. */
const reports = {
  paper: [exampleReport()],
  wide: [[tblMerge(Array(4).fill(model))]],
  long: [["# Appendix", "Some words.", long], {
    header: { left: "Protocol 7", right: "Draft" },
    footer: "Page {page} of {pages}",
  }],
  apart: [["Words", "## First", model, "## Second", model], { tablesOnNewPages: true }],
  // The plot would fit under the text, but its caption would not.
  figure: [["Line\n\n".repeat(14), { plot, caption: "Survival\n".repeat(9) }]],
  prose: [[`- One\n  3. [Two](${LINK})\n  3. Three\n- Four\n\nWords\n\n1. Five`]],
  labels: [[tblSummary({ label: [...LABELS, ...SCRIPTS, "a\u0001b", "a\u0001b"] })]],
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

async function readByOtherPrograms(format, { step }) {
  using folder = temporaryFolder();
  const pathOf = (name, extension = format) => `${folder.path}/${name}.${extension}`;
  const isPdf = format === "pdf";
  const pagesOf = (name) => pdfPages(pathOf(name, "pdf"));
  for (const [name, [items, options]] of Object.entries(reports)) {
    // pdf_test.ts reads a PDF's notes, figures and scripts.
    await saveReport(pathOf(name), items, { ...options, ...isPdf && { onNote() {} } });
  }
  if (!isPdf) await convertWithOffice(Object.keys(reports).map((name) => pathOf(name)));

  await step("a paper's tables fit one upright page, and no cell wraps", async () => {
    const pages = await pagesOf("paper");
    assert.equal(pages.length, 1);
    for (const table of reports.paper[0].slice(2)) assertRowsOnLines(table, pages[0]);
  });

  await step("four models side by side fit a landscape page", async () => {
    assert.match(await run(["pdfinfo", pathOf("wide", "pdf")]), /Page size: +84\d\S* x 59\d/);
    assertRowsOnLines(reports.wide[0][0], (await pagesOf("wide"))[0]);
  });

  await step("each page of a long table has its caption, header and whole variables", async () => {
    const pages = await pagesOf("long");
    assert.equal(pages.length, 3);
    assert.match(pages[0], /Appendix\s+Some words.\s+Levels/);
    for (const [index, page] of pages.entries()) {
      assert.match(
        page,
        /^\s*Protocol 7 +Draft\n.*Levels\s+Characteristic +N = 12\D?\d?\s+Variable/s,
      );
      assert.ok(page.trim().endsWith(`Page ${index + 1} of 3`));
    }
    assertRowsOnLines(long, pages.join("\n"));
  });

  await step("tables begin new pages on request, under their headings", async () => {
    const pages = await pagesOf("apart");
    assert.deepEqual(pages.map((page) => page.match(/\w+/)[0]), ["Words", "First", "Second"]);
  });

  await step("a figure is drawn at its size, on the page of its caption", async () => {
    assert.equal((await pagesOf("figure"))[1].match(/^ *Survival$/gm).length, 9);
    if (isPdf) return assert.match((await pagesOf("figure"))[1], /Number at risk/);
    const [, , image] = (await run(["pdfimages", "-list", pathOf("figure", "pdf")])).split("\n");
    const [page, , , width, height, ...rest] = image.trim().split(/ +/);
    const [across, down] = rest.slice(7, 9).map(Number);
    assert.equal(page, "2");
    assert.ok(width / across > 6 && height / down > 4, image);
  });

  await step("lists are counted, and links lead to their addresses", async () => {
    assert.equal(squeeze((await pagesOf("prose"))[0]), "•One3.Two4.Three•FourWords1.Five");
    if (isPdf) return assert.ok((await run(["pdfinfo", "-url", pathOf("prose")])).includes(LINK));
    const [path] = await convertWithOffice([pathOf("prose")], "html");
    assert.ok((await Deno.readTextFile(path)).includes(`<a href="${LINK.replace("&", "&amp;")}">`));
  });

  await step("symbols and scripts stay text", async () => {
    const [page] = await pagesOf("labels");
    for (const label of LABELS) assert.ok(squeeze(page).includes(squeeze(label)), label);
    if (isPdf) return;
    const [path] = await convertWithOffice([pathOf("labels")], "txt:Text (encoded):UTF8");
    const text = await Deno.readTextFile(path);
    for (const label of [...LABELS, ...SCRIPTS, "a␁b"]) assert.ok(text.includes(label), label);
  });
}

for (const format of ["docx", "rtf", "pdf"]) {
  Deno.test(`the pages of .${format} files`, (test) => readByOtherPrograms(format, test));
}

Deno.test("a report takes the styles of Pandoc's own template", async () => {
  using folder = temporaryFolder();
  const [template, path] = ["template", "report"].map((name) => `${folder.path}/${name}.docx`);
  await run(["pandoc", "-o", template, "--print-default-data-file", "reference.docx"]);
  await saveReport(path, ["# Results", `- [One](${LINK})`, model], { template });
  const markdown = await run(["pandoc", "--to=gfm", path]);
  assert.ok(squeeze(markdown).startsWith(`#Results-[One](${LINK})`), markdown);
  const [pdf] = await convertWithOffice([path]);
  assertRowsOnLines(model, (await pdfPages(pdf))[0]);
  // Its first heading is blue, and ours is black.
  const xml = await run(["pdftohtml", "-xml", "-stdout", pdf]);
  assert.match(xml, /<fontspec id="0"[^>]*color="#(?!000000)/);
});
