import assert from "node:assert/strict";
import * as fc from "fast-check";
import { exampleTrial, explore, frame, parseCsv } from "../../mod.ts";
import { temporaryFolder } from "../../scripts/lib/project.ts";
import { seededRandom } from "../../src/core/random.ts";
import { exactAssociationOf, rankScores } from "../../src/stats/association.ts";
import { refuses } from "../support/tables.ts";
import { cleanData } from "./data.ts";

const lineOf = (report, name) =>
  String(report).split("\n").find((line) => line.startsWith(`${name} `));

Deno.test("a column's line has its gaps and statistics, in few rows and in many", () => {
  const few = explore({ x: [1, 2, 3, 10, null], w: ["a", "b", "a", "a", "c"] });
  assert.match(lineOf(few, "x"), /number +20% .* 4 +4\.08 +1 +2\.5 +10$/);
  assert.match(lineOf(few, "w"), /text .* a 60% · b 20% · c 20%$/);
  assert.match(String(few), /Complete +4 \(80%\)\n +Missing: x +1 \(20%\)/);
  // 0.5, 1.5, …: the mean and median are n / 2, and the variance is n (n + 1) / 12.
  const many = explore({
    x: Float64Array.from({ length: 30_000 }, (_, row) => (row * 7) % 30_000 + 0.5),
    y: new Float64Array(30_000).map((_, row) => row % 3),
  });
  assert.match(lineOf(many, "x"), / 15000 +8660 +0\.5 +15000 +30000$/);
  assert.match(String(many), /Measured on a sample of 10,000 rows/);
  assert.doesNotMatch(String(few), /sample/);
});

Deno.test("associations are R's", () => {
  const x = rankScores(Float64Array.of(1, 2, 2, 4, 9, NaN, 7, 3));
  const y = rankScores(Float64Array.of(2, 1, 5, 5, 8, 3, NaN, 0));
  const group = { values: Float64Array.of(0, 0, 1, 1, 2, 2, 2, -1), levels: 3 };
  const other = { values: Float64Array.of(0, 0, 0, 1, 1, 1, 0, 1), levels: 2 };
  // cor(method = "spearman"), kruskal.test and chisq.test.
  assert.equal(exactAssociationOf(x, y).estimate.toFixed(6), "0.485294");
  assert.equal(exactAssociationOf(group, x).statistic.toFixed(6), "4.191176");
  assert.equal(exactAssociationOf(group, other).statistic.toFixed(6), "2.236111");
});

Deno.test("by names the columns that differ, and a pair is found among hundreds of columns", () => {
  const { height, age, sex } = cleanData(1, ["height", "age", "sex"], 300);
  const data = { sex, age, height: height.map((cm, row) => cm + 12 * (sex[row] === "Male")) };
  assert.match(
    String(explore(data, { by: "sex" })),
    /Differ most by sex\n +height +η 0\.\d\d\n +η is/,
  );
  refuses(() => explore(data, { by: "age" }), /needs 1 to 6. Merge some/);
  refuses(() => explore(data, { by: "sexx" }), /Did you mean "sex"/);

  const random = seededRandom(1);
  const wide = Object.fromEntries(
    Array.from({ length: 420 }, (_, at) => [`c${at}`, Array.from({ length: 800 }, random)]),
  );
  wide.c400 = wide.c7.map((value) => random() - value);
  const report = explore(wide);
  assert.match(
    String(report),
    /Strongest associations\n +c7 and c400 +ρ -0\.\d\d\n +ρ is.*first screened/,
  );
  assert.match(report.toHtml(), /Columns 401 to 420: c400 … c419/);
});

Deno.test("the reader's notes are shown, unless a finding says the same", () => {
  const text = String(explore(parseCsv("a,b\nx,5%\nX,6%\nx,7%")));
  assert.match(text, /look alike/);
  assert.doesNotMatch(text, /kept apart/);
  assert.match(text, /Note: In "b", the sign "%" was left off/);
});

Deno.test("fifty columns stay under 300 kB, even in six groups", () => {
  const random = seededRandom(2);
  const column = (draw) => Array.from({ length: 3000 }, () => random() < 0.05 ? null : draw());
  const kinds = [() => 100 * random(), () => `Level number ${Math.floor(20 * random())}`];
  for (const draw of kinds) {
    const data = Object.fromEntries(
      Array.from({ length: 49 }, (_, at) => [`measurement_${at}`, column(draw)]),
    );
    data.group = column(() => Math.floor(6 * random()));
    for (const by of [undefined, "group"]) {
      const size = new Blob([explore(data, { by }).toHtml()]).size;
      assert.ok(size < 300_000, `${size}`);
    }
  }
});

Deno.test("a saved report is one page with no script and no address but its pictures'", async () => {
  using folder = temporaryFolder();
  await explore(exampleTrial(), { by: "arm" }).save(`${folder.path}/report.html`);
  const page = Deno.readTextFileSync(`${folder.path}/report.html`);
  assert.match(page, /^<!doctype html>.*200 rows × 11 columns.*<details/s);
  assert.doesNotMatch(page, /<script|<link|href=|src="(?!data:)/);
});

Deno.test("any data gives a report, in which its text stays text", async () => {
  const hostile = '<b onclick="x">$';
  const value = fc.constantFrom(
    fc.oneof(fc.double(), fc.constantFrom(0, 1, 999, -99)),
    fc.constantFrom(hostile, `${hostile} `, "1", "2021-02-30", "?"),
    fc.boolean(),
    fc.date({ noInvalidDate: true }),
    fc.subarray([hostile, "b"]),
  );
  const table = fc.tuple(fc.nat(30), fc.array(value, { minLength: 1, maxLength: 4 })).chain((
    [length, kinds],
  ) =>
    fc.tuple(
      ...kinds.map((kind) => fc.array(fc.option(kind), { minLength: length, maxLength: length })),
    )
  );
  await fc.assert(
    fc.property(table, (columns) => {
      const group = columns[0].map((_, row) => row % 2 ? hostile : "b");
      const data = frame({
        ...Object.fromEntries(columns.map((values, at) => [hostile + at, values])),
        group,
      }, { labels: { group: hostile } });
      for (const by of data.nrow ? [undefined, "group"] : [undefined]) {
        const report = explore(data, { by });
        assert.doesNotMatch(report.toHtml(), /<b\b|NaN|undefined/);
        assert.doesNotMatch(String(report), /NaN|undefined/);
      }
    }),
    { seed: 18, numRuns: 150 },
  );
});

Deno.test("a column that varies little gets the digits to show it", () => {
  assert.match(
    lineOf(explore({ gravity: [1.005, 1.012, 1.024] }), "gravity"),
    / 1\.005 +1\.012 +1\.024$/,
  );
});

Deno.test("the text lists the labels of the columns that have one", () => {
  const answers = { q1: [1, 2, 3], q12: [4, 6, 5], age: [30, 50, 41] };
  const labelled = frame(answers, { labels: { q1: "Pain at rest", q12: "Sleep" } });
  assert.match(
    String(explore(labelled)),
    /\n\nLabels\n {2}q1 {3}Pain at rest\n {2}q12 {2}Sleep\n\n/,
  );
  assert.doesNotMatch(String(explore(answers)), /Labels/);
});
