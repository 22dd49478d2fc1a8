import assert from "node:assert/strict";
import { join } from "node:path";
import { createTable, exampleTrial, tblSummary } from "../../mod.ts";
import { convertWithOffice, pdfPages } from "../../scripts/lib/office.ts";
import { temporaryFolder } from "../../scripts/lib/project.ts";

const SYMBOLS = "χ² ≥ ± — % & _ # $ { } ~ ^ \\ _x0041_";
const NOTE = `${"A note that is far wider than the table. ".repeat(6)}The end.`;
const NUMBERS = ["-1,234.50", "1234", "12%", "0.5 %", "0.030", "007"];

Deno.test("LibreOffice prints a workbook whole", async (test) => {
  using folder = temporaryFolder();
  const summary = tblSummary(exampleTrial(), {
    by: "arm",
    include: ["age", "stage"],
    label: { age: SYMBOLS },
  }).addOverall().addP().modifyCaption("Table 1").modifySourceNote(NOTE);
  const long = createTable(
    Array.from(
      { length: 120 },
      (_, row) => ({
        variable: "x",
        row_type: "label",
        label: `Row${row}`,
        shown: NUMBERS[row % 6],
      }),
    ),
  ).modifyHeader({ label: "Name", shown: "Shown" });
  const paths = ["summary.xlsx", "long.xlsx"].map((name) => join(folder.path, name));
  await Deno.writeFile(paths[0], await summary.toXlsx());
  await Deno.writeFile(paths[1], await long.toXlsx());
  const [summaryPages, longPages] = await Promise.all(
    (await convertWithOffice(paths)).map(pdfPages),
  );

  await test.step("a table is one page wide, with its symbols and all of a long note", () => {
    assert.equal(summaryPages.length, 1);
    const page = summaryPages[0].replace(/\s+/g, " ");
    const cells = summary.toGrid().body.flat().map(({ text }) => text);
    for (const text of ["Table 1", SYMBOLS, NOTE, ...cells]) {
      assert.ok(page.includes(text), `${text} is not in ${page}`);
    }
  });

  await test.step("every page has the head, and numbers look as they do in the table", () => {
    assert.ok(longPages.length > 1);
    for (const page of longPages) assert.match(page, /^\s*Name +Shown/);
    const shown = [...longPages.join("").matchAll(/Row\d+ +(.*)/g)].map(([, text]) => text);
    assert.deepEqual(shown, Array(20).fill(NUMBERS).flat());
  });
});
