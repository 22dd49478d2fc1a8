import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { assertClose } from "../../support/assert-close.ts";
import { graphicsOf, textsOf } from "../../support/plots.ts";
import { bodyOf, footnotesOf, headersOf, refuses } from "../../support/tables.ts";

const trial = s.exampleTrial().filter("!is.na(age)").mutate({
  status: "death * ifelse(stage == 'T1', 2, 1)",
  days: "round(months)",
  site: Array.from({ length: 192 }, (_, row) => row % 16),
});
const survey = s.svydesign(trial, { strata: "stage", weights: "months" });
const include = ["arm", "age"];
const binomial = { family: "binomial" };

/** Each family's outcome, further terms and options, and what its table must say. */
const FAMILIES = {
  lmer: { y: "marker", rest: "+ (1 | grade)", header: "Beta", words: /linear mixed-effects/ },
  glmer: { y: "death", rest: "+ (1 | stage)", args: binomial, header: "OR", words: /Laplace/ },
  geeglm: {
    y: "death",
    args: { ...binomial, id: "site", corstr: "exchangeable" },
    header: "OR",
    words: /estimating equations.*exchangeable/,
  },
  glmNb: { y: "days", header: "IRR", words: /negative binomial.*incidence rate ratios/ },
  polr: { y: "grade", header: "OR", words: /proportional-odds/ },
  multinom: { y: "grade", equations: 2, header: "OR", words: /multinomial.*against I\b/ },
  clogit: { y: "death", rest: "+ strata(site)", header: "OR", words: /conditional logistic/ },
  svycoxph: { y: "Surv(months, death)", data: survey, header: "HR", words: /design-based/ },
  crr: { y: "Surv(months, status)", header: "SHR", words: /Fine–Gray.*subdistribution hazard/ },
  coxph: { y: "Surv(months / 4, months, death)", header: "HR", words: /Cox.*hazard ratios/ },
};
/** The statistics that keep their names: abbreviations, and those that gtsummary leaves as they are. */
const OWN_LABEL = /^(AIC|BIC|df|n|r\.squared\.max|(statistic|p\.value)\.\w+)$/;

const valuesOf = (table, column) => table.tableBody.flatMap((row) => row[column] ?? []);

for (const [name, family] of Object.entries(FAMILIES)) {
  const { y, rest = "", args = {}, data = trial, equations = 1, header, words } = family;
  const fit = (terms, rows = data) => s[name](`${y} ~ ${terms} ${rest}`, rows, args);
  const exponentiate = header !== "Beta";

  Deno.test(`${name} goes into every regression table`, async () => {
    const model = fit("arm + age");
    const table = s.tblRegression(model, { exponentiate });
    const estimates = valuesOf(table, "estimate");
    assert.equal(headersOf(table)[1], header);
    assert.match(table.methodsText(), words);

    const statistics = table.addGlanceTable().tableBody.slice(table.tableBody.length);
    assert.deepEqual(statistics.map(({ variable }) => variable), Object.keys(model.glance()));
    for (const { variable, label } of statistics) {
      assert.ok(label !== variable || OWN_LABEL.test(label), `${variable} has no label`);
      assert.ok(table.addGlanceSourceNote({ include: variable }).toText().includes(`${label} = `));
    }

    const global = valuesOf(table.addGlobalP(), "p.value");
    assert.equal(global.length, 2);
    assertClose(valuesOf(table.combineTerms("arm"), "p.value")[0], global[0], 1e-10);

    // A mark for each level and for age, on one axis, and none for a variance component.
    const full = s.tblRegression(model, { exponentiate, varianceComponents: true });
    assert.equal(graphicsOf(full.addForest({ limits: [0.1, 10] })).length, 3 * equations);
    assert.ok(textsOf(await full.plot().toSvg()).includes(header));

    const crude = s.tblUvregression(data, {
      y,
      method: s[name],
      methodArgs: args,
      formula: `{y} ~ {x} ${rest}`,
      include,
      exponentiate,
    });
    const merged = s.tblMerge([crude, table]);
    assert.equal(merged.tableBody.length, table.tableBody.length);
    assert.deepEqual(valuesOf(merged, "estimate_2"), estimates);
    assert.deepEqual(
      merged.tableBody.flatMap((row) => row.variable === "age" ? row.estimate_1 : []),
      valuesOf(s.tblRegression(fit("age"), { exponentiate }), "estimate"),
    );

    const pool = () => fit("arm + age", s.imputations([trial, trial]));
    if (data === survey) return refuses(pool, /design/);
    const pooled = s.tblRegression(pool(), { exponentiate });
    assert.equal(headersOf(pooled)[1], header);
    assertClose(valuesOf(pooled, "estimate"), estimates, 1e-10);
    assert.equal(valuesOf(pooled.addGlobalP(), "p.value").length, 2);
  });
}

