import { labelStyleNumber } from "../../../src/core/format/label-style.ts";
import { randomNormal } from "../../../src/core/random.ts";
import { tblModels } from "../../../src/kinds/regression/tbl-models.ts";
import { glm } from "../../../src/models/families/glm.ts";
import { lm } from "../../../src/models/families/lm.ts";
import { pick } from "../data.ts";
import { drawCount, drawPredictors, SIDES } from "../outcome-suite.ts";
import { defineSuite } from "../suite.ts";

/** The cells of one model, as text. modelsummary has no mark between thousands. */
export default defineSuite({
  cases: 60,
  packages: ["modelsummary"],
  generate(random, index) {
    const { columns, predictor } = drawPredictors(random);
    const isCount = index % 2 === 1;
    const y = predictor.map((eta) =>
      isCount ? drawCount(random, 3 * Math.exp(eta)) : eta + randomNormal(random)
    );
    return {
      formula: `y ~ ${pick(random, SIDES)}`,
      data: { ...columns, y },
      isCount,
      exponentiate: isCount && random() < 0.7,
      statistic: pick(random, ["std.error", "std.error", "statistic"] as const),
      digits: pick(random, [2, 3]),
    };
  },
  ours({ formula, data, isCount, exponentiate, statistic, digits }) {
    const model = isCount ? glm(formula, data, { family: "poisson" }) : lm(formula, data);
    const estimateFun = labelStyleNumber({ digits: statistic === "statistic" ? 3 : digits });
    const cells = tblModels([model], { exponentiate, statistic, stars: true, estimateFun })
      .toGrid().body.map(([, { text }]) => text.replaceAll(",", ""));
    const isCoefficient = (text: string) => text.includes("\n");
    return {
      coefficients: cells.filter(isCoefficient).flatMap((text) => text.split("\n")),
      fit: cells.slice(cells.findLastIndex(isCoefficient) + 1),
    };
  },
  r: `function(formula, data, isCount, exponentiate, statistic, digits) {
    data <- as.data.frame(data)
    model <- if (isCount) glm(as.formula(formula), poisson, data) else lm(as.formula(formula), data)
    table <- modelsummary(model, output = "data.frame", stars = TRUE, statistic = statistic,
      exponentiate = exponentiate, fmt = if (statistic == "statistic") 3 else digits,
      gof_omit = "^F$|RMSE")
    cells <- sub("^([(]?)-(0[.]0+)([^0-9]*)$", "\\\\1\\\\2\\\\3", table[[4]])
    list(coefficients = cells[table$part == "estimates"], fit = cells[table$part == "gof"])
  }`,
  tolerance: { coefficients: 0, fit: 0 },
});
