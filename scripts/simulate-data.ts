// Writes the simulated files that the notebooks and the gallery read. They describe no real person.
import { exampleTrial } from "../mod.ts";
import { type Random, randomNormal, seededRandom } from "../src/core/random.ts";
import { projectPath } from "./lib/project.ts";
import { simulatedCohort } from "./lib/simulated-cohort.ts";
import { simulatedTrial } from "./lib/simulated-trial.ts";
import { untidyStudy } from "./lib/untidy-study.ts";

type Row = Record<string, string | number>;

/** Each term's organ class, and its risk on placebo and on the drug. */
const EVENTS = [
  { organ: "Gastrointestinal", term: "Nausea", risks: [0.12, 0.3] },
  { organ: "Gastrointestinal", term: "Diarrhoea", risks: [0.08, 0.18] },
  { organ: "Gastrointestinal", term: "Constipation", risks: [0.02, 0.02] },
  { organ: "Nervous system", term: "Headache", risks: [0.15, 0.15] },
  { organ: "Nervous system", term: "Dizziness", risks: [0.05, 0.08] },
  { organ: "Skin", term: "Rash", risks: [0.04, 0.2] },
  { organ: "Skin", term: "Pruritus", risks: [0.02, 0.03] },
];

/** The people of each region. All have the same sample size, so their weights differ. */
const POPULATIONS = { North: 18_000, Centre: 54_000, South: 30_000 };
const TOWNS = 10;
const ANSWERS_PER_TOWN = 16;
const EDUCATION = ["Primary", "Secondary", "Tertiary"];

/** A row for each event. `patient` is the row of the example trial, from 1. */
function adverseEvents(random: Random): Row[] {
  return Array.from(exampleTrial().column("arm")).flatMap((arm, index) =>
    EVENTS.filter(({ risks }) => random() < risks[Number(arm === "Drug")])
      .map(({ organ, term }) => ({ patient: index + 1, organ, term }))
  );
}

function respondent(random: Random, townEffect: number): Row {
  const age = 16 + Math.floor(65 * random());
  const education = Math.floor(EDUCATION.length * random());
  const bmi = 27 + townEffect - 0.6 * education + 3.5 * randomNormal(random);
  const logOdds = -1 + 0.05 * (age - 48) + 0.12 * (bmi - 27) + 0.3 * townEffect;
  return {
    age,
    sex: random() < 0.52 ? "Female" : "Male",
    education: EDUCATION[education],
    bmi: random() < 0.04 ? "" : bmi.toFixed(1),
    hypertension: random() < 1 / (1 + Math.exp(-logOdds)) ? "Yes" : "No",
  };
}

/** A sample of towns within regions. The people of a town share an effect. */
function healthSurvey(random: Random): Row[] {
  return Object.entries(POPULATIONS).flatMap(([region, population]) =>
    Array.from({ length: TOWNS }, (_, index) => index + 1).flatMap((town) => {
      const townEffect = randomNormal(random);
      const weight = Math.round(population / (TOWNS * ANSWERS_PER_TOWN) * (0.8 + 0.4 * random()));
      return Array.from(
        { length: ANSWERS_PER_TOWN },
        () => ({ region, town, weight, ...respondent(random, townEffect) }),
      );
    })
  );
}

function csvLines(rows: Row[]): string[] {
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map(String);
}

const files = {
  "adverse-events.csv": csvLines(adverseEvents(seededRandom(1))),
  "survey.csv": csvLines(healthSurvey(seededRandom(2))),
  ...untidyStudy(seededRandom(3)),
  ...simulatedTrial(seededRandom(6)),
  ...simulatedCohort(seededRandom(5)),
};
for (const [name, lines] of Object.entries(files)) {
  await Deno.writeTextFile(projectPath("notebooks", name), `${lines.join("\n")}\n`);
  console.log(`Updated notebooks/${name}`);
}
