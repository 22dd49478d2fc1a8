import assert from "node:assert/strict";
import { checkTheme, setTheme, tblMerge, tblSplit, themeEda, withTheme } from "../../mod.ts";
import { summary } from "../support/small-trial.ts";
import { bodyOf, refuses } from "../support/tables.ts";
import { unzipText } from "../support/zip.ts";

const converted = (change) => withTheme({ "pkgwide-fun:pre_conversion": change }, summary);

Deno.test("themeEda shows three rows of statistics, and percents with one more decimal", () => {
  const table = withTheme(
    themeEda({ setTheme: false }),
    () => summary({ include: ["age", "cured"], type: { age: "continuous2" }, digits: { age: 0 } }),
  );
  assert.deepEqual(bodyOf(table), [
    "Age||",
    "Median (Q1, Q3)|30 (20, 40)|40 (25, 55)",
    "Mean (SD)|30 (16)|40 (19)",
    "Min, Max|10, 50|15, 65",
    "Unknown|1|0",
    "cured|2 (33.3%)|5 (83.3%)",
  ]);
});

Deno.test("pre_conversion runs once for each output, and leaves the table as it is", () => {
  const table = converted((table) => table.modifySourceNote(`${bodyOf(table).length} rows`));
  assert.deepEqual(table.toGrid().sourceNotes, ["8 rows"]);
  assert.deepEqual(table.tableStyling.sourceNotes, []);
  assert.deepEqual(tblMerge([table, table]).toGrid().sourceNotes, ["8 rows"]);
  for (const text of [table.toHtml(), table.toLatex(), Deno.inspect(table)]) {
    assert.match(text, /8 rows/);
  }
  assert.match(Deno.inspect(tblSplit(table, { variables: "age" })), /2 rows[^]*6 rows/);
  refuses(() => converted(() => {}).toText(), /pre_conversion": it must return a table/);
});

Deno.test("a theme sets the pages of a Word file, and an option beats it", async () => {
  const table = withTheme({
    "save_flex_docx-lst:pr_section": { pageSize: "Letter", landscape: true },
    "save_flex_docx-arg:header": "Draft",
    "save_flex_docx-arg:footer": "Page {page} of {pages}",
  }, summary);
  const files = unzipText(await table.toDocx({ header: "Final" }));
  assert.match(files["word/document.xml"], /w:w="15840" w:h="12240" w:orient="landscape"/);
  assert.match(files["word/header1.xml"], />Final</);
  assert.match(files["word/footer1.xml"], />Page <.*>PAGE<.*> of <.*>NUMPAGES</);
  await assert.rejects(table.toDocx({ footer: "{N}" }), /no token "{N}"/);
  assert.equal(checkTheme({ "save_flex_docx-lst:pr_section": { margins: 1 } }).length, 1);
});

Deno.test("a key about R's own packages is refused as such", () => {
  for (
    const key of ["as_kable-arg:dots", "save_flex_docx-arg:body"]
  ) {
    refuses(() => setTheme({ [key]: {} }), /means nothing outside R/);
  }
});
