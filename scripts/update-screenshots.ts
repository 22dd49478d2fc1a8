// Draws the pictures of the docs from the tables that they show.
import { exampleTrial, saveReport, tblSummary } from "../mod.ts";
import { launchBrowser, openPage } from "./lib/browser.ts";
import { exampleReport } from "./lib/example-report.ts";
import { convertWithOffice, pdfToPngs } from "./lib/office.ts";
import { pageAround } from "./lib/page.ts";
import { projectPath, temporaryFolder } from "./lib/project.ts";

const tables = {
  table1: tblSummary(exampleTrial(), {
    by: "arm",
    include: ["age", "sex", "bmi", "grade", "response"],
  }).addOverall(),
};

await using browser = await launchBrowser();
for (const [name, table] of Object.entries(tables)) {
  const path = `docs/images/${name}.png`;
  const page = await openPage(browser, pageAround(table.toHtml()));
  await page.locator("main").screenshot({ path: projectPath(path) });
  console.log(`Updated ${path}`);
}

using folder = temporaryFolder();
const report = `${folder.path}/report.docx`;
await saveReport(report, exampleReport());
const [pdf] = await convertWithOffice([report]);
const [firstPage] = await pdfToPngs(pdf, 120);
await Deno.copyFile(firstPage, projectPath("docs/images/word.png"));
console.log("Updated docs/images/word.png");
