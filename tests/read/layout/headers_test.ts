import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseCsv, readCsv, readXlsx } from "../../../mod.ts";
import { refuses } from "../../support/tables.ts";
import { columnsOf, workbookOf } from "../support.ts";

const quoted = (cell) => `"${String(cell ?? "").replaceAll('"', '""')}"`;

/** The frames that some rows give as a CSV file and as a workbook. */
async function readBoth(rows, options) {
  const width = Math.max(...rows.map(({ length }) => length));
  const csv = rows.map((row) => Array.from({ length: width }, (_, at) => quoted(row[at]))).join(
    "\n",
  );
  return [parseCsv(csv, options), await readXlsx(await workbookOf({ Data: rows }), options)];
}

async function assertReads(rows, columns, note, options) {
  const frames = await readBoth(rows, options);
  for (const data of frames) {
    assert.deepEqual(columnsOf(data), columns);
    assert.match(data.notes.join("\n"), note);
  }
  return frames;
}

Deno.test("Qualtrics' rows are no respondents, and its questions are labels", async () => {
  const ids = ['{"ImportId":"_recordId"}', '{"ImportId":"QID7"}'];
  for (
    const top of [
      [["Id", "Q7"], ["Number", "Your\nheight?"], ids],
      [["ResponseId", "Q7"], ["Response ID", "Your height?"]],
      [["V1", "Q7"], ["ResponseID", "Your height?"]],
    ]
  ) {
    const columns = { [top[0][0]]: ["R_1", "R_2"], Q7: [170, 182] };
    for (
      const data of await assertReads([...top, ["R_1", 170], ["R_2", 182]], columns, /Qualtrics/)
    ) {
      assert.equal(data.label("Q7"), "Your height?");
    }
  }
});

Deno.test("SurveyMonkey's questions and options make the names", async () => {
  await assertReads([
    ["Respondent ID", "Why?", "Drinks", null, null, null, null],
    [null, "Open-Ended Response", "Tea", "Milk", "Wine", "Beer", "Gin"],
    [7, "Habit", "Tea", null, "Wine", "Beer", "Gin"],
  ], {
    "Respondent ID": [7],
    "Why?": ["Habit"],
    "Drinks Tea": ["Tea"],
    "Drinks Milk": [null],
    "Drinks Wine": ["Wine"],
    "Drinks Beer": ["Beer"],
    "Drinks Gin": ["Gin"],
  }, /SurveyMonkey/);
});

Deno.test("groups over names make the names, where the names alone would not do", async () => {
  await assertReads(
    [[null, "Before", null, "After", null], ["id", "low", "high", "low", "high"], [
      "a",
      1,
      2,
      3,
      4,
    ]],
    { id: ["a"], "Before low": [1], "Before high": [2], "After low": [3], "After high": [4] },
    /Two rows make the names/,
  );
  await assertReads(
    [["id", "BP", null], [null, "high", "low"], ["a", 120, 80]],
    { id: ["a"], "BP high": [120], "BP low": [80] },
    /Two rows/,
  );
});

Deno.test("a row of units becomes part of the labels", async () => {
  const rows = [["id", "mass", "gfr", "seen"], [null, "kg", "[mL/min/1.73m²]", "M/F"], [
    1,
    70,
    90,
    "M",
  ]];
  const columns = { id: [1], mass: [70], gfr: [90], seen: ["M"] };
  for (const data of await assertReads(rows, columns, /holds units, such as "kg"/)) {
    assert.deepEqual(data.names.slice(0, 3).map((name) => data.label(name)), [
      "id",
      "mass (kg)",
      "gfr (mL/min/1.73m²)",
    ]);
  }
  for (const data of await readBoth(rows, { headerRows: 1 })) assert.equal(data.nrow, 2);
});

Deno.test("titles stay out of the names", async () => {
  const table = [["who", "age", "arm", "site"], ["p", 40, "A", "x"]];
  const columns = { who: ["p"], age: [40], arm: ["A"], site: ["x"] };
  await assertReads(
    [["Ward list"], ["do not", "sort", "these"], ...table],
    columns,
    /Line 2.*title/,
  );
  const book = await workbookOf(
    { Data: [["Printed:", null, "June 2021"], ...table] },
    (sheet) => sheet.mergeCells("A1:B1"),
  );
  assert.deepEqual(columnsOf(await readXlsx(book)), columns);
});

Deno.test("other rows under the header get one note, whose options help", async () => {
  const rows = [["Series", "Births"], ["Code", "B12"], ["Basis", "Calendar"], [2001, 410], [
    2002,
    425,
  ]];
  for (const { notes } of await readBoth(rows)) {
    assert.equal(notes.length, 1, notes.join());
    assert.match(notes[0], /`skipBelow: 2`.*`headerRows: 3`.*`skip: 2`/);
  }
  await assertReads(rows, { Series: [2001, 2002], Births: [410, 425] }, /^$/, { skipBelow: 2 });
  await assertReads(rows, { "Series Code": [2001, 2002], "Births B12": [410, 425] }, /^$/, {
    headerRows: 2,
    skipBelow: 1,
  });
  refuses(() => parseCsv("a,b\n1,2", { skipBelow: 2 }), /fewer rows than/);
});

