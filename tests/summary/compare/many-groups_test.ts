import assert from "node:assert/strict";
import {
  cochranArmitageTest,
  exampleTrial,
  frame,
  imputations,
  svydesign,
  tblSummary,
  tblSvysummary,
} from "../../../mod.ts";
import { textsOf } from "../../support/plots.ts";
import { footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const trial = exampleTrial().mutate({ w: (row) => 1 + (row.age ?? 40) / 30 });
const options = { by: "grade", include: ["marker", "stage", "response"] };
const table = tblSummary(trial, options);
const columnOf = (table, name) => table.tableBody.flatMap((row) => row[name] ?? []);
const near = (found, expected) => {
  assert.equal(found.length, expected.length);
  found.forEach((value, at) => assert.ok(Math.abs(value - expected[at]) < 1e-10, `${found}`));
};

Deno.test("a pair's p-values are those of addP on its rows, or on its subpopulation", () => {
  const isKept = (row) => row.grade !== "II";
  const design = svydesign(trial, { weights: "w", strata: "arm" });
  for (const [build, data] of [[tblSummary, trial], [tblSvysummary, design]]) {
    const expected = columnOf(build(data.filter(isKept), options).addP(), "p.value");
    assert.equal(expected.length, 3);
    near(columnOf(build(data, options).addPairwise({ adjust: "none" }), "p.value_1_3"), expected);
  }
});

Deno.test("a reference comes second, and the correction counts its pairs", () => {
  const data = { g: ["*a*", "b", "c"].flatMap((g) => [g, g, g]), x: [1, 2, 3, 4, 5, 6, 7, 8, 9] };
  const paired = tblSummary(data, { by: "g", type: { x: "continuous" } })
    .addPairwise({ reference: "*a*", adjust: "bonferroni", testArgs: { alternative: "greater" } });
  assert.deepEqual(headersOf(paired).slice(-2), ["b vs *a*", "c vs *a*"]);
  // One ordering in 20, times 2 pairs.
  near(columnOf(paired, "p.value_3_1"), [0.1]);
  assert.match(footnotesOf(paired).join(), /Wilcoxon.*Bonferroni.*within each variable/);
  assert.match(paired.boldP({ t: 0.2 }).toMarkdown(), /\*\*0\.10+\*\*/);
});

Deno.test("a pair that cannot be tested is named in a note, and is not counted", () => {
  const data = { g: [..."aaabbbccc"], x: [1, 2, 3, 4, 5, 6, null, null, null] };
  const paired = tblSummary(data, { by: "g", type: { x: "continuous" } }).addPairwise();
  near(columnOf(paired, "p.value_1_2"), [0.1]);
  assert.deepEqual(columnOf(paired, "p.value_1_3"), []);
  assert.match(paired.notes.join("\n"), /^a vs c: Cannot run/m);
});

Deno.test("rows without a group are in no pair", () => {
  const data = trial.mutate({ grade: (row) => row.age > 70 ? null : row.grade });
  const [shown, dropped] = [{ byMissing: "column" }, {}].map((more) =>
    tblSummary(data, { ...options, ...more }).addPairwise().addSmd()
  );
  for (const name of ["smd", "p.value_2_3"]) near(columnOf(shown, name), columnOf(dropped, name));
});

Deno.test("the SMD is the mean over all pairs, or over those with the reference", () => {
  // Means of 2, 3 and 6, each with a deviation of 1.
  const data = { g: [..."aaabbbccc"], x: [1, 2, 3, 2, 3, 4, 5, 6, 7] };
  const means = tblSummary(data, { by: "g", type: { x: "continuous" } });
  near(columnOf(means.addSmd(), "smd"), [8 / 3]);
  near(columnOf(means.addSmd({ reference: "a" }), "smd"), [2.5]);
  assert.match(footnotesOf(means.addSmd()).join(), /averaged over all pairs/);
  const levels = tblSummary(data, { by: "g" }).addSmd();
  assert.deepEqual(columnOf(levels, "smd"), []);
  assert.match(levels.notes.join(), /"x" for a vs c: the groups share no level/);
});

Deno.test("a weighted table's plot has the unweighted values too", async () => {
  const weighted = tblSummary(trial, { ...options, weights: "w" }).addSmd();
  near(columnOf(weighted, "smd_unweighted"), columnOf(table.addSmd(), "smd"));
  const texts = textsOf(await weighted.plot().toSvg());
  for (const text of ["T stage", "Weighted", "Unweighted"]) assert.ok(texts.includes(text), text);
  assert.ok(!textsOf(await table.addSmd().plot().toSvg()).includes("Weighted"));
});

Deno.test("trend tests keep an empty group's place, and doubt an alphabetical order", () => {
  const data = {
    dose: ["low", "mid", "top"].flatMap((dose) => Array(4).fill(dose)),
    y: [0, 0, 0, 1, 0, 1, 0, 1, 1, 1, 1, 1],
  };
  const trend = (data) => tblSummary(data, { by: "dose" }).addP({ test: "cochran.armitage" });
  assert.match(trend(data).notes.join(), /only from sorting/);
  const declared = trend(frame(data, { levels: { dose: ["low", "mid", "high", "top"] } }));
  assert.doesNotMatch(declared.notes.join(), /sorting/);
  const expected = cochranArmitageTest([1, 2, 4], [4, 4, 4], { scores: [1, 2, 4] });
  near(columnOf(declared, "p.value"), [expected["p.value"]]);
});

Deno.test("Jonckheere's test takes declared levels as their ranks", () => {
  const data = trial.mutate({ rank: (row) => Number(row.stage.slice(1)) });
  const tested = tblSummary(data, { by: "grade", include: ["stage", "rank"] }).addP({
    test: "jonckheere",
  });
  const [ofLevels, ofNumbers] = columnOf(tested, "p.value");
  near([ofLevels], [ofNumbers]);
});

Deno.test("what cannot be compared is refused", () => {
  for (const add of ["addPairwise", "addSmd"]) {
    refuses(() => tblSummary(trial, { include: "age" })[add](), /no `by` column/);
    refuses(() => table[add]({ reference: "IV" }), /no group "IV"/);
    refuses(() => table[add]()[add](), /already/);
    refuses(() => tblSummary(imputations([trial, trial]), options)[add](), /imputations/);
    refuses(() => table.suppressSmallCells()[add](), /suppress/);
    refuses(() => table[add]().suppressSmallCells(), /suppress/);
  }
  refuses(() => table.plot(), /Call addSmd\(\) first/);
});
