import assert from "node:assert/strict";
import { tblCross, tblCustomSummary, tblMerge, tblStack, tblSummary } from "../../../mod.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";
import { unzipText } from "../../support/zip.ts";

const repeat = (...pairs) => pairs.flatMap(([value, count]) => Array(count).fill(value));
const upTo = (length, start) => Array.from({ length }, (_, index) => start + index);

// 7 is small. With the totals, any of 493, 137 and 463 would give it away.
const data = {
  arm: repeat(["A", 500], ["B", 600]),
  died: repeat([true, 7], [false, 493], [true, 137], [false, 463]),
  sex: repeat(["F", 212], ["M", 288], ["F", 301], ["M", 299]),
  age: [...upTo(500, 1000), ...upTo(600, 2000)],
};
const summary = (options) => tblSummary(data, { by: "arm", ...options });
const tiny = { arm: repeat(["A", 3], ["B", 20], ["C", 40]), age: upTo(63, 101) };

Deno.test("a small count takes the cheapest cells with it, and the rule is stated", () => {
  const table = tblCross({
    x: repeat(["a", 3], ["b", 20], ["c", 90], ["a", 30], ["b", 40], ["c", 80]),
    y: repeat(["u", 113], ["v", 150]),
  }).suppressSmallCells({ below: 5, symbol: "[c]" });
  assert.deepEqual(bodyOf(table).slice(1), [
    "a|[c]|[c]|33",
    "b|[c]|[c]|60",
    "c|90|80|170",
    "Total|113|150|263",
  ]);
  assert.match(table.toGrid().sourceNotes[0], /^\[c\] Suppressed: counts from 1 to 4,/);
});

Deno.test("no export or member holds a hidden number", async () => {
  const build = (table) =>
    table.addOverall().addN().addCi({ include: "died" }).addDifference().addQ()
      .modifyTableBody((rows) => rows.map((row) => ({ ...row, copy: row.stat_1 })));
  const textsOf = async (table) => [
    ...["toText", "toCsv", "toMarkdown"].map((name) => table[name]()),
    ...[table.toLatex(), table.toTypst(), table.toRtf(), table.toHtml(), Deno.inspect(table)],
    ...[table.toGrid(), table.toRecords(), table.tableBody, table.cards].map((x) =>
      JSON.stringify(x)
    ),
    ...[await table.toDocx(), await table.toXlsx()].map((x) => JSON.stringify(unzipText(x))),
    table.inlineText({ variable: "died", column: "B", pattern: "{n} {p}" }),
    tblMerge([table, table]).toText(),
    JSON.stringify(tblStack([table, table]).cards),
  ];
  const open = build(summary({ include: "died" }));
  for (const text of await textsOf(open)) assert.match(text, /\b137\b/);
  const safe = open.suppressSmallCells("cms");
  for (const text of await textsOf(safe)) assert.doesNotMatch(text, /\b(137|493|463)\b|\0|u0000/);
  const numbers = [...safe.cards.map(({ stat }) => stat), ...Object.values(safe.tableBody[0])];
  const overall = open.cards.filter((card) => !card.group1).map(({ stat }) => stat);
  assert.deepEqual(
    new Set(numbers.filter((value) => typeof value === "number" && !overall.includes(value))),
    new Set([500, 600]),
  );
  assert.equal(safe.tableBody[0].test_name, undefined);
  assert.deepEqual(
    safe.toGrid(),
    build(summary({ include: "died" }).suppressSmallCells()).toGrid(),
  );
  assert.match(open.toText(), /137/);
});

Deno.test("tests of variables with nothing hidden are as they were", () => {
  const pValues = (table) => table.tableBody.map((row) => row["p.value"]);
  const open = summary().addP();
  assert.deepEqual(pValues(open.suppressSmallCells()), [undefined, ...pValues(open).slice(1)]);
  assert.equal(bodyOf(open.suppressSmallCells())[0], "died|x|x|x");
});

