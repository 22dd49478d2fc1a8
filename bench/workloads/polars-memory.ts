import process from "node:process";
import pl from "npm:nodejs-polars@0.25.2";
import { tblSummary } from "../../mod.ts";
import { standardData } from "../standard-data.ts";
import type { Workload } from "../workload.ts";

const TABLES = 100;
/** A tenth of what the tables would hold if each kept a copy of its data. */
const MOST_MEGABYTES_GAINED = 100;

const data = pl.DataFrame(standardData(100_000).columns);
const job = () => tblSummary(data, { by: "group" }).toHtml();

/** The process's peak after some more tables, between which the event loop never turns. */
function peakMegabytes(): number {
  for (let count = 0; count < TABLES; count++) job();
  return Math.round(process.resourceUsage().maxRSS * 1024 / 1e6);
}

const [first, second] = [peakMegabytes(), peakMegabytes()];
const isMet = second - first < MOST_MEGABYTES_GAINED;
console.log(
  `Peak memory ${first} MB after ${TABLES} tables and ${second} MB after ${2 * TABLES}, ` +
    `target under ${MOST_MEGABYTES_GAINED} MB more: ${isMet ? "met" : "MISSED"}`,
);
if (!isMet) Deno.exitCode = 1;

export default {
  description: "the standard table again and again, from one Polars DataFrame of 100,000 rows",
  warmUps: 0,
  runs: 21,
  job,
} satisfies Workload;
