import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { launchBrowser, openPage } from "../../scripts/lib/browser.ts";
import { run } from "../../scripts/lib/commands.ts";
import {
  displayed,
  executeNotebook,
  notebookAsLabPage,
  outputsOf,
} from "../../scripts/lib/jupyter.ts";
import { filesIn, projectPath, ROOT, temporaryFolder } from "../../scripts/lib/project.ts";
import { keepScreenshot, LEGIBLE, measureText } from "./measure-page.ts";

const runs = new Map();
/** By notebook, the text of each Word file that it saved. */
const reports = new Map();

/** A Word file's text without its tables' rules. A picture is its description, in brackets. */
async function wordText(path) {
  const text = await run(["pandoc", "--to=plain", "--wrap=none", path]);
  return text.replace(/[ |]+/g, " ");
}

/** The notebook with fresh outputs. It runs once, however many tests look at it. */
function executed(name) {
  const readReports = async (folder) => {
    const files = readdirSync(folder).filter((file) => file.endsWith(".docx"));
    reports.set(name, await Promise.all(files.map((file) => wordText(`${folder}/${file}`))));
  };
  if (!runs.has(name)) runs.set(name, executeNotebook(projectPath("notebooks", name), readReports));
  return runs.get(name);
}

for (const name of filesIn("notebooks", ".ipynb")) {
  const path = projectPath("notebooks", name);

  Deno.test(`${name} runs in a Deno kernel and gives the outputs saved in it`, async () => {
    const saved = Deno.readTextFileSync(path);
    assert.ok(!saved.includes(ROOT), "a path of this machine");
    const fresh = outputsOf(await executed(name));
    assert.ok(fresh.length > 0);
    const advice = `The outputs of ${name} have changed. If rightly so, run: deno task notebooks`;
    assert.deepEqual(fresh, outputsOf(JSON.parse(saved)), advice);
  });

  Deno.test(`${name} is legible in both of JupyterLab's themes`, async () => {
    await using browser = await launchBrowser();
    for (const theme of ["light", "dark"]) {
      const page = await openPage(browser, await notebookAsLabPage(path, theme));
      await keepScreenshot(page, `${name}-${theme}`);
      const pieces = await measureText(page);
      assert.ok(pieces.length > 0);
      assert.deepEqual(pieces.filter(({ contrast }) => contrast < LEGIBLE), []);
    }
  });
}

/**
 * What each study's report holds, in order. The numbers are R's, from the raw files: by glm,
 * lmerTest with emmeans, survival and cmprsk.
 */
const STUDIES = {
  "trial.ipynb": [
    "[Figure 1. Flow of patients]",
    "Table 1.",
    "N = 400¹ N = 195¹ N = 205¹",
    "HbA1c under 7% 24 (15%) 58 (32%) 2.41⁵ 1.61, 3.61",
    "by subgroup, unadjusted]",
    "[Figure 3. Change in HbA1c from baseline]",
    "Drug - Placebo -0.522 -0.638, -0.406",
    "Table 4. Treated patients with adverse events",
  ],
  "cohort.ipynb": [
    "[Figure 1. Selection of the cohort]",
    "Unweighted Weighted",
    "N = 627¹ N = 682¹",
    "[Figure 2. Balance before and after weighting]",
    "Table 2. Rates of stroke",
    "Novaban 0.51 0.39, 0.68 0.66 0.49, 0.88 0.005 0.70 0.52, 0.94",
    "[Figure 3. Stroke by age, adjusted]",
    "Age (spline) 1.08 3 0.8",
    "Overall 5.64 8 0.7",
    "[Figure 4. Cumulative incidence of stroke, unadjusted]",
    "Warfarin 4.3% (",
    "Novaban 0.69 0.52, 0.93",
  ],
};

for (const [name, contents] of Object.entries(STUDIES)) {
  Deno.test(`${name} makes one Word file of its study, with no edit of a table's body`, async () => {
    const { cells } = await executed(name);
    assert.doesNotMatch(cells.flatMap(({ source }) => source).join(""), /modifyTableBody/);
    const [report, ...others] = reports.get(name);
    assert.deepEqual(others, []);
    let place = 0;
    for (const text of contents) {
      place = report.indexOf(text, place);
      assert.ok(place >= 0, `"${text}" is absent or out of order in:\n${report}`);
    }
  });
}

Deno.test("the quickstart shows a real table, with the counts of its CSV file", async () => {
  const notebook = await executed("quickstart.ipynb");
  const html = displayed(notebook, "text/html").find((output) => output.includes("Overall"));
  assert.doesNotMatch(html, /<script/i);
  assert.ok(displayed(notebook, "text/plain").some((output) => output.includes("Overall")));

  await using browser = await launchBrowser();
  const page = await openPage(browser, html);
  const headers = (await page.locator("thead th[scope=col]").allTextContents()).join("|");
  const women = await page.locator("tbody tr", { hasText: "Female" }).locator("td").last()
    .textContent();

  const lines = Deno.readTextFileSync(projectPath("notebooks/trial.csv")).split("\n");
  const count = (...values) =>
    lines.filter((line) => values.every((value) => line.split(",").includes(value))).length;
  assert.match(
    headers,
    new RegExp(`Placebo\\s*N = ${count("Placebo")}.*Drug\\s*N = ${count("Drug")}`),
  );
  assert.match(women, new RegExp(`^${count("Drug", "Female")} \\(\\d+%\\)$`));
});

Deno.test("a theme set in one cell shows in the next, and an earlier table keeps its look", async () => {
  const notebook = await executed("themes.ipynb");
  const [before, themed, again] = displayed(notebook, "text/html");
  assert.match(
    outputsOf(notebook).flatMap(({ text }) => text ?? []).join(""),
    /Setting theme JAMA/,
  );
  assert.match(themed, /Age, years, Median \(IQR\)/);
  assert.doesNotMatch(before, /IQR/);
  assert.equal(again, before);
});

Deno.test("an error in a notebook shows the user's line, and no frame of summa's", async () => {
  using folder = temporaryFolder();
  const cell = (source) => ({
    cell_type: "code",
    metadata: { tags: ["raises-exception"] },
    outputs: [],
    execution_count: null,
    source,
  });
  const { metadata } = JSON.parse(
    Deno.readTextFileSync(projectPath("notebooks", "quickstart.ipynb")),
  );
  const cells = [
    cell('import { exampleTrial, tblSummary } from "../mod.ts";'),
    cell('tblSummary(exampleTrial(), { by: "arm" }).addP({ test: { agee: "t.test" } })'),
  ];
  const path = `${folder.path}/error.ipynb`;
  Deno.writeTextFileSync(path, JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 4 }));
  const [{ evalue, traceback }] = outputsOf(await executeNotebook(path));
  assert.match(evalue, /Cannot compare "agee"/);
  const frames = traceback.filter((line) => /\bat /.test(line));
  assert.deepEqual(
    frames.map((line) => /at <anonymous>:\d+:/.test(line)),
    [true],
    traceback.join("\n"),
  );
});
