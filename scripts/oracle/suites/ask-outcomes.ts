import { anova } from "../../../src/models/comparisons/anova.ts";
import { askFamilyInR, drawFamilyModel, fitFamilyModel, marginsOf } from "../asked-families.ts";
import { within } from "../asked-models.ts";
import { defineSuite } from "../suite.ts";

const FITTERS = ["polr", "multinom", "glmNb", "geeglm"] as const;
const NEW_ROWS = { g: ["b", "a"], h: ["no", "yes"], x: [1.5, -1] };

export default defineSuite({
  cases: 440,
  packages: ["MASS", "nnet", "geepack", "car", "emmeans"],
  generate: (random, index) => ({
    ...drawFamilyModel(random, FITTERS[index % FITTERS.length]),
    rows: NEW_ROWS,
  }),
  ours(input) {
    const { fitter, rows } = input;
    const model = fitFamilyModel(input);
    const statistics = (...types: ("I" | "II" | "III")[]) =>
      types.flatMap((type) => model.anova({ type }).tidy()).map(({ statistic }) => statistic);
    const margins = fitter !== "multinom" &&
      marginsOf(model, fitter === "polr" ? "link" : "response");
    if (fitter === "geeglm") return { ...margins, terms: statistics("III") };
    const [, nested] = anova(fitFamilyModel(input, "g"), model).tidy();
    return {
      ...margins,
      terms: statistics("I", "III"),
      nested: [nested.df, nested.statistic, nested["p.value"]],
      ...fitter === "glmNb" && {
        residuals: (["pearson", "deviance"] as const).map((type) => model.residuals({ type })[0]),
      },
      ...fitter !== "glmNb" && {
        probabilities: model.predict(rows, { type: "probs" }).flatMap((row) =>
          Object.values(row ?? {})
        ),
        likeliest: model.predict(rows, { type: "class" }),
      },
    };
  },
  // Terms are tested by R's own fits with and without their columns, so that glm.nb finds theta anew.
  r: askFamilyInR(
    `
    labels <- attr(terms(fit), "term.labels")
    X <- model.matrix(reformulate(labels), data,
      contrasts.arg = list(g = "contr.sum", h = "contr.sum")[intersect(c("g", "h"), labels)])
    assign <- attr(X, "assign")
    columnsOf <- function(kept) {
      data$X <<- X[, assign %in% kept, drop = FALSE]
      fitTo(if (length(kept)) "X" else "1")
    }
    all <- seq_along(labels)
    answer <- if (fitter != "multinom") marginsOf(fit, if (fitter == "polr") "link" else "response")
    if (fitter == "geeglm") {
      summed <- columnsOf(all)
      answer$terms <- sapply(all, function(k) {
        b <- coef(summed)[assign == k]
        b %*% solve(vcov(summed)[assign == k, assign == k], b)
      })
      return(answer)
    }
    misfit <- function(kept) -2 * c(logLik(columnsOf(kept)))
    growing <- sapply(0:length(all), function(k) misfit(seq_len(k)))
    answer$terms <- c(-diff(growing), sapply(all, function(k) misfit(all[-k])) - tail(growing, 1))
    smaller <- fitTo("g")
    answer$nested <- unlist(rev(rev(anova(smaller, fit)[2, ])[1:3]))
    if (fitter == "glmNb") {
      return(c(answer, list(residuals = c(residuals(fit, "pearson")[1], residuals(fit, "deviance")[1]))))
    }
    rows <- as.data.frame(rows)
    chances <- predict(fit, rows, type = "probs")
    if (is.null(dim(chances))) chances <- cbind(1 - chances, chances)
    c(answer, list(probabilities = t(chances[, order(levels(data$y))]),
      likeliest = as.numeric(as.character(predict(fit, rows, type = "class")))))`,
    ", rows",
  ),
  tolerance: {
    ...within(1e-5, ["probabilities", "meanErrors", "nested"]),
    likeliest: 0,
    residuals: { relative: 1e-5, absolute: 1e-6 },
    means: { relative: 1e-5, absolute: 1e-6 },
    terms: { relative: 1e-5, absolute: 1e-7 },
  },
});
