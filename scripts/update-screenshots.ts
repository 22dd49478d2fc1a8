// Draws the pictures of the docs from the tables that they show.
import { exampleTrial, tblSummary } from "../mod.ts";
import { launchBrowser, openPage } from "./lib/browser.ts";
import { pageAround } from "./lib/page.ts";
import { projectPath } from "./lib/project.ts";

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
