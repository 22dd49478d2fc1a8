import { randomNormal } from "../../../src/core/random.ts";
import { imputations } from "../../../src/data/imputations.ts";
import { tblSummary } from "../../../src/kinds/summary/tbl-summary.ts";
import { drawConfLevel, drawInteger, pick } from "../data.ts";
import { EFFECT_FIELDS, effectFields, EFFECTS_R } from "../effect-suite.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 240,
  packages: ["mice"],
  generate(random, index) {
    const measure = pick(random, ["rd", "rr", "or", "md"]);
    const arms = drawInteger(random, 2, 4);
    const length = drawInteger(random, 40 * arms, 70 * arms);
    const g = Array.from({ length }, () => `g${drawInteger(random, 1, arms)}`);
    const x = g.map(() => random() < 0.05 ? null : randomNormal(random));
    const site = g.map(() => pick(random, ["a", "b", "b", "c", "c", "c"]));
    // At times one site has no events, and so no finite coefficient.
    const isQuiet = random() < 0.3;
    const draw = (row: number) => {
      const value = (x[row] ?? 0) / 2 + Number(g[row] === "g2") / 2 + randomNormal(random);
      return measure === "md" ? value : Number(value > 0 && !(isQuiet && site[row] === "a"));
    };
    const y = g.map((_, row) => draw(row));
    const sets = Array.from(
      { length: index % 4 ? 1 : 3 },
      () => ({ g, x, site, y: y.map((value, row) => row % 7 ? value : draw(row)) }),
    );
    const adjVars = pick(random, [[], ["x"], ["site"], ["x", "site"]]);
    const reference = `g${drawInteger(random, 1, arms)}`;
    return { sets, measure, adjVars, reference, confLevel: drawConfLevel(random) };
  },
  ours({ sets, ...options }) {
    const data = sets.length > 1 ? imputations(sets) : sets[0];
    return effectFields(tblSummary(data, { by: "g", include: "y" }).addEffect(options));
  },
  r: `${EFFECTS_R}
  function(sets, measure, adjVars, reference, confLevel) {
    each <- lapply(sets, function(set) {
      d <- transform(as.data.frame(set), trt = relevel(factor(g), reference))
      if (length(adjVars)) {
        return(fit_effects(function(formula, family) glm(formula, family, d), measure, unlist(adjVars)))
      }
      pairs <- sapply(levels(d$trt)[-1], USE.NAMES = FALSE, function(arm) {
        pair <- droplevels(d[d$trt %in% c(reference, arm), ])
        if (measure == "md") {
          return(unname(with(t.test(y ~ trt, pair), c(diff(estimate), stderr, parameter))))
        }
        family <- binomial(switch(measure, rd = "identity", rr = "log", or = "logit"))
        start <- family$linkfun(tapply(pair$y, pair$trt, mean))
        fit <- glm(y ~ trt, family, pair, start = c(start[1], diff(start)))
        unname(c(coef(summary(fit))[2, 1:2], fit$df.residual))
      })
      list(estimate = pairs[1, ], error = pairs[2, ], df = pairs[3, ])
    })
    if (length(each) == 1) {
      return(with(each[[1]], report(measure, estimate, error, if (measure == "md") df else Inf, confLevel)))
    }
    pooled <- sapply(seq_along(each[[1]]$estimate), function(at) {
      of <- function(name) sapply(each, function(one) rep_len(one[[name]], at)[at])
      with(pool.scalar(of("estimate"), of("error")^2, n = mean(of("df")) + 1, k = 1), c(qbar, sqrt(t), df))
    })
    report(measure, pooled[1, ], pooled[2, ], pooled[3, ], confLevel)
  }`,
  tolerance: Object.fromEntries(
    EFFECT_FIELDS.map((field) => [field, { relative: 1e-6, absolute: 1e-9 }]),
  ),
});
