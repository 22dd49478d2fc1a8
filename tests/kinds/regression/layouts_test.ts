import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { textsOf } from "../../support/plots.ts";
import { bodyOf, headersOf, refuses } from "../../support/tables.ts";

const trial = s.exampleTrial();
const linear = s.lm("marker ~ age + grade", trial);
const logistic = s.glm("response ~ arm", trial, { family: "binomial" });
const under = (theme, options?, model = linear) =>
  s.withTheme(theme, () => s.tblRegression(model, options));
const single = { y: "response", method: s.glm, methodArgs: { family: "binomial" } };

Deno.test("APA's layout has b, SE and t, and only on request", () => {
  const apa = s.themeJournal("apa", { setTheme: false });
  const table = under(apa, { layout: "apa" });
  assert.deepEqual(headersOf(table), ["Characteristic", "b", "SE", "t", "95% CI", "p"]);
  // From R's summary() and confint().
  assert.deepEqual(bodyOf(table).slice(2, 4), [
    "I|—|—|—|—|",
    "II|0.41|0.15|2.63|[0.10, 0.71]|.009",
  ]);
  assert.deepEqual(headersOf(under(apa)), ["Characteristic", "Beta", "95% CI", "p"]);
  const odds = under({}, { layout: "apa", exponentiate: true, confInt: false }, logistic);
  assert.deepEqual(headersOf(odds), ["Characteristic", "OR", "SE", "z", "p"]);
});

Deno.test("a theme sets the defaults, the columns and the reference text", () => {
  const noLimits = { "tbl_regression-arg:conf.int": false };
  assert.deepEqual(headersOf(under(noLimits)), ["Characteristic", "Beta", "p-value"]);
  assert.ok(headersOf(under(noLimits, { confInt: true })).includes("95% CI"));
  const columns = { "tbl_regression-chr:tidy_columns": ["std.error", "p.value"] };
  assert.deepEqual(headersOf(under(columns)), ["Characteristic", "Beta", "SE", "p-value"]);
  assert.equal(bodyOf(under({ "tbl_regression-str:ref_row_text": "Ref" }))[2], "I|Ref|Ref|");
  const zero = { "tbl_regression-arg:add_estimate_to_reference_rows": true };
  assert.equal(bodyOf(under(zero))[2], "I|0.00|—|");
});

Deno.test("a theme's header may depend on the scale", () => {
  const key = "tbl_regression-str:coef_header";
  const theme = { [key]: ({ exponentiate }) => exponentiate ? "exp(coef)" : "coef" };
  assert.equal(headersOf(under(theme))[1], "coef");
  assert.equal(headersOf(under(theme, { exponentiate: true }))[1], "exp(coef)");
  refuses(() => under({ [key]: () => 1 }), /returns must be text/);
});

Deno.test("a theme's function finishes each regression table", () => {
  const key = "tbl_regression-fn:addnl-fn-to-run";
  const theme = { [key]: (table) => table.addNevent() };
  assert.ok(headersOf(under(theme, {}, logistic)).includes("Event N"));
  const several = s.withTheme(theme, () => s.tblUvregression(trial, { ...single, include: "arm" }));
  assert.ok(headersOf(several).includes("Event N"));
  assert.equal(bodyOf(under({ [key]: () => s.tblRegression(logistic) })).length, 3);
  refuses(() => under({ [key]: () => {} }), /must return the regression table/);
});

Deno.test("rows hold their model's numbers of rows and events", () => {
  const table = s.tblUvregression(trial, { ...single, include: ["arm", "age"] });
  const sizesIn = (rows) => [rows.length, rows.filter(({ response }) => response).length];
  const known = trial.rows().filter(({ response }) => response !== null);
  assert.deepEqual(table.tableBody.map((row) => [row.N_obs, row.N_event]), [
    ...Array(3).fill(sizesIn(known)),
    sizesIn(known.filter(({ age }) => age !== null)),
  ]);
  assert.ok(!("N_event" in s.tblRegression(linear).tableBody[0]));
});

Deno.test("addVif explains df while it shows it", () => {
  const line = (statistic) => s.tblRegression(linear).addVif({ statistic }).toGrid().sourceNotes[0];
  assert.match(line(["aGVIF", "df"]), /Inflation Factor, df = degrees of freedom$/);
  assert.doesNotMatch(line("GVIF"), /df/);
});

Deno.test("selectors pick interactions and intercepts", () => {
  const table = s.tblRegression(s.lm("marker ~ arm * age", trial), {
    intercept: true,
    include: s.allInteraction(),
    label: { [s.allIntercepts()]: "Constant" },
  });
  assert.deepEqual(table.tableBody.map(({ variable }) => variable), [
    "(Intercept)",
    "arm:age",
    "arm:age",
  ]);
  assert.equal(table.tableBody[0].label, "Constant");
});

Deno.test("a plot can leave out rows, and show other columns", async () => {
  const texts = async (options) => textsOf(await s.tblRegression(linear).plot(options).toSvg());
  const labels = async (options) =>
    (await texts(options)).filter((text) => /^(Grade|I)/.test(text));
  assert.deepEqual(await labels({ removeReferenceRows: true }), ["Grade", "II", "III"]);
  assert.deepEqual(await labels({ removeHeaderRows: true }), [
    "Grade: I",
    "Grade: II",
    "Grade: III",
  ]);
  assert.ok((await texts({ columns: "p.value" })).includes("0.009"));
  assert.ok(!(await texts({})).includes("0.009"));
});
