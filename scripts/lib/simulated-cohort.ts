/**
 * A simulated cohort of people who start one of two anticoagulants, as the three untidy files of
 * notebooks/cohort.ipynb. The frailer get the older drug, so the crude comparison flatters the new.
 */
import { type Random, randomNormal } from "../../src/core/random.ts";

const PEOPLE = 1500;
const DAYS_A_YEAR = 365.25;
/** Days count from 1 January 2015. People enter for four years, and are followed through 2022. */
const LAST_ENTRY = 1460;
const LAST_DAY = 2921;
/** The true hazard ratio of stroke, new drug over old. */
const TRUE_RATIO = 0.7;

const isoDate = (day: number) => new Date(Date.UTC(2015, 0, 1 + day)).toISOString().slice(0, 10);

const dayFirst = (day: number) => isoDate(day).split("-").reverse().join("/");

/** The days until an event of this yearly rate. */
const daysUntil = (random: Random, rate: number) =>
  Math.ceil(-Math.log(1 - random()) / rate * DAYS_A_YEAR);

function drawPerson(random: Random, index: number) {
  const age = Math.min(95, Math.round(72 + 10 * randomNormal(random)));
  const diabetes = Number(random() < 0.25);
  const heartFailure = Number(random() < 0.1 + 0.15 * Number(age > 75));
  const egfr = Math.max(12, Math.round(70 - 0.6 * (age - 72) + 16 * randomNormal(random)));
  const frailty = 0.04 * (age - 72) + 0.5 * diabetes + 0.6 * heartFailure - 0.012 * (egfr - 70);
  const isNew = random() < 1 / (1 + Math.exp(frailty - 0.3));
  // The risk of stroke rises faster after 70, which a straight line in age would miss.
  const logRisk = 0.08 * Math.max(0, age - 70) + 0.5 * diabetes + 0.4 * heartFailure;
  const start = Math.floor(LAST_ENTRY * random());
  return {
    id: 10_001 + index,
    age,
    diabetes,
    heartFailure,
    egfr,
    isNew,
    start,
    stroke: start + daysUntil(random, 0.022 * Math.exp(logRisk) * (isNew ? TRUE_RATIO : 1)),
    death: start + daysUntil(random, 0.04 * Math.exp(1.2 * frailty)),
    emigration: start + daysUntil(random, 0.01),
  };
}

type Person = ReturnType<typeof drawPerson>;

/** With codes, 999 for an unknown value, and a footer. */
function registerLines(random: Random, people: readonly Person[]): string[] {
  const lines = people.map(({ id, age, diabetes, heartFailure, egfr }) =>
    [id, age, 1 + Number(random() < 0.45), diabetes, heartFailure, random() < 0.03 ? 999 : egfr]
      .join()
  );
  return ["ID,AGE,SEX,DM,HF,EGFR", ...lines, "", "Source: simulated data"];
}

/** Each person's first prescription, if any, in either case and with the day first. */
function prescriptionLines(random: Random, people: readonly Person[]): string[] {
  const lines = people.filter(() => random() > 0.05).map(({ id, isNew, start }) => {
    const drug = isNew ? "novaban" : "warfarin";
    return [id, random() < 0.1 ? drug.toUpperCase() : drug, dayFirst(start)].join();
  });
  return ["ID,DRUG,START", ...lines];
}

/** A row for each event, so none for some people. A few had a stroke before they started. */
function eventLines(random: Random, people: readonly Person[]): string[] {
  const lines = people.flatMap(({ id, start, stroke, death, emigration }) => {
    const days = {
      stroke: random() < 0.04 ? start - daysUntil(random, 1) : stroke,
      death,
      emigration,
    };
    return Object.entries(days).filter(([, day]) => day <= Math.min(death, emigration, LAST_DAY))
      .map(([event, day]) => [id, event, isoDate(day)].join());
  });
  return ["ID,EVENT,DATE", ...lines];
}

/** The lines of each file, by its path under notebooks/. */
export function simulatedCohort(random: Random): Record<string, string[]> {
  const people = Array.from({ length: PEOPLE }, (_, index) => drawPerson(random, index));
  return {
    "cohort/register.csv": registerLines(random, people),
    "cohort/prescriptions.csv": prescriptionLines(random, people),
    "cohort/events.csv": eventLines(random, people),
  };
}
