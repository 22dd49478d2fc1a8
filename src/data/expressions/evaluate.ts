import { countOf, show, suggest, SummaError } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import { areAllFinite } from "../../stats/rows.ts";
import { type Column, gather, isNumeric } from "../columns/column.ts";
import type { Remark } from "../columns/notes.ts";
import type { RowGroups } from "../columns/ranks.ts";
import type { Calculated } from "./arithmetic.ts";
import { type Doubt, doubtNote, narrowed } from "./doubts.ts";
import { type Call, type Expression, nameOf, type Placed, refusal } from "./expression.ts";
import { constantOperand, type Extent, finestOf, type Operand } from "./operand.ts";
import { applyOperator, applySign } from "./operators.ts";
import type { Evaluation, ExpressionFunction } from "./evaluation.ts";

/** The data that an expression is worked out on. */
export interface Scope {
  readonly names: readonly string[];
  readonly nrow: number;
  /** What aggregates are taken over. Without it, all rows are one group. */
  readonly groups?: RowGroups;
  /** Throws if there is no such column. */
  read(name: string): Operand;
}

/** What R writes for some names that JavaScript has. */
const NAMES_IN_R: Readonly<Record<string, string>> = {
  true: "TRUE",
  false: "FALSE",
  null: "NA, or test with is.na()",
  NULL: "NA, or test with is.na()",
  NaN: "NA, or test with is.na()",
  Infinity: "Inf",
};

/**
 * Works out expressions a column at a time, in all rows. A result that is not finite is no error,
 * since its row may yet be left out: it is recorded among the `doubts`.
 */
export class Evaluator implements Evaluation {
  readonly notes: string[] = [];
  readonly doubts: Doubt[] = [];
  /** After an error: where, in the expression's text, the innermost part that threw starts. */
  failedAt?: number;
  #groups?: RowGroups;

  constructor(
    private readonly scope: Scope,
    private readonly functions: Readonly<Record<string, ExpressionFunction>>,
    readonly inFormula = false,
  ) {}

