// Expected values are R's, or by hand. tests/oracle/pipelines.jsonl holds dplyr's.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { frame, lm, tblSummary } from "../../../mod.ts";
import { refuses } from "../../support/tables.ts";

const day = (text) => new Date(text);
const data = frame({
  id: [1, 1, 2, 2, 3],
  x: [4, null, 0, -1, null],
  word: ["b", "a", null, "a", "B"],
  grade: ["low", "high", "low", null, "high"],
  seen: [day("2020-02-28"), day("2020-03-01"), null, day("2021-12-31T12:00Z"), day("2020-01-01")],
}, { levels: { grade: ["low", "mid", "high"] } }).mutate({ word: ["b", "a", null, "a", "c"] });
const made = (text, options) => data.mutate({ v: text }, options);
const values = (text, options) => made(text, options).column("v");
const one = (text) => frame({ a: [1] }).mutate({ v: text }).column("v")[0];

Deno.test("a missing value is never counted as zero", () => {
  assert.deepEqual(values("x - 1"), [3, null, -1, -2, null]);
  assert.deepEqual(values("x < 1"), [false, null, true, true, null]);
  assert.deepEqual(data.filter("x < 1").column("x"), [0, -1]);
  assert.deepEqual(data.filter("!(x < 1)").column("x"), [4]);
  assert.deepEqual(values("sum(x)", { by: "id" }), [4, 4, -1, -1, null]);
  assert.deepEqual(values("any(x > 0)", { by: "id" }), [true, true, false, false, null]);
  assert.deepEqual(values("mean(x, na.rm = FALSE)", { by: "id" }), [null, null, -0.5, -0.5, null]);
});

Deno.test("logic has three values", () => {
  const sides = ["NA", "FALSE", "TRUE"];
  const table = (operator) => sides.flatMap((a) => sides.map((b) => one(`${a} ${operator} ${b}`)));
  assert.deepEqual(table("&"), [null, false, null, false, false, false, null, false, true]);
  assert.deepEqual(table("|"), [null, null, true, null, false, true, true, true, true]);
});

Deno.test("arithmetic and rounding are R's", () => {
  for (
    const [text, expected] of Object.entries({
      "-2^2": -4,
      "2^3^2": 512,
      "-7 %% 3": 2,
      "-7 %/% 3": -3,
      "1^NA": 1,
      "TRUE + 1L": 2,
      "round(2.5)": 2,
      "round(-0.5)": 0,
      "round(0.15, 1)": 0.1,
      "round(0.35, 1)": 0.3,
      "round(0.45, 1)": 0.4,
      "round(2.675, 2)": 2.67,
      "round(1250, -2)": 1200,
      "log(8, base = 2)": 3,
    })
  ) assert.equal(one(text), expected, text);
});

Deno.test("dates are in days", () => {
  assert.deepEqual(values('seen - "2020-02-28"'), [0, 2, null, 672.5, -58]);
  assert.deepEqual(values("1 + seen")[0], day("2020-02-29"));
  assert.deepEqual(values('seen >= "2020-03-01"'), [false, true, null, true, false]);
  assert.deepEqual(values("year(seen) * 100 + month(seen)"), [
    202002,
    202003,
    null,
    202112,
    202001,
  ]);
  assert.deepEqual(values('as.Date(seen) == "2021-12-31"')[3], true);
  assert.deepEqual(
    values('cut(seen, c("2020-01-01", "2020-03-01", Inf))').slice(0, 2),
    ["[2020-01-01,2020-03-01)", "[2020-03-01,Inf)"],
  );
  refuses(() => made("seen > 2013-06-01"), /compares a date with a number.*in quotes/s);
  refuses(() => made("seen * 2"), /a date where a number is needed/);
  refuses(() => made('seen > "1 June 2013"'), /"1 June 2013" is not a date/);
});

