import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as s from "../../../mod.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

// Unless a test works them out, expected values are those of R's survival and gtsummary.
const data = {
  t: [1, 2, 3, 4, 1, 2, 3, 4],
  e: [1, 1, 1, 1, 0, 1, 0, 0],
  g: [..."aaaabbbb"],
  h: [..."xyxyxyxy"],
  w: [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4],
};
const fit = (right = "g", options = {}) => s.survfit(`Surv(t, e) ~ ${right}`, data, options);
const table = (options = {}) => s.tblSurvfit(fit(), { times: 2, ...options });
const near = (found, wanted) => assert.ok(Math.abs(found - wanted) < 1e-7, `${found} ≠ ${wanted}`);

Deno.test("no estimate is carried past follow-up, unless the curve has fallen to 0", () => {
  const read = table({ times: [0, 2, 4, 9] });
  assert.deepEqual(bodyOf(read), [
    "g||||",
    "a|100% (100%, 100%)|50% (19%, 100%)|0% (—, —)|0% (—, —)",
    "b|100% (100%, 100%)|67% (30%, 100%)|67% (30%, 100%)|—",
  ]);
  assert.ok(read.notes.includes('"b" of "g" has no estimate at time 9: its follow-up ends at 4.'));
});

Deno.test("risk and cumulative hazard swap the limits", () => {
  assert.equal(bodyOf(table({ type: "risk" }))[1], "a|50% (0%, 81%)");
  assert.equal(bodyOf(table({ type: "cumhaz", times: [2, 4] }))[1], "a|69% (0%, 167%)|—");
});

Deno.test("a quantile is the middle of a flat stretch, and a gap if it is not reached", () => {
  const read = s.tblSurvfit(fit(), { probs: [0.25, 0.5] });
  assert.deepEqual(headersOf(read).slice(1), ["25% Percentile", "50% Percentile"]);
  assert.deepEqual(bodyOf(read).slice(1), [
    "a|1.5 (1.0, —)|2.5 (1.0, —)",
    "b|2.0 (2.0, —)|— (2.0, —)",
  ]);
  assert.ok(read.notes.includes('"b" of "g" does not reach the 50% percentile.'));
});

Deno.test("counts and p-values stand in the label rows", () => {
  const full = s.tblSurvfit([fit(), fit("1")], { times: 2 }).addNevent().addN().addP();
  assert.deepEqual(bodyOf(full), [
    "g|8|5||0.2",
    "a|||50% (19%, 100%)|",
    "b|||67% (30%, 100%)|",
    "Overall|8|5|58% (31%, 100%)|",
  ]);
});

Deno.test("each test has R's p-value and its own footnote", () => {
  for (
    const [test, pValue, footnote, testArgs] of [
      ["logrank", 0.1618858, "Log-rank test"],
      ["petopeto_gehanwilcoxon", 0.2235547, "Peto & Peto modification of Gehan-Wilcoxon test"],
      ["survdiff", 0.1897772, "G-rho test (ρ = 0.5)", { rho: 0.5 }],
      ["survdiff", 0.2581645, "G-rho test (ρ = 1.5)", { g: { rho: 1.5 } }],
      ["coxph_lrt", 0.165038, "Cox regression (LRT)"],
      ["coxph_wald", 0.2149978, "Cox regression (Wald)"],
      ["coxph_score", 0.1797125, "Cox regression (Score)"],
    ]
  ) {
    const tested = table().addP({ test, testArgs });
    near(tested.tableBody[0]["p.value"], pValue);
    assert.deepEqual(footnotesOf(tested), [footnote]);
  }
});

Deno.test("Tarone and Ware weight by the root of the number at risk", () => {
  // With 8, 6, 4 and 2 at risk, O − E is 1/2, 0, 1/2 and 1/2, with variances 1/4, 2/5, 1/4 and 1/4.
  const byHand = ((8 ** 0.5 + 2 + 2 ** 0.5) / 2) ** 2 / (8 / 4 + 12 / 5 + 4 / 4 + 2 / 4);
  near(table().addP({ test: "tarone" }).tableBody[0].statistic, byHand);
});

Deno.test("logRankTest leaves out incomplete rows and refuses what it cannot test", () => {
  const result = s.logRankTest([...data.t, null], [...data.e.map(Boolean), true], [...data.g, "a"]);
  near(result["p.value"], 0.1618858);
  refuses(() => s.logRankTest([1, 2], [1, 2], ["a", "b"]), /an event is 2/);
  refuses(() => s.logRankTest([1, 2], [0, 0], ["a", "b"]), /no event/);
  refuses(() => s.logRankTest([1, 2], [1, 1], ["a", "a"]), /only one group/);
});

Deno.test("weights that are not whole give robust errors, and no log-rank test", () => {
  const weighted = fit("g", { weights: "w" });
  near(weighted.curves[0].steps[0]["std.error"], 0.1048809);
  const read = s.tblSurvfit(weighted, { times: 2 });
  assert.equal(read.addP().tableBody[0]["p.value"], undefined);
  assert.match(read.addP().notes.at(-1), /takes no weights/);
  assert.ok(read.addP({ test: "coxph_wald" }).tableBody[0]["p.value"] > 0);
});

