import {
  exampleTrial,
  glm,
  type ReportItem,
  tblMerge,
  tblRegression,
  tblSummary,
} from "../../mod.ts";

/** The report that docs/reference/output/word.md shows. */
export function exampleReport(): ReportItem[] {
  const trial = exampleTrial();
  const model = (formula: string) =>
    tblRegression(glm(formula, trial, { family: "binomial" }), { exponentiate: true });
  return [
    "# Results",
    "Of 200 simulated patients, half were given the drug.",
    tblSummary(trial, { by: "arm", include: ["age", "sex", "bmi", "grade", "response"] })
      .addOverall()
      .addP()
      .modifySpanningHeader({ stat_1: "**Treatment**", stat_2: "**Treatment**" })
      .modifyCaption("**Table 1.** Patients and their response"),
    tblMerge([model("response ~ arm"), model("response ~ arm + age + sex")], {
      tabSpanner: ["**Unadjusted**", "**Adjusted**"],
    }).modifyCaption("**Table 2.** Odds of a response"),
  ];
}