Deno.test("crr and svycoxph have the cells of gtsummary 2.6.1", () => {
  const all = s.exampleTrial().mutate({ status: "death * ifelse(stage == 'T1', 2, 1)" });
  const cellsOf = (model) => bodyOf(s.tblRegression(model, { exponentiate: true }));
  const table = (drug, age, second, third) => [
    "Treatment|||",
    "Placebo|—|—|",
    `Drug|${drug}`,
    `Age, years|${age}`,
    "Grade|||",
    "I|—|—|",
    `II|${second}`,
    `III|${third}`,
  ];
  assert.deepEqual(
    cellsOf(s.crr("Surv(months, status) ~ arm + age + grade", all)),
    table(
      "0.74|0.47, 1.17|0.2",
      "1.02|1.00, 1.04|0.063",
      "0.98|0.58, 1.67|>0.9",
      "0.81|0.47, 1.38|0.4",
    ),
  );
  const design = s.svydesign(all, { strata: "stage", weights: "months" });
  assert.deepEqual(
    cellsOf(s.svycoxph("Surv(months, death) ~ arm + age + grade", design)),
    // gtsummary rounds the lower limit of age twice, from just under 0.995 to "1.0".
    table(
      "0.71|0.42, 1.20|0.2",
      "1.02|0.99, 1.04|0.14",
      "0.87|0.47, 1.63|0.7",
      "0.70|0.38, 1.28|0.2",
    ),
  );
});

Deno.test("thresholds and variance components are in the theme's language", () => {
  const labelsOf = (model, options) =>
    s.withTheme(
      s.themeLanguage("de", { setTheme: false }),
      () => valuesOf(s.tblRegression(model, options), "label"),
    );
  assert.equal(labelsOf(s.polr("grade ~ age", trial), { intercept: true })[0], "Schwellenwerte");
  const mixed = s.lmer("bmi ~ marker + (marker | site)", trial);
  assert.deepEqual(labelsOf(mixed, { varianceComponents: true }).slice(1), [
    "Zufällige Effekte",
    "site: SD von (Konstante)",
    "site: SD von marker",
    "site: Korrelation von (Konstante) und marker",
    "SD der Residuen",
  ]);
});

Deno.test("a variance component among ratios says that it is none", () => {
  const model = s.lmer("log(marker) ~ arm + (1 | grade)", trial);
  const footnotes = (exponentiate) =>
    footnotesOf(s.tblRegression(model, { exponentiate, varianceComponents: true }));
  assert.deepEqual([footnotes(true), footnotes(false)], [["Not exponentiated"], []]);
});

Deno.test("a variable with a random slope has a single model of its own", () => {
  const formula = "{y} ~ {x} + (marker | site)";
  const table = s.tblUvregression(trial, { y: "bmi", method: s.lmer, formula, include: "marker" });
  assert.deepEqual(valuesOf(table, "variable"), ["marker"]);
});

Deno.test("a pooled effect between clusters has the degrees of freedom of the clusters", () => {
  // Four balanced clusters leave 2, which Barnard and Rubin's rule takes to 2 × 3 / 5.
  const data = s.frame(Array.from({ length: 40 }, (_, i) => {
    const id = i % 4;
    return { id, x: id % 2, y: id * id + i * i % 7 };
  }));
  const pooled = s.lmer("y ~ x + (1 | id)", s.imputations([data, data]));
  assertClose(pooled.coefficients[1].df, 1.2, 1e-3);
  assertClose(
    valuesOf(s.tblRegression(pooled).addGlobalP(), "p.value"),
    [pooled.coefficients[1]["p.value"]],
    1e-3,
  );
  assert.deepEqual(Object.keys(pooled.glance()), ["nobs", "icc", "nclusters"]);
});

Deno.test("a pooled model counts its observations as a single one does", () => {
  const data = s.frame({
    y: ["a", "b", "a", "b", "c", "c"],
    x: [0, 0, 1, 1, 0, 1],
    n: [3, 4, 5, 6, 7, 8],
  });
  assert.equal(
    s.multinom("y ~ x", s.imputations([data, data]), { weights: "n" }).glance().nobs,
    33,
  );
});

Deno.test("a tiny p-value of the whole model is not shown as 0", () => {
  const table = s.tblRegression(s.coxph("Surv(months, death) ~ I(days + age)", trial));
  assert.equal(bodyOf(table.addGlanceTable({ include: "p.value.log" }))[1], "p.value.log|<0.001||");
});

Deno.test("side by side, the tests of all outcomes stand under none of them", () => {
  const long = s.tblRegression(s.multinom("grade ~ age", trial)).addGlobalP();
  const wide = long.sideBySide();
  assert.deepEqual(headersOf(wide).slice(1), ["log(OR)", "95% CI", "log(OR)", "95% CI", "p-value"]);
  assert.equal(wide.toGrid().head[0].at(-1).text, "");
  assert.deepEqual(valuesOf(wide, "p.value_3"), valuesOf(long, "p.value"));
});
