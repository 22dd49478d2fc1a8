import { roundHalfAway } from "../core/format/round.ts";
import { type Random, randomNormal, seededRandom, shuffled } from "../core/random.ts";
import { type Frame, frame } from "./frame.ts";

const SEED = 2026;
const PATIENTS = 200;
const FOLLOW_UP_MONTHS = 24;
const STAGES = ["T1", "T2", "T3", "T4"];
const GRADES = ["I", "II", "III"];

const LABELS = {
  arm: "Treatment",
  age: "Age, years",
  sex: "Sex",
  bmi: "Body mass index, kg/m²",
  smoker: "Current smoker",
  stage: "T stage",
  grade: "Grade",
  marker: "Marker, ng/mL",
  response: "Tumour response",
  death: "Died",
  months: "Follow-up, months",
};

function simulatePatient(random: Random, treated: number) {
  const sometimesMissing = (value: number, share: number) => random() < share ? null : value;

  const age = 56 + 12 * randomNormal(random);
  const stage = Math.floor(random() * STAGES.length);
  const grade = Math.floor(random() * GRADES.length);
  const logOdds = -0.6 + 0.9 * treated - 0.25 * stage;
  const hazard = 0.025 * Math.exp(0.3 * stage - 0.5 * treated + 0.02 * (age - 56));
  const survival = 0.1 - Math.log(1 - random()) / hazard;
  return {
    arm: treated ? "Drug" : "Placebo",
    age: sometimesMissing(Math.round(age), 0.04),
    sex: random() < 0.5 ? "Female" : "Male",
    bmi: roundHalfAway(26 * Math.exp(0.15 * randomNormal(random)), 1),
    smoker: random() < 0.25,
    stage: STAGES[stage],
    grade: GRADES[grade],
    marker: sometimesMissing(
      roundHalfAway(Math.exp(0.2 * grade - 0.5 + 0.8 * randomNormal(random)), 2),
      0.05,
    ),
    response: sometimesMissing(Number(random() < 1 / (1 + Math.exp(-logOdds))), 0.03),
    death: Number(survival < FOLLOW_UP_MONTHS),
    months: roundHalfAway(Math.min(survival, FOLLOW_UP_MONTHS), 1),
  };
}

/**
 * A simulated two-arm cancer trial of 200 patients, with labels and gaps. It is the same at every
 * call, and describes no real person.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary } from "@summa/tables";
 *
 * console.log(tblSummary(exampleTrial(), { by: "arm" }));
 * ```
 */
export function exampleTrial(): Frame<
  | "arm"
  | "age"
  | "sex"
  | "bmi"
  | "smoker"
  | "stage"
  | "grade"
  | "marker"
  | "response"
  | "death"
  | "months"
> {
  const random = seededRandom(SEED);
  const allocation = shuffled(Array.from({ length: PATIENTS }, (_, index) => index % 2), random);
  return frame(allocation.map((treated) => simulatePatient(random, treated)), {
    labels: LABELS,
    levels: { arm: ["Placebo", "Drug"], stage: STAGES, grade: GRADES },
  });
}
