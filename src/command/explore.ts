/** `summa explore`: a report on unknown data. */
import { flag, type Given, text } from "./flags.ts";
import { call, type Code, constant } from "./program.ts";
import {
  CHOOSING,
  type DataInput,
  declareData,
  deliver,
  type OUTPUT,
  type READING,
  selection,
  type Verbs,
} from "./steps.ts";

/** The flags of `summa explore`. */
export const EXPLORE = { by: flag("<column>", text, "a column of up to six groups"), ...CHOOSING };

/** The program of `summa explore`. */
export function exploreProgram(
  source: DataInput,
  given: Given<typeof EXPLORE & typeof READING & typeof OUTPUT> & Verbs,
): Code[] {
  const [data, reading] = declareData(source, given);
  const options = { by: given.by, include: selection(given) };
  const [report, exploring] = constant("report", call("explore", data, options));
  return [...reading, exploring, ...deliver(report, given)];
}
