import assert from "node:assert/strict";
import { tblContinuous, tblMerge } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { smallTrial } from "../../support/small-trial.ts";
import { bodyOf, footnotesOf, refuses } from "../../support/tables.ts";

const ages = (options = {}) =>
  tblContinuous(smallTrial, { variable: "age", statistic: "{mean}", ...options });

Deno.test("each cell summarises the continuous variable in one level and group", () => {
  const table = ages({ by: "arm", value: { cured: 1 } }).addOverall({ statistic: "{max}" });
  assert.deepEqual(bodyOf(table), [
    "site|||",
    "x|15|10|15",
    "y|40|30|30",
    "z|55|50|50",
    "cured|65|30|39",
  ]);
  assert.deepEqual(footnotesOf(table), ["Age: Max", "Age: Mean"]);
  assert.deepEqual(table.notes, [
    '1 row with a missing "age" was left out.',
    '1 row with a missing "site" was left out.',
  ]);
});

Deno.test("a cell without rows is a gap with a note", () => {
  const table = ages({ by: "cured", include: "site", digits: 1 });
  assert.equal(bodyOf(table)[1], "x|—|12.5");
  assert.ok(table.notes.includes('There are no rows in "site x, cured 0".'));
});

Deno.test("cells are in the unit of the continuous variable", () => {
  const day = [new Date("2020-01-01"), new Date("2020-01-03")];
  const shown = (variable) =>
    bodyOf(tblContinuous({ day, dose: [5, 5] }, { variable, statistic: "{mean}", digits: 0 }))[1];
  assert.equal(shown("day"), "5|2020-01-02");
  assert.equal(shown("dose"), "2020-01-01|5");
});

Deno.test("the default tests are gtsummary's", () => {
  const data = smallTrial.mutate({ gappy: ({ arm }, row) => row ? arm : null });
  const table = tblContinuous(data, { variable: "age" }).addP({ test: { cured: "t.test" } });
  assert.deepEqual(
    table.tableBody.filter((row) => row["p.value"]).map((row) => row.test_name),
    ["wilcox.test", "kruskal.test", "t.test", "kruskal.test"],
  );
});

Deno.test("with `by`, the test is the F test of both factors", () => {
  // Sums of squares: 32 for a, 8 for b, and 2 left on 5 degrees of freedom. F(2, 5) has a closed tail.
  const data = {
    y: [0, 1, 2, 3, 4, 5, 6, 7],
    a: [1, 1, 1, 1, 2, 2, 2, 2],
    b: [1, 1, 2, 2, 1, 1, 2, 2],
  };
  const table = tblContinuous(data, { variable: "y", by: "b" });
  assertClose(table.addP().tableBody[0], { statistic: 50, "p.value": 21 ** -2.5 });
  assert.match(table.addP().notes[0], /each variable and "b" together/);
  assert.match(table.addP({ test: "t.test" }).notes[0], /pools the groups of "b"/);
  const constant = tblContinuous({ ...data, y: data.a }, { variable: "y", by: "b" }).addP();
  assert.equal(constant.tableBody[0]["p.value"], undefined);
  assert.match(constant.notes[0], /no variation/);
});

Deno.test("the F test of unequal cells, one of them empty, is R's, at any offset", () => {
  const rows = Array.from({ length: 30 }, (_, i) => ({
    y: [3, 8, 17].includes(i) ? null : i * 856 % 37 / 4 + i % 3,
    a: "pqr"[i % 3],
    b: "ABBCABA"[i % 7],
  }));
  // summary(lm(y ~ a + b))$fstatistic
  const expected = { statistic: 2.92130268055952, parameter: 4, "p.value": 0.0444108856451156 };
  for (const offset of [0, 1e4]) {
    const data = rows.map((row) => ({ ...row, y: row.y === null ? null : row.y + offset }));
    assertClose(tblContinuous(data, { variable: "y", by: "b" }).addP().tableBody[0], expected);
  }
  const infinite = tblContinuous([...rows, { y: Infinity, a: "p", b: "A" }], {
    variable: "y",
    by: "b",
  });
  assert.match(infinite.addP().notes.join(), /a value is infinite/);
});

