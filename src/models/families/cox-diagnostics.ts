import { listOf, show } from "../../core/errors.ts";
import { inEnglish } from "../../core/language/translate.ts";
import { dot } from "../../stats/linear/matrix.ts";
import { cholesky, solveUpperTransposed } from "../../stats/linear/triangular.ts";
import { valuesAt } from "../../stats/rows.ts";
import { partialLikelihood } from "../../stats/survival/cox-likelihood.ts";
import {
  type CoxMaximum,
  transformTimes,
  trendTest,
} from "../../stats/survival/proportional-hazards.ts";
import type { Design } from "../design/design.ts";
import { judgeInfluence } from "../diagnostics/residuals.ts";
import { CHECK_LEVEL, notChecked, verdictOf } from "../diagnostics/verdict.ts";
import type { Diagnostic } from "../fit/fit.ts";
import { columnsOf, jointPValue } from "../fit/inference.ts";
import { rowOf } from "../questions/linear-predictor.ts";

const CHECK = "Proportional hazards";

/** Says that proportional hazards were not tested. `advice` says what to do instead. */
export function untestedHazards(
  advice:
    | "Compare the groups’ curves from `cuminc`."
    | "`coxZph` tests the same terms in `coxph` with the weights.",
): Diagnostic[] {
  return [notChecked(CHECK, `summa has no such test for this model. ${advice}`)];
}

/** The displacement of the estimates that each row's score residual implies, per parameter. */
function checkCoxInfluence({ rows }: Design, { sets, x, coefficients }: CoxMaximum): Diagnostic {
  const { information, scoreResiduals } = partialLikelihood(sets, x, coefficients);
  const [upper, scores] = [cholesky(information, 0)!, scoreResiduals()];
  const distances = scores[0].map((_, i) => {
    const step = solveUpperTransposed(upper, rowOf(scores, i));
    return dot(step, step) / x.length;
  });
  return judgeInfluence(
    distances,
    valuesAt(Float64Array.from(rows), sets.order),
    x.length,
    Infinity,
  );
}

function checkHazards(design: Design, maximum: CoxMaximum, kept: readonly number[]): Diagnostic {
  const statisticOf = trendTest(maximum, transformTimes(maximum.sample, "km"));
  const value = statisticOf([...kept.keys()]);
  if (Number.isNaN(value)) {
    return notChecked(CHECK, "There are too few times of events to show a trend.");
  }
  const p = jointPValue(value, kept.length);
  // Each term is one more chance of a false alarm, so only the global test raises one.
  const changing = design.terms.filter((term) => {
    const columns = columnsOf(term).map((j) => kept.indexOf(j)).filter((j) => j >= 0);
    return jointPValue(statisticOf(columns), columns.length) < CHECK_LEVEL;
  });
  const which = changing.length ? " of {terms}" : "";
  return {
    check: CHECK,
    measure: inEnglish("global χ² on {df} df", { df: String(kept.length) }),
    value,
    "p.value": p,
    ...verdictOf(
      p < CHECK_LEVEL &&
        `The hazard ratios${which} change with time. \`coxZph\` shows how. Put such a term in strata(), or split the follow-up.`,
      { terms: listOf(changing.map(({ name }) => show(name))) },
    ),
  };
}

/** What `model.check` adds for a Cox model. `estimates` has one for each column of the design. */
export function coxDiagnostics(
  design: Design,
  maximum: CoxMaximum & { readonly kept: readonly number[] },
  estimates: ArrayLike<number>,
): Diagnostic[] {
  const { kept } = maximum;
  if (!kept.length) return [];
  if (kept.some((j) => Number.isNaN(estimates[j]))) {
    return [notChecked(CHECK, "The test needs a finite estimate of every coefficient.")];
  }
  return [checkCoxInfluence(design, maximum), checkHazards(design, maximum, kept)];
}
