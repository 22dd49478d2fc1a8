import assert from "node:assert/strict";
import { svydesign, tblCustomSummary, tblSummary, tblSvysummary } from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

const data = {
  arm: ["A", "A", "A", "A", "B", "B", "B", "B", null, null],
  stage: ["I", "I", "Unknown", null, "I", "Unknown", null, null, "I", null],
  ill: [true, true, true, null, false, false, false, null, true, false],
  age: [1, 2, 3, null, 4, 5, 6, 7, 100, 200],
};
const options = {
  by: "arm",
  type: { age: "continuous" },
  statistic: { age: "{max}" },
  digits: { age: 0 },
};

Deno.test("gaps are a level that counts in the denominator, apart from a real Unknown", () => {
  const table = tblSummary(data, { ...options, missing: "level" }).addOverall();
  assert.deepEqual(bodyOf(table), [
    "stage|||",
    "I|3 (38%)|2 (50%)|1 (25%)",
    "Unknown|2 (25%)|1 (25%)|1 (25%)",
    "Unknown|3 (38%)|1 (25%)|2 (50%)",
    "ill|3 (38%)|3 (75%)|0 (0%)",
    "Unknown|2 (25%)|1 (25%)|1 (25%)",
    "age|7|3|7",
    "Unknown|1 (13%)|1 (25%)|0 (0%)",
  ]);
  assert.match(table.notes.join(), /"stage" has a level "Unknown"/);
});

Deno.test("the level of gaps follows `percent` and `missingStat`", () => {
  const rowOf = (more) =>
    bodyOf(tblSummary(data, { by: "arm", include: "stage", missing: "level", ...more })).at(-1);
  assert.equal(rowOf({ percent: "row" }), "Unknown|1 (33%)|2 (67%)");
  assert.equal(rowOf({ percent: "cell" }), "Unknown|1 (13%)|2 (25%)");
  assert.equal(rowOf({ missingStat: "{N_miss}" }), "Unknown|1|2");
});

Deno.test("intervals follow the denominator that is shown", () => {
  const { cards } = tblSummary(data, { by: "arm", include: "ill", missing: "level" })
    .addCi({ method: "exact" });
  const high = cards.find((card) =>
    card.stat_name === "conf.high" && card.group1_level === "B" && !card.missing_level
  );
  assertClose([high.stat], [1 - 0.025 ** (1 / 4)]); // Clopper and Pearson's limit for 0 of 4
});

Deno.test("rows without a group get a last column, and count in the overall one", () => {
  const table = tblSummary(data, { ...options, include: "age", byMissing: "column", missing: "no" })
    .addOverall().addN().modifyHeader({ label: "Of {N}" });
  assert.deepEqual(headersOf(table), [
    "Of 10",
    "N",
    "Overall N = 10",
    "A N = 4",
    "B N = 4",
    "Unknown N = 2",
  ]);
  assert.deepEqual(bodyOf(table), ["age|9|200|3|7|200"]);
});

Deno.test("tests and differences leave out both kinds of gap", () => {
  const table = tblSummary(data, {
    ...options,
    include: ["ill", "age"],
    missing: "level",
    byMissing: "column",
  });
  const tested = table.addP();
  const [ill, , age] = tested.tableBody;
  assertClose([ill["p.value"]], [2 / 20]); // 3 of 3 against 0 of 3: 2 of choose(6, 3) tables
  assertClose([age["p.value"]], [2 / 35]); // The extreme ranks: 2 of choose(7, 3)
  assert.match(tested.notes.join(), /leave out the missing values.*2 rows with a missing "arm"/);
  const { tableBody } = table.addDifference();
  assert.deepEqual([tableBody[0].estimate, tableBody[2].estimate], [1, -3.5]);
});

Deno.test("what cannot show gaps this way refuses to", () => {
  refuses(() => tblSummary(data, { by: "stage", byMissing: "column" }), /another `missingText`/);
  const weighted = { x: [1, 2], w: [1, 2] };
  refuses(() => tblSummary(weighted, { weights: "w", missing: "level" }), /weighted rows/);
  refuses(
    () => tblSvysummary(svydesign(weighted, { weights: "w" }), { missing: "level" }),
    /`missing`/,
  );
  refuses(() => tblCustomSummary(data, { byMissing: "column" }), /no option "byMissing"/);
});

Deno.test("a comparison that leaves out the gaps that percents count says so in exports", () => {
  const footnote = /Excludes missing values, which the percentages include/;
  const summary = (missing, include) => tblSummary(data, { by: "arm", include, missing });
  // 3 of 3 against 0 of 3, beside 75% and 0%.
  const [row] = bodyOf(summary("level", "ill").addDifference());
  assert.match(row, /3 \(75%\)\W+0 \(0%\)\W+100%/);
  for (const add of ["addDifference", "addP", "addPairwise", "addSmd"]) {
    assert.match(summary("level", "ill")[add]().toLatex(), footnote, add);
    assert.doesNotMatch(summary("ifany", "ill")[add]().toLatex(), footnote, add);
  }
  const complete = { arm: data.arm, dose: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] };
  const table = tblSummary(complete, { by: "arm", missing: "level" }).addP();
  assert.doesNotMatch(table.toLatex(), footnote);
});

Deno.test("rows of differences have that footnote, under the variables with gaps alone", () => {
  const both = { arm: data.arm, ill: data.ill, dose: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] };
  const text = (missing) =>
    tblSummary(both, { by: "arm", missing }).addDifferenceRow({ reference: data.arm[0] }).toText();
  assert.match(text("level"), /Rate Difference² [^]*Mean Difference [^]*² Excludes missing values/);
  assert.doesNotMatch(text("ifany"), /Excludes/);
  const question = { arm: ["A", "A", "B", "B"], signs: [["cough"], null, [], ["cough"]] };
  const options = tblSummary(question, { by: "arm", missing: "level" });
  assert.match(options.addDifferenceRow({ reference: "A" }).toText(), /Rate Difference\S/);
});
