import { anova } from "../../../src/models/comparisons/anova.ts";
import {
  askFamilyInR,
  CLUSTERED_PREDICTIONS,
  clusteredPredictions,
  drawFamilyModel,
  fitFamilyModel,
  marginsOf,
} from "../asked-families.ts";
import { atSameMaximum } from "../mixed-data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 110,
  packages: ["lme4", "car", "emmeans"],
  generate: (random) => drawFamilyModel(random, "glmer"),
  ours(input) {
    const model = fitFamilyModel(input);
    const [, nested] = anova(fitFamilyModel(input, "g + (1 | id)"), model).tidy();
    return {
      ...clusteredPredictions(model, input),
      ...marginsOf(model, "response"),
      statistic: (["II", "III"] as const).flatMap((type) => model.anova({ type }).tidy())
        .map(({ statistic }) => statistic),
      nested: [nested.df, nested.statistic, nested["p.value"]],
    };
  },
  r: askFamilyInR(`
    old <- options(contrasts = c("contr.sum", "contr.poly"))
    summed <- fitTo(paste(side, clusters))
    options(old)
    smaller <- fitTo("g + (1 | id)", errors = FALSE)
    nested <- anova(smaller, fit)[2, ]
    c(${CLUSTERED_PREDICTIONS}, marginsOf(fit, "response"),
      list(statistic = c(Anova(fit)$Chisq, Anova(summed, type = 3)$Chisq[-1]),
        nested = c(nested$Df, nested$Chisq, nested[["Pr(>Chisq)"]])))`),
  tolerance: {
    predictions: atSameMaximum(0),
    residuals: atSameMaximum(1e-4),
    means: atSameMaximum(0),
    meanErrors: atSameMaximum(0),
    statistic: atSameMaximum(1e-4),
    nested: atSameMaximum(1e-6),
  },
});
