// Unless it is worked by hand, each expected cell is that of gtsummary 2.6.1 for the same design.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as s from "../../../mod.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const each = (make) => Array.from({ length: 24 }, (_, row) => make(row));
const data = s.frame({
  stratum: each((i) => i < 12 ? "N" : "S"),
  psu: each((i) => Math.floor(i / 3)),
  w: each((i) => 10 + (i * 7) % 23),
  arm: each((i) => i === 5 ? null : i % 2 ? "B" : "A"),
  age: each((i) => i === 8 ? null : 20 + (i * 37) % 53),
  site: each((i) => i === 3 ? null : ["x", "y", "z"][(i * i + Math.floor(i / 4)) % 3]),
  cured: each((i) => Number((i * 5) % 7 < 3)),
});
const SAMPLING = { ids: "psu", strata: "stratum", weights: "w" };
const design = s.svydesign(data, SAMPLING);
const SHOWN = { by: "arm", include: ["age", "site", "cured"], missing: "no" };
const table = (options = {}) => s.tblSvysummary(design, { ...SHOWN, ...options });

Deno.test("a survey's summary is weighted, with its overall, N and p-value columns", () => {
  const full = table({ missing: "ifany" }).addOverall().addN().addP();
  assert.deepEqual(bodyOf(full), [
    "age|451|40 (29, 56)|40 (30, 50)|35 (25, 56)|0.7",
    "Unknown||20|20|0|",
    "site|440||||0.4",
    "x||155 (35%)|104 (44%)|51 (25%)|",
    "y||139 (32%)|90 (38%)|49 (24%)|",
    "z||146 (33%)|45 (19%)|101 (50%)|",
    "Unknown||31|0|31|",
    "cured|471|187 (40%)|78 (33%)|109 (47%)|0.5",
  ]);
});

Deno.test("standard errors and unweighted counts follow `percent`", () => {
  const statistic = "{p} {p.std.error} {deff} {n_unweighted}/{N_unweighted} {p_unweighted}";
  const cells = (percent) => bodyOf(table({ include: "site", percent, statistic }))[2];
  assert.equal(cells("column"), "y|38 0.109 0.589 4/12 33|24 0.187 1.79 2/10 20");
  assert.equal(cells("row"), "y|65 0.158 0.575 4/6 67|35 0.158 0.575 2/6 33");
  assert.equal(cells("cell"), "y|20 0.077 0.806 4/22 18|11 0.080 1.42 2/22 9.1");
});

Deno.test("a mean has its standard error and design effect", () => {
  const means = table({
    include: "age",
    statistic: "{mean} {sd} {mean.std.error} {deff}",
    digits: 2,
  });
  assert.deepEqual(bodyOf(means), ["age|43.55 15.37 4.91 1.18|41.04 15.82 4.88 1.10"]);
  assert.deepEqual(footnotesOf(means), ["Mean SD SE Design effect"]);
  refuses(() => table({ statistic: "{p.std.error}" }), /"age".*p\.std\.error/);
  refuses(() => s.tblSummary(data, { include: "age", statistic: "{deff}" }), /deff/);
});

Deno.test("headers, missing rows and addN can count rows", () => {
  const counted = table({ include: "age", missing: "ifany", missingStat: "{N_miss_unweighted}" })
    .addN({ statistic: "{N_nonmiss_unweighted}/{N_obs_unweighted}", footnote: true })
    .modifyHeader({ stat_1: "{n_unweighted} of {N_unweighted}, {p_unweighted}%" });
  assert.deepEqual(bodyOf(counted), ["age|22/23|40 (30, 50)|35 (25, 56)", "Unknown||1|0"]);
  assert.match(headersOf(counted)[2], /^12 of 23, 52%/);
  assert.equal(footnotesOf(counted)[0], "N not Missing (unweighted)/Total N (unweighted)");
});

Deno.test("default decimals go by the weighted spread", () => {
  const x = Array.from({ length: 40 }, (_, i) => i < 20 ? i / 19 : 100 + (i - 20) * 800 / 19);
  const w = x.map((_, i) => i < 20 ? 1000 : 1);
  assert.deepEqual(bodyOf(s.tblSummary({ x, w }, { weights: "w" })), ["x|0.53 (0.26, 0.79)"]);
});