Deno.test("a test is withheld if it counts a small level that is not shown", () => {
  const grade = repeat(["I", 200], ["II", 297], ["III", 3], ["I", 300], ["II", 300]);
  const table = tblSummary({ arm: data.arm, grade }, { by: "arm", value: { grade: "I" } });
  assert.deepEqual(bodyOf(table.addP().suppressSmallCells()), ["grade|200 (40%)|300 (50%)|x"]);
});

Deno.test("the unshown half of a dichotomous row is protected", () => {
  const table = tblSummary({ well: repeat([true, 97], [false, 3]) }).suppressSmallCells();
  assert.deepEqual([headersOf(table)[1], ...bodyOf(table)], ["N = 100", "well|x"]);
});

Deno.test("a few missing values are protected whether they have a row, a level or neither", () => {
  const gaps = { x: repeat(["a", 30], ["b", 68], [null, 2]) };
  const body = (missing) => bodyOf(tblSummary(gaps, { missing }).suppressSmallCells().addN());
  assert.deepEqual(body("no"), ["x|x|", "a||x", "b||68 (x%)"]);
  assert.deepEqual(body("ifany"), ["x|x|", "a||x", "b||68 (x%)", "Unknown||x"]);
  assert.deepEqual(body("level"), ["x|x|", "a||x", "b||68 (68%)", "Unknown||x"]);
});

Deno.test("a small group is hidden in headers that were written before, with its statistics", () => {
  const table = tblSummary(tiny, { by: "arm", statistic: "{mean}", digits: 1 }).addOverall()
    .modifyHeader({ stat_1: "{n} of {N}, {p}%" }).modifySpanningHeader({ stat_1: "n={n}" })
    .addCi({ pattern: "{stat} [{ci}]" }).suppressSmallCells();
  assert.match(headersOf(table).join("|"), /N = 63.*\|x of 63, x%.*\|B N = x.*\|C N = 40/);
  assert.ok(table.toGrid().head[0].some(({ text }) => text === "n=x"));
  assert.deepEqual(bodyOf(table), ["age|x|x|113.5|143.5 [140, 147]"]);
});

Deno.test("a small total is hidden in a caption", () => {
  const table = tblSummary({ a: ["x", "y", "y"], b: ["x", "x", "x"] }).modifyCaption("N = {N}");
  assert.equal(table.suppressSmallCells().toGrid().caption, "N = x");
});

Deno.test("a mean of a hidden number of values keeps no digits that tell it", () => {
  const x = [...upTo(46, 1), 100, null, null, null];
  const table = tblSummary({ x }, { type: "continuous", statistic: "{mean} {sum}", digits: 1 });
  const stats = table.suppressSmallCells().cards.slice(0, 2).map(({ stat }) => stat);
  assert.deepEqual(stats, [25.1, undefined]);
});

Deno.test("sorting by frequency does not rank hidden counts", () => {
  const x = repeat(["a", 2], ["b", 9], ["c", 50]);
  const table = tblSummary({ x }, { sort: "frequency" }).suppressSmallCells();
  assert.deepEqual(bodyOf(table).slice(1), ["c|50 (82%)", "a|x", "b|x"]);
});

Deno.test("notes that quote counts are dropped", () => {
  const table = tblSummary({ ...data, arm: data.arm.with(0, null) }, { by: "arm" });
  assert.match(table.notes.join(), /1 row/);
  assert.doesNotMatch(table.suppressSmallCells().notes.join(), /\d/);
});

Deno.test("opensafely rounds, takes percents of rounded counts, and hides extremes", () => {
  const x = repeat(["a", 8], ["b", 14]);
  const table = tblSummary({ x, age: upTo(22, 1) }, {
    statistic: { age: "{median} ({min}, {p100}) {p1}" },
    digits: { age: 1 },
  }).suppressSmallCells({ preset: "opensafely" }).addN();
  assert.equal(headersOf(table)[2], "N = 25");
  assert.deepEqual(bodyOf(table), ["x|25|", "a||10 (40%)", "b||15 (60%)", "age|25|11.5 (x, x) x"]);
  assert.match(table.toGrid().sourceNotes[0], /1 to 7.*nearest 5.*Totals are sums.*Minima/);
});

