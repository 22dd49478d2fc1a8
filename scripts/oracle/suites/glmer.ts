import type { Random } from "../../../src/core/random.ts";
import { glmer } from "../../../src/models/families/mixed/glmer.ts";
import { drawInteger, pick } from "../data.ts";
import { atSameMaximum, drawClustered, noWorse, sortedSds } from "../mixed-data.ts";
import { drawCount } from "../outcome-suite.ts";
import { type Answer, defineSuite, type Tolerance } from "../suite.ts";

/** A tolerance that holds unless lme4's field is contradicted in R, by the direct computation. */
function unlessAtFault(field: string, direct: string) {
  return (input: unknown, ours: { logLik: number }, theirs: Answer): Tolerance =>
    theirs[field].some((value, j) => Math.abs(Number(value) / Number(theirs[direct][j]) - 1) > 1e-3)
      ? { skip: `lme4 differs by over 1e-3 from R's own ${direct}` }
      : atSameMaximum(0)(input, ours, theirs);
}

function drawProportion(random: Random, trials: number, logit: number): number {
  const draws = Array.from({ length: trials }, () => random() * (1 + Math.exp(-logit)) < 1);
  return draws.filter(Boolean).length / trials;
}

export default defineSuite({
  cases: 102,
  packages: ["lme4"],
  generate(random, index) {
    const { formula, columns, predictor } = drawClustered(random, index, { least: 50, most: 200 });
    const kind = pick(random, ["binary", "trials", "counts"]);
    const w = predictor.map(() => kind === "trials" ? drawInteger(random, 1, 8) : 1);
    const o = predictor.map(() => kind === "counts" ? random() - 0.5 : 0);
    const y = predictor.map((eta, i) =>
      kind === "counts"
        ? drawCount(random, Math.exp(eta + o[i]))
        : drawProportion(random, w[i], eta)
    );
    const family = kind === "counts" ? "poisson" as const : "binomial" as const;
    return { formula: `${formula} + offset(o)`, data: { ...columns, y, w, o }, family };
  },
  ours({ formula, data, family }) {
    const model = glmer(formula, data, { family, weights: "w" });
    const { logLik, AIC } = model.glance();
    const estimate = model.coefficients.map((row) => row.estimate);
    const error = model.coefficients.map((row) => row["std.error"]);
    return {
      estimate,
      error,
      directEstimate: estimate,
      directError: error,
      sd: sortedSds(model.fit),
      logLik,
      AIC,
    };
  },
  r: new URL("../glmer-suite.R", import.meta.url),
  tolerance: {
    estimate: unlessAtFault("estimate", "directEstimate"),
    error: unlessAtFault("error", "directError"),
    directEstimate: atSameMaximum(0),
    directError: atSameMaximum(0),
    // Under 1e-4, lme4 itself takes an SD for 0.
    sd: atSameMaximum(1e-4),
    logLik: noWorse,
    AIC: atSameMaximum(0),
  },
});
