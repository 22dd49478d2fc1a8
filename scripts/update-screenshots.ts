// Draws the pictures of the docs, or those named, from the tables and plots that they show.
import {
  coxph,
  exampleTrial,
  explore,
  Plot,
  readData,
  saveReport,
  survfit,
  tblRegression,
  tblSummary,
} from "../mod.ts";
import { launchBrowser, openPage } from "./lib/browser.ts";
import { exampleReport } from "./lib/example-report.ts";
import { galleryPictures } from "./lib/gallery.ts";
import { convertWithOffice, pdfToPngs } from "./lib/office.ts";
import { pageAround } from "./lib/page.ts";
import { picturedPlots } from "./lib/pictured-plots.ts";
import { projectPath, temporaryFolder } from "./lib/project.ts";

const hazards = tblRegression(coxph("Surv(months, death) ~ arm + age + stage", exampleTrial()), {
  exponentiate: true,
});

const pictures = {
  table1: tblSummary(exampleTrial(), {
    by: "arm",
    include: ["age", "sex", "bmi", "grade", "response"],
  }).addOverall(),
  explore: explore(await readData(projectPath("notebooks/patients.csv")), { by: "arm" }),
  histograms: tblSummary(exampleTrial(), { include: ["age", "marker", "grade", "response"] })
    .addHistogram(),
  "histograms-by-group": tblSummary(exampleTrial(), {
    by: "arm",
    include: ["age", "marker", "grade"],
  })
    .addHistogram({ byGroup: true }),
  "forest-column": hazards.addForest(),
  "forest-plot": hazards.plot({ xLabel: "Hazard ratio" }),
  "kaplan-meier": survfit("Surv(months, death) ~ arm", exampleTrial())
    .plot({ confInt: true, times: [0, 6, 12, 18, 24], xLabel: "Months" }),
  ...await picturedPlots(),
  ...await galleryPictures(),
};

const isWanted = (name: string) => !Deno.args.length || Deno.args.includes(name);

await using browser = await launchBrowser();
for (const [name, shown] of Object.entries(pictures)) {
  if (!isWanted(name)) continue;
  const path = `docs/images/${name}.png`;
  const html = shown instanceof Plot ? await shown.toSvg() : shown.toHtml();
  const page = await openPage(browser, pageAround(html));
  await page.locator("main").screenshot({ path: projectPath(path) });
  console.log(`Updated ${path}`);
}

if (isWanted("word")) {
  using folder = temporaryFolder();
  const report = `${folder.path}/report.docx`;
  await saveReport(report, exampleReport());
  const [pdf] = await convertWithOffice([report]);
  const [firstPage] = await pdfToPngs(pdf, 120);
  await Deno.copyFile(firstPage, projectPath("docs/images/word.png"));
  console.log("Updated docs/images/word.png");
}
