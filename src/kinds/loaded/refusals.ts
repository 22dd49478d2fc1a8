import { SummaError } from "../../core/errors.ts";

/** The methods that some kinds of table have, and that need the data or the model. */
export const NEEDS_DATA = [
  "addCi",
  "addDifference",
  "addDifferenceRow",
  "addEffect",
  "addGlanceSourceNote",
  "addGlanceTable",
  "addGlobalP",
  "addHistogram",
  "addN",
  "addNevent",
  "addOverall",
  "addP",
  "addPairwise",
  "addSmd",
  "addStat",
  "addStatLabel",
  "addVif",
  "combineTerms",
  "contrasts",
  "filterHierarchical",
  "sideBySide",
  "sortHierarchical",
  "suppressSmallCells",
  "tidy",
];

/** Throws for a method that a loaded table cannot carry out. */
export function refuseWithoutData(method: string): never {
  throw new SummaError(
    `call ${method}()`,
    "it needs the data or the model behind the table, which a stored table does not hold. " +
      "Call it before the table is stored.",
  );
}
