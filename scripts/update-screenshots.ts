// Draws the pictures of the docs from the tables that they show.
import {
  coxph,
  exampleTrial,
  Plot,
  saveReport,
  survfit,
  tblRegression,
  tblSummary,
} from "../mod.ts";
import { launchBrowser, openPage } from "./lib/browser.ts";
import { exampleReport } from "./lib/example-report.ts";
import { galleryTables } from "./lib/gallery.ts";
import { convertWithOffice, pdfToPngs } from "./lib/office.ts";
import { pageAround } from "./lib/page.ts";
import { projectPath, temporaryFolder } from "./lib/project.ts";

const hazards = tblRegression(coxph("Surv(months, death) ~ arm + age + stage", exampleTrial()), {
  exponentiate: true,
});

const pictures = {
  table1: tblSummary(exampleTrial(), {
    by: "arm",
    include: ["age", "sex", "bmi", "grade", "response"],
  }).addOverall(),
  histograms: tblSummary(exampleTrial(), { include: ["age", "marker", "grade", "response"] })
    .addHistogram(),
  "forest-column": hazards.addForest(),
  "forest-plot": hazards.plot({ xLabel: "Hazard ratio" }),
  "kaplan-meier": survfit("Surv(months, death) ~ arm", exampleTrial())
    .plot({ confInt: true, times: [0, 6, 12, 18, 24], xLabel: "Months" }),
  ...await galleryTables(),
};

await using browser = await launchBrowser();
for (const [name, shown] of Object.entries(pictures)) {
  const path = `docs/images/${name}.png`;
  const html = shown instanceof Plot ? await shown.toSvg() : shown.toHtml();
  const page = await openPage(browser, pageAround(html));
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