Deno.test("cut and case_when give levels in their own order, used or not", () => {
  assert.deepEqual(made("cut(x, c(-Inf, 0, 1000, 12345.5))").levels("v"), [
    "(-Inf,0]",
    "(0,1000]",
    "(1000,12345.5]",
  ]);
  const thirds = made("cut(x, quantile(x, c(0, 0.5, 1)), include.lowest = TRUE)");
  assert.deepEqual(thirds.column("v"), ["(0,4]", null, "[-1,0]", "[-1,0]", null]);
  const sized = made('case_when(x > 9 ~ "Huge", x > 0 ~ "Some", x <= 0 ~ "None")');
  assert.deepEqual([sized.levels("v"), sized.notes], [["Huge", "Some", "None"], []]);
  refuses(() => made("cut(x, 3)"), /two or more that rise/);
  refuses(() => made('cut(x, c(0, 1, 2), labels = c("a"))'), /2 intervals, and needs a label/);
  refuses(() => made('ifelse(x > 0, "a", 1)'), /one type, and it has "a" and 1/);
});

Deno.test("declared levels have an order, and numbers among them keep their values", () => {
  assert.deepEqual(values('grade >= "mid"'), [false, true, false, null, true]);
  assert.deepEqual(values("max(grade)", { by: "id" }), ["high", "high", "low", "low", "high"]);
  assert.deepEqual(made("lag(grade)").levels("v"), ["low", "mid", "high"]);
  assert.deepEqual(values("as.numeric(factor(id * 10))"), [10, 10, 20, 20, 30]);
  assert.deepEqual(values("as.numeric(grade)"), [1, 3, 1, null, 3]);
  refuses(() => made('word > "a"'), /has categories/);
});

Deno.test("groups' functions can take some rows, in some order", () => {
  assert.deepEqual(values('x - first(x[word == "a"])', { by: "id" }), [null, null, 1, 0, null]);
  assert.deepEqual(values("lag(id, order_by = seen)"), [3, 1, null, 1, null]);
  assert.deepEqual(values("last(id, order_by = -x)")[0], 2);
  refuses(() => made("x[id == 1]"), /only in an aggregate, .* first\(x\[id == 1\]\)/);
  refuses(() => made("any(x[id == 1] > 0)"), /as its whole argument/);
  assert.equal(values("any((x > 0)[id == 2])")[0], false);
});

Deno.test("what loses or makes up a value gets a note, and a guarded branch none", () => {
  const notes = (text) => made(text).notes.join();
  assert.match(notes("log(x)"), /^log\(x\) has no finite value in 2 rows, such as log\(0\)/);
  assert.match(notes("cut(x, c(0, 9))"), /missing in 2 rows: 0 is in no interval.*include.lowest/);
  assert.match(notes("as.numeric(word)"), /missing in 4 rows: "b" is not a number/);
  assert.match(notes('case_when(x > 0 ~ "a", TRUE ~ "b")'), /In 2 rows, case_when gives "b"/);
  assert.match(notes('word %in% c("a")'), /In 1 row, .* is FALSE for a missing value/);
  assert.match(notes('word == "d"'), /no row has "d"/);
  assert.match(notes('"d" == word'), /no row has "d"/);
  assert.match(frame({ s: ["M", "m"] }).filter('s == "M"').notes.join(), /"m" do not count as "M"/);
  assert.match(data.filter('!(word %in% c("a"))').notes.join(), /FALSE for a missing value/);
  for (
    const text of [
      "ifelse(x > 0, log(x), NA)",
      "case_when(x != 0 ~ 1 / x)",
      'case_when(is.na(x) ~ NA, x > 0 ~ "a", TRUE ~ "b")',
      'is.na(word) | word %in% c("a")',
      'grade == "mid"',
    ]
  ) assert.equal(notes(text), "", text);
  assert.deepEqual(data.filter('word %in% c("a")').notes, []);
});

