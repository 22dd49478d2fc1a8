/** A simulated trial of a diabetes drug, as the three untidy files of notebooks/trial.ipynb. */
import { type Random, randomNormal } from "../../src/core/random.ts";

const SCREENED = 460;
const SITES = ["Leeds", "Lund", "Lyon"];
const WEEKS = [8, 16, 24];

/** Each term's organ class, and its risk on placebo and on the drug. */
const EVENTS = [
  { organ: "Gastrointestinal", term: "Nausea", risks: [0.08, 0.24] },
  { organ: "Gastrointestinal", term: "Diarrhoea", risks: [0.07, 0.14] },
  { organ: "Gastrointestinal", term: "Pancreatitis", risks: [0, 0.012] },
  { organ: "Infections", term: "Common cold", risks: [0.11, 0.11] },
  { organ: "Infections", term: "Urinary infection", risks: [0.04, 0.05] },
  { organ: "Metabolism", term: "Hypoglycaemia", risks: [0.03, 0.08] },
  { organ: "Metabolism", term: "Loss of appetite", risks: [0, 0.06] },
];

/** Only those who are eligible and consent get an arm: 1 for placebo, 2 for the drug. */
function drawPatient(random: Random, id: number) {
  const hba1c = Number((7 + Math.exp(0.55 * randomNormal(random)) - 0.15).toFixed(1));
  const egfr = Math.round(78 + 19 * randomNormal(random));
  const consents = random() < 0.93;
  const isRandomised = hba1c <= 10 && egfr >= 45 && consents;
  return {
    id,
    site: SITES[Math.floor(SITES.length * random())],
    age: Math.round(61 + 9 * randomNormal(random)),
    isFemale: random() < 0.46,
    bmi: 31 + 4.5 * randomNormal(random),
    hba1c,
    egfr,
    consents,
    arm: isRandomised ? 1 + id % 2 : null,
    isDosed: isRandomised && random() < 0.98,
  };
}

type Patient = ReturnType<typeof drawPatient>;

/** With a title, semicolons, decimal commas, codes, two spellings and a row entered twice. */
function screeningLines(random: Random, patients: readonly Patient[]): string[] {
  const lines = patients.map((patient) => {
    const sex = patient.isFemale ? "F" : "M";
    return [
      patient.id,
      patient.site,
      patient.age,
      random() < 0.06 ? sex.toLowerCase() : sex,
      random() < 0.03 ? -99 : patient.bmi.toFixed(1),
      patient.hba1c.toFixed(1),
      patient.egfr,
      patient.consents ? "yes" : "no",
      patient.arm,
      patient.arm && (patient.isDosed ? "yes" : "no"),
    ].join(";").replaceAll(".", ",");
  });
  const header = "id;site;age;sex;bmi;hba1c;egfr;consent;arm;dosed";
  return ["Simulated trial: screening log", "", header, ...lines, lines[40]];
}

/** A column for each visit. Some miss one, and some leave for good. */
function laboratoryLines(random: Random, patients: readonly Patient[]): string[] {
  const lines = patients.map(({ id, arm, hba1c }) => {
    const fall = 0.15 + (arm === 2 ? 0.55 : 0) + 0.3 * (hba1c - 8) + 0.6 * randomNormal(random);
    const lastWeek = random() < 0.07 ? 8 + 16 * random() : 24;
    const results = WEEKS.map((week) => {
      if (week > lastWeek) return "";
      const result = hba1c - fall * (1 - Math.exp(-week / 9)) + 0.3 * randomNormal(random);
      return random() < 0.02 ? "ND" : result.toFixed(1);
    });
    return [id, ...results].join();
  });
  return [["Patient", ...WEEKS.map((week) => `Week ${week}`)].join(), ...lines];
}

/** A row for each event, of which a patient can have several alike. */
function eventLines(random: Random, patients: readonly Patient[]): string[] {
  const lines = patients.flatMap(({ id, arm }) =>
    EVENTS.filter(({ risks }) => random() < risks[Number(arm === 2)])
      .flatMap(({ organ, term }) => Array(random() < 0.2 ? 2 : 1).fill([id, organ, term].join()))
  );
  return ["Patient,Organ class,Term", ...lines];
}

/** The lines of each file, by its path under notebooks/. */
export function simulatedTrial(random: Random): Record<string, string[]> {
  const patients = Array.from({ length: SCREENED }, (_, at) => drawPatient(random, 2001 + at));
  const dosed = patients.filter(({ isDosed }) => isDosed);
  return {
    "trial/screening.csv": screeningLines(random, patients),
    "trial/hba1c.csv": laboratoryLines(random, dosed),
    "trial/events.csv": eventLines(random, dosed),
  };
}
