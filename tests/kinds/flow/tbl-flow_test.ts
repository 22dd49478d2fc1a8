import assert from "node:assert/strict";
import * as fc from "fast-check";
import { frame, tblFlow, tblStack, tblStrata } from "../../../mod.ts";
import { opened, saved } from "../../data/output/support.ts";
import { bodyOf, refuses } from "../../support/tables.ts";

const screened = frame({
  id: [1, 2, 3, 4, 5, 6, 7, 8],
  age: [15, null, 30, 40, 50, 60, 70, 80],
  arm: [null, null, null, "A", "B", "A", "B", "B"],
  score: [1, 1, 1, 1, null, 0, 1, 1],
});
const adults = screened.filter("age >= 18", { reason: "Under 18" });
const analysed = adults.filter("!is.na(arm)", { reason: "Declined" })
  .filter("score > 0", { reason: "No score" });

Deno.test("a flow counts what each step took and left, with the missing values apart", () => {
  const table = tblFlow(analysed, { stages: { Declined: "Randomised" }, end: "Analysed" });
  assert.deepEqual(bodyOf(table), [
    "Total||8",
    "Under 18|2|6",
    "Of these, for a missing value|1|",
    "Declined|1|5",
    "Randomised||5",
    "No score|2|3",
    "Of these, for a missing value|1|",
    "Analysed||3",
  ]);
  assert.equal(
    table.inlineText({ variable: "Declined", pattern: "{removed}, {remaining}" }),
    "1, 5",
  );
  assert.match(table.methodsText(), /Of 8 observations, exclusions left 3.*Declined: 1;/);
});

Deno.test("arms part when the rows without one have gone, whatever is sorted or renamed", () => {
  const data = frame(analysed.sort("age", { descending: true }).rename({ arm: "group" }), {
    labels: { group: "Group" },
  });
  assert.deepEqual(bodyOf(tblFlow(data, { by: "group" })).slice(4), [
    "Remaining||5||2||3",
    "No score|2|3|1|1|1|2",
    "Of these, for a missing value|1||0||1|",
    "Included||3||1||2",
  ]);
  const early = tblFlow(analysed, { by: "arm", splitAfter: "Under 18" });
  assert.equal(early.toGrid().head[0].at(-1).text, "Unknown");
  assert.equal(bodyOf(early)[4], "Declined|1|5|0|2|0|3|1|0");
});

Deno.test("a column that was changed cannot split the steps before that", () => {
  const recoded = analysed.recode({ arm: { A: "B", B: "A" } });
  refuses(() => tblFlow(recoded, { by: "arm", splitAfter: "Declined" }), /"No score" took away/);
  const table = tblFlow(recoded, { by: "arm" });
  assert.equal(bodyOf(table).at(-1), "Included||3|1|2");
  assert.match(table.notes[0], /cannot be counted by "arm"/);
  const joined = adults.drop("arm").join({ id: [4, 5, 6], arm: ["A", "B", "A"] }, { how: "inner" });
  const allocated = tblFlow(joined.filter("id != 6"), { by: "arm" });
  assert.equal(bodyOf(allocated).at(-2), "Not (id != 6)|1|2|1|1|0|1");
  assert.doesNotMatch(allocated.notes.join(), /cannot be counted/);
});

Deno.test("the counts of any chain of steps are those of a count by hand", () => {
  const cell = fc.option(fc.nat(3));
  const rows = fc.array(fc.record({ arm: fc.constantFrom("A", "B"), x: cell }), { minLength: 2 });
  const verbs = {
    filter: (data, k, reason) => data.filter(`x != ${k}`, { reason }),
    callback: (data, k, reason) =>
      data.filter(({ x }) => x !== k, { reason, missing: "propagate" }),
    ...Object.fromEntries(["inner", "semi"].map((how) => [
      how,
      (data, k, reason) => data.join({ x: [0, 1, 2, 3].filter((x) => x !== k) }, { how, reason }),
    ])),
  };
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(verbs)), fc.nat(3), fc.boolean()));
  const holds = (given, steps) => {
    let left = [{ arm: "A", x: 0 }, { arm: "B", x: 1 }, ...given];
    let data = frame(left);
    const expected = [];
    steps.forEach(([verb, k, sorts], index) => {
      data = verbs[verb](sorts ? data.sort("x") : data, k, `step ${index}`);
      const gone = left.filter(({ x }) => x === null || x === k);
      left = left.filter((row) => !gone.includes(row));
      for (const level of ["A", "B"]) {
        const count = (rows) => rows.filter(({ arm }) => arm === level).length;
        expected.push(count(gone), count(gone.filter(({ x }) => x === null)), count(left));
      }
    });
    const cards = tblFlow(data, { by: "arm" }).cards
      .filter(({ group1, variable }) => group1 && variable.startsWith("step"));
    assert.deepEqual(cards.map(({ stat }) => stat), expected);
  };
  fc.assert(fc.property(rows, steps, holds), { seed: 20, numRuns: 40 });
});

