import assert from "node:assert/strict";
import { inspect } from "node:util";
import * as fc from "fast-check";
import * as s from "../../../mod.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const trial = s.exampleTrial();
const logistic = s.glm("response ~ arm + age + stage", trial, { family: "binomial" });
const odds = (options) => s.tblRegression(logistic, { exponentiate: true, ...options });
const under = (theme, work) => s.withTheme({ ...theme, "pkgwide-lgl:quiet": true }, work);
const quietly = { setTheme: false };
const near = (found, expected) => assert.ok(Math.abs(found - expected) < 1e-9, `${found}`);

// By hand: y = 1.1 + 1.1 x, with residuals -0.1, 0.8, -1.3, 0.6 and Σ(x - x̄)² = 5.
const line = { x: [0, 1, 2, 3], y: [1, 3, 2, 5] };

Deno.test("a model gives its numbers, shows its table and never changes", () => {
  const model = s.lm("y ~ x", line);
  assert.deepEqual(model.coefficients.map(({ term }) => term), ["(Intercept)", "x"]);
  near(model.coefficients[1].estimate, 1.1);
  near(model.vcov[1][1], 2.7 / 2 / 5);
  near(model.glance().deviance, 2.7);
  // qt(0.75, 2) is √(2/3).
  near(model.tidy({ confLevel: 0.5 })[1]["conf.high"], 1.1 + Math.sqrt(0.27 * 2 / 3));
  near(model.tidy({ exponentiate: true })[1].estimate, Math.exp(1.1));
  assert.equal(model.nobs, 4);
  assert.match(inspect(model), /x +1\.1 +-1\.1, 3\.3/);
  assert.match(model[Symbol.for("Jupyter.display")]()["text/html"], /<table/);
  assert.match(String(s.lm("y ~ 1", line)), /\(Intercept\) +2\.8/);
  model.vcov[1][1] = 0;
  near(model.vcov[1][1], 0.27);
  assert.throws(() => model.coefficients[1].estimate = 0, TypeError);
  assert.equal(headersOf(s.tblRegression(model, { exponentiate: true }))[1], "exp(Beta)");
});

Deno.test("a coefficient without an estimate cannot be taken for a reference level", () => {
  const table = s.tblRegression(s.lm("y ~ x + twice", { ...line, twice: [0, 2, 4, 6] }));
  assert.equal(bodyOf(table)[1], "twice|—|—|");
  assert.deepEqual(table.toGrid().body[1][1].marks, ["1"]);
  assert.deepEqual(footnotesOf(table), ["Could not be estimated"]);
  assert.match(table.notes.join(), /twice/);
  assert.equal(table.removeRowType({ type: "reference" }).tableBody.length, 2);
  assert.equal(odds().removeRowType({ type: "reference" }).tableBody.length, 7);
});

