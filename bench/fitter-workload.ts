/** Workloads whose target is the time that R's fitter alone takes on the same data. */
import assert from "node:assert/strict";
import type { FittedModel } from "../mod.ts";
import { askR, decodeReply, encodeInput, rVersion } from "../scripts/oracle/ask-r.ts";
import type { Columns } from "./standard-data.ts";
import type { Workload } from "./workload.ts";

/** One model, as summa and as R fit it. */
export interface FitterContest {
  readonly kind: string;
  readonly data: Columns;
  readonly ours: (data: Columns) => FittedModel;
  readonly package: string;
  /** R code that is not timed, and makes what the fitter takes from the data frame `data`. */
  readonly setUp?: string;
  /** R code that fits the model. */
  readonly r: string;
  /** R code for the estimates of `fit` in our order, if `coef` does not give them. */
  readonly estimates?: string;
  /** How closely the estimate of `x1` must agree, where R's fitter converges further than most. */
  readonly slopeWithin?: number;
}

/** R's fitters stop early by default, so their estimates agree only so far. */
const AGREEMENT = 2e-3;

function assertAgreement(
  { coefficients }: FittedModel,
  theirs: readonly number[],
  slopeWithin = AGREEMENT,
): void {
  assert.ok(theirs.length > 0, "R gave no estimates");
  theirs.forEach((expected, j) => {
    const { term, estimate } = coefficients[j];
    const isClose = Math.abs(estimate - expected) < (term === "x1" ? slopeWithin : AGREEMENT);
    assert.ok(isClose, `${term} is ${estimate}, and in R ${expected}`);
  });
}

/** A workload from arrays to a fitted model. It throws unless R finds the same estimates. */
export function fitterWorkload(contest: FitterContest): Workload {
  const { kind, data, ours, package: name, setUp = "", r, estimates = "t(coef(fit))" } = contest;
  const program = `function(data) {
    data <- as.data.frame(data, stringsAsFactors = TRUE)
    ${setUp}
    seconds <- system.time(fit <- ${r})[["elapsed"]]
    list(seconds = seconds, estimates = ${estimates}, version = format(packageVersion("${name}")))
  }`;
  const rows = data.x1.length.toLocaleString("en");
  return {
    description: `a ${kind} model of ${rows} rows and 10 terms, from arrays to the fit`,
    warmUps: 1,
    runs: 3,
    job: () => ours(data),
    async target() {
      const hasR = await rVersion().catch(() => "");
      const replies = hasR && await askR({ r: program, packages: [name] }, [encodeInput({ data })]);
      if (!replies || "lacking" in replies) {
        return { unchecked: `RSCRIPT must name an R with ${name}.` };
      }
      const reply = decodeReply(replies[0]);
      if ("error" in reply) throw new Error(`R could not fit the model: ${reply.error}`);
      const { seconds, estimates, version } = reply.answer;
      assertAgreement(ours(data), estimates.map(Number), contest.slopeWithin);
      return { limit: 1000 * Number(seconds[0]), description: `the fit in ${name} ${version[0]}` };
    },
  };
}
