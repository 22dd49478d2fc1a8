/** Targets that are set by the time R takes to make the same table with gtsummary. */
import assert from "node:assert/strict";
import type { Table } from "../mod.ts";
import { askR, decodeReply, encodeInput, rVersion } from "../scripts/oracle/ask-r.ts";
import type { Columns } from "./standard-data.ts";
import type { Peer } from "./workload.ts";

/** One table, as summa and as gtsummary make it. */
export interface Contest {
  readonly data: Columns;
  readonly ours: () => Table;
  /** R code that makes the table from the data frame `data`. */
  readonly r: string;
  /** The R packages to attach, besides gtsummary. */
  readonly packages?: readonly string[];
  /** How many times as fast as R the target is. */
  readonly timesAsFast: number;
}

/** R's untimed first run has this many rows. It loads the packages that the table needs. */
const WARM_UP_ROWS = 2000;

function timedProgram(code: string): string {
  return `function(data) {
    render <- function(data) {
      table <- { ${code} }
      gt::as_raw_html(as_gt(table), inline_css = FALSE)
      table
    }
    data <- as.data.frame(data)
    render(head(data, ${WARM_UP_ROWS}))
    seconds <- system.time(table <- render(data))[["elapsed"]]
    cells <- as.matrix(as.data.frame(table))
    cells[is.na(cells)] <- ""
    list(seconds = seconds, rows = apply(cells, 1, paste, collapse = "|"),
      versions = paste("R", getRversion(), "with gtsummary", packageVersion("gtsummary")))
  }`;
}

/** The body, a line to a row. The dashes of reference rows are blank, as in R's data frame. */
function rowsOf(table: Table): string[] {
  return table.toGrid().body.map((row) =>
    row.map(({ text }) => text === "—" ? "" : text).join("|")
  );
}

/**
 * The target of being some times as fast as R, from a data frame to HTML. R times one run itself,
 * without its start and its reading of the data. It throws unless both tables show the same cells.
 */
export function rPeer({ data, ours, r, packages = [], timesAsFast }: Contest): Peer {
  return async () => {
    if (!await rVersion().catch(() => "")) {
      return { unchecked: "R was not found. Set RSCRIPT to an Rscript that has gtsummary." };
    }
    const program = { r: timedProgram(r), packages: ["gtsummary", ...packages] };
    const replies = await askR(program, [encodeInput({ data })]);
    if ("lacking" in replies) {
      return { unchecked: `R lacks ${replies.lacking.trim()}. RSCRIPT can name another Rscript.` };
    }
    const reply = decodeReply(replies[0]);
    if ("error" in reply) throw new Error(`R could not make the table: ${reply.error}`);
    const { seconds, rows, versions } = reply.answer;
    assert.deepEqual(rowsOf(ours()), rows);
    const time = 1000 * Number(seconds[0]);
    return {
      limit: time / timesAsFast,
      description: `1/${timesAsFast} of ${time.toFixed(0)} ms in ${versions[0]}, same cells`,
    };
  };
}
