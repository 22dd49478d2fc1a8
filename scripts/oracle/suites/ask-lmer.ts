import { anova } from "../../../src/models/comparisons/anova.ts";
import { lm } from "../../../src/models/families/lm.ts";
import {
  askFamilyInR,
  CLUSTERED_PREDICTIONS,
  clusteredPredictions,
  drawFamilyModel,
  fitFamilyModel,
} from "../asked-families.ts";
import { fieldsOf } from "../asked-models.ts";
import { pick } from "../data.ts";
import { atSameMaximum } from "../mixed-data.ts";
import { defineSuite } from "../suite.ts";

// Not `g / h`, in which lmerTest tests `g` at the first level of `h`, whatever the type.
const SIDES = [
  "x + g + h",
  "g * h + x",
  "h + x * g",
  "g * h * x",
  "g + g:x",
  "g * poly(x, 2)",
  "g * scale(x)",
];

export default defineSuite({
  cases: 110,
  packages: ["lmerTest"],
  generate: (random) => ({ ...drawFamilyModel(random, "lmer"), side: pick(random, SIDES) }),
  ours(input) {
    const model = fitFamilyModel(input);
    const rows = (["I", "II", "III"] as const).flatMap((type) => model.anova({ type }).tidy());
    const plain = lm("y ~ g", input.data, { weights: "w" });
    const nested = anova(plain, fitFamilyModel(input, "g + (1 | id)"), model).tidy();
    return {
      ...clusteredPredictions(model, input),
      ...fieldsOf(rows, ["statistic", "df.residual", "p.value"]),
      nested: Object.values(fieldsOf(nested, ["df", "statistic", "p.value"])).flat(),
    };
  },
  // lme4 would refit by ML without the tight controls, so the models are fitted so here.
  r: askFamilyInR(`
    tested <- as_lmerModLmerTest(fit)
    table <- do.call(rbind, lapply(1:3, function(type) as.data.frame(anova(tested, type = type))))
    larger <- fitTo(paste(side, clusters), reml = FALSE)
    smaller <- fitTo("g + (1 | id)", reml = FALSE)
    plain <- do.call("lm", list(y ~ g, data = data, weights = data$w))
    nested <- anova(larger, smaller, plain)[-1, ]
    c(${CLUSTERED_PREDICTIONS}, list(statistic = table[["F value"]], df.residual = table$DenDF,
      p.value = table[["Pr(>F)"]], nested = c(nested$Df, nested$Chisq, nested[["Pr(>Chisq)"]])))`),
  tolerance: {
    predictions: atSameMaximum(0),
    residuals: atSameMaximum(1e-5),
    statistic: atSameMaximum(1e-6),
    "df.residual": atSameMaximum(0),
    "p.value": atSameMaximum(0),
    nested: atSameMaximum(1e-6),
  },
});