  get groups(): RowGroups {
    const { groups, nrow } = this.scope;
    return groups ??
      (this.#groups ??= { codes: new Int32Array(nrow), count: 1, firstRows: Int32Array.of(0) });
  }

  get perGroup(): Extent {
    return this.scope.groups ? "group" : "frame";
  }

  operand(expression: Expression): Operand {
    return this.#at(expression, () => {
      switch (expression.kind) {
        case "constant":
          return constantOperand(expression.value);
        case "name":
          return this.#read(expression.name);
        case "group":
          return this.operand(expression.inner);
        case "unary":
          return applySign(expression.operator, expression.operand, nameOf(expression), this);
        case "call":
          return this.#function(expression)(expression, this);
        case "chain": {
          const name = nameOf(expression);
          return expression.rest.reduce(
            (left, link) => this.#at(link, () => applyOperator(left, link, name, this)),
            this.operand(expression.first),
          );
        }
      }
    });
  }

  /** The value of an expression in each row. */
  column(expression: Expression): Column {
    const column = this.spread(this.operand(expression), "row");
    if (expression.kind !== "name") this.#doubtInfinities(column, nameOf(expression));
    return column;
  }

  lengthOf(per: Extent): number {
    return per === "row" ? this.scope.nrow : per === "group" ? this.groups.count : 1;
  }

  spread({ column, per }: Operand, to: Extent): Column {
    if (per === to) return column;
    return gather(column, per === "frame" ? new Int32Array(this.lengthOf(to)) : this.groups.codes);
  }

  paired(left: Operand, right: Operand): { a: Column; b: Column; per: Extent } {
    const per = finestOf([left, right]);
    const [a, b] = [left, right].map((side) =>
      side.per === "frame" ? side.column : this.spread(side, per)
    );
    return { a, b, per };
  }

  doubt(
    { kind, name, per }: Pick<Doubt, "kind" | "name" | "per">,
    places: readonly number[],
    describe: (place: number) => string,
  ): void {
    if (!places.length) return;
    const placeOf = this.placeFinder(per);
    const doubted = per === "row" ? undefined : new Set(places);
    const rows = doubted
      ? Array.from(this.groups.codes.keys()).filter((row) => doubted.has(placeOf(row)))
      : places;
    this.doubts.push({ kind, name, per, rows, describe: (row) => describe(placeOf(row)) });
  }

  placeFinder(per: Extent): (row: number) => number {
    if (per !== "group") return per === "row" ? (row) => row : () => 0;
    const { codes } = this.groups;
    return (row) => codes[row];
  }

  onlyIn<Result>(isUsed: (row: number) => boolean, work: () => Result): Result {
    const earlier = this.doubts.length;
    const result = work();
    this.doubts.push(...this.doubts.splice(earlier).map((doubt) => narrowed(doubt, isUsed)));
    return result;
  }

  checked(
    name: string,
    per: Extent,
    { values, faults }: Calculated,
    describe: (a: number, b: number) => string,
  ): Operand {
    const places = [...faults.keys()];
    this.doubt({ kind: "not finite", name, per }, places, (at) => describe(...faults.get(at)!));
    // Left as NaN, a fault would pass for a missing value, and a model would lose its row in
    // silence. The stand-in is never fitted: `checkFinite` throws if the row is used.
    if (this.inFormula) places.forEach((at) => values[at] = 1);
    return { column: { kind: "number", values }, per, isScratch: true };
  }

  /** Throws if anything worked out so far is not finite in a row that is used. */
  checkFinite(isUsed: Uint8Array): void {
    for (const { kind, name, rows, describe } of this.doubts) {
      if (kind !== "not finite") continue;
      const row = rows.find((row) => isUsed[row]);
      if (row === undefined) continue;
      throw new SummaError(
        `use ${show(name)}`,
        `in row ${row + 1} it is ${describe(row)}, and a finite number is needed.`,
      );
    }
  }

  /** The notes so far, with one for each doubt in the rows in which it `matters`. */
  notesWhere(matters: (doubt: Doubt, row: number) => unknown): Remark[] {
    const onDoubts = this.doubts.flatMap((whole) => {
      const doubt = narrowed(whole, (row) => matters(whole, row));
      if (!doubt.rows.length) return [];
      const where = doubt.per === "group"
        ? countOf(new Set(doubt.rows.map(this.placeFinder("group"))).size, "group")
        : countOf(doubt.rows.length, "row");
      // A note with `rows` lapses when they go. One on lost values must outlast a filter that drops
      // those rows for being missing.
      return { text: doubtNote(doubt, where), ...doubt.kind !== "lost" && { rows: doubt.rows } };
    });
    const remarks = [...this.notes.map((text) => ({ text })), ...onDoubts];
    return [...new Map(remarks.map((remark) => [remark.text, remark])).values()];
  }

  #at(part: Placed, work: () => Operand): Operand {
    try {
      return work();
    } catch (error) {
      this.failedAt ??= part.start;
      throw error;
    }
  }

  #read(name: string): Operand {
    const inR = own(NAMES_IN_R, name);
    if (inR && !this.inFormula && !this.scope.names.includes(name)) {
      throw new SummaError(`use ${show(name)}`, `the data has no such column. Write ${inR}.`);
    }
    const operand = this.scope.read(name);
    this.#doubtInfinities(operand.column, name);
    return operand;
  }

  /** A model needs finite numbers, whereas a verb keeps the infinities that it is given. */
  #doubtInfinities(column: Column, name: string): void {
    if (!this.inFormula || !isNumeric(column)) return;
    const { values } = column;
    if (areAllFinite(values) || !(values.includes(Infinity) || values.includes(-Infinity))) return;
    const rows = [...values.keys()].filter((row) => Math.abs(values[row]) === Infinity);
    this.doubt({ kind: "not finite", name, per: "row" }, rows, (row) => String(values[row]));
  }

  #function(call: Call): ExpressionFunction["evaluate"] {
    const known = own(this.functions, call.name);
    if (known) return known.evaluate;
    if (call.name === "c") {
      throw refusal(
        call,
        "a list can stand only after %in%, and as the breaks or labels of cut().",
      );
    }
    // A header with a unit, such as "Age (years)", reads as a call.
    const meant = this.scope.names.find((name) => name.replace(/ *\(.*/, "(") === `${call.name}(`);
    const callable = Object.keys(this.functions).filter((name) => name !== "[");
    throw refusal(
      call,
      meant
        ? `the column ${show(meant)} goes in back quotes, as \`${meant}\`.`
        : `${this.inFormula ? "formulas" : "expressions"} have no function ${show(call.name)}. ` +
          suggest(call.name, callable, "functions"),
    );
  }
}
