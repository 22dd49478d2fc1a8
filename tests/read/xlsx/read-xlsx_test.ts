import assert from "node:assert/strict";
import * as fc from "fast-check";
import { readXlsx, SummaError } from "../../../mod.ts";
import { resetLimits, setLimits } from "../../../src/core/limits.ts";
import { zipOf } from "../../support/zip.ts";
import { columnsOf, fails, workbookOf } from "../support.ts";
import { relationships } from "./support.ts";

const read = async (rows, options, adjust) =>
  await readXlsx(await workbookOf({ Data: rows }, adjust), options);
const notesOf = (data) => data.notes.join("\n");
const FIXTURE = new URL("libreoffice.xlsx", import.meta.url);

Deno.test("a LibreOffice workbook with a title, dates, formulas and errors", async () => {
  const data = await readXlsx(FIXTURE);
  assert.deepEqual(columnsOf(data), {
    id: ["007", "012", "130"],
    seen: ["2021-12-31", "2020-02-29T13:45:10Z", "1999-01-01"].map((text) => new Date(text)),
    weight: [70.5, 82, 64.25],
    double: [141, 164, 128.5],
    smoker: [true, false, true],
    site: ["Zürich", "A & B", "Zürich"],
    ratio: [0.25, null, null],
  });
  assert.match(notesOf(data), /title[^]*#N\/A.*G5[^]*#DIV\/0!.*G6/);
});

Deno.test("a sheet is chosen by name or number, or else is the first with data", async () => {
  const bytes = await workbookOf({ Empty: [], One: [["a"], [1]], "R&D": [["b"], [2]] });
  const first = await readXlsx(bytes);
  assert.deepEqual(first.names, ["a"]);
  assert.deepEqual(first.notes, ['Read the sheet "One". Set `sheet` to read another: "R&D".']);
  for (const sheet of ["R&D", 3]) assert.deepEqual((await readXlsx(bytes, { sheet })).names, ["b"]);
  await fails(readXlsx(bytes, { sheet: "one" }), /Did you mean "One"/);
  await fails(readXlsx(bytes, { sheet: 4 }), /It has 3 sheets/);
  await fails(readXlsx(bytes, { sheet: 1 }), /empty/);
});

Deno.test("serial dates count from 1900 or 1904", async () => {
  // Microsoft's own example: 5 July 2011 is 40729 from 1900, and 39267 from 1904.
  for (
    const [date1904, serial, day1] of [[false, 40729, "1900-01-01"], [true, 39267, "1904-01-02"]]
  ) {
    const data = await read([["day"], [serial], [1]], {}, (sheet, book) => {
      book.properties.date1904 = date1904;
      sheet.getColumn(1).numFmt = "dd/mm/yyyy";
    });
    assert.deepEqual(data.column("day"), [new Date("2011-07-05"), new Date(day1)]);
  }
});

Deno.test("a format makes a code or a time of a number, and a unit makes no date", async () => {
  const formats = ["00000", "h:mm", '0.0 "days"', "0%", "[Red]0.00"];
  const data = await read(
    [["zip", "at", "stay", "share", "red"], [2134, 0.5625, 3, 0.05, 2]],
    {},
    (sheet) => formats.forEach((format, index) => sheet.getColumn(index + 1).numFmt = format),
  );
  assert.deepEqual(data.rows(), [{ zip: "02134", at: "13:30:00", stay: 3, share: 5, red: 2 }]);
  assert.match(notesOf(data), /"5%" was read as 5/);
});

Deno.test("text among numbers is read apart from them", async () => {
  const rows = [["a", "b", "c"], [1.234, 1, -99], ["2,5", "<5", 2], ["NA", 3, 3]];
  const data = await read(rows);
  assert.deepEqual([data.column("a"), data.column("b")], [[1.234, 2.5, null], ["1", "<5", "3"]]);
  assert.match(notesOf(data), /1 number had been stored as text/);
  const given = await read(rows, { na: ["-99", "<5", "NA"], labels: { b: "B" } });
  assert.deepEqual([given.column("b"), given.column("c")], [[1, null, 3], [null, 2, 3]]);
  assert.equal(given.label("b"), "B");
  assert.deepEqual((await read([["p"], [0.05], ["7%"]])).column("p"), ["0.05", "7%"]);
});

Deno.test("`dateOrder` reads dates typed as text among real ones", async () => {
  const data = await read([["day"], [new Date("2021-12-31")], ["01/02/2021"]], {
    dateOrder: "dmy",
  });
  assert.deepEqual(data.column("day"), [new Date("2021-12-31"), new Date("2021-02-01")]);
});

Deno.test("merged header cells are joined, under a merged title", async () => {
  const rows = [["Trial"], ["site", "BP"], [null, "high", "low"], ["A", 120, 80], [null, 130, 85]];
  for (const merges of [["A2:A3"], []]) {
    const data = await read(rows, {}, (sheet) => {
      for (const range of ["A1:C1", "B2:C2", "A4:A5", ...merges]) sheet.mergeCells(range);
    });
    assert.deepEqual(columnsOf(data), {
      site: ["A", "A"],
      "BP high": [120, 130],
      "BP low": [80, 85],
    });
  }
});

const readMerged = (rows, ranges, options = {}) =>
  read(rows, options, (sheet) => ranges.forEach((range) => sheet.mergeCells(range)));

Deno.test("a header cell that is merged down over numbers leaves them in the data", async () => {
  const rows = [["site", "age", "sex"], [null, 34, "F"], [null, 45, "M"], ["B", 56, "F"]];
  const data = await readMerged(rows, ["A1:A3"]);
  assert.deepEqual(columnsOf(data), {
    site: [null, null, "B"],
    age: [34, 45, 56],
    sex: ["F", "M", "F"],
  });
  assert.match(notesOf(data), /cell A1 is merged down to line 3.*from line 2.*`headerRows`/);
  const tiers = [["site", "BP"], [null, "high", "low"], [null, 120, 80], ["B", 130, 85]];
  assert.deepEqual((await readMerged(tiers, ["A1:A3", "B1:C1"])).column("BP low"), [80, 85]);
});

Deno.test("a row that merged cells make part of the names gets a note if it may be data", async () => {
  const words = [["site", "name", "sex"], [null, "Ann", "F"], ["B", "Bo", "M"]];
  const doses = [["site", "Dose"], [null, 10, 20], ["B", 1, 2]];
  const years = [["site", "born"], [null, 1980], ["B", 1975]];
  const mixed = [["site", "age", "sex"], [null, "refused", "F"], ["B", 56, "M"]];
  for (const [rows, ...ranges] of [[words], [years], [mixed], [doses], [doses, "B1:C1"]]) {
    const joined = await readMerged(rows, ["A1:A2", ...ranges]);
    assert.equal(joined.nrow, 1);
    assert.match(notesOf(joined), /line 2 part of the names.*`headerRows: 1`/);
    const advised = await readMerged(rows, ["A1:A2", ...ranges], { headerRows: 1 });
    assert.equal(advised.nrow, 2);
    assert.doesNotMatch(notesOf(advised), /merged/i);
  }
});

Deno.test("merged headers of units, years, groups or blank rows get no note", async () => {
  for (
    const [rows, ranges, names] of [
      [[["id", "weight"], [null, "kg"], [1, 70]], [], ["id", "weight kg"]],
      [[["id", "GDP"], [null, 2019, 2020], [1, 5, 6]], ["B1:C1"], ["id", "GDP 2019", "GDP 2020"]],
      [[["id", "At"], [null, "a", "b"], [1, "x", "y"]], ["B1:C1"], ["id", "At a", "At b"]],
      [[["id", "age"], [], [1, 70]], ["B1:B2"], ["id", "age"]],
    ]
  ) {
    const data = await readMerged(rows, ["A1:A2", ...ranges]);
    assert.deepEqual([data.names, data.nrow, notesOf(data)], [names, 1, ""]);
  }
});

Deno.test("empty margins go, a totals row is noted, and `skip` places the header", async () => {
  const rows = [[], [null, "arm", "n"], [null, "A", 1], [], [null, "Total", 1]];
  const data = await read(rows, {}, (sheet) => sheet.getCell("H40").numFmt = "0.0");
  assert.deepEqual(columnsOf(data), { arm: ["A", "Total"], n: [1, 1] });
  assert.match(notesOf(data), /row of totals/);
  assert.deepEqual((await read([["x", "y"], ["a", "b"], [1, 2]], { skip: 1 })).names, ["a", "b"]);
});

Deno.test("rich text is its text, and a formula never calculated is a noted gap", async () => {
  const rich = { richText: [{ text: "a " }, { text: "<b>", font: { bold: true } }] };
  const data = await read([["__proto__", "f"], [rich, { formula: "1+1" }]]);
  assert.deepEqual([data.column("__proto__"), data.column("f")], [["a <b>"], [null]]);
  assert.match(notesOf(data), /no saved result/);
});

Deno.test("the limits hold on the unpacked size and on the columns", async () => {
  const bytes = await workbookOf({ Data: [["a", "b"], ...Array(3000).fill([1, 2])] });
  try {
    setLimits({ bytes: 2 * bytes.length });
    await fails(readXlsx(bytes), /more than .* bytes/);
    setLimits({ bytes: Infinity, columns: 1 });
    await fails(readXlsx(bytes), /more than 1 column/);
  } finally {
    resetLimits();
  }
});

Deno.test("other files are named for what they are", async () => {
  const text = (content) => new TextEncoder().encode(content);
  const linkTo = (path) => ({ "_rels/.rels": relationships({ officeDocument: path }) });
  for (
    const [bytes, message] of [
      [text("a\tb\r\n1\t2"), /it is text.*readCsv/],
      [text("PKU,age\n1,2"), /it is text/],
      [Uint8Array.of(0xff, 0xfe, 97, 0, 9, 0, 98, 0), /it is text/],
      [text("\uFEFF\n<html><body><table>"), /web page/],
      [text("<TABLE border=1><tr>"), /web page/],
      [text("MIME-Version: 1.0\n\n<html>"), /web page/],
      [text('<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Table>'), /2003/],
      [text('<?xml version="1.0"?><office:document a="b">'), /\.fods/],
      [text(""), /empty/],
      [Uint8Array.of(1, 2, 3), /not a workbook \(/],
      [zipOf({ "a.csv": "a,b" }), /zip file/],
      [zipOf(linkTo("xl/workbook.bin")), /\.xlsb/],
      [zipOf(linkTo("word/document.xml")), /Word/],
      [7, /a path, a URL, a File or bytes/],
    ]
  ) await fails(readXlsx(bytes), message);
});

Deno.test("a workbook with a wrong byte is read or refused, and never crashes", async () => {
  const bytes = Deno.readFileSync(FIXTURE);
  const property = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, byte) => {
    await readXlsx(bytes.with(at, byte))
      .catch((error) => assert.ok(error instanceof SummaError, error.stack));
  });
  await fc.assert(property, { seed: 8, numRuns: 100 });
});
