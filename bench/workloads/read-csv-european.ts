import pl from "npm:nodejs-polars@0.25.2";
import { csvWorkload } from "../csv-contest.ts";
import { standardData } from "../standard-data.ts";

const DAYS = 3650;
const { columns } = standardData(1_000_000);
const numbers = Object.keys(columns).filter((name) => name.startsWith("number"));
const day = columns.group.map((_, row) =>
  new Date(Date.UTC(2010, 0, 1 + row * 7919 % DAYS)).toISOString().slice(0, 10)
);
// nodejs-polars has no option for decimal commas.
const withPoint = (name: string) => pl.col(name).str.replace(",", ".", true).cast(pl.Float64);

export default await csvWorkload({
  description: "a million rows with quoted text, dates and decimal commas",
  columns: { ...columns, day },
  delimiter: ";",
  cellOf(value) {
    if (typeof value === "number") return value.toFixed(3).replace(".", ",");
    return value && (/^\d/.test(value) ? value : `"${value}; ${value.length}"`);
  },
  polars: (path) =>
    pl.readCSV(path, { sep: ";", tryParseDates: true }).withColumns(...numbers.map(withPoint)),
  share: 1.5,
});