Deno.test("records get Wald's interval and p-value where they lack them", () => {
  const table = s.tblRegression([
    { term: "age", label: "Age", estimate: 2, "std.error": 1 },
    { term: "few", estimate: 2, "std.error": 1, df: 2 },
    { term: "gI", variable: "g", var_label: "Grade", label: "I", reference_row: true },
    { term: "gII", variable: "g", label: "II", estimate: 1, "conf.low": 0.5, "conf.high": 3 },
  ]);
  assert.deepEqual(bodyOf(table), [
    "Age|2.0|0.04, 4.0|0.046",
    "few|2.0|-2.3, 6.3|0.2",
    "Grade|||",
    "I|—|—|",
    "II|1.0|0.50, 3.0|",
  ]);
  assert.match(table.notes[0], /Wald's interval .* "age", "few"\./);
  refuses(() => table.addGlobalP(), /made from records/);
});

Deno.test("a model's own records give its numbers, and are never exponentiated twice", async () => {
  const confLevel = fc.constantFrom(0.8, 0.9, 0.99);
  await fc.assert(
    fc.property(confLevel, fc.boolean(), (confLevel, exponentiate) => {
      const tidyFun = (model, options) => model.tidy({ ...options, exponentiate });
      assert.equal(odds({ confLevel, tidyFun }).toText(), odds({ confLevel }).toText());
    }),
    { seed: 5, numRuns: 12 },
  );
  refuses(() => s.tblRegression(logistic.tidy({ exponentiate: true })), /is exponentiated/);
  refuses(() => s.tblRegression(logistic.tidy({ confLevel: 0.9 })), /confLevel: 0\.9/);
});

Deno.test("a variable that cannot be fitted leaves a gap and a note", () => {
  const data = { ...line, "my site": ["a", "a", "a", "a"] };
  const table = s.tblUvregression(data, { y: "y", method: s.lm }).addGlobalP();
  assert.deepEqual(bodyOf(table), ["x|4|1.1|-1.1, 3.3|0.2", "my site||—|—|"]);
  assert.match(table.notes.join(), /"my site" has no model/);
});

Deno.test("single models follow their template and their reference levels", () => {
  const each = (options) => s.tblUvregression(trial, { y: "bmi", method: s.lm, ...options });
  const logs = each({ include: "age", formula: "{y} ~ sex + log({x})" });
  assert.equal(logs.tableBody[0].term, "log(age)");
  const table = each({ include: ["age", "grade"], methodArgs: { reference: { grade: "II" } } });
  assert.deepEqual(table.tableBody.filter((row) => row.reference_row).map((row) => row.label), [
    "II",
  ]);
  refuses(() => table.addVif(), /several models/);
  refuses(() => each({ x: "age" }), /either `y` or `x`/);
  refuses(() => each({ y: "bmj" }), /Did you mean "bmi"/);
  refuses(() => each({ formula: "{y} ~ age" }), /needs both/);
  refuses(() => each({ methodArgs: { famly: "binomial" } }), /no option "famly"/);
});

Deno.test("modifiers, themes and languages work on a regression table", () => {
  const table = s.tblRegression(s.lm("bmi ~ age + stage", trial)).addGlanceTable({ include: "AIC" })
    .modifyTableBody((body) => body).addGlobalP().addN().sortP().addQ().boldP()
    .modifyHeader({ label: "N = {N}" });
  assert.equal(headersOf(table)[0], `N = ${trial.numbers("age").length}`);
  const starred = table.addSignificanceStars({ pattern: "{estimate}{stars} ({std.error})" });
  assert.match(bodyOf(starred).at(-1), /^AIC\|\|[\d,]+\|/);
  assert.equal(table.tableBody.filter((row) => row["q.value"] !== undefined).length, 2);

  const records = [{ term: "a", estimate: 2, "std.error": 1 }];
  const german = under(s.themeLanguage("de", quietly), () => s.tblRegression(records));
  assert.match(german.inlineText({ variable: "a" }), /^2,0 \(95.*0,04; 4,0; p=0,046\)$/);
  assert.match(under(s.themeLanguage("ja", quietly), odds).toText(), /OR = オッズ比/);
  const jama = under(s.themeJournal("jama", quietly), () => s.tblRegression(records));
  assert.equal(jama.inlineText({ variable: "a" }), "2.0 (95% CI 0.04, 4.0; p=0.046)");
  assert.match(bodyOf(jama.addSignificanceStars())[0], /^a\|2\.0\* \(0\.04 to 4\.0\)/);
});

Deno.test("mistakes are named", () => {
  refuses(() => odds({ include: "stag" }), /no such term\. Did you mean "stage"/);
  refuses(() => odds({ showSingleRow: "stage" }), /it has 3 coefficients/);
  refuses(() => odds().addGlanceTable({ include: "aic" }), /Did you mean "AIC"/);
  refuses(() => odds().addQ().addGlobalP(), /Call addQ\(\) after/);
  refuses(() => odds({ tidyFun: () => [{ term: "agee", estimate: 1 }] }), /Did you mean "age"/);
  refuses(() => s.tblRegression(s.lm("y ~ x", line)).addNevent(), /no events/);
  refuses(() => s.tblRegression(trial), /the model must be/);
  refuses(() => s.tblRegression([{ term: "a", estimate: "1" }]), /`estimate` of "a"/);
  refuses(() => s.tblRegression([{ term: "a", estimate: 1, "p.value": 2 }]), /`p.value` of "a"/);
});

Deno.test("a clustered error that is 0 by construction is a gap with a note", () => {
  const data = { y: [1, 2, 4, 3, 6, 9], x: [0, 1, 0, 1, 0, 1], g: ["a", "a", "b", "b", "c", "c"] };
  for (const [fitter, options] of [[s.lm, {}], [s.glm, { family: "poisson" }]]) {
    const model = fitter("y ~ g", data, { cluster: "g", ...options });
    assert.ok(model.coefficients.every((record) => Number.isNaN(record["p.value"])));
    assert.match(model.notes.join(), /no clustered error for "\(Intercept\)", "g"/);
    assert.match(model.notes.join(), /only 3 clusters/);
  }
  // By hand: the clusters' slopes are 1, -1 and 3, so the variance is 8/9 × 3/2 × 5/2.
  const panel = s.lm("y ~ x + g", data, { cluster: "g" });
  near(panel.coefficients[1]["std.error"], Math.sqrt(10 / 3));
  assert.match(panel.notes.join(), /no clustered error for "g"/);
  assert.equal(bodyOf(s.tblRegression(panel).addGlobalP({ include: "g" }))[1], "g|||—");
});

Deno.test("a profile limit that cannot be found is a gap with its cause", () => {
  const data = { y: [1, 9, 0.2, 30], x: [1, 2, 3, 4] };
  const table = s.tblRegression(s.glm("y ~ x", data, { link: "log" }));
  assert.match(bodyOf(table)[0], /^x\|4\.1\|—/);
  assert.match(inspect(table), /missing for "x": the profile likelihood gives none/);
  const byOutcome = s.tblUvregression(data, { x: "x", method: s.glm, methodArgs: { link: "log" } });
  assert.match(inspect(byOutcome), /missing for "x" in the model of "y"/);
  assert.doesNotMatch(inspect(s.lm("y ~ x", { x: [1, 2], y: [1, 3] })), /profile/);
});

Deno.test("a Cox model warns of clusters that are too few", () => {
  const notesBy = (cluster) =>
    s.coxph("Surv(months, death) ~ arm", trial, { cluster }).notes.join();
  assert.match(notesBy("arm"), /only 2 clusters/);
  assert.doesNotMatch(notesBy("stage"), /clusters/);
});
