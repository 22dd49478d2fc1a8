import assert from "node:assert/strict";
import { exampleTrial, tblStack, tblSummary } from "../../../mod.ts";
import { bodyOf } from "../../support/tables.ts";

const repeat = (...pairs) => pairs.flatMap(([value, count]) => Array(count).fill(value));
const METHODS = ["bonferroni", "holm", "hochberg", "hommel", "BH", "fdr", "BY", "none"];

/** A yes/no column with so many events among the 100 rows of each arm. */
const events = (...counts) => counts.flatMap((n) => repeat([true, n], [false, 100 - n]));
const tested = (rare, more = {}) =>
  tblSummary({
    arm: repeat(["A", 100], ["B", 100]),
    rare: events(rare, 20),
    a: events(30, 48),
    b: events(30, 45),
    c: events(30, 33),
    ...more,
  }, { by: "arm" }).addP({ test: "chisq.test.no.correct" });
const qOf = (table) => table.tableBody.map((row) => row["q.value"]);
const namesOf = (table) => table.tableBody.map(({ variable }) => variable);

Deno.test("suppression leaves a Bonferroni q-value as it was", () => {
  const include = ["grade", "age", "marker", "response"];
  const open = tblSummary(exampleTrial(), { by: "arm", include }).addP()
    .addQ({ method: "bonferroni" });
  const safe = open.suppressSmallCells("cms");
  assert.match(bodyOf(safe)[0], /^Grade.*\|0\.018\|0\.073$/i);
  assert.equal(qOf(safe)[0], qOf(open)[0]);
  assert.match(safe.methodsText(), /family of 4 tests, with 3 suppressed p-values taken as 1/);
  assert.match(safe.toText(), /Suppressed p-values count as 1/);
  assert.doesNotMatch(open.toText() + open.methodsText(), /uppressed/);
});

Deno.test("a symbol for missing p-values neither hides a suppressed one nor shrinks the family", () => {
  const include = ["grade", "age", "marker", "response"];
  const safe = tblSummary(exampleTrial(), { by: "arm", include }).addP().suppressSmallCells("cms");
  const rows = bodyOf(
    safe.modifyMissingSymbol("", { columns: "p.value" }).addQ({ method: "bonferroni" }),
  );
  assert.match(rows[0], /\|0\.018\|0\.073$/);
  assert.equal(rows.filter((row) => row.endsWith("|x|x")).length, 3);
});

Deno.test("each correction counts the suppressed tests, as R's p.adjust does with `n`", () => {
  // p.adjust(p, method, n = 4), of the three p-values that are shown.
  const expected = {
    bonferroni: [0.036268, 0.113839, 1],
    holm: [0.036268, 0.085379, 1],
    hochberg: [0.036268, 0.085379, 1],
    hommel: [0.036268, 0.085379, 1],
    BH: [0.036268, 0.056919, 0.863874],
    BY: [0.075558, 0.118582, 1],
    none: [0.009067, 0.02846, 0.647906],
  };
  for (const [method, values] of Object.entries(expected)) {
    const table = tested(3).addQ({ method }).suppressSmallCells();
    assert.equal(bodyOf(table)[0], "rare|x|x|x|x");
    assert.deepEqual(qOf(table).slice(1).map((q) => Number(q.toFixed(6))), values, method);
  }
});

Deno.test("no q-value falls under suppression, or depends on a hidden p-value", () => {
  for (const method of METHODS) {
    const [one, other] = [3, 10].map((rare) => tested(rare).addQ({ method }));
    const safe = qOf(one.suppressSmallCells());
    assert.deepEqual(safe, qOf(other.suppressSmallCells()));
    assert.equal(safe[0], undefined);
    for (const row of [1, 2, 3]) assert.ok(safe[row] >= Math.max(qOf(one)[row], qOf(other)[row]));
  }
});

Deno.test("the family has the tests that have a p-value, in a stack too", () => {
  const familyOf = (table) => table.addQ().methodsText().match(/family of (\d+)/)[1];
  const constant = tested(3, { same: repeat([null, 2], ["a", 198]) });
  assert.deepEqual([constant, constant.suppressSmallCells()].map(familyOf), ["4", "4"]);
  const trial = exampleTrial();
  const summary = (include) => tblSummary(trial, { by: "arm", include });
  const differences = summary(["age", "smoker", "stage"]).addDifference();
  assert.equal(familyOf(differences.suppressSmallCells("opensafely")), "2");
  const parts = ["grade", "age"].map((name) => summary(name).addP().suppressSmallCells());
  assert.equal(familyOf(tblStack(parts)), "2");
});

Deno.test("the size of the family does not tell that a group has one value", () => {
  const texts = [1, 2].map((size) =>
    tblSummary({
      arm: repeat(["A", size], ["B", 40]),
      age: Array.from({ length: 40 + size }, (_, row) => row),
    }, { by: "arm" }).addP({ test: "t.test" }).addQ().suppressSmallCells().methodsText()
  );
  assert.equal(texts[0], texts[1]);
});

Deno.test("filterP, sortP and stars do not pass a suppressed p-value off as a large one", () => {
  for (const rare of [3, 10]) {
    const safe = tested(rare).addQ().suppressSmallCells();
    assert.deepEqual(namesOf(safe.filterP()), ["rare", "a", "b"]);
    assert.deepEqual(namesOf(safe.filterP({ q: true })), ["rare", "a"]);
    assert.match(safe.filterP().notes.join(), /suppressed p-value are kept/);
    assert.deepEqual(namesOf(safe.sortP()), ["a", "b", "c", "rare"]);
    assert.match(safe.sortP().notes.join(), /suppressed p-value come last/);
    assert.deepEqual(safe.addSignificanceStars().tableBody.map(({ stars }) => stars), [
      "x",
      "**",
      "*",
      "",
    ]);
    assert.equal(bodyOf(safe.addSignificanceStars())[0], "rare|x|x|x|x");
    assert.equal(safe.inlineText({ variable: "rare", column: "p.value" }), "x");
  }
});
