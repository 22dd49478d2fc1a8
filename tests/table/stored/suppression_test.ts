import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { headersOf, refuses } from "../../support/tables.ts";

const reloaded = (table) => s.loadTable(JSON.stringify(table));

/** Rows with so many of each level in each group, and `ungrouped` more that are in none. */
function rowsOf(counts, ungrouped = 0) {
  const grouped = Object.entries(counts).flatMap(([arm, sizes]) =>
    sizes.flatMap((size, level) => Array(size).fill({ arm, kind: "xyz"[level] }))
  );
  return [...grouped, ...Array(ungrouped).fill({ arm: null, kind: "x" })];
}

const summary = (rows) => s.tblSummary(rows, { by: "arm", include: "kind" });
const BUILDERS = {
  summary: (rows) => summary(rows).addOverall().addN().addCi().addP().addQ(),
  cross: (rows) => s.tblCross(rows, { row: "kind", col: "arm", missing: "no" }).addP(),
};

/** Each gives data that differ only in counts that a reader must not learn. */
const SECRETS = {
  cell: (n) => rowsOf({ A: [n, 40 - n], B: [30 - n, 30 + n] }),
  size: (n) => rowsOf({ A: [n, 0], B: [60 - n, 40], C: [50, 50] }),
  ungrouped: (n) => rowsOf({ A: [20, 20], B: [30, 30] }, 3 * n),
};

Deno.test("suppressed tables that show the same have the same file, whatever they hide", () => {
  for (const [kind, build] of Object.entries(BUILDERS)) {
    for (const preset of ["cms", "opensafely"]) {
      const twins = Object.values(SECRETS).flatMap((dataOf) => {
        const tables = [1, 2, 3, 4, 5, 6, 7].map((n) =>
          build(dataOf(n)).suppressSmallCells(preset)
        );
        return [...Map.groupBy(tables, (table) => table.toText()).values()]
          .flatMap(([first, ...others]) => others.map((other) => [first, other]));
      });
      assert.ok(twins.length >= 10, `${kind}, ${preset}`);
      for (const [one, other] of twins) assert.deepEqual(one.toJSON(), other.toJSON());
    }
  }
});

Deno.test("a file does not tell whether a rounded total is exact", () => {
  const [exact, rounded] = [20, 21].map((n) =>
    JSON.stringify(summary(rowsOf({ A: [n, 20], B: [30, 30] })).suppressSmallCells("opensafely"))
  );
  assert.equal(exact, rounded);
});

const trial = s.exampleTrial();
const suppressed = (data, include) =>
  s.tblSummary(data, { by: "arm", include }).suppressSmallCells();

Deno.test("a loaded table is merged only where the suppressed table could be", () => {
  const [age, sex] = [suppressed(trial, "age"), suppressed(trial, "sex")];
  assert.deepEqual(s.tblStack([age, sex].map(reloaded)).toGrid(), s.tblStack([age, sex]).toGrid());
  refuses(() => s.tblMerge([reloaded(age), s.tblSummary(trial)]), /table 2 is not suppressed/);
  refuses(() => s.tblMerge([reloaded(age), age]), /hides counts of "age"/);
  const small = summary(SECRETS.size(3)).suppressSmallCells();
  refuses(() => s.tblStack([reloaded(small), reloaded(sex)]), /hides a group's size/);
});

Deno.test("parts whose exact sizes are unknown are taken to differ in size", () => {
  const parts = ["sex", "grade"].map((include) =>
    reloaded(s.tblSummary(trial, { include }).suppressSmallCells("opensafely"))
  );
  assert.doesNotMatch(headersOf(s.tblStack(parts)).join(), /\d/);
});

Deno.test("the sizes that a stack leaves out of its headers are nowhere in its file", () => {
  const ofAge = s.tblSummary(trial, { include: "age" }).suppressSmallCells();
  const ofBmi = s.tblSummary(trial.head(197), { include: "bmi", missing: "no" })
    .addN().modifyColumnHide("n").suppressSmallCells();
  assert.match(JSON.stringify(ofBmi), /\b197\b/);
  const stack = s.tblStack([ofAge, ofBmi]);
  for (const table of [stack, s.tblMerge([stack]), s.tblSplit(stack, { rowNumbers: 1 })[0]]) {
    assert.doesNotMatch(JSON.stringify(table), /\b(19\d|200)\b/);
    assert.deepEqual(reloaded(table).toGrid(), table.toGrid());
    assert.match(reloaded(table).notes.at(-1), /stored with only what it shows/);
  }
});
