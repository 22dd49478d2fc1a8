import assert from "node:assert/strict";
import config from "../../deno.json" with { type: "json" };
import * as s from "../../mod.ts";

const trial = s.exampleTrial();
const SOFTWARE = `Computations were done with summa ${config.version} (@summa/tables).`;
const says = (table, ...sentences) =>
  assert.equal(table.methodsText(), [...sentences, SOFTWARE].join(" "));
const mentions = (table, words) =>
  assert.ok(table.methodsText().includes(words), table.methodsText());
const summary = (include, data = trial) => s.tblSummary(data, { by: "arm", include });

Deno.test("a summary's paragraph has its statistics, tests, intervals and gaps", () => {
  says(
    summary(["age", "stage"]).addP().addQ({ method: "holm" })
      .addCi({ include: "stage", method: "exact", confLevel: 0.9 }),
    "Data were summarised by the median and quartiles for Age (years); and by counts and percentages for T stage.",
    "Quantiles followed definition 2 of Hyndman and Fan (1996).",
    "Percentages were calculated within each group of Treatment.",
    "The groups of Treatment were compared with the Wilcoxon rank sum test (two-sided, with continuity correction) for Age (years); and with Pearson’s chi-squared test for T stage.",
    "Confidence intervals (90%) were calculated by the Clopper–Pearson method for T stage.",
    "P-values were adjusted for multiple testing by Holm’s method, in a family of 2 tests.",
    "Missing values of Age (years) were left out variable by variable (available-case analysis).",
  );
});

Deno.test("a test that did not run is not claimed", () => {
  const data = [{ arm: "A", x: "u" }, { arm: "B", x: "u" }, { arm: null, x: "u" }];
  says(
    summary("x", data).addP().addQ(),
    "Data were summarised by counts and percentages for x.",
    "Percentages were calculated within each group of arm.",
    "Observations were excluded for missing values of arm.",
  );
});

Deno.test("a test's settings are named only where they acted", () => {
  const tested = (name, test, args = {}, more = {}, data = trial) =>
    summary(name, data).addP({ test, testArgs: { [name]: args }, ...more });
  mentions(tested("sex", "chisq.test"), "chi-squared test (with continuity correction) for");
  mentions(tested("stage", "chisq.test"), "chi-squared test for");
  mentions(
    tested("stage", "fisher.test", { simulatePValue: true, replicates: 2000, alternative: "less" }),
    "Fisher’s exact test (Monte Carlo p-value from 2,000 samples) for",
  );
  mentions(
    tested("age", "t.test", { varEqual: true, alternative: "less" }),
    "Student’s t-test (one-sided, alternative “less”) for",
  );
  mentions(tested("age", "ancova", {}, { adjVars: "sex" }), "covariance (adjusted for sex) for");
  const pairs = Array.from({ length: 12 }, (_, i) => ({ id: i >> 1, arm: i % 2, x: i * i }));
  mentions(
    tested("x", "paired.t.test", {}, { group: "id" }, pairs),
    "the paired t-test (two-sided, paired by id) for",
  );
  mentions(tested("age", () => 0.5), "with a user-defined method for");
});

Deno.test("a cross table says what became of its gaps", () => {
  const crossed = (missing) => s.tblCross(trial, { row: "response", col: "arm", missing });
  const counted = "Data were summarised by counts for Tumour response.";
  says(
    crossed("ifany"),
    counted,
    "Missing values of Tumour response were counted as a level of their own.",
  );
  says(crossed("no"), counted, "Observations were excluded for missing values of Tumour response.");
});

Deno.test("models are named with their family, ties, errors and tests", () => {
  const complete =
    "Each model used the observations that were complete in its variables (complete-case analysis).";
  const fit = s.glm("response ~ age + grade", trial, { family: "binomial" });
  says(
    s.tblRegression(fit, { exponentiate: true, include: "grade" }).addGlobalP(),
    "The outcome response was modelled by logistic regression (binomial family, logit link) on Age (years) and Grade.",
    "Results were reported as odds ratios, with 95% profile-likelihood confidence intervals.",
    "Global p-values came from type III likelihood-ratio tests for Grade.",
    complete,
  );
  says(
    s.tblUvregression(trial, {
      method: s.coxph,
      y: "Surv(months, death)",
      include: ["age", "grade"],
      formula: "{y} ~ {x} + sex",
      methodArgs: { ties: "breslow", robust: true },
      exponentiate: true,
    }),
    "The outcome Died, with Follow-up (months) as the time to the event or censoring, was modelled by Cox regression (Breslow’s method for ties) on each of Age (years) and Grade in turn, adjusted for Sex.",
    "Standard errors were robust (sandwich).",
    "Results were reported as hazard ratios, with 95% Wald confidence intervals.",
    complete,
  );
});

Deno.test("a survival outcome is told by the labels of its columns", () => {
  const data = trial.mutate({ entry: "months / 2" }, { labels: { entry: "Entry" } });
  const table = (outcome, fitter = s.coxph, rows = data) =>
    s.tblRegression(fitter(`${outcome} ~ arm`, rows));
  const died =
    "The outcome Died, with Follow-up (months) as the time to the event or censoring, was";
  mentions(table("Surv(event = death, time = months)"), died);
  mentions(table("Surv(months, death)", s.crr), died);
  mentions(table("Surv(months, death)", s.svycoxph, s.svydesign(data, { weights: "bmi" })), died);
  mentions(table("Surv(months, death)", s.coxph, s.imputations([data, data])), died);
  mentions(
    table("Surv(entry, months, death == 1)"),
    "The outcome Died == 1, with time at risk from Entry to Follow-up (months), was",
  );
});

Deno.test("survival curves and survey designs are described", () => {
  const curves = s.survfit("Surv(months, death) ~ arm", trial, { confType: "log-log" });
  says(
    s.tblSurvfit(curves, { times: 12 }).addP(),
    "Survival was estimated by the Kaplan–Meier method within the levels of Treatment.",
    "The curves were compared with the log-rank test for Treatment.",
    "Confidence intervals (95%) of the curves used Greenwood’s variance on the log-log scale.",
    "Each curve used the observations that were complete in its variables.",
  );
  const design = s.svydesign(trial, { strata: "stage", weights: "months" });
  mentions(
    s.tblSvysummary(design, { include: "sex" }),
    'Taylor linearisation (4 strata of "stage", no clusters, with replacement).',
  );
});

Deno.test("imputations are not called complete cases", () => {
  const sets = s.imputations(
    [41, 42, 43].map((age) => trial.mutate({ age: (row) => row.age ?? age })),
  );
  says(
    s.tblRegression(s.lm("age ~ grade", sets)),
    "The outcome age was modelled by linear regression on Grade.",
    "Results were reported as coefficients, with 95% t-based confidence intervals.",
    "Each model was fitted to 3 imputed data sets, and the results were pooled by Rubin’s rules.",
  );
  mentions(summary("age", sets).addP(), "the Wilcoxon rank sum test (pooled by D2) for");
});

Deno.test("merges and stacks pool their parts' sentences, in English under any theme", () => {
  const [sex, stage] = ["sex", "stage"].map((name) => summary(name).addP());
  const whole = summary(["sex", "stage"]).addP().methodsText();
  assert.equal(s.tblStack([sex, stage]).methodsText(), whole);
  assert.equal(s.tblMerge([sex, sex]).methodsText(), sex.methodsText());
  const spanish = s.themeLanguage("es", { setTheme: false });
  assert.equal(s.withTheme(spanish, () => summary("sex").addP()).methodsText(), sex.methodsText());
});
