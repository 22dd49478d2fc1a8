import { randomNormal } from "../../../src/core/random.ts";
import { randomInterceptTest } from "../../../src/stats/tests/random-intercept.ts";
import { codeDrawer, drawEffect, drawSize, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 100,
  packages: ["lme4"],
  generate(random) {
    const size = drawSize(random, { least: 20, most: 1500 });
    const count = Math.max(3, Math.floor(size / pick(random, [2, 4, 10, 50])));
    const spread = pick(random, [0, 0.5, 1, 2]);
    const [base, effect] = [randomNormal(random), drawEffect(random)];
    const intercepts = Array.from({ length: count }, () => base + spread * randomNormal(random));
    const levels = pick(random, [0, 0, 2, 4]);
    const value = levels ? codeDrawer(random, levels) : () => randomNormal(random);
    const cluster = Array.from({ length: size }, codeDrawer(random, count));
    const shared = random() < 0.3 ? intercepts.map(value) : undefined;
    const x = cluster.map((id) => shared?.[id] ?? value());
    return {
      outcome: cluster.map((id, i) =>
        random() * (1 + Math.exp(-intercepts[id] - effect * x[i])) < 1
      ),
      predictor: x.map((number) => random() < 0.05 ? null : levels ? `L${number}` : number),
      cluster,
    };
  },
  ours({ outcome, predictor, cluster }) {
    const result = randomInterceptTest(outcome, predictor, cluster);
    return { ...result, "p.default": result["p.value"] };
  },
  // By default glmer stops short of the conditional modes, so it also runs to full convergence.
  r: `function(outcome, predictor, cluster) {
    data <- na.omit(data.frame(outcome, predictor, cluster))
    test <- function(...) suppressMessages({
      fit <- function(formula) glmer(formula, data, binomial, glmerControl(calc.derivs = FALSE, ...))
      fits <- c(fit(outcome ~ (1 | cluster)), fit(outcome ~ predictor + (1 | cluster)))
      c(anova(fits[[1]], fits[[2]])[2, ], sd = max(sapply(fits, getME, "theta")))
    })
    full <- test(optimizer = "bobyqa", tolPwrss = 1e-13)
    plain <- glm(outcome ~ predictor, binomial, data, control = list(epsilon = 1e-14, maxit = 100))
    list(statistic = full$Chisq, parameter = full$Df, p.value = full$Pr, p.default = test()$Pr,
      largestSd = full$sd, largestLogit = max(abs(predict(plain))))
  }`,
  tolerance: {
    statistic: { relative: 1e-5, absolute: 1e-6 },
    parameter: 0,
    "p.value": 1e-4,
    "p.default": 1e-2,
  },
  mayRefuse(_, reason, { largestLogit: [logit], largestSd: [sd] }) {
    if (reason.includes("predictor separates") && Number(logit) > 20) {
      return "separation, which sends glm's fitted logits past 20";
    }
    if (reason.includes("no estimate") && Number(sd) > 10) return "glmer's SD runs past 10";
  },
});