Deno.test("a footer is left out, and a row that is cut off is not one", async () => {
  const table = [["state", "deaths"], ["P", 120], ["Q", 80]];
  const columns = { state: ["P", "Q"], deaths: [120, 80] };
  await assertReads(
    [...table, ["Source: a register"], ["Counts are final"]],
    columns,
    /2 lines.*footer/,
  );
  const start = "state\tdeaths\nP\t120\nQ\t80\n";
  assert.deepEqual(columnsOf(parseCsv(`${start}"---"\n"Made up"\n\n"Help: none"\n`)), columns);
  refuses(() => parseCsv(`${start}North Rhine`), /line 4 has 1 value.*`skipLast`/);
  refuses(() => parseCsv(`${start}---\nR\t5`), /line 4 has 1 value/);
  assert.equal(parseCsv(`${start}Note\t\nR\t5`).nrow, 4);
});

Deno.test("years as names are no cause for a note, though a row of data is", () => {
  assert.deepEqual(parseCsv("land,2019,2020\nA,1.5,2\nB,4,5").notes, []);
  assert.match(parseCsv("Ann,1985,2011\nBo,1990,2015").notes.join(), /looks like data/);
});

Deno.test("no respondent under a full header is ever taken for part of it", async () => {
  const answer = fc.constantFrom("", "m", "f", "no", "refused", "Response", "1", "25", "3.5", "NA");
  const rows = fc.array(fc.tuple(answer, answer, answer), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.property(rows, fc.boolean(), (answers, hasNumbers) => {
      const lines = answers.map((row, at) => [hasNumbers ? at + 1 : `P${at}`, ...row].join());
      const data = parseCsv(["id,a,b,c", ...lines].join("\n"));
      assert.deepEqual([data.names, data.nrow], [["id", "a", "b", "c"], answers.length]);
    }),
    { seed: 17, numRuns: 400 },
  );
});

Deno.test("a row of dashes under the names is no respondent, unless dashes mark gaps", async () => {
  await assertReads([["id", "n"], ["---", "-"], ["a", 1]], { id: ["a"], n: [1] }, /row of dashes/);
  assert.equal(parseCsv("a,b\n-,-\n1,-").nrow, 2);
});

Deno.test("rows that only resemble a header or a footer stay data", () => {
  for (
    const [text, nrow, options] of [
      ["sex,sbp\nM,NM\nF,120\nM,130", 3],
      ["sex,sbp\nm,ns\nf,120\nm,130", 3],
      ["name,site,,score\nAnn,Lund,absent,\nBo,Lund,3,4", 2],
      ["hospital,beds\nGeneral,200\nRoyal Hospital for Sick Children in Glasgow,", 2],
      ["a,b\nx,1\n* late entry,", 2, { skipLast: 0 }],
    ]
  ) assert.equal(parseCsv(text, options).nrow, nrow, text);
  refuses(() => parseCsv("id,age,sex\n1,40,M\n* second site\n3,60"), /line 3 has 1 value/);
  refuses(() => parseCsv("title,n\nA,40\nEffect of aspirin on stroke in older"), /line 3/);
  assert.doesNotMatch(parseCsv("id,a,b\nP1,<5,<0.1\nP2,12,0.5").notes.join(), /skipBelow/);
  assert.deepEqual(parseCsv("a,b\nx,y\n1,2", { na: ["x", "y"] }).notes, []);
  assert.deepEqual(parseCsv("Study,,,May,\nid,age,kg,kg,cm\n1,2,3,4,5").names[0], "id");
});

Deno.test("a stray cell beside the header's lower rows shifts no column", async () => {
  const columns = { id: [11, 12], age: [50, 60], weight: [72, 85] };
  for (
    const [second, options] of [
      [["number", "at entry", "clothed", "checked"], { skipBelow: 1 }],
      [[null, "years", "kg", "(checked)"]],
      [["--", "--", "--", "--"]],
    ]
  ) {
    const rows = [["id", "age", "weight"], second, [11, 50, 72], [12, 60, 85]];
    await assertReads(rows, columns, /Left out 1 column with no name and no value/, options);
  }
});

Deno.test("a note tells of a row of data that is lost because a blank row was counted", async () => {
  const rows = [["id", "age"], [], ["number", "at entry"], [11, 50], [12, 60]];
  const lost = /Line 4 holds numbers, but was not read as data: `skipBelow` does not count/;
  await assertReads(rows, { id: [12], age: [60] }, lost, { skipBelow: 2 });
  await assertReads(rows, { id: [11, 12], age: [50, 60] }, /^$/, { skipBelow: 1 });
  await assertReads(rows.toSpliced(1, 1), { id: [12], age: [60] }, /^$/, { skipBelow: 2 });
});

Deno.test("Eurostat's flags are left off in a workbook as in a CSV file", async () => {
  const rows = [["unit,geo\\time", "y2020"], ["PC,AT", "120 p"], ["PC,BE", ": c"], ["PC,DE", 4]];
  const columns = { [rows[0][0]]: ["PC,AT", "PC,BE", "PC,DE"], y2020: [120, null, 4] };
  await assertReads(rows, columns, /flags were left off 2 values/);
});

Deno.test("a stream of rows refuses the options that count lines", async () => {
  for (const option of ["skip", "headerRows", "skipBelow", "skipLast"]) {
    const rows = ReadableStream.from([["Title", ""], ["a", "b"], ["1", "2"]]);
    await assert.rejects(readCsv(rows, { [option]: 1 }), new RegExp(`\`${option}\` needs text`));
  }
});