Deno.test("whole weights give the curve of repeated rows, which only falls", async () => {
  const row = fc.record({ t: fc.nat(8), e: fc.nat(1), w: fc.nat(3) });
  const samples = fc.array(row, { minLength: 1 }).filter((rows) => rows.some(({ w }) => w));
  await fc.assert(
    fc.property(samples, (rows) => {
      const stepsOf = (...given) => s.survfit("Surv(t, e) ~ 1", ...given).curves[0].steps;
      const steps = stepsOf(rows, { weights: "w" });
      assert.deepEqual(steps, stepsOf(rows.flatMap((row) => Array(row.w).fill(row))));
      assert.ok(steps.every(({ estimate }, i) => estimate <= (steps[i - 1]?.estimate ?? 1)));
    }),
    { seed: 1 },
  );
});

Deno.test("a fit has a frozen curve for each combination, and shows its medians", () => {
  const { curves } = fit("g + h");
  assert.deepEqual(curves.map(({ label }) => label), ["a, x", "a, y", "b, x", "b, y"]);
  assert.throws(() => curves[0].steps[0].estimate = 1, TypeError);
  assert.match(Deno.inspect(fit()), /Median \(95% CI\)[^]*a +4 +4 +2\.5 \(1\.0, —\)[^]*not reach/);
  assert.match(fit()[Symbol.for("Jupyter.display")]()["text/html"], /<table[^]*2\.5/);
});

Deno.test("a table keeps its fit's level, unless it is given another", () => {
  const narrow = fit("g", { confLevel: 0.5 });
  // 0.5 exp(±0.6745 × 0.5)
  assert.equal(bodyOf(s.tblSurvfit(narrow, { times: 2 }))[1], "a|50% (36%, 70%)");
  assert.deepEqual(bodyOf(s.tblSurvfit(narrow, { times: 2, confLevel: 0.95 })), bodyOf(table()));
  refuses(() => s.tblSurvfit([narrow, fit("h")], { times: 2 }), /different confidence levels/);
});

Deno.test("inlineText finds a column by its time or probability", () => {
  const read = table({ times: [1, 2] }).addP();
  assert.equal(read.inlineText({ level: "a", time: 2 }), "50% (19%, 100%)");
  assert.equal(read.inlineText({ level: "a", time: 2, pattern: "{n.risk}" }), "3");
  assert.equal(read.inlineText({ column: "p.value" }), "p=0.2");
  const medians = s.tblSurvfit(fit(), { probs: 0.5 });
  assert.equal(medians.inlineText({ level: "a", prob: 0.5, pattern: "{estimate}" }), "2.5");
  refuses(() => read.inlineText({ level: "a", time: 3 }), /only `time` 1, 2/);
});

Deno.test("modifiers, themes and languages work on it", () => {
  const both = s.tblSurvfit(data, { y: "Surv(t, e)", include: ["g", "h"], times: 2 }).addP();
  const changed = both.sortP().addQ().separatePFootnotes().modifyHeader({ stat_1: "Year {time}" });
  assert.equal(headersOf(changed)[1], "Year 2");
  assert.equal(bodyOf(both.filterP({ t: 0.2 })).length, 3);
  assert.equal(bodyOf(s.tblMerge([table(), table({ type: "risk" })])).length, 3);
  const german = s.withTheme(
    s.themeLanguage("de", { setTheme: false }),
    () => table({ times: 2.5 }),
  ).addP();
  assert.equal(headersOf(german)[1], "Zeitpunkt 2,5");
  assert.equal(bodyOf(german)[1], "a|50% (19%; 100%)|");
  assert.deepEqual(footnotesOf(german), ["Log-Rank-Test"]);
  const journal = s.withTheme({ "pkgwide-str:ci.sep": " to " }, table);
  assert.equal(bodyOf(journal)[1], "a|50% (19% to 100%)");
});

Deno.test("mistakes are named", () => {
  refuses(() => s.tblSurvfit(fit()), /either `times` or `probs`/);
  refuses(() => table({ times: [] }), /`times` must be/);
  refuses(() => s.tblSurvfit(fit(), { probs: 50 }), /up to 1/);
  refuses(() => s.tblSurvfit(data, { times: 1 }), /data with a `y`/);
  refuses(() => table({ statistic: "{median}" }), /no token "\{median\}"/);
  refuses(() => table({ label: { gg: "G" } }), /Did you mean "g"/);
  refuses(() => table().addP({ testArgs: { rho: 1 } }), /is for "survdiff"/);
  refuses(() => s.tblSurvfit(fit("1"), { times: 1 }).addP(), /no groups/);
  refuses(() => s.tblSurvfit([fit(), fit()], { times: 1 }), /two fits are by "g"/);
});

Deno.test("a median that is not reached reads as in gtsummary", () => {
  const time = Array.from({ length: 40 }, (_, i) => i + 1);
  const fit = s.survfit("Surv(time, died) ~ 1", { time, died: time.map((t) => Number(t < 3)) });
  assert.deepEqual(bodyOf(s.tblSurvfit(fit, { probs: 0.5 })), ["Overall|— (—, —)"]);
});