Deno.test("intervals follow the design", () => {
  assert.deepEqual(bodyOf(table({ include: ["age", "cured"] }).addOverall().addCi()), [
    "age|40 (29, 56)|38, 46|40 (30, 50)|32, 56|35 (25, 56)|29, 53",
    "cured|187 (40%)|21%, 62%|78 (33%)|16%, 56%|109 (47%)|13%, 84%",
  ]);
  assert.equal(bodyOf(table().addCi())[4], "z|45 (19%)|2.0%, 72%|101 (50%)|20%, 80%");
  assert.deepEqual(bodyOf(table({ include: "age" }).addCi({ method: "svymedian" })), [
    "age|40 (30, 50)|29, 71|35 (25, 56)|24, 67",
  ]);
  refuses(() => table().addCi({ method: "wilson" }), /svymean/);
});

Deno.test("a difference is the first group less the second", () => {
  // gtsummary has -2.5 (-26, 21), which is the second less the first.
  assert.equal(bodyOf(table().addDifference())[0], "age|40 (30, 50)|35 (25, 56)|2.5|-21, 26|0.8");
  const estimates = bodyOf(table().addDifference({ test: "smd" })).map((row) => row.split("|")[3]);
  assert.deepEqual(estimates, ["0.15", "0.71", "", "", "", "-0.29"]);
});

Deno.test("a test must fit the way the rows were sampled", () => {
  refuses(() => table().addP({ test: { age: "t.test" } }), /would ignore.*svy\.t\.test/);
  refuses(() => table().addP({ adjVars: "psu" }), /no default test/);
  refuses(() => s.tblSummary(data, SHOWN).addP({ test: "svy.t.test" }), /needs a survey design/);
});

Deno.test("your own functions get the design of their data", () => {
  const rows = ({ design, data }) => design.data === data ? design.nrow : 0;
  assert.equal(table().addStat({ age: rows }).tableBody[0].add_stat_1, 23);
  assert.equal(
    table().addP({ test: (context) => rows(context) / 100 }).tableBody[0]["p.value"],
    0.23,
  );
});

Deno.test("a cluster whose rows all lack `by` still counts towards standard errors", () => {
  // Clusters' totals of (x − 2) / 2 are −0.5, 0.5 and 0: the variance is 3/2 × 0.5, not 2 × 0.5.
  const three = s.svydesign({ x: [1, 3, 9], g: ["a", "a", null] });
  const options = { by: "g", type: "continuous", statistic: "{mean.std.error}", digits: 3 };
  assert.deepEqual(bodyOf(s.tblSvysummary(three, options)), ["x|0.866"]);
});

Deno.test("tblStrata hands on subpopulations", () => {
  const strata = s.tblStrata(design, {
    strata: "cured",
    header: "{strata}: {n}",
    tblFun: (part) =>
      s.tblSvysummary(part, { include: "age", statistic: "{mean.std.error}", digits: 2 }),
  });
  assert.equal(bodyOf(strata)[0], "age|1.57|5.16");
  assert.match(strata.toText(), /0: 306.*1: 187/);
});

Deno.test("themes act on weighted tables", () => {
  const under = (theme, options) => s.withTheme(theme, () => table(options).addP());
  const quietly = { setTheme: false };
  assert.match(
    bodyOf(under(s.themeJournal("jama", quietly)))[0],
    /^age, Median \(IQR\)\|40 \(30 – 50\)/,
  );
  assert.match(footnotesOf(under(s.themeMeanSd(quietly))).join(), /^Mean \(SD\).*t-test/);
  assert.match(footnotesOf(under(s.themeMeanSd(quietly), { by: "site" })).join(), /Kruskal/);
});

