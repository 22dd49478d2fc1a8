import { listOf, show, suggest, SummaError } from "../../core/errors.ts";
import { check, is, isPlainObject, type Rule } from "../../core/options.ts";
import type { TermRow } from "../design/design.ts";
import { waldEstimate, waldInterval } from "../fit/inference.ts";
import type { FitTerm, ResolvedFit } from "../fit/resolve-fit.ts";
import {
  asRatios,
  type Coefficient,
  type CoefficientNumbers,
  FIELDS,
  NO_NUMBERS,
  type Results,
  resultsOfFit,
  type Scale,
} from "./coefficients.ts";

const ACTION = "read the coefficients";

function numberFrom(least: number, most: number, needs: string): Rule {
  return {
    needs: `${needs}, or null`,
    test: (value) =>
      value === null || typeof value === "number" && !(value < least || value > most),
  };
}

const isNumber = numberFrom(-Infinity, Infinity, "a number");
const isRecords: Rule = {
  needs: "what a fitter such as lm() returns, or an array of records with `term` and `estimate`",
  test: (value) => Array.isArray(value) && value.length > 0 && value.every(isPlainObject),
};
const OPTIONAL_RULES = {
  "std.error": numberFrom(0, Infinity, "a number that is not negative"),
  statistic: isNumber,
  "p.value": numberFrom(0, 1, is.probability.needs),
  "conf.low": isNumber,
  "conf.high": isNumber,
  "conf.level": is.confidenceLevel,
  exponentiated: is.boolean,
  df: { needs: "a positive number", test: (value) => typeof value === "number" && value > 0 },
  equation: is.text,
  variable: is.text,
  var_label: is.text,
  label: is.text,
  reference_row: is.boolean,
} satisfies Partial<Record<keyof Coefficient, Rule>>;

function checkRecord(record: Coefficient, index: number, scale: Scale): void {
  check(ACTION, `\`term\` in record ${index + 1}`, record.term, is.text);
  const term = show(record.term);
  if (!record.reference_row) check(ACTION, `\`estimate\` of ${term}`, record.estimate, isNumber);
  for (const [name, rule] of Object.entries(OPTIONAL_RULES)) {
    const value = record[name as keyof Coefficient];
    if (value !== undefined) check(ACTION, `\`${name}\` of ${term}`, value, rule);
  }
  if ((record["conf.low"] ?? NaN) > (record["conf.high"] ?? NaN)) {
    throw new SummaError(ACTION, `\`conf.low\` of ${term} is above its \`conf.high\`.`);
  }
  if (record.exponentiated && !scale.exponentiate) {
    throw new SummaError(ACTION, `${term} is exponentiated. Pass \`exponentiate: true\`.`);
  }
  const level = record["conf.level"] ?? scale.confLevel;
  if (scale.confInt && level !== scale.confLevel) {
    throw new SummaError(
      ACTION,
      `the limits of ${term} are at level ${level}. Pass \`confLevel: ${level}\`.`,
    );
  }
}

function keyOf(name: string, equation: string | undefined): string {
  return JSON.stringify([name, equation]);
}

/** The records by term and equation, once they are known to be sound. */
function readRecords(given: unknown, scale: Scale): Map<string, Coefficient> {
  check(ACTION, "the model", given, isRecords);
  const records = new Map<string, Coefficient>();
  (given as Coefficient[]).forEach((record, index) => {
    checkRecord(record, index, scale);
    const key = keyOf(record.term, record.equation);
    if (records.has(key)) {
      throw new SummaError(ACTION, `the term ${show(record.term)} has two records, and needs one.`);
    }
    records.set(key, record);
  });
  return records;
}

/** Wald's test and interval: estimate ± quantile × standard error, by t or else the normal. */
function wald(record: Coefficient, confLevel: number): CoefficientNumbers {
  const { df, exponentiated } = record;
  const given = record.estimate ?? NaN;
  const estimate = exponentiated ? Math.log(given) : given;
  const error = record["std.error"] || NaN;
  if (!Number.isFinite(estimate / error)) return { ...NO_NUMBERS, estimate };
  const test = waldEstimate(estimate, error ** 2, df);
  const [low, high] = waldInterval(test, confLevel, df);
  return { ...test, "conf.low": low, "conf.high": high };
}

