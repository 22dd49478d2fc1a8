import * as summa from "../../mod.ts";

const byArm = (trial, include) => summa.tblSummary(trial, { by: "arm", include });
const logistic = (trial) =>
  summa.tblRegression(
    summa.glm("response ~ age + grade", trial, { family: "binomial" }),
    { exponentiate: true },
  );

const AWKWARD = [
  "<script>alert(1)</script>",
  "=1+1",
  "@SUM(A1)",
  "\\input{x}",
  "a|b",
  "*a*",
  "two\nlines",
  "bell\x07",
  '"a", b; &amp;',
  "$a$ #b _c_ 5% ~^",
  "[a](b) `c` // d",
  "- a -- b...",
  "χ² ≥ ± —",
];

/** Each awkward text as a level, a label and the name of a stacked part, and some as groups. */
function awkward(groups) {
  const rows = AWKWARD.flatMap((part) => groups.map((group) => ({ part, group, level: part })));
  return summa.tblStrata(rows, {
    strata: "part",
    combineWith: "tbl_stack",
    tblFun: (data) =>
      summa.tblSummary(data, {
        by: "group",
        include: "level",
        label: { level: data.column("level")[0] },
      }),
  });
}

/** How to make a table of every kind, by name, from data with the columns of the example trial. */
export const KINDS = {
  summary: (trial) =>
    byArm(trial, ["age", "grade", "response"]).addOverall().addN().addP().boldLabels()
      .modifyCaption("**Table 1.** Patients").modifySourceNote("Simulated data"),
  anova: (trial) => summa.lm("marker ~ arm * grade", trial).anova({ type: "III" }),
  contrasts: (trial) =>
    summa.emmeans(summa.lm("marker ~ arm * grade", trial), "grade", { by: "arm" })
      .contrasts(),
  check: (trial) => summa.glm("response ~ age + grade", trial, { family: "binomial" }).check(),
  hazards: (trial) => summa.coxZph(summa.coxph("Surv(months, death) ~ arm + grade", trial)),
  incidence: (trial) =>
    summa.tblCuminc(
      summa.cuminc("Surv(months, death * ifelse(stage == 'T1', 2, 1)) ~ arm", trial),
      { times: [12, 24], outcomes: [1, 2] },
    ).addP(),
  multinomial: (trial) =>
    summa.tblRegression(summa.multinom("grade ~ arm + age", trial)).sideBySide(),
  mixed: (trial) =>
    summa.tblRegression(summa.lmer("marker ~ arm + (1 | stage)", trial), {
      varianceComponents: true,
    }),
  combined: (trial) => logistic(trial).combineTerms(["age", "grade"], { label: "All terms" }),
  custom: (trial) =>
    summa.tblCustomSummary(trial, {
      by: "arm",
      include: "grade",
      statFns: summa.continuousSummary("age"),
      statistic: "{mean} ({sd})",
    }),
  survey: (trial) =>
    summa.tblSvysummary(summa.svydesign(trial, { strata: "stage", weights: "months" }), {
      by: "arm",
      include: ["age", "grade"],
    }),
  cross: (trial) => summa.tblCross(trial, { row: "stage", col: "arm" }).addP(),
  continuous: (trial) =>
    summa.tblContinuous(trial, { variable: "age", by: "arm", include: "grade" }),
  continuousRows: (trial) =>
    summa.tblContinuous(trial, {
      variable: "age",
      include: "grade",
      statistic: ["{mean} ({sd})", "{min}, {max}"],
    }),
  flow: (trial) => summa.tblFlow(trial.filter("age >= 40", { reason: "Under 40" }), { by: "arm" }),
  rates: (trial) => summa.tblRates(trial, { events: "death", time: "months", include: "grade" }),
  listing: (trial) =>
    summa.tblListing(trial.head(), { by: "arm", include: ["stage", "age", "marker"] }),
  wide: (trial) => summa.tblWideSummary(trial, { include: ["age", "marker"] }),
  likert: () => summa.tblLikert({ clear: [1, 2, 3, 3], useful: [3, 2, 1, 1] }).addN(),
  correlation: (trial) =>
    summa.tblCorrelation(trial, { include: ["age", "marker", "months"], layout: "apa" }),
  alpha: () =>
    summa.cronbachAlpha({ a: [1, 2, 4, 5], b: [2, 1, 5, 4], c: [5, 3, 3, 1] }, {
      reverse: "c",
    }),
  missing: (trial) => summa.tblMissing(trial, { by: "arm" }),
  effects: (trial) =>
    summa.tblSummary(trial, { by: "arm", include: "response" }).addEffect({ measure: "rr" }),
  hierarchical: () =>
    summa.tblHierarchical(
      { id: [1, 1, 3], organ: ["Skin", "Skin", "Gut"], term: ["Rash", "Itch", "Nausea"] },
      {
        variables: ["organ", "term"],
        id: "id",
        by: "arm",
        denominator: { id: [1, 2, 3, 4], arm: ["A", "A", "B", "B"] },
      },
    ),
  regression: (trial) =>
    summa.tblRegression(summa.lm("marker ~ age + stage", trial)).addGlanceTable(),
  univariable: (trial) =>
    summa.tblUvregression(trial, {
      y: "marker",
      method: summa.lm,
      include: ["age", "grade"],
    }),
  subgroups: (trial) =>
    summa.tblSubgroup("Surv(months, death) ~ arm", trial, {
      method: summa.coxph,
      include: ["sex", "grade"],
      exponentiate: true,
    }),
  models: (trial) =>
    summa.tblModels(["bmi ~ arm", "bmi ~ arm + sex"].map((f) => summa.lm(f, trial)), {
      stars: true,
    }),
  survival: (trial) =>
    summa.tblSurvfit(summa.survfit("Surv(months, death) ~ arm", trial), { times: [6, 12] }),
  merged: (trial) =>
    summa.tblMerge([byArm(trial, ["age", "grade"]), logistic(trial)], {
      tabSpanner: ["Arms", "Model"],
    }),
  stacked: (trial) =>
    summa.tblStack([byArm(trial, "age"), byArm(trial, "stage")], {
      groupHeader: ["Patient", "Tumour"],
    }),
  nested: (trial) =>
    summa.tblStrataNestedStack(trial, {
      strata: ["sex", "grade"],
      tblFun: (part) => summa.tblSummary(part, { by: "arm", include: "response" }),
    }),
  created: () =>
    summa.createTable([{
      variable: "code",
      row_type: "label",
      label: "007",
      count: "1,234",
      share: "12%",
      change: "-4.6, 3.7",
    }])
      .modifyHeader({ label: "Code", count: "Count", share: "Share", change: "Change" }),
  awkward: () => awkward(AWKWARD.slice(0, 4)),
  awkwarder: () => awkward(AWKWARD.slice(4, 8)),
};

/** A table of every kind, each after its name. */
export function everyTable() {
  return Object.entries(KINDS).map(([name, make]) => [name, make(summa.exampleTrial())]);
}
