import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseCsv } from "../../../src/source/csv/read-csv.ts";

function read(cells, options) {
  return parseCsv(`x\tid\n${cells.map((cell) => `${cell}\t1\n`).join("")}`, options);
}

Deno.test("a column gets the one type that all its cells fit", () => {
  const cases = [
    [["1", " 2.50 ", "1e3", "−4", ".5", "-Inf"], [1, 2.5, 1000, -4, 0.5, -Infinity]],
    [["1", "NA", "N/A", "#N/A", "NaN", "NULL", ""], [1, ...Array(6).fill(null)]],
    [["1,5", "2", "1.234", "1.234,5"], [1.5, 2, 1234, 1234.5]],
    [["1,234", "0.5"], [1234, 0.5]],
    [["1.234", "2"], [1.234, 2]],
    [["TRUE", "false", "NA"], [true, false, null]],
    [["F", "F"], ["F", "F"]],
    [["2021-12-31", "2021-12-31 10:00+02"], [
      new Date("2021-12-31"),
      new Date("2021-12-31T08:00Z"),
    ]],
    [["None", "NULL", "-", "1.50", "0x10"], ["None", "NULL", "-", "1.50", "0x10"]],
    [["NA", ""], [null, null]],
    [["e\u0301", "é"], ["é", "é"]],
  ];
  for (const [cells, values] of cases) {
    assert.deepEqual(read(cells).column("x"), values);
    assert.deepEqual(read(cells).notes, []);
  }
});

Deno.test("suspect columns stay text, with a note", () => {
  const cases = [
    [["1", "<5", "3"], /2 numbers but also 1 other value, such as "<5" in row 2/],
    [["007", "12"], /codes, such as "007"/],
    [["9007199254740993"], /codes/],
    [["1,234", "5"], /decimals or thousands/],
    [["1.5", "2,5"], /"2,5" in row 2/],
    [["2021-02-30", "2021-02-28"], /"2021-02-30" in row 1/],
    [["01/02/2024"], /looks like a date/],
    [["12%"], /carry signs/],
  ];
  for (const [cells, note] of cases) {
    assert.deepEqual(read(cells).column("x"), cells);
    assert.match(read(cells).notes.join(), note);
  }
});

Deno.test("options settle what the cells leave open", () => {
  assert.deepEqual(read(["1,234"], { decimal: "," }).column("x"), [1.234]);
  assert.deepEqual(read(["1,234"], { decimal: "." }).column("x"), [1234]);
  assert.deepEqual(read(["-99", "-99.0", "?", "1"], { na: ["-99", "?"] }).numbers("x"), [1]);
  assert.match(read(["NA", "EU"]).notes[0], /"NA" was read as missing \(1 row\)/);
  assert.deepEqual(read(["NA", "EU"], { na: [] }).column("x"), ["NA", "EU"]);
  assert.deepEqual(read(["NA", "EU"], { levels: { x: ["NA", "EU"] } }).column("x"), ["NA", "EU"]);
  assert.deepEqual(read(["1.0", "NA"], { levels: { x: [2, 1] } }).column("x"), [1, null]);
});

Deno.test("an ambiguous mark is never settled silently", () => {
  const comma = parseCsv("a;b;c\n1,5;1,234;1.234\n");
  assert.deepEqual(comma.rows(), [{ a: 1.5, b: 1.234, c: "1.234" }]);
  assert.equal(comma.notes.length, 2);
  assert.match(parseCsv("a;b\n1.234;2\n").notes[0], /If it marks thousands/);
});

Deno.test("decimals keep their exact value, and their exact text", () => {
  const decimal = fc.stringMatching(/^-?(0|[1-9]\d{0,11})\.\d{1,18}$/);
  const holds = (cells) => {
    assert.deepEqual(read(cells).column("x"), cells.map(Number));
    assert.deepEqual(read(cells, { types: { x: "text" } }).column("x"), cells);
  };
  fc.assert(fc.property(fc.array(decimal, { size: "medium" }), holds), { seed: 1 });
});

Deno.test("decimal commas that other columns contradict stay text", () => {
  const file = 'w,x\n"1,2",1.5\n"2,3",2.25\n1,3\n';
  assert.deepEqual(parseCsv(file).column("w"), ["1,2", "2,3", "1"]);
  assert.deepEqual(parseCsv(file).column("x"), [1.5, 2.25, 3]);
  assert.match(parseCsv(file).notes.join(), /"w" was read as text: "1,2".*decimal points/);
  assert.deepEqual(parseCsv(file, { types: { w: "number" } }).column("w"), [1.2, 2.3, 1]);
});

Deno.test("decimal commas in a comma-delimited file get a note, unless asked for", () => {
  const file = 'w,x\n"1,2",1\n';
  assert.deepEqual(parseCsv(file).column("w"), [1.2]);
  assert.match(parseCsv(file).notes.join(), /"w" was read with decimal commas/);
  assert.deepEqual(parseCsv(file, { decimal: "," }).notes, []);
});

Deno.test("a dash or a point is never missing silently", () => {
  const dipstick = ["-", "-", "+1", "+2"];
  assert.deepEqual(read(dipstick).column("x"), [null, null, 1, 2]);
  assert.match(read(dipstick).notes.join(), /"-" was read as missing \(2 rows\)/);
  assert.deepEqual(read(dipstick, { types: { x: "text" } }).column("x"), dipstick);
  assert.deepEqual(read(dipstick, { na: "-" }).notes, []);
  for (const [cell, x] of [["TRUE"], ["2021-12-31"], ["1", "number"]]) {
    assert.match(read([".", cell], { types: { x } }).notes.join(), /"\." was read as missing/);
  }
});

Deno.test("levels that trimming merges get a note", () => {
  assert.deepEqual(read(["a", "a "]).levels("x"), ["a"]);
  assert.match(read(["a", "a "]).notes.join(), /one level: "a" \/ "a "/);
  assert.deepEqual(read([" a", " b"]).notes, []);
});
