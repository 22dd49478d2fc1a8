import { varianceOf } from "../../../src/data/survey/design.ts";
import { weightedSource } from "../../../src/engine/weighted-source.ts";
import {
  observedDomain,
  surveyMean,
  weightedMoments,
} from "../../../src/stats/survey/estimates.ts";
import {
  SURVEY_PROPORTION_METHODS,
  type SurveyInterval,
  surveyMeanInterval,
  surveyMedianInterval,
  surveyProportionInterval,
} from "../../../src/stats/survey/intervals.ts";
import { weightedQuantiles } from "../../../src/stats/survey/quantiles.ts";
import { drawConfLevel, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";
import { BUILD_DESIGN_R, buildDesign, drawDesign } from "../survey-designs.ts";

const CLOSE = { relative: 1e-6, absolute: 1e-12 };
/** The likelihood interval, which R only approximates, is in `survey-tables`. */
const METHODS = SURVEY_PROPORTION_METHODS.filter((method) => method !== "likelihood");
const PROBABILITIES = [0.1, 0.25, 0.5, 0.75, 0.9];

const limitsOf = (interval: SurveyInterval) => [interval["conf.low"], interval["conf.high"]];

export default defineSuite({
  cases: 300,
  packages: ["survey"],
  generate: (random, index) => ({
    design: drawDesign(random, index),
    percent: pick(random, ["column", "row", "cell"]),
    method: pick(random, METHODS),
    confLevel: drawConfLevel(random),
    probabilities: PROBABILITIES,
  }),
  ours({ design, percent, method, confLevel, probabilities }) {
    const built = buildDesign(design);
    const variance = varianceOf(built);
    const [y, event] = ["y", "event"].map((name) =>
      Float64Array.from(built.data.column(name), (value) => Number(value ?? NaN))
    );
    const { sum, variance: spread } = weightedMoments(y, variance.weights);
    const mean = surveyMean(y, variance);
    const weighting = weightedSource(built).groupBy("group").weighting!;
    const shares = [0, 1].flatMap((group) =>
      [0, 1, 2].map((level) => {
        const domain = weighting.shareIn("level", level, group, percent);
        return surveyMean(domain.values, domain.variance);
      })
    );
    return {
      moments: [mean.estimate, sum, spread],
      quantiles: weightedQuantiles(y, variance.weights, probabilities),
      "std.error": mean.stdError,
      deff: mean.deff,
      df: [variance, observedDomain(y, variance).variance].map((one) => one.degreesOfFreedom()),
      p: shares.map((share) => share.estimate),
      "p.std.error": shares.map((share) => share.stdError),
      "p.deff": shares.map((share) => share.deff),
      "mean.interval": limitsOf(surveyMeanInterval(y, variance, { confLevel })),
      "median.interval": limitsOf(surveyMedianInterval(y, variance, { confLevel })),
      "p.interval": limitsOf(surveyProportionInterval(event, variance, { method, confLevel })),
    };
  },
  r: `${BUILD_DESIGN_R}
  function(design, percent, method, confLevel, probabilities) {
    design <- build_design(design)
    observed <- subset(design, !is.na(y))
    mean <- svymean(~y, observed, deff = TRUE)
    cells <- expand.grid(level = 0:2, group = 0:1)
    shares <- Map(function(l, g) {
      design <- update(design, hit = as.numeric(level == l & group == g))
      svymean(~hit, deff = TRUE, subset(design, !is.na(level) &
        (percent != "column" | group == g) & (percent != "row" | level == l)))
    }, cells$level, cells$group)
    finite <- function(x) replace(x, !is.finite(x), NA)
    first_step <- weights(observed, "sampling")[which.min(observed$variables$y)] /
      sum(weights(observed, "sampling"))
    list(
      misses_minimum = packageVersion("survey") <= "4.1.1" && first_step > min(probabilities),
      moments = c(coef(mean), coef(svytotal(~y, observed)), coef(svyvar(~y, observed))),
      quantiles = coef(svyquantile(~y, observed, probabilities, ci = FALSE)),
      std.error = SE(mean), deff = finite(deff(mean)), df = c(degf(design), degf(observed)),
      p = sapply(shares, coef), p.std.error = sapply(shares, SE),
      p.deff = finite(sapply(shares, deff)),
      mean.interval = confint(mean, level = confLevel, df = degf(design)),
      median.interval = confint(svyquantile(~y, observed, 0.5, alpha = 1 - confLevel)),
      p.interval = confint(svyciprop(~event, design, method, confLevel))
    )
  }`,
  tolerance: {
    moments: CLOSE,
    quantiles: (_input, _ours, theirs) =>
      theirs.misses_minimum[0] ? { skip: "survey 4.1.1 steps past the minimum; 4.5 does not" } : 0,
    "std.error": CLOSE,
    deff: CLOSE,
    df: 0,
    p: CLOSE,
    "p.std.error": CLOSE,
    "p.deff": CLOSE,
    "mean.interval": CLOSE,
    "median.interval": 0,
    "p.interval": CLOSE,
  },
});
