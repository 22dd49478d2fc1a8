import assert from "node:assert/strict";
import * as fc from "fast-check";
import { frame, parseCsv, startsWith, svydesign, tblSummary } from "../../../mod.ts";
import { refuses } from "../../support/tables.ts";

const people = frame(
  {
    arm: ["B", "A", "B", null, "A"],
    age: [30, 17, null, 50, 40],
    q1: [2, 0, 1, 1, 9],
    q2: [0, 0, 1, 2, 2],
  },
  { labels: { age: "Age, years", q1: "Smoking" }, levels: { arm: ["B", "C", "A"] } },
);
const notesOf = (data, include) => tblSummary(data, { include }).notes.join();

Deno.test("filter records what it took away, and why", () => {
  const kept = people.filter("age >= 18", { reason: "Under 18" }).filter('arm == "B"')
    .mutate({ b: "1" }, { labels: { b: "B" }, types: { b: "text" } });
  assert.deepEqual(kept.exclusions, [
    { reason: "Under 18", before: 5, removed: 2, missing: 1 },
    { reason: 'Not (arm == "B")', before: 3, removed: 2, missing: 1 },
  ]);
  assert.match(String(kept), /Left out 2 rows \(Under 18\), 1 of them for a missing value/);
  assert.deepEqual(kept.levels("arm"), ["B", "C", "A"]);
  refuses(() => people.filter("q1"), /must be TRUE or FALSE, and gives 2/);
  refuses(() => people.filter("q1 > 0", { missing: "handled" }), /`missing` is for callbacks/);
});

Deno.test("a note follows its column through every verb, and a filter takes it to all", () => {
  const doubted = people.mutate({ v: "1 / q1" });
  const renamed = doubted.rename({ v: "w" }).sort("q2").head(5).mutate({ u: "w + 1" }).drop("w");
  assert.match(notesOf(renamed, "u"), /no finite value/);
  assert.equal(notesOf(renamed, "q2"), "");
  assert.match(notesOf(doubted.filter("v > 0"), "q2"), /no finite value/);
  assert.match(doubted.summarise({ m: "median(v)" }).notes.join(), /no finite value/);
  assert.deepEqual(doubted.mutate({ v: "q1" }).notes, []);
  assert.equal(notesOf(doubted.select("q1").rename({ q1: "v" }), "v"), "");
});

Deno.test("mutate takes arrays, and keeps a replaced column's label", () => {
  const made = people.mutate({
    age: "age + 1",
    id: new Int32Array([1, 2, 3, 4, 5]),
    both: "age + id",
  });
  assert.deepEqual([made.label("age"), made.column("both")], ["Age, years", [
    32,
    20,
    null,
    55,
    46,
  ]]);
  refuses(() => people.mutate({ id: [1, 2] }), /2 values, and the frame has 5 rows/);
  refuses(() => people.mutate({ id: 1 }), /an expression, a function or an array/);
});

Deno.test("summarise and count give groups in the order of the levels, with gaps last", () => {
  const summary = people.summarise({ n: "n()", age: "mean(age)", each: "age / n" }, { by: "arm" });
  assert.deepEqual(summary.rows(), [
    { arm: "B", n: 2, age: 30, each: 15 },
    { arm: "A", n: 2, age: 28.5, each: 14.25 },
    { arm: null, n: 1, age: 50, each: 50 },
  ]);
  assert.equal(summary.label("age"), "age");
  assert.deepEqual(people.count("q2").rows(), [{ q2: 0, n: 2 }, { q2: 1, n: 1 }, { q2: 2, n: 2 }]);
  assert.deepEqual(people.head(0).summarise({ n: "n()", m: "mean(age)" }).rows(), [{
    n: 0,
    m: null,
  }]);
  refuses(() => people.summarise({ age: "mean(age)", sd: "sd(age)" }), /another name/);
  refuses(() => people.summarise({ a: "age + 1" }), /a value for each row/);
});

Deno.test("recode gives levels in the order of the codes, and notes what it was not told", () => {
  const coded = people.recode({
    [startsWith("q")]: { 2: "Now", 0: "Never", 1: "Once", "-1": "Refused" },
  });
  assert.deepEqual(coded.levels("q2"), ["Refused", "Never", "Once", "Now"]);
  assert.deepEqual(coded.column("q1"), ["Now", "Never", "Once", "Once", "9"]);
  assert.equal(coded.label("q1"), "Smoking");
  assert.match(notesOf(coded, "q1"), /not told about were kept as they are: 9 \(1 row\)/);
  assert.equal(notesOf(coded, "q2"), "");
  assert.deepEqual(people.recode({ arm: { A: "x", B: "y", C: "x" } }).levels("arm"), ["y", "x"]);
  assert.deepEqual(people.recode({ arm: { A: 1, B: 0 } }).column("arm"), [0, 1, 0, null, 1]);
  const gapped = frame({ x: [0.1 + 0.2, -99] }).recode({ x: { "-99": null } });
  assert.deepEqual([gapped.column("x"), gapped.notes], [[0.1 + 0.2, null], []]);
  assert.deepEqual(parseCsv("s\nm\nM").recode({ s: { m: "M" } }).notes, []);
  refuses(() => people.recode({ arn: {} }), /Did you mean "arm"/);
});

Deno.test("columns are chosen and renamed with their labels", () => {
  assert.deepEqual(people.drop(startsWith("q")).names, ["arm", "age"]);
  assert.deepEqual(people.select(startsWith("q"), "arm").names, ["q1", "q2", "arm"]);
  const swapped = people.rename({ age: "q1", q1: "age" });
  assert.deepEqual([swapped.label("q1"), swapped.column("q1")], [
    "Age, years",
    people.column("age"),
  ]);
  refuses(() => people.rename({ age: "arm" }), /two would be called "arm"/);
  refuses(() => people.rename({ years: "age" }), /The old name goes first/);
});

Deno.test("a survey design is filtered and extended by expressions", () => {
  const design = svydesign(people, { weights: "q1" }).mutate({ adult: "age >= 18" }).filter(
    "adult",
  );
  assert.deepEqual(design.data.column("age"), [30, 50, 40]);
});

Deno.test("sort, distinct and count agree with plain arrays, however many the keys' values", async () => {
  const key = (most) => fc.option(fc.oneof(fc.nat(most), fc.constant(0.5)));
  const rows = fc.array(fc.record({ a: key(60), b: key(2), c: key(1e9) }), {
    minLength: 1,
    maxLength: 80,
    size: "max",
  });
  const rising = (x, y) => x === y ? 0 : x === null ? 1 : y === null ? -1 : x - y;
  const falling = (x, y) => x === null || y === null ? rising(x, y) : y - x;
  await fc.assert(
    fc.property(rows, (records) => {
      const plain = records.map((record) => ({ ...record }));
      const data = frame([...plain, ...plain]);
      const sorted = plain.toSorted((p, q) => falling(p.a, q.a) || rising(p.b, q.b));
      assert.deepEqual(frame(plain).sort(["a", "b"], { descending: "a" }).rows(), sorted);
      const groups = [...Map.groupBy(plain, (row) => JSON.stringify(row)).values()];
      assert.deepEqual(data.distinct().rows(), groups.map(([first]) => first));
      assert.deepEqual(
        data.count("a", "b", "c").rows(),
        groups.map((group) => ({ ...group[0], n: 2 * group.length }))
          .sort((p, q) => rising(p.a, q.a) || rising(p.b, q.b) || rising(p.c, q.c)),
      );
    }),
    { seed: 16, numRuns: 100 },
  );
});
