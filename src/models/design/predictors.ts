import { show, suggest, SummaError, unknownColumn } from "../../core/errors.ts";
import { own, refuseSelectors } from "../../core/options.ts";
import { indexOfLevel, levelText, type Value } from "../../core/values.ts";
import { isNumeric, recode } from "../../data/columns/column.ts";
import { deparse, type Expression, isCallOf, nameOf } from "../../data/expressions/expression.ts";
import { operandNumbers } from "../../data/expressions/operand.ts";
import type { Frame } from "../../data/frame.ts";
import type { Matrix } from "../../stats/linear/matrix.ts";
import type { Basis } from "../formula/bases.ts";
import { FORMULA_FUNCTIONS, partsToEvaluate, roleOf } from "../formula/functions.ts";
import type { DesignOptions } from "./design.ts";
import { type ModelFrame, usedCategories } from "./model-frame.ts";

/** A variable's values in some rows: each row's level, or one or more columns of numbers. */
export type PredictorValues = { readonly codes: Int32Array } | { readonly columns: Matrix };

/**
 * A variable of a formula's right side, with what it learnt from the rows that a model is fitted
 * to.
 */
export interface Predictor {
  readonly name: string;
  /** The name with its back quotes, which R keeps in the names of coefficients. */
  readonly quotedName: string;
  readonly label: string;
  /** Of a factor: its levels, and the index of the reference among them. */
  readonly factor?: { readonly levels: readonly Value[]; readonly reference: number };
  /** Its values in those rows. */
  readonly values: PredictorValues;
  /** Its values in the complete rows of other data, coded alike. */
  valuesIn(rows: ModelFrame): PredictorValues;
}

/**
 * The bases that have been learnt, by the names of their terms. The imputations of one model share
 * them, or their coefficients would mean different things.
 */
export type Bases = Map<string, Basis>;

/**
 * The label of a column. A transformed one goes by its expression: its label would hide the
 * transform.
 */
export function variableLabel(variable: Expression, data: Frame): string {
  return variable.kind === "name" ? data.label(variable.name) : nameOf(variable);
}

/**
 * What has to be evaluated for a variable of the right side. Any call but a basis is evaluated
 * whole, so that one which has no place there, such as `Surv()`, gives its error.
 */
export function predictorInputs(variable: Expression): Expression[] {
  return roleOf(variable) === "basis" ? partsToEvaluate(variable) : [variable];
}

/** What stands inside `factor()`, if the variable is such a call. */
export function insideFactor(variable: Expression): Expression | undefined {
  const isFactor = variable.kind === "call" && isCallOf(variable, "factor", "as.factor");
  return isFactor ? variable.inputs[0].value : undefined;
}

/** The keys of `reference` that speak of a variable: `factor(cyl)` also answers to "cyl". */
function keysOf(variable: Expression): string[] {
  const inner = insideFactor(variable);
  return (inner ? [variable, inner] : [variable]).map(nameOf);
}

/**
 * Throws if a key of `reference` is the outcome, a number or no column at all. A column that is not
 * in the model is allowed, so that many models can share their options.
 */
export function checkReferences(
  references: Readonly<Record<string, Value>>,
  data: Frame,
  outcome: Expression,
  variables: readonly Expression[],
  sample: ModelFrame,
): void {
  const verb = "set the reference of";
  refuseSelectors("set `reference`", "the name of a variable", references);
  for (const key of Object.keys(references)) {
    const meant = variables.filter((variable) => keysOf(variable).includes(key));
    const refuse = (reason: string) => new SummaError(`${verb} ${show(key)}`, reason);
    if (keysOf(outcome).includes(key)) {
      throw refuse('it is the outcome. Name its event in the formula, as in I(y == "yes") ~ x.');
    }
    if (
      meant.length &&
      meant.every((variable) => isNumeric(sample.inCompleteRows(partsToEvaluate(variable)[0])))
    ) {
      throw refuse("it enters the model as a number. Put it in factor() to give it levels.");
    }
    if (!meant.length && !data.names.includes(key)) throw unknownColumn(verb, key, data.names);
  }
}

/** Reads a variable in the complete rows: as a factor, as numbers, or through a basis. */
export function predictorOf(
  variable: Expression,
  sample: ModelFrame,
  data: Frame,
  references: DesignOptions["reference"],
  bases: Bases,
): Predictor {
  const name = nameOf(variable);
  const names = { name, quotedName: deparse(variable), label: variableLabel(variable, data) };
  const [input] = partsToEvaluate(variable);
  const basis = basisOf(variable, input, sample, bases);
  if (!basis && !isNumeric(sample.inCompleteRows(input))) {
    return { ...names, ...readFactor(variable, sample, references) };
  }
  const valuesIn = (rows: ModelFrame) => {
    const numbers = operandNumbers(rows.inCompleteRows(input), name);
    return { columns: basis?.(numbers) ?? [numbers] };
  };
  return { ...names, values: valuesIn(sample), valuesIn };
}

/** As in R, a basis is learnt from all known values, also those of rows that are left out. */
function basisOf(
  variable: Expression,
  input: Expression,
  sample: ModelFrame,
  bases: Bases,
): Basis | undefined {
  const name = nameOf(variable);
  if (variable.kind === "call" && roleOf(variable) === "basis" && !bases.has(name)) {
    const known = operandNumbers(sample.inAllRows(input), name).filter(Number.isFinite);
    bases.set(name, FORMULA_FUNCTIONS[variable.name].learn!(variable, known));
  }
  return roleOf(variable) === "basis" ? bases.get(name) : undefined;
}

function readFactor(
  variable: Expression,
  sample: ModelFrame,
  references: DesignOptions["reference"],
): Pick<Predictor, "factor" | "values" | "valuesIn"> {
  const { codes, levels } = usedCategories(sample.inCompleteRows(variable));
  const codeOf = (level: Value, verb: string, lack: string) => {
    const code = indexOfLevel(levels, level);
    if (code >= 0) return code;
    const hint = suggest(levelText(level), levels.map(levelText), "levels");
    throw new SummaError(`${verb} ${show(nameOf(variable))}`, `${lack} ${show(level)}. ${hint}`);
  };
  const [wanted] = keysOf(variable).flatMap((key) => own(references, key) ?? []);
  const reference = wanted === undefined
    ? 0
    : codeOf(wanted, "set the reference of", "no complete row has the level");
  const valuesIn = (rows: ModelFrame) => {
    const given = usedCategories(rows.inCompleteRows(variable));
    const renumbered = Int32Array.from(
      given.levels,
      (level) => codeOf(level, "encode", "the model was fitted without the level"),
    );
    return { codes: recode(given.codes, renumbered) };
  };
  return { factor: { levels, reference }, values: { codes }, valuesIn };
}