/** A record's own numbers, and Wald's for those that it leaves out. */
function complete(record: Coefficient, scale: Scale): CoefficientNumbers {
  const derived = wald(record, scale.confLevel);
  const fallback = record.exponentiated ? asRatios(derived) : derived;
  const numbers = Object.fromEntries(
    FIELDS.map((field) => [
      field,
      record[field] === undefined ? fallback[field] : record[field] ?? NaN,
    ]),
  ) as CoefficientNumbers;
  return scale.exponentiate && !record.exponentiated ? asRatios(numbers) : numbers;
}

function waldNotes(records: readonly Coefficient[], { confInt }: Scale): string[] {
  const note = (what: string, isLacking: (record: Coefficient) => boolean) => {
    const terms = records.filter((record) => record["std.error"] && isLacking(record))
      .map(({ term }) => show(term));
    return terms.length
      ? [`Wald's ${what} is derived from the standard error for ${listOf(terms)}.`]
      : [];
  };
  const lacksLimit = (record: Coefficient) =>
    confInt && (record["conf.low"] === undefined || record["conf.high"] === undefined);
  return [
    ...note("interval", lacksLimit),
    ...note("p-value", (record) => record["p.value"] === undefined),
  ];
}

function termsOfRecords(records: readonly Coefficient[]): FitTerm[] {
  const byVariable = Map.groupBy(
    records,
    ({ variable, term, equation }) => keyOf(variable ?? term, equation),
  );
  const equations = [...new Set(records.map(({ equation }) => equation))];
  return [...byVariable.values()].map((members): FitTerm => {
    const [{ variable, term, equation }] = members;
    const name = variable ?? term;
    const isAlone = members.length === 1 && members[0].term === name;
    const label = members.find(({ var_label }) => var_label)?.var_label ??
      (isAlone ? members[0].label : undefined) ?? name;
    const rows = members.map((record): TermRow => ({
      name: record.term,
      label: isAlone ? label : record.label ?? record.term,
      column: record.reference_row ? undefined : records.indexOf(record),
    }));
    const ofLevels = rows.length === 2 ? "dichotomous" : "categorical";
    const type = name === "(Intercept)" ? "intercept" : isAlone ? "continuous" : ofLevels;
    return {
      name,
      label,
      type,
      factors: [name],
      rows,
      equation,
      block: equations.indexOf(equation),
    };
  });
}

function checkTerms(records: readonly Coefficient[], fit: ResolvedFit): void {
  const known = fit.terms.flatMap(({ rows }) => rows.map(({ name }) => name));
  const keys = fit.terms.flatMap(({ rows, equation }) =>
    rows.map(({ name }) => keyOf(name, equation))
  );
  const stranger = records.find(({ term, equation }) => !keys.includes(keyOf(term, equation)))
    ?.term;
  if (stranger === undefined) return;
  if (known.includes(stranger)) {
    throw new SummaError(
      ACTION,
      `\`tidyFun\` gives ${show(stranger)} without an \`equation\` of the model.`,
    );
  }
  throw new SummaError(
    ACTION,
    `\`tidyFun\` gives the term ${show(stranger)}, which the model lacks. ${
      suggest(stranger, known, "terms")
    }`,
  );
}

/** Coefficients from plain records. If they are of a fit, its design gives the rows and labels. */
export function resultsOfRecords(given: unknown, scale: Scale, fit?: ResolvedFit): Results {
  const byTerm = readRecords(given, scale);
  const records = [...byTerm.values()];
  if (fit) checkTerms(records, fit);
  return {
    terms: fit?.terms ?? termsOfRecords(records),
    coefficientAt(row, term) {
      // Records are of coefficients, and would be exponentiated.
      if (term.type === "variance components") {
        return resultsOfFit(fit!, scale).coefficientAt(row, term);
      }
      const record = byTerm.get(keyOf(row.name, term.equation));
      return record ? complete(record, scale) : NO_NUMBERS;
    },
    notes: [...fit?.notes ?? [], ...waldNotes(records, scale)],
    fit,
  };
}
