import assert from "node:assert/strict";
import { executeCells } from "../../scripts/lib/jupyter.ts";
import { outputOf, outputSelector, startLab, VIEWS } from "../../scripts/lib/lab.ts";
import {
  keepScreenshot,
  LEGIBLE,
  luminance,
  measurePictures,
  measureText,
} from "./measure-page.ts";

const HOSTILE = [
  "<img src=x onerror=alert(1)>",
  "$5 to $10",
  "\\(x\\) \\ref{a} C:\\\\data",
  `**"it's"** &amp; 100% #1`,
  "男性",
];

const SETUP = `
  import * as summa from "../mod.ts";
  const trial = summa.exampleTrial();
  const model = summa.coxph("Surv(months, death) ~ arm + age + stage", trial);
  const ratios = summa.tblRegression(model, { exponentiate: true });
  const labels = ${JSON.stringify(HOSTILE)};
  const hostile = summa.frame({ label: labels, time: [1, 2, 3, 4, 5], event: [1, 1, 1, 1, 0] });`;

/**
 * What each cell must show in every view: how many `pictures`, the texts that are `bold` and those
 * that are `plain`, and no text that matches `never`.
 */
const CELLS = [
  {
    name: "a summary",
    code: `summa.tblSummary(trial, { by: "response", include: ["age", "grade"] }).addP()
      .modifySpanningHeader({ [summa.allStatCols()]: "**Response**" }).modifyCaption("Table 1")`,
    bold: ["Characteristic", "Response"],
    plain: ["Table 1", "Age, years", "III", '7 rows with a missing "response" were left out.'],
  },
  {
    name: "a stack",
    code: `summa.tblStack([ratios.boldLabels(), ratios], { groupHeader: ["First", "Second"] })`,
    bold: ["First", "Second"],
    plain: ["Placebo"],
  },
  {
    name: "a forest table",
    code: "ratios.addForest()",
    // The axis, two arms, age and four stages.
    pictures: 8,
    plain: ["Treatment", "Drug"],
    never: /0\.7123/,
  },
  {
    name: "histograms in a table",
    code: `summa.tblSummary(trial, { include: ["age", "grade"] }).addHistogram()`,
    pictures: 4,
    plain: ["Age, years"],
  },
  { name: "a frame", code: "trial", bold: ["arm"], plain: ["Placebo"] },
  { name: "a model", code: "model", plain: ["Drug"] },
  {
    name: "a Kaplan-Meier plot",
    code: `summa.survfit("Surv(months, death) ~ arm", trial).plot({ confInt: true })`,
    pictures: 1,
  },
  { name: "a forest plot", code: "ratios.plot()", pictures: 1 },
  {
    name: "a flow diagram",
    code: `summa.tblFlow(trial.filter("age >= 40", { reason: "Under 40" }), { by: "arm" }).plot()`,
    pictures: 1,
  },
  {
    name: "a subgroup plot",
    code: `summa.tblSubgroup("marker ~ arm", trial, { method: summa.lm, include: "sex" }).plot()`,
    pictures: 1,
  },
  { name: "an adjusted curve", code: `model.plot("age")`, pictures: 1 },
  {
    name: "a report",
    code:
      `summa.explore(trial.mutate({ age: "coalesce(age, -99)" }), { by: "arm", include: ["age", "grade"] })`,
    // A small picture for each column, and a large one that is folded away.
    pictures: 2,
    bold: ["1 finding", "Column"],
    plain: ["frame(data, { na: { age: [-99] } })"],
  },
  {
    name: "hostile labels in a report",
    code: `summa.explore(hostile.select("label").rename({ label: labels[1] }))`,
    plain: ["男性"],
  },
  ...[
    `{ x: "age", by: "arm" }`,
    `{ x: "age", kind: "density" }`,
    `{ x: "marker", kind: "qq" }`,
    `{ x: "grade", y: "stage" }`,
    `{ x: "grade", y: "marker", facet: "sex" }`,
    `{ x: "age", y: "bmi" }`,
    `{ x: "stage", y: "age", kind: "means" }`,
  ].map((options) => ({
    name: `a plot of ${options}`,
    code: `summa.plotData(trial, ${options})`,
    pictures: 1,
  })),
  {
    name: "a heat map",
    code: `summa.tblCorrelation(trial, { include: ["age", "bmi", "marker"] }).plot()`,
    pictures: 1,
  },
  {
    name: "a Likert plot",
    code: `summa.tblLikert(trial, { include: "stage" }).plot()`,
    pictures: 1,
  },
  {
    name: "hostile labels in a table",
    code: `summa.tblSummary(hostile, { include: "label" }).addHistogram()`,
    pictures: HOSTILE.length,
    plain: HOSTILE,
  },
  {
    name: "hostile labels in a frame",
    code: "hostile",
    // A preview shortens the first.
    plain: HOSTILE.slice(1),
  },
  {
    name: "hostile labels in a plot",
    code: `summa.survfit("Surv(time, event) ~ label", hostile).plot({ yLabel: labels[3] })`,
    pictures: 1,
  },
];

