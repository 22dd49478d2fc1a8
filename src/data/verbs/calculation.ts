import { SummaError } from "../../core/errors.ts";
import type { Column } from "../columns/column.ts";
import { gapTest } from "../columns/gaps.ts";
import { type Remark, ROW_ORDER } from "../columns/notes.ts";
import type { RowGroups } from "../columns/ranks.ts";
import { type Contents, loaderOf } from "../columns/contents.ts";
import { Evaluator, type Scope } from "../expressions/evaluate.ts";
import { allParts, columnsIn, type Expression, isCallOf } from "../expressions/expression.ts";
import { VERB_FUNCTIONS } from "../expressions/functions/tables.ts";
import type { Extent, Operand } from "../expressions/operand.ts";
import { parseExpression } from "../expressions/parse.ts";
import { pointAt } from "../expressions/pointer.ts";

/** An expression that has been worked out for a verb. */
export interface Calculation {
  readonly per: Extent;
  /** The columns that it reads. */
  readonly sources: ReadonlySet<string>;
  /** Its values, with one for each row or each group. */
  values(per: Extent): Column;
  /**
   * The notes for the expression's writer. One on a missing value that gave a known result is made
   * only for the rows in which the result `isUsed`.
   */
  notes(isUsed?: (row: number) => unknown): Remark[];
}

/** The columns of a frame as an expression reads them. */
export function scopeOf(contents: Contents, groups?: RowGroups): Scope {
  const read = (name: string): Operand => ({ column: loaderOf(contents, name)(), per: "row" });
  return { names: [...contents.columns.keys()], nrow: contents.nrow, groups, read };
}

/** The functions whose values depend on the order of the rows. */
const BY_ORDER = ["row_number", "lag", "lead", "first", "last"];

/** Notes on numbers that were likely meant as the columns of those names, as in `2020 - 2019`. */
function numberNameNotes(
  parts: readonly Expression[],
  names: readonly string[],
  usesColumns: boolean,
): string[] {
  return parts.flatMap((part) => {
    if (part.kind !== "constant" || typeof part.value !== "number") return [];
    const name = String(part.value);
    // Beside a column, 12 is more likely a number of months than week 12.
    const isLikelyName = names.includes(name) && (!usesColumns || /^(19|20)\d\d$/.test(name));
    return isLikelyName
      ? `${name} was read as a number. For the column of that name, write \`${name}\`.`
      : [];
  });
}

/** Works out the expression in `text`. An error ends by pointing at the place in that text. */
export function calculation(text: string, scope: Scope): Calculation {
  const expression = parseExpression(text);
  const evaluator = new Evaluator(scope, VERB_FUNCTIONS);
  let operand: Operand;
  try {
    operand = evaluator.operand(expression);
  } catch (error) {
    if (!(error instanceof SummaError) || evaluator.failedAt === undefined) throw error;
    throw new SummaError(actionOf(error), error.reason + pointAt(text, evaluator.failedAt));
  }
  const columns = columnsIn(expression);
  const parts = allParts(expression);
  const goesByOrder = parts.some((part) => isCallOf(part, ...BY_ORDER));
  evaluator.notes.push(...numberNameNotes(parts, scope.names, columns.length > 0));
  // Where a column that is tested with is.na() is missing, the writer has said what should happen.
  const tested = parts.filter((part) => isCallOf(part, "is.na")).flatMap(columnsIn);
  const gapTests = tested.map((name) => scope.read(name))
    .flatMap(({ column, per }) => per === "row" ? gapTest(column) : []);
  const isHandled = (row: number) => gapTests.some((isGap) => isGap(row));
  return {
    per: operand.per,
    sources: new Set([...columns, ...goesByOrder ? [ROW_ORDER] : []]),
    values: (per) => evaluator.spread(operand, per),
    notes: (isUsed = () => true) =>
      evaluator.notesWhere((doubt, row) =>
        doubt.kind !== "filled" || isUsed(row) && !isHandled(row)
      ),
  };
}

/** What an error says could not be done: its message between "Cannot" and the reason. */
function actionOf({ message, reason }: SummaError): string {
  return message.slice("Cannot ".length, -`: ${reason}`.length);
}
