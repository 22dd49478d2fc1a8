import { tblSvysummary } from "../../../src/kinds/summary/tbl-svysummary.ts";
import type { Table } from "../../../src/table/table.ts";
import { drawConfLevel, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";
import { BUILD_DESIGN_R, buildDesign, drawDesign } from "../survey-designs.ts";

const CLOSE = { relative: 1e-6, absolute: 1e-12 };
const LIMITS = ["conf.low", "conf.high"];
const DIFFERENCE = ["estimate", "std.error", ...LIMITS, "p.value"];

/** A variable's numbers. One that is lacking is NaN, which disagrees with any number from R. */
function figures({ cards }: Table, variable: string, names: readonly string[]): number[] {
  const own = cards.filter((card) => card.variable === variable);
  return names.map((name) => Number(own.find(({ stat_name }) => stat_name === name)?.stat));
}

export default defineSuite({
  cases: 180,
  // Without CompQuadForm, survey gives the saddlepoint under the exact test's name.
  packages: ["survey", "emmeans", "CompQuadForm"],
  generate: (random, index) => ({
    design: drawDesign(random, index),
    adjVars: pick(random, [[], ["x"], ["x", "sex"]]),
    median: pick(random, ["mean", "beta", "xlogit", "asin", "score"] as const),
    confLevel: drawConfLevel(random),
  }),
  ours({ design: drawn, adjVars, median, confLevel }) {
    const design = buildDesign(drawn).mutate({ sex: 'ifelse(group == 1, "f", "m")' });
    const byArm = tblSvysummary(design, { by: "arm", include: ["y", "event", "level"] });
    const association = (test: "svy.lincom.test" | "svy.saddlepoint.test") =>
      figures(byArm.addP({ include: "level", test }), "level", ["statistic", "p.value"]);
    const means = byArm.addDifference({
      include: ["y", "event"],
      test: "emmeans",
      levels: [2, 0],
      adjVars,
      confLevel,
    });
    const intervals = tblSvysummary(design, { include: ["y", "event"] })
      .addCi({ method: { y: `svymedian.${median}`, event: "svyprop.likelihood" }, confLevel });
    return {
      saddlepoint: association("svy.saddlepoint.test"),
      lincom: association("svy.lincom.test"),
      mean: figures(means, "y", DIFFERENCE),
      risk: figures(means, "event", DIFFERENCE),
      median: figures(intervals, "y", LIMITS),
      likelihood: figures(intervals, "event", LIMITS),
    };
  },
  r: `${BUILD_DESIGN_R}
  function(design, adjVars, median, confLevel) {
    design <- update(build_design(design), sex = ifelse(group == 1, "f", "m"))
    is_replicated <- inherits(design, "svyrep.design")
    or_na <- function(x) tryCatch(if (anyNA(x)) NA else unname(x), error = function(e) NA)
    association <- function(name) with(svychisq(~ level + arm, design, statistic = name), c(statistic, p.value))
    difference <- function(y, family) {
      two <- update(design[design$variables$arm != 1 & !is.na(design$variables[[y]]), ], side = factor(arm, c(2, 0)))
      fit <- svyglm(reformulate(c("side", unlist(adjVars)), y), two, family = family)
      grid <- emmeans(fit, "side", regrid = "response", data = two$variables, df = if (y == "y") fit$df.residual else Inf)
      unlist(summary(pairs(grid), infer = TRUE, level = confLevel)[c(2, 3, 5, 6, 8)])
    }
    observed <- subset(design, !is.na(y))
    quantiles <- function(p) sapply(p, function(p) coef(svyquantile(~y, observed, p, ci = FALSE)))
    share <- function(limit, method) {
      confint(svyciprop(~below, update(observed, below = as.numeric(y <= limit)), method, confLevel))
    }
    # Svyquantile's "score" does not invert its test, and for replicates it ignores the type.
    median_limits <- function() {
      middle <- quantiles(0.5)
      if (median == "score") {
        values <- sort(unique(observed$variables$y))
        low <- high <- match(middle, values)
        while (low > 1 && share(values[low - 1], "mean")[2] >= 0.5) low <- low - 1
        while (high < length(values) && share(values[high], "mean")[1] < 0.5) high <- high + 1
        values[c(low, high)]
      } else if (is_replicated) quantiles(share(middle, median))
      else confint(svyquantile(~y, observed, 0.5, alpha = 1 - confLevel, interval.type = median))
    }
    list(
      saddlepoint = or_na(association("saddlepoint")), lincom = or_na(association("lincom")),
      mean = or_na(difference("y", gaussian())), risk = or_na(difference("event", quasibinomial())),
      median = or_na(median_limits()),
      likelihood = or_na(confint(svyciprop(~event, design, "likelihood", confLevel)))
    )
  }`,
  tolerance: {
    // R finds the saddlepoint to a few digits, which shows near the mean.
    saddlepoint: 2e-5,
    lincom: { relative: 1e-6, absolute: 1e-7 },
    mean: CLOSE,
    risk: (_input, _ours, { risk }) =>
      Number(risk[1]) > 1
        ? { skip: "a replicate separates the outcome, so the error is arbitrary" }
        : CLOSE,
    median: 0,
    // R interpolates its profile with a spline.
    likelihood: { absolute: 5e-4 },
  },
});