Deno.test("an error points at its place, and says what R writes", () => {
  const pointer = (text) => {
    try {
      made(text);
    } catch ({ message }) {
      const [line, caret] = message.split("\n").slice(-2);
      return line.slice(caret.indexOf("^"));
    }
  };
  assert.equal(pointer("x + log(idd) * 2"), "idd) * 2");
  assert.equal(pointer("x + 1 - word"), "- word");
  assert.equal(pointer("x +\n  menn(x)"), "menn(x)");
  assert.equal(pointer("x > 1 && id"), "&& id");
  refuses(() => made("x === 1"), /at position 3.*Write ==\./s);
  refuses(() => made("x == null"), /is\.na\(\)/);
  refuses(() => made("x == NA"), /is\.na\(\)/);
  refuses(() => made("NA == x"), /is\.na\(\)/);
  refuses(() => made("menn(x)"), /Did you mean "mean"/);
  refuses(() => made("constructor(x)"), /no function "constructor"/);
});

Deno.test("a formula has the functions of a row, and can still name a column NA", () => {
  const salts = frame({ y: [1, 3, 2, 6, 5], NA: [1, 2, 3, 4, 5] });
  assert.equal(lm("y ~ NA", salts).tidy()[1].estimate.toFixed(6), "1.100000");
  const [, high] = lm("y ~ cut(`NA`, c(0, 3, Inf))", salts).tidy();
  assert.equal(high.estimate.toFixed(6), "3.500000");
  refuses(() => lm("y ~ I(`NA` - mean(`NA`))", salts), /formulas have no function "mean"/);
});

Deno.test("arithmetic gives what JavaScript does in each row, and never changes its columns", async () => {
  const number = fc.option(fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ noNaN: true })));
  const rows = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.property(rows, (pairs) => {
      const columns = { a: pairs.map(([a]) => a), b: pairs.map(([, b]) => b) };
      const result = frame(columns).mutate({ v: "(a - b)^2 / (a * 2 + b) - a" });
      const expected = pairs.map(([a, b]) => {
        const value = (a - b) * (a - b) / (a * 2 + b) - a;
        return a === null || b === null || Number.isNaN(value) ? null : value;
      });
      assert.deepEqual(result.column("v"), expected);
      assert.deepEqual([result.column("a"), result.column("b")], [columns.a, columns.b]);
      const isLost = (pair, row) => !pair.includes(null) && expected[row] === null;
      if (pairs.some(isLost)) assert.match(result.notes.join(), /no finite value/);
    }),
    { seed: 16, numRuns: 300 },
  );
});

Deno.test("a column of dates may be all missing, a choice nested, and an answer ticked", () => {
  const living = data.mutate({ died: "as.numeric(NA)" });
  for (const text of ["died - seen", "(seen - died) / 365"]) {
    assert.deepEqual(living.mutate({ v: text }).numbers("v"), []);
  }
  const nested = made('case_when(x < 0 ~ "z", x >= 0 ~ ifelse(x > 1, "b", "a"))');
  assert.deepEqual(nested.levels("v"), ["z", "b", "a"]);
  const pets = frame({ pets: [["cat"], [], null] }).mutate({ v: '"cat" %in% pets' });
  assert.deepEqual(pets.column("v"), [true, false, null]);
});

Deno.test("a code that is compared with labels gets them all, and no guess at one", () => {
  const sites = frame({ site: [1, 2] }, { levels: { site: { 1: "UM", 2: "IU" } } });
  for (const test of ["site != 2", "site %in% c(2, 3)", 'site == "2"']) {
    assert.match(
      sites.filter(test).notes.join(),
      /Compare with a level, not a code: "UM", "IU"\.$/,
    );
  }
  assert.match(sites.filter('site == "um"').notes.join(), /Did you mean "UM"/);
});

Deno.test("droplevels drops the levels that no row has, and keeps the order and the values", () => {
  const rows = (from) => tblSummary(from, { include: "v" }).tableBody.map((row) => row.label);
  assert.deepEqual(rows(made("grade")).slice(1), ["low", "mid", "high", "Unknown"]);
  assert.deepEqual(rows(made("droplevels(grade)")).slice(1), ["low", "high", "Unknown"]);
  assert.deepEqual(values("droplevels(grade)"), data.column("grade"));
  assert.deepEqual(values("droplevels(x)"), data.column("x"));
});
