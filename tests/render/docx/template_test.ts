import assert from "node:assert/strict";
import { tblSummary, withTheme } from "../../../mod.ts";
import { temporaryFolder } from "../../../scripts/lib/project.ts";
import { unzipText, zipOf } from "../../support/zip.ts";

const style = (id, name, rest = "") =>
  `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/>${rest}</w:style>`;

/** A template as German Word writes it, on Letter paper with margins of half an inch. */
const templateWith = (...more) =>
  zipOf({
    "word/document.xml": '<w:document><w:t>Cover</w:t><w:sectPr><w:pgSz w:w="12240" w:h="15840"/>' +
      '<w:pgMar w:top="720" w:right="720" w:bottom="720" w:left="720"/></w:sectPr></w:document>',
    "word/theme/theme1.xml": "<a:theme/>",
    "word/styles.xml": `<w:styles xmlns:w="w">${
      style("Standard", "Normal", '<w:rPr><w:rFonts w:ascii="Georgia"/><w:sz w:val="24"/></w:rPr>')
    }${
      style(
        "Beschriftung",
        "caption",
        '<w:basedOn w:val="Standard"/><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>' +
          '<w:rPr><w:color w:val="AA0000"/></w:rPr>',
      )
    }${more.join("")}</w:styles>`,
  });

const build = () => tblSummary({ x: ["a"] }).modifyCaption("Title");
const filesOf = async (options, table = build()) => unzipText(await table.toDocx(options));
const styleIn = (files, id) =>
  files["word/styles.xml"].match(new RegExp(`<w:style [^>]*"${id}".*?</w:style>`, "g"));

Deno.test("a template gives its styles by name, its paper and its margins, but no text", async () => {
  const files = await filesOf({ template: templateWith() });
  const [caption, ...repeats] = styleIn(files, "Caption");
  assert.deepEqual(repeats, []);
  assert.match(caption, /basedOn w:val="Normal".*AA0000/);
  assert.doesNotMatch(caption, /numId/);
  assert.match(styleIn(files, "Normal")[0], /Georgia/);
  assert.match(styleIn(files, "TableText")[0], /w:sz w:val="20"/);
  assert.equal(files["word/theme/theme1.xml"], "<a:theme/>");
  assert.match(files["word/document.xml"], /w:w="12240" w:h="15840".*w:top="720"/);
  assert.doesNotMatch(files["word/document.xml"], /Cover|rFonts|w:sz w:val/);
  const onA4 = await filesOf({ template: templateWith(), pageSize: "A4" });
  assert.match(onA4["word/document.xml"], /w:w="11906".*w:top="720"/);
});

Deno.test("a table is measured in the size that the template's Table Text inherits", async () => {
  const template = templateWith(style("Tab", "Table Text", '<w:basedOn w:val="Standard"/>'));
  const xml = (await filesOf({ template }))["word/document.xml"];
  // An indent of 1.2 ems, at 12 points.
  assert.match(xml, /<w:ind w:left="288"\/>/);
  assert.doesNotMatch(xml, /w:sz w:val/);
});

Deno.test("a theme names a template, and a wrong one is refused", async () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/house.dotx`;
  const table = withTheme({ "save_flex_docx-arg:template": path }, build);
  await assert.rejects(table.toDocx(), /use the template ".*: there is no such file/);
  Deno.writeFileSync(path, templateWith());
  assert.match((await filesOf({}, table))["word/styles.xml"], /AA0000/);
  for (const template of [new Uint8Array(30), zipOf({ "xl/styles.xml": "" })]) {
    await assert.rejects(table.toDocx({ template }), /not a Word file with styles/);
  }
});
