import assert from "node:assert/strict";
import { exampleTrial, tblSummary } from "../../mod.ts";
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
