import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import {
  exampleTrial,
  renderReport,
  saveReport,
  survfit,
  tblMerge,
  tblSummary,
  withTheme,
} from "../../mod.ts";
import { temporaryFolder } from "../../scripts/lib/project.ts";
import { svgToPng } from "../../src/render/graphic/rasterise.ts";
import { unzipText } from "../support/zip.ts";

const build = () => tblSummary({ dose: ["low", "high", "low"] });
const table = build();
const plot = {
  toSvg: () => '<svg width="200" height="100" aria-label="A &amp; B"><path d="M0 0h9"/></svg>',
};

async function saved(extension, items, options) {
  using folder = temporaryFolder();
  const path = `${folder.path}/report.${extension}`;
  await saveReport(path, items, options);
  if (extension === "html") return Deno.readTextFileSync(path);
  return unzipText(Deno.readFileSync(path))["word/document.xml"];
}

Deno.test("an HTML report has its headings, paragraphs, tables and plots in order", async () => {
  const html = await saved("html", ["# Title\nOne **b**\n\n<script>\n## Part\n#1", table, plot]);
  assert.match(html, /<title>Title<\/title>/);
  assert.ok(html.includes(
    "<h1>Title</h1>\n<p>One <strong>b</strong></p>\n<p>&lt;script&gt;</p>\n<h2>Part</h2>\n<p>#1</p>",
  ));
  assert.match(html, /#1.*2 \(67%\).*<figure><svg/s);
});

Deno.test("a Word report has them too, and keeps its tables apart", async () => {
  const bare = table.removeFootnoteHeader();
  const xml = await saved("docx", ["## Part", "Words", bare, bare, plot]);
  assert.match(
    xml,
    /"Heading2".*>Part<.*>Words<.*<\/w:tbl><w:p\/><w:tbl>.*descr="A &amp; B".*svgBlip/,
  );
});

Deno.test("a plot's caption follows it, on the same page", async () => {
  const items = [{ plot, caption: "**Figure 1.** Doses" }];
  assert.match(await saved("html", items), /<\/svg><figcaption><strong>Figure 1\./);
  assert.match(await saved("docx", items), /<w:keepNext\/>.*svgBlip.*"Caption".*>Figure 1\.</);
});

Deno.test("a plot in a Word report is in black ink, whatever the screen", async () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/report.docx`;
  await saveReport(path, [survfit("Surv(months, death) ~ arm", exampleTrial()).plot()]);
  const files = Object.entries(unzipText(Deno.readFileSync(path)));
  const [, svg] = files.find(([name]) => name.endsWith(".svg"));
  assert.match(svg, /Number at risk/);
  assert.doesNotMatch(svg, /currentColor|prefers-color-scheme/);
});

Deno.test("a wide table takes its heading to a landscape section", async () => {
  const xml = await saved("docx", ["Before", "# Wide", tblMerge(Array(10).fill(table)), "After"]);
  // A section's page is a property of its last paragraph, written before that one's text.
  assert.deepEqual(
    xml.match(/Before|Wide|After|portrait|landscape/g),
    ["portrait", "Before", "Wide", "landscape", "After", "portrait"],
  );
});

Deno.test("a table runs its theme's commands for the report's format", async () => {
  const theme = { "as_flex_table-lst:addl_cmds": [(grid) => ({ ...grid, caption: "For Word" })] };
  const themed = withTheme(theme, build);
  assert.match(await saved("docx", [themed]), /For Word/);
  assert.doesNotMatch(await saved("html", [themed]), /For Word/);
});

Deno.test("a report refuses what it cannot hold", async () => {
  await assert.rejects(saved("odt", [table]), /must be one of \.docx, .*\.html/);
  await assert.rejects(saved("docx", [{ plot, title: "a" }]), /item 1 .* no option "title"/);
  await assert.rejects(saved("docx", [{ plot: table }]), /`plot` must be a plot/);
  await assert.rejects(saved("html", [table], { template: "a.docx" }), /no option "template"/);
  await assert.rejects(saved("docx", table), /the items must be an array/);
  await assert.rejects(saved("docx", [" "]), /it is empty/);
  await assert.rejects(saved("docx", [table, null]), /item 2 must be a table, .* is null/);
  await assert.rejects(saved("docx", [{ toSvg: () => "<svg/>" }]), /item 1 must give an SVG/);
  await assert.rejects(saved("docx", [table], { pageSize: "A3" }), /`pageSize` must be one of/);
});

Deno.test("an HTML report is in the language of its tables", async () => {
  const german = withTheme({ "pkgwide-str:language": "de" }, build);
  assert.match(await saved("html", ["Text", german]), /<html lang="de">/);
  assert.match(await saved("html", ["Text"]), /<html lang="en">/);
});

Deno.test("a plot's PNG copy has its size, three times over, and its text", async () => {
  const copyOf = (text) =>
    svgToPng(
      `<svg xmlns="http://www.w3.org/2000/svg" width="60" height="20" font-family="Arial">
        <text y="15">${text}</text></svg>`,
    );
  const png = Buffer.from(await copyOf("χ² ≥ 1"));
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [180, 60]);
  assert.notDeepEqual(await copyOf("χ"), await copyOf("≥"));
  assert.equal(await svgToPng("<svg"), undefined);
});

Deno.test("renderReport gives a report in each format without a file", async () => {
  const items = ["# Doses", table];
  const word = unzipText(await renderReport("docx", items, { footer: "Draft" }));
  assert.match(word["word/document.xml"], /Doses.*2 \(67%\)/s);
  assert.match(word["word/footer1.xml"], /Draft/);
  assert.match(await renderReport("rtf", items), /^\{\\rtf1.*Doses.*2 \(67%\)/s);
  assert.match(await renderReport("html", items), /<h1>Doses<\/h1>.*2 \(67%\)/s);
  assert.match(Buffer.from(await renderReport("pdf", items)).toString("latin1"), /^%PDF-/);
});

Deno.test("renderReport refuses another format, a wrong option and an aborted signal", async () => {
  await assert.rejects(renderReport("report.docx", [table]), /the format must be one of "docx", /);
  await assert.rejects(renderReport("rtf", [table], { fotter: "" }), /as RTF.*"footer"/);
  await assert.rejects(renderReport("html", []), /Cannot render a report: it is empty/);
  const signal = AbortSignal.abort();
  await assert.rejects(renderReport("html", [table], { signal }), { name: "AbortError" });
});