Deno.test("a continuous summary refuses what it cannot compute", () => {
  refuses(() => ages({ variable: undefined }), /`variable` must be text/);
  refuses(() => ages({ variable: "site" }), /needs numbers/);
  refuses(() => ages({ by: "age" }), /must differ/);
  refuses(() => ages({ statistic: "{p}" }), /does not fit/);
  refuses(() => ages().addP({ test: "anova_2way" }), /needs `by`/);
});

Deno.test("with `id`, headers count subjects, and the table says so", () => {
  const visits = {
    person: ["a", "a", "a", "b", "b", "c", "c", "a"],
    arm: ["X", "X", "X", "X", "X", "Y", "Y", "Y"],
    visit: ["V1", "V2", "V3", "V1", "V2", "V1", "V2", "V3"],
    level: [1, 2, 3, 4, 5, 6, 7, 9],
  };
  const options = { variable: "level", by: "arm" };
  const table = tblContinuous(visits, { ...options, id: "person" }).addOverall();
  const ofRows = tblContinuous(visits, { ...options, include: "visit" }).addOverall();
  const sizesOf = (one) => one.toGrid().head[0].slice(1).map(({ text }) => text.split("N = ")[1]);
  assert.deepEqual([sizesOf(table), sizesOf(ofRows)], [["3", "2", "2"], ["8", "5", "3"]]);
  assert.deepEqual(table.toGrid().body, ofRows.toGrid().body);
  assert.equal(table.modifyCaption("{N}").toGrid().caption, "3");
  assert.match(table.toText(), /N is the number of subjects/);
  assert.match(table.addP().notes.join(), /take all rows as independent/);
  const gappy = { ...visits, person: visits.person.with(0, null) };
  assert.throws(() => tblContinuous(gappy, { ...options, id: "person" }), /missing in some rows/);
  assert.throws(() => tblContinuous(visits, { ...options, id: "persn" }), /Did you mean "person"/);
});

Deno.test("several templates give each level the rows that each would give alone", () => {
  const statistic = ["{N_nonmiss}", "{mean} ({sd})", "{max}"];
  const of = (statistic) => ages({ by: "arm", value: { cured: 1 }, statistic }).addOverall();
  const cellsOf = (rows) =>
    rows.filter((row) => row.stat_1).map((row) => [row.label, row.stat_0, row.stat_1, row.stat_2]);
  const table = of(statistic);
  ["N Non-missing", "Mean (SD)", "Max"].forEach((name, index) => {
    const rows = table.tableBody.filter((row) => row.stat_label === name);
    assert.deepEqual(cellsOf(rows), cellsOf(of(statistic[index]).tableBody));
  });
  assert.deepEqual(bodyOf(table).slice(0, 5).map((row) => row.split("|")[0]), [
    "site",
    "x",
    "",
    "",
    "y",
  ]);
  assert.deepEqual(footnotesOf(table), ["Age"]);
  assert.equal(table.addP().tableBody.filter((row) => row["p.value"] !== undefined).length, 2);
  refuses(() => ages({ statistic: ["{mean}", "sd"] }), /"sd" has no token/);
  refuses(() => ages({ by: "arm", statistic }).addOverall({ statistic }), /cannot give it others/);
});

Deno.test("rows of statistics stay with their level in a merge that lacks another", () => {
  const of = (g, y) =>
    tblContinuous({ g, y }, { variable: "y", statistic: ["{min}", "{max}"], digits: 0 });
  assert.deepEqual(bodyOf(tblMerge([of(["b", "b"], [1, 2]), of(["a", "b", "b"], [3, 4, 5])])), [
    "g||||",
    "a|||Min|3",
    "|||Max|3",
    "b|Min|1|Min|4",
    "|Max|2|Max|5",
  ]);
});
