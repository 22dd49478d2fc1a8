import assert from "node:assert/strict";
import { allStatCols, exampleTrial, tblSummary, themeCompact, withTheme } from "../../mod.ts";
import { launchBrowser, openPage } from "../../scripts/lib/browser.ts";
import { notebookAsLabPage } from "../../scripts/lib/jupyter.ts";
import { pageAround } from "../../scripts/lib/page.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";
import { keepScreenshot, LEGIBLE, luminance, measureText } from "./measure-page.ts";

// The rows with no response are dropped, so the display has a note as well as footnotes.
const table = tblSummary(exampleTrial(), { by: "response" }).addOverall();
const tableHtml = table[Symbol.for("Jupyter.display")]()["text/html"];

/** The page of a notebook whose one output is this HTML. */
async function inJupyterLab(html, theme) {
  using folder = temporaryFolder();
  const notebook = JSON.parse(Deno.readTextFileSync(projectPath("notebooks/quickstart.ipynb")));
  const cell = notebook.cells.find(({ cell_type }) => cell_type === "code");
  const outputs = [{ output_type: "display_data", metadata: {}, data: { "text/html": html } }];
  const path = `${folder.path}/one-output.ipynb`;
  Deno.writeTextFileSync(path, JSON.stringify({ ...notebook, cells: [{ ...cell, outputs }] }));
  return await notebookAsLabPage(path, theme);
}

const backgroundsOf = (pieces) =>
  new Set(pieces.filter(({ inBody }) => inBody).map(({ background }) => String(background)));
const isRightAligned = ({ align }) => /right|end/.test(align);

function assertJournalLook(pieces, scheme) {
  assert.ok(pieces.some(({ text }) => text.includes(table.notes[0])), "the note is shown");
  assert.equal(luminance(pieces[0].background) > 0.5 ? "light" : "dark", scheme);
  assert.deepEqual(pieces.filter(({ contrast }) => contrast < LEGIBLE), [], "faint text");
  assert.equal(backgroundsOf(pieces).size, 1, "stripes");
  assert.deepEqual(pieces.filter(isRightAligned), [], "right-aligned text");
  const labels = pieces.filter(({ column }) => column === 0);
  assert.ok(labels.length > 0 && labels.every(({ align }) => /left|start/.test(align)));
}

for (const scheme of ["light", "dark"]) {
  Deno.test(`a table is legible on a ${scheme} page`, async () => {
    await using browser = await launchBrowser();
    const page = await openPage(browser, pageAround(tableHtml), scheme);
    await keepScreenshot(page, `page-${scheme}`);
    assertJournalLook(await measureText(page), scheme);
  });

  Deno.test(`a table keeps its look under JupyterLab's ${scheme} theme`, async () => {
    const bare = `<table id="bare"><tr><td>1</td></tr><tr><td>2</td></tr></table>`;
    await using browser = await launchBrowser();
    const page = await openPage(browser, await inJupyterLab(tableHtml + bare, scheme));
    await keepScreenshot(page, `lab-${scheme}`);
    assertJournalLook(await measureText(page), scheme);

    // The theme is at work, and our styles do not leak: a table of someone else's gets its look.
    const others = await measureText(page, "#bare");
    assert.equal(backgroundsOf(others).size, 2);
    assert.ok(others.every(isRightAligned));
  });
}

Deno.test("the measure of contrast gives WCAG's ratios", async () => {
  await using browser = await launchBrowser();
  const html = `<main><p>black<p style="color: #777">grey<p style="opacity: 0">unseen</main>`;
  const pieces = await measureText(await openPage(browser, html), "main");
  assert.deepEqual(pieces.map(({ contrast }) => contrast.toFixed(2)), ["21.00", "4.48", "1.00"]);
});

/** What a function finds out, in the browser, about a table under JupyterLab's styles. */
async function measured(table, measure) {
  await using browser = await launchBrowser();
  const page = await openPage(browser, await inJupyterLab(table.toHtml(), "light"));
  return await page.locator(".summa table").evaluate(measure);
}

Deno.test("text stands where its column's alignment says, and a rule where it is asked for", async () => {
  const styled = table
    .modifyHeader({ [allStatCols()]: "A header that is much wider than its cells" })
    .modifyColumnAlignment({ columns: "stat_1", align: "left" })
    .modifyColumnAlignment({ columns: "stat_2", align: "right" })
    .modifyTableStyling({ rows: (row) => row.label === "Sex", ruleAbove: true });
  const { gaps, ruled } = await measured(styled, ({ tBodies: [{ rows }] }) => ({
    gaps: [...rows[1].cells].slice(1).map((cell) => {
      const range = document.createRange();
      range.selectNodeContents(cell);
      const [text, box] = [range.getBoundingClientRect(), cell.getBoundingClientRect()];
      return [text.left - box.left, box.right - text.right];
    }),
    ruled: [...rows].filter((row) => parseFloat(getComputedStyle(row).borderTopWidth)).map((row) =>
      row.cells[0].textContent
    ),
  }));
  const [centre, left, right] = gaps;
  assert.ok(
    Math.abs(centre[0] - centre[1]) < 1 && left[0] < left[1] / 4 && right[1] < right[0] / 4,
    String(gaps),
  );
  assert.deepEqual(ruled, ["Sex"]);
});

Deno.test("the compact theme has smaller type and less padding", async () => {
  const sizes = (theme) =>
    measured(withTheme(theme, () => tblSummary(exampleTrial())), ({ tBodies: [body] }) => {
      const { fontSize, paddingBottom } = getComputedStyle(body.rows[3].cells[0]);
      return [parseFloat(fontSize), parseFloat(paddingBottom), body.offsetHeight];
    });
  const [usual, compact] = [await sizes({}), await sizes(themeCompact({ setTheme: false }))];
  assert.deepEqual([usual[0], compact[0]], [14, 13]);
  assert.ok(
    compact[1] < usual[1] / 2 && compact[2] < usual[2] * 0.8,
    `${compact} against ${usual}`,
  );
});