Deno.test("counts across a reshaping are refused, even where the totals happen to agree", () => {
  const reshapings = [
    (data) => data.pivotLonger("score"),
    (data) => data.mutate({ k: "'k'" }).pivotWider({ id: "id", namesFrom: "k", valuesFrom: "age" }),
    (data) => data.summarise({ n: "n()" }, { by: "id" }),
    (data) => data.join({ id: [3, 3, 4, 5, 6, 7] }, { how: "left" }),
    (data) => data.join({ id: [9] }, { how: "full" }),
    (data) => data.bindRows(screened),
    (data) => data.head(5),
  ];
  for (const reshape of reshapings) {
    refuses(() => tblFlow(reshape(adults)), /would not add up/);
    const later = reshape(adults).filter("id != 4", { reason: "Left" });
    refuses(() => tblFlow(later), /give `from: "Left"`/);
    assert.equal(bodyOf(tblFlow(later, { from: "Left" })).at(-1), `Included||${later.nrow}`);
    assert.equal(bodyOf(tblFlow(reshape(screened)))[0], `Total|${reshape(screened).nrow}`);
  }
  const even = screened.join({ id: [1, 1, 2, 3, 4, 5, 6, 7] }, { how: "inner" });
  refuses(() => tblFlow(even), /`join` made 8 rows of 7/);
  refuses(() => tblFlow(adults.head(2), { from: "Under 18" }), /`head` made 2 rows of 6/);
  refuses(
    () => tblStrata(analysed, { strata: "arm", tblFun: (part) => tblFlow(part) }),
    /with `by`/,
  );
  assert.deepEqual(tblFlow(screened.head(2)).notes, [
    "The flow starts after `head` made 2 rows of 8.",
  ]);
});

Deno.test("Polars and Parquet keep a flow, or the reason to refuse one", async () => {
  const reopened = async (data) => await opened(await saved(data, ".parquet"), ".parquet");
  const expected = bodyOf(tblFlow(analysed));
  assert.deepEqual(bodyOf(tblFlow(await reopened(analysed))), expected);
  assert.deepEqual(bodyOf(tblFlow(await analysed.withPolars((df) => df.sort("age")))), expected);
  const cut = await reopened(await analysed.withPolars((df) => df.head(1)));
  refuses(() => tblFlow(cut), /`withPolars` made 1 row of 3/);
});

Deno.test("a stack matches the arms by name", () => {
  const flowOf = (arm) => tblFlow({ arm }, { by: "arm" });
  const stack = tblStack([flowOf(["A", "B", "B"]), flowOf(["B", "C", "C", "C"])]);
  assert.deepEqual(bodyOf(stack), ["Total|3|1|2|", "Total|4||1|3"]);
});

Deno.test("options that name no one step are refused", () => {
  refuses(() => tblFlow(analysed, { from: "Declind" }), /Did you mean "Declined"/);
  refuses(() => tblFlow(adults.distinct().distinct(), { from: "Duplicate rows" }), /several steps/);
  refuses(() => tblFlow(analysed, { splitAfter: "Declined" }), /needs `by`/);
  refuses(() => tblFlow(adults, { stages: { "Under 18": "Adults" }, end: "All" }), /already calls/);
  refuses(() => tblFlow(analysed, { by: "arms" }), /Did you mean "arm"/);
});

Deno.test("the diagram has each box's counts, and its text stays text", async () => {
  const plot = tblFlow(analysed, { by: "arm", start: "<b>All", end: "Analysed" }).plot();
  const svg = (await plot.toSvg()).replaceAll("\u00a0", " ");
  const texts = [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);
  const missing = (n) => `Of these, for a missing value (n = ${n})`;
  assert.equal(
    texts.join(" "),
    `&lt;b&gt;All (n = 8) Excluded (n = 3) • Under 18 (n = 2) ${missing(1)} • Declined (n = 1) ` +
      "Remaining (n = 5) A (n = 2) B (n = 3) Excluded (n = 1) • No score (n = 1) " +
      `Excluded (n = 1) • No score (n = 1) ${missing(1)} Analysed (n = 1) Analysed (n = 2)`,
  );
});
