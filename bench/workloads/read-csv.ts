import pl from "npm:nodejs-polars@0.25.2";
import { csvWorkload } from "../csv-contest.ts";
import { rounded, standardData } from "../standard-data.ts";

export default await csvWorkload({
  description: "a million rows of the standard columns",
  columns: standardData(1_000_000).columns,
  cellOf: (value) => typeof value === "number" ? rounded(value, 3) : value,
  polars: (path) => pl.readCSV(path),
  share: 1.5,
});
