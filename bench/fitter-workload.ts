/** Workloads whose target is the time that R's fitter alone takes on the same data. */
import assert from "node:assert/strict";
import type { FittedModel } from "../mod.ts";
import { askR, decodeReply, encodeInput, rVersion } from "../scripts/oracle/ask-r.ts";
import type { Answer } from "../scripts/oracle/suite.ts";
import type { Columns } from "./standard-data.ts";
import type { Workload } from "./workload.ts";

/** One model, as summa and as R fit it. */
export interface FitterContest {
  readonly kind: string;
  readonly data: Columns;
  /** Data on which to compare the estimates if R is stopped before it has fitted `data`. */
  readonly smaller?: Columns;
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
  /** How many times as fast as R ours must be. Once, unless it is given. */
  readonly timesAsFast?: number;
}

/** R's fitters stop early by default, so their estimates agree only so far. */
const AGREEMENT = 2e-3;
/** R is then stopped. Its time so far is the target. */
const MOST_SECONDS = 480;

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

/** R's time and estimates, of which it has none if it was stopped. Undefined without the package. */
async function fitInR(contest: FitterContest, data: Columns): Promise<Answer | undefined> {
  const { package: name, setUp = "", r, estimates = "t(coef(fit))" } = contest;
  const program = `function(data) {
    data <- as.data.frame(data, stringsAsFactors = TRUE)
    ${setUp}
    seconds <- system.time({
      setTimeLimit(elapsed = ${MOST_SECONDS})
      fit <- tryCatch(${r}, error = identity, finally = setTimeLimit())
    })[["elapsed"]]
    is_stopped <- inherits(fit, "error")
    if (is_stopped && seconds < ${MOST_SECONDS}) stop(fit)
    list(seconds = seconds, estimates = if (!is_stopped) ${estimates},
      version = format(packageVersion("${name}")))
  }`;
  const hasR = await rVersion().catch(() => "");
  const replies = hasR && await askR({ r: program, packages: [name] }, [encodeInput({ data })]);
  if (!replies || "lacking" in replies) return undefined;
  const reply = decodeReply(replies[0]);
  if ("error" in reply) throw new Error(`R could not fit the model: ${reply.error}`);
  return reply.answer;
}

/** A workload from arrays to a fitted model. It throws unless R finds the same estimates. */
export function fitterWorkload(contest: FitterContest): Workload {
  const { kind, data, ours, package: name, slopeWithin, timesAsFast = 1 } = contest;
  const rows = data.x1.length.toLocaleString("en");
  return {
    description: `a ${kind} model of ${rows} rows and 10 terms, from arrays to the fit`,
    warmUps: 1,
    runs: 3,
    job: () => ours(data),
    async target() {
      const answer = await fitInR(contest, data);
      if (!answer) return { unchecked: `RSCRIPT must name an R with ${name}.` };
      const { seconds, estimates, version } = answer;
      const compared = estimates ? data : contest.smaller ?? data;
      const theirs = estimates ?? (await fitInR(contest, compared))?.estimates ?? [];
      assertAgreement(ours(compared), theirs.map(Number), slopeWithin);
      const what = estimates ? "the fit" : "stopped before the end of the fit";
      const share = timesAsFast > 1 ? `1/${timesAsFast} of ` : "";
      return {
        limit: 1000 * Number(seconds[0]) / timesAsFast,
        description: `${share}${what} in ${name} ${version[0]}`,
      };
    },
  };
}