Deno.test("a rule that rounds a count to below its own threshold is noted", () => {
  const notes = (rule) => summary().suppressSmallCells(rule).notes.join();
  assert.match(notes({ below: 11, roundTo: 5 }), /11 is rounded to 10.*`below: 13`/);
  assert.match(notes({ below: 3, roundTo: 10 }), /3 is rounded to 0.*`below: 5`/);
  assert.equal(notes({ below: 13, roundTo: 5 }) + notes("opensafely"), "");
});

Deno.test("a stack's header does not give back what one of its parts hides", () => {
  const arm = repeat(["A", 33], ["B", 44]);
  const x = repeat(["a", 3], ["b", 30], ["a", 4], ["c", 40]);
  const parts = ["age", "x"].map((include) =>
    tblSummary({ arm, x, age: upTo(77, 1) }, { by: "arm", include }).suppressSmallCells()
  );
  assert.deepEqual(bodyOf(tblStack(parts)).slice(2), ["a|x|x", "b|x|0 (0%)", "c|0 (0%)|x"]);
});

Deno.test("under rounding, no test gives an exact count back", () => {
  const rows =
    summary().addP({ test: { age: "t.test" } }).suppressSmallCells("opensafely").tableBody;
  const [sex, age] = ["sex", "age"].map((name) => rows.find((row) => row.variable === name));
  assert.deepEqual([sex["p.value"], age.parameter], [undefined, undefined]);
  assert.ok(age["p.value"] < 0.001);
});

Deno.test("several by columns keep their spanning headers", () => {
  const table = summary({ by: ["arm", "sex"], include: "age" });
  assert.deepEqual(table.suppressSmallCells().toGrid().head, table.toGrid().head);
});

Deno.test("a column of rows without a group is protected like any other", () => {
  const arm = repeat(["A", 20], ["B", 40], [null, 3]);
  const table = tblSummary({ ...tiny, arm }, { by: "arm", byMissing: "column" }).addP();
  const safe = table.suppressSmallCells();
  assert.deepEqual(headersOf(safe).slice(1, 4), ["A N = x", "B N = 40", "Unknown N = x"]);
  assert.deepEqual(safe.notes, []);
});

Deno.test("the methods paragraph states the rule, and still tells of missing values", () => {
  const gaps = { arm: data.arm.with(0, null), age: data.age.with(1, null) };
  const text = tblSummary(gaps, { by: "arm" }).suppressSmallCells().methodsText();
  assert.match(text, /Counts from 1 to 10/);
  assert.match(text, /excluded for missing values of arm/);
  assert.match(text, /Missing values of age/);
});

Deno.test("what cannot be made safe is refused, before or after", () => {
  const unsafe = [
    [(table) => table.addSmd(), /could reveal them/],
    [(table) => table.addPairwise(), /could reveal them/],
    [(table) => table.addHistogram(), /reads the data/],
    [(table) => table.addStat({ age: () => 1 }), /reads the data/],
    [(table) => table.addP({ test: { age: () => 0.5 } }), /test of your own/],
    [(table) => table.addP({ include: "age", adjVars: "sex" }), /`adjVars`/],
    [(table) => table.suppressSmallCells(), /already/],
  ];
  for (const [add, message] of unsafe) {
    refuses(() => add(summary()).suppressSmallCells(), message);
    refuses(() => add(summary().suppressSmallCells()), message);
  }
  refuses(() => summary({ weights: "age" }).suppressSmallCells(), /weighted/);
  const custom = { include: "age", statFns: () => ({ k: 1 }), statistic: "{k}" };
  refuses(() => tblCustomSummary(data, custom).suppressSmallCells(), /custom/);
  refuses(() => tblSummary({ x: [["a"], ["b"]] }).suppressSmallCells(), /one level/);
});

Deno.test("bad rules are refused", () => {
  refuses(() => summary().suppressSmallCells("hipaa"), /"cms", "opensafely"/);
  refuses(() => summary().suppressSmallCells({ below: 1 }), /at least 2/);
  refuses(() => summary().suppressSmallCells({ roundTo: 2.5 }), /whole number/);
  refuses(() => summary().suppressSmallCells({ symbol: " " }), /blank/);
});
