import assert from "node:assert/strict";
import * as s from "../../../mod.ts";

// `x` differs greatly between the groups. `same` cannot be tested, and no row has the grade "w".
const data = s.frame({
  g: [..."aaaabbbb"],
  x: [1, 2, 3, 4, 11, 12, 13, 14],
  same: [5, 5, 5, 5, 5, 5, 5, 5],
  grade: [..."uuvvuuvv"],
}, { levels: { grade: ["u", "v", "w"] } });
const summary = (include, options) =>
  s.tblSummary(data, {
    by: "g",
    include,
    type: { x: "continuous", same: "continuous" },
    ...options,
  });

Deno.test("a note on a level's interval goes with it, or it would seem to be of the other levels", () => {
  const table = summary(["grade"], { percent: "row" }).addCi();
  const without = (levelValue) => table.removeRowType({ variables: "grade", levelValue }).notes;
  assert.deepEqual(
    without("u"),
    ["a", "b"].map((g) => `Cannot give an interval for "grade" in "${g}": there are no values.`),
  );
  assert.deepEqual(without("w"), []);
});

Deno.test("the notes on a variable's intervals go with its rows", () => {
  const both = summary(["x", "same"]);
  const withoutSame = { variables: "same", type: "all" };
  assert.equal(both.addCi().notes.filter((note) => note.includes('"same"')).length, 3);
  for (
    const table of [
      both.addCi().removeRowType(withoutSame),
      both.removeRowType(withoutSame).addCi(),
      both.addCi({ pattern: "{stat} ({ci})" }).modifyTableBody((body) => body.slice(0, 1)),
      s.tblSplit(both.addCi(), { variables: "x" })[0],
      s.tblMerge([both.addCi(), both.addCi()]).removeRowType(withoutSame),
    ]
  ) {
    assert.deepEqual(table.notes, [
      'The interval of "x" is for its mean, which the table does not show.',
    ]);
  }
});

Deno.test("the notes on a missing or doubtful p-value stay when `filterP` drops its variable", () => {
  const table = summary(["x", "same", "grade"]).addP({ test: { grade: "chisq.test" } }).filterP();
  assert.deepEqual(table.tableBody.map(({ variable }) => variable), ["x"]);
  assert.match(table.notes[0], /^Cannot run "wilcox.test" on "same"/);
  assert.match(table.notes[1], /^"chisq.test" on "grade": An expected count is under 5/);
});
