import { check, is } from "../../core/options.ts";
import { chosenBy, type Contents, reshaped, subset } from "../columns/contents.ts";
import { ROW_ORDER } from "../columns/notes.ts";

/** The first rows, or all if there are fewer. */
export function head(contents: Contents, count: number): Contents {
  check("take the first rows", "their number", count, is.wholeNumber(0));
  const length = Math.min(count, contents.nrow);
  const rows = Int32Array.from({ length }, (_, row) => row);
  const first = subset(chosenBy(contents, [ROW_ORDER]), rows);
  return length < contents.nrow ? reshaped(first, "head", contents.nrow) : first;
}
