import assert from "node:assert/strict";
import * as s from "../../../mod.ts";
import { bodyOf, headersOf } from "../../support/tables.ts";

const trial = s.frame(s.exampleTrial().rows(), { levels: { arm: ["Placebo", "Drug"] } }).mutate({
  k: (_, row) => row % 4 + 1,
});
const both = { location: ["label", "level"] };

/** Each call, and what gtsummary 2.6.1 shows for it. */
const CASES = {
  "no intercept, and a boolean": [() => s.tblRegression(s.lm("bmi ~ 0 + grade + smoker", trial)), [
    "Characteristic|Beta|95% CI|p-value",
    "grade|||",
    "I|26|25, 27|<0.001",
    "II|26|25, 27|<0.001",
    "III|26|25, 27|<0.001",
    "smoker|||",
    "FALSE|—|—|",
    "TRUE|-0.08|-1.4, 1.3|>0.9",
  ]],
  "a three-way interaction with single rows and labels": [
    () =>
      s.tblRegression(s.lm("bmi ~ arm * smoker * age", trial), {
        showSingleRow: ["arm", "smoker", "arm:smoker"],
        label: { age: "Age", arm: "Drug" },
      }).addN(both),
    [
      "Characteristic|N|Beta|95% CI|p-value",
      "Drug|192|-2.9|-9.0, 3.3|0.4",
      "smoker|192|5.8|-3.1, 15|0.2",
      "Age|192|-0.01|-0.09, 0.06|0.7",
      "Drug * smoker|192|0.39|-13, 14|>0.9",
      "Drug * Age|192|||",
      "Drug * Age|94|0.05|-0.06, 0.16|0.4",
      "smoker * Age|192|||",
      "TRUE * Age|41|-0.10|-0.25, 0.05|0.2",
      "Drug * smoker * Age|192|||",
      "Drug * TRUE * Age|17|-0.01|-0.24, 0.22|>0.9",
    ],
  ],
  "weighted counts by level": [
    () =>
      s.tblRegression(
        s.glm("response ~ grade * arm + age", trial, { family: "poisson", weights: "k" }),
      ).addNevent(both).addN(both),
    [
      "Characteristic|N|Event N|log(IRR)|95% CI|p-value",
      "grade|468|181|||",
      "I|154|48|—|—|",
      "II|128|58|1.0|0.26, 1.9|0.011",
      "III|186|75|0.99|0.31, 1.8|0.008",
      "arm|468|181|||",
      "Placebo|234|73|—|—|",
      "Drug|234|108|1.2|0.48, 2.0|0.002",
      "age|468|181|0.00|-0.01, 0.02|0.5",
      "grade * arm|468|181|||",
      "II * Drug|76|38|-0.92|-1.9, -0.04|0.047",
      "III * Drug|70|31|-1.0|-1.9, -0.17|0.024",
    ],
  ],
  "a weighted Cox model": [
    () =>
      s.tblRegression(s.coxph("Surv(months, death) ~ age + arm", trial, { weights: "k" }), {
        exponentiate: true,
      }).addN({ location: "level" }).addNevent({ location: "level" }),
    [
      "Characteristic|N|Event N|HR|95% CI|p-value",
      "age|483|248|1.02|1.01, 1.03|<0.001",
      "arm|||||",
      "Placebo|240|131|—|—|",
      "Drug|243|117|0.87|0.68, 1.12|0.3",
    ],
  ],
  "relative risks without intervals": [
    () =>
      s.tblRegression(s.glm("response ~ arm + sex", trial, { family: "binomial", link: "log" }), {
        exponentiate: true,
        confInt: false,
      }).addVif(),
    [
      "Characteristic|RR|p-value|VIF",
      "arm|||1.0",
      "Placebo|—||",
      "Drug|1.51|0.026|",
      "sex|||1.0",
      "Female|—||",
      "Male|0.92|0.6|",
    ],
  ],
  "type II tests and all statistics": [
    () =>
      s.tblRegression(s.lm("marker ~ arm * grade", trial), { intercept: true }).addGlobalP({
        type: "II",
        include: ["arm", "grade"],
      }).addGlanceTable(),
    [
      "Characteristic|Beta|95% CI|p-value",
      "(Intercept)|0.65|0.35, 0.95|<0.001",
      "arm|||0.2",
      "Placebo|—|—|",
      "Drug|0.15|-0.25, 0.55|",
      "grade|||0.001",
      "I|—|—|",
      "II|0.69|0.25, 1.1|",
      "III|0.70|0.31, 1.1|",
      "arm * grade|||",
      "Drug * II|-0.43|-1.0, 0.16|",
      "Drug * III|-0.45|-1.0, 0.12|",
      "R²|0.092||",
      "Adjusted R²|0.068||",
      "Sigma|0.824||",
      "Statistic|3.86||",
      "p-value|0.002||",
      "df|5||",
      "Log-likelihood|-237||",
      "AIC|488||",
      "BIC|511||",
      "Deviance|129||",
      "Residual df|190||",
      "No. Obs.|196||",
    ],
  ],
  "one factor for many outcomes": [
    () => s.tblUvregression(trial, { x: "grade", method: s.lm, include: ["age", "marker"] }),
    [
      "Outcome|N|Beta|95% CI|p-value",
      "age|192|||",
      "I||—|—|",
      "II||1.3|-2.9, 5.5|0.6",
      "III||3.1|-0.95, 7.0|0.13",
      "marker|196|||",
      "I||—|—|",
      "II||0.44|0.15, 0.74|0.003",
      "III||0.50|0.22, 0.78|<0.001",
    ],
  ],
  "single models, each adjusted": [
    () =>
      s.tblUvregression(trial, {
        y: "marker",
        method: s.lm,
        include: ["grade", "smoker"],
        formula: "{y} ~ {x} + age",
        showSingleRow: "smoker",
      }).addGlobalP(),
    [
      "Characteristic|N|Beta|95% CI|p-value",
      "grade|188|||0.004",
      "I||—|—|",
      "II||0.41|0.10, 0.71|",
      "III||0.46|0.17, 0.75|",
      "smoker|188|0.01|-0.29, 0.31|>0.9",
    ],
  ],
};

for (const [name, [build, expected]] of Object.entries(CASES)) {
  Deno.test(`as in gtsummary: ${name}`, () => {
    const table = build();
    assert.deepEqual([headersOf(table).join("|"), ...bodyOf(table)], expected);
  });
}