Deno.test("plain weights are a design of their own, and are not summarised", () => {
  const plain = s.tblSummary(data.select(["arm", "age", "w"]), { by: "arm", weights: "w" });
  const same = s.tblSvysummary(s.svydesign(data, { weights: "w" }), { by: "arm", include: "age" });
  assert.deepEqual(bodyOf(plain.addP()), bodyOf(same.addP()));
  assert.match(plain.notes[0], /"w" is taken as sampling weights/);
  assert.match(bodyOf(s.tblSummary(data, { weights: "w", include: "w" }))[0], /^w\|/);
});

Deno.test("bad weights and misplaced designs are refused", () => {
  for (const w of [[1, -1], [1, null], [1, Infinity], [0, 0], ["a", "b"]]) {
    refuses(() => s.tblSummary({ x: [1, 2], w }, { weights: "w" }), /"w" as weights/);
  }
  refuses(() => s.tblSummary(data, { weights: "wt" }), /weight by "wt"/);
  refuses(() => s.tblSummary(data, { weights: "w", quantileType: 7 }), /have one definition/);
  refuses(() => s.tblSvysummary(design, { quantileType: 7 }), /no option "quantileType"/);
  refuses(() => s.tblSvysummary(design, { zzz: 1 }), /The options are (?!.*quantileType)/);
  refuses(() => s.tblSvysummary(data), /svydesign/);
  refuses(() => s.tblSummary(design), /tblSvysummary/);
});

Deno.test("what weights leave open is a gap with a note", () => {
  const rows = { x: [1, 2, 4, 5], g: ["a", "a", "b", "b"], w: [0.5, 0.5, 0, 0] };
  const gaps = s.tblSummary(rows, {
    by: "g",
    weights: "w",
    type: "continuous",
    statistic: "{deff}",
  });
  assert.deepEqual(bodyOf(gaps), ["x|—|—"]);
  assert.match(gaps.notes.join(" "), /"b" has no weight.*no \{deff\}/);
});

Deno.test("whole weights give the counts, sums and quantiles of repeated rows", async () => {
  const row = fc.record({
    x: fc.option(fc.integer({ min: -50, max: 50 })),
    level: fc.constantFrom("p", "q", "r", null),
    g: fc.constantFrom("a", "b"),
    w: fc.constantFrom(1, 2, 4),
  });
  const options = {
    by: "g",
    include: ["x", "level"],
    type: { x: "continuous" },
    statistic: { x: "{sum} {min} {median} {max} {N_nonmiss}" },
    digits: { x: 0 },
  };
  await fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 20 }), (drawn) => {
      const rows = [{ x: 0, level: "p", g: "a", w: 1 }, ...drawn];
      const repeated = rows.flatMap((row) => Array(row.w).fill(row));
      assert.deepEqual(
        bodyOf(s.tblSummary(rows, { ...options, weights: "w" })),
        bodyOf(s.tblSummary(repeated, { ...options, quantileType: 1 })),
      );
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("a design given as plain data names the functions that take one", () => {
  const calls = [
    () => s.frame(design),
    () => s.glm("cured ~ age", design),
    () => s.tblCross(design, { row: "site", col: "arm" }),
  ];
  for (const call of calls) refuses(call, /survey design.*`tblSvysummary` or `svyglm`/);
});

Deno.test("a difference beside row or cell percents says that it is of column percents", () => {
  const notesOf = (options) => table(options).addDifference().notes.join();
  assert.match(notesOf({ percent: "row" }), /compare column percents, and the table shows row/);
  assert.match(notesOf({ percent: "cell" }), /the table shows cell percents/);
  assert.doesNotMatch(notesOf({}), /column percents/);
  assert.doesNotMatch(notesOf({ percent: "row", include: "age" }), /column percents/);
});

Deno.test("a row of weight 0 is no extreme, and counts only as a row", () => {
  const rows = { x: [-50, 1, 2, 3, 99], w: [0, 2, 2, 2, 0] };
  const statistic = "{min} {max} {mean} {N_obs} {N_obs_unweighted}";
  const options = { weights: "w", type: { x: "continuous" }, statistic, digits: 0 };
  assert.deepEqual(bodyOf(s.tblSummary(rows, options)), ["x|1 3 2 6 5"]);
});