/** WCAG 2's least contrast for the parts of a picture. */
const DISTINCT = 3;

const schemeOf = (colour) => luminance(colour) > 0.5 ? "light" : "dark";

async function checkText(page, cell, { bold = [], plain = [], never }) {
  const pieces = await measureText(page, outputSelector(cell));
  assert.deepEqual(pieces.filter(({ contrast }) => contrast < LEGIBLE), [], "faint text");
  const weightsOf = (wanted) =>
    new Set(pieces.filter(({ text }) => text === wanted).map(({ weight }) => weight > 500));
  for (const text of bold) assert.deepEqual(weightsOf(text), new Set([true]), `bold: ${text}`);
  for (const text of plain) assert.deepEqual(weightsOf(text), new Set([false]), `plain: ${text}`);
  const shown = await outputOf(page, cell).innerText();
  if (never) assert.doesNotMatch(shown, never);
  assert.doesNotMatch(shown, /^Plot: |\{[\w-]+:/, "a plot or a style sheet as text");
  assert.equal(await outputOf(page, cell).locator("mjx-container").count(), 0, "mathematics");
}

function checkPictures(found, { pictures = 0 }, theme) {
  assert.equal(found.length, pictures, "pictures");
  for (const { isBroken, paper, contrast } of found) {
    assert.deepEqual({ isBroken, paper: schemeOf(paper) }, { isBroken: false, paper: theme });
    assert.ok(contrast >= DISTINCT, `a picture's contrast is ${contrast}`);
  }
}

Deno.test("outputs are right in JupyterLab, trusted or not, light or dark", async (test) => {
  // The last cell is a control, which shows that the sanitiser and MathJax are at work.
  const control = `Deno.jupyter.html\`<svg width="9" height="9"></svg><p>$x$</p>\``;
  const notebook = await executeCells([SETUP, ...CELLS.map(({ code }) => code), control]);
  await using lab = await startLab(notebook);
  for (const view of VIEWS) {
    await using page = await lab.open(view);
    const controlOutput = outputOf(page, CELLS.length + 1);
    await controlOutput.locator("mjx-container").waitFor();
    assert.equal(await controlOutput.locator("svg").count(), view.trust === "trusted" ? 1 : 0);
    await keepScreenshot(page, `jupyterlab-${view.name}`);
    const pictures = await measurePictures(
      page,
      CELLS.map((_, index) => outputSelector(index + 1)),
    );
    for (const [index, expected] of CELLS.entries()) {
      await test.step(`${expected.name}, ${view.name}`, async () => {
        await checkText(page, index + 1, expected);
        checkPictures(pictures[index], expected, view.theme);
      });
    }
  }
});
