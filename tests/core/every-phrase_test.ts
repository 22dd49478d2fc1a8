// Every phrase is given Greek words here, so that these tests need no catalog to be complete.
import assert from "node:assert/strict";
import * as s from "../../mod.ts";
import { tokensOf } from "../../src/core/template.ts";
import { PHRASES } from "../../src/themes/phrases.ts";
import { bodyOf } from "../support/tables.ts";
import { KINDS } from "../system/every-kind.ts";

const trial = s.exampleTrial();
const phrases = Object.fromEntries(
  PHRASES.map((
    phrase,
  ) => [phrase, ["λ", ...tokensOf(phrase).map((name) => `{${name}}`)].join(" ")]),
);
const inGreek = (work) => s.withTheme({ "pkgwide-lst:phrases": phrases }, work);
const inGerman = (work) => s.withTheme(s.themeLanguage("de", { setTheme: false }), work);
const wordsOf = (text) => text.match(/[A-Za-z]{2,}/g) ?? [];

const ALLOWED = new Set(wordsOf([
  ...trial.names.flatMap((name) => [name, trial.label(name), ...trial.column(name)]),
  // Symbols that every language uses.
  "AIC BIC log",
  // What every-kind.ts writes itself.
  "Table Patients Simulated data All terms Under clear useful organ term Skin Gut Rash Itch Nausea",
  "Arms Model Patient Code Count Share Change",
].join(" ")));

const SURVIVAL = "Surv(months, death) ~ arm + age";
const mixed = () => s.lmer("marker ~ arm + age + (1 + age | stage)", trial);
const oneSided = (alternative) =>
  s.tblSummary(trial, { by: "arm", include: "age" })
    .addP({ test: "t.test", testArgs: { age: { alternative } } });
const flow = () =>
  s.tblFlow(
    trial.filter("age >= 40").filter(({ sex }) => sex === "Male").distinct()
      .join({ grade: ["I", "II"] }, { by: "grade", how: "semi" })
      .join({ stage: ["T1"] }, { by: "stage", how: "anti" }),
  );

const TABLES = {
  ...KINDS,
  flowWithoutReasons: flow,
  intercept: () => s.tblRegression(mixed(), { intercept: true }),
  sides: () => s.tblStack(["less", "greater"].map(oneSided)),
  balance: () => s.tblSummary(trial, { by: "arm", include: "age" }).addSmd(),
  nestedModels: () => s.anova(s.lm("bmi ~ arm", trial), s.lm("bmi ~ arm + sex", trial)),
  coxCheck: () => s.coxph(SURVIVAL, trial).check(),
  competingCheck: () => s.crr("Surv(months, death) ~ arm", trial).check(),
  ordinalCheck: () => s.polr("grade ~ arm + age", trial).check(),
  singularCheck: () => mixed().check(),
  countCheck: () => s.glm("round(months) ~ arm", trial, { family: "poisson" }).check(),
  smallCheck: () => s.lm("bmi ~ age + I(2 * age) + arm", trial.head(12)).check(),
};

Deno.test("all the English of a table is phrases", () => {
  for (const [name, make] of Object.entries(TABLES)) {
    if (name.startsWith("awkward")) continue;
    const { head, body, footnotes, sourceNotes } = inGreek(() => make(trial)).toGrid();
    const texts = [...head.flat(), ...body.flat(), ...footnotes].map(({ text }) => text);
    const words = wordsOf([...texts, ...sourceNotes].join(" "));
    assert.deepEqual(words.filter((word) => !ALLOWED.has(word)), [], name);
  }
});

Deno.test("all the English of a flow diagram or an adjusted curve is phrases", async () => {
  const plots = inGreek(() => [
    flow().plot(),
    mixed().plot("age"),
    s.coxph(`${SURVIVAL} + bmi`, trial).plot("age"),
  ]);
  for (const plot of plots) {
    const svg = (await plot.toSvg()).replace(/<style[^]*?<\/style>|<[^>]*>|&\w+;/g, " ");
    assert.match(svg, /λ/);
    assert.deepEqual(wordsOf(svg).filter((word) => !ALLOWED.has(word)), []);
  }
});

Deno.test("a check is shown in the theme's language, and its records stay English", () => {
  const table = inGerman(TABLES.coxCheck);
  assert.match(bodyOf(table).at(-1), /^Proportionale Hazards\|globales χ² mit 2 df\|/);
  assert.deepEqual(table.tidy(), TABLES.coxCheck().tidy());
});

Deno.test("a flow translates summa's reasons, and neither the user's nor its methods", () => {
  const kept = trial.filter("age >= 40").filter("bmi < 35", { reason: "Not eligible" });
  const table = inGerman(() => s.tblFlow(kept));
  assert.deepEqual(
    table.toGrid().body.map(([{ text }]) => text).filter((text) => /^N/.test(text)),
    ["Nicht erfüllt (age >= 40)", "Not eligible"],
  );
  assert.match(table.methodsText(), /Not \(age >= 40\)/);
});
