import { proportionSummary } from "../../../src/kinds/custom/ready-made.ts";
import { tblCustomSummary } from "../../../src/kinds/custom/tbl-custom-summary.ts";
import { drawConfLevel, drawInteger, drawSize, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 200,
  generate(random) {
    const [length, most] = [drawSize(random, { most: 30 }), pick(random, [1, 5, 200])];
    return {
      answer: ["yes", "no", ...Array.from({ length }, () => pick(random, ["yes", "no", null]))],
      weight: [1, 1, ...Array.from({ length }, () => drawInteger(random, 0, most))],
      method: pick(random, ["wilson", "wilson.no.correct", "exact"]),
      confLevel: drawConfLevel(random),
    };
  },
  ours({ answer, weight, ...interval }) {
    const { cards } = tblCustomSummary({ answer, weight, all: weight.map(() => "all") }, {
      include: "all",
      statFns: proportionSummary("answer", "yes", { weights: "weight", ...interval }),
      statistic: "{prop} {conf.low} {conf.high}",
    });
    return Object.fromEntries(cards.map(({ stat_name, stat }) => [stat_name, stat]));
  },
  r: `function(answer, weight, method, confLevel) {
    yes <- na.omit(rep(answer, weight) == "yes")
    test <- if (method == "exact") binom.test(sum(yes), length(yes), conf.level = confLevel)
      else prop.test(sum(yes), length(yes), conf.level = confLevel, correct = method == "wilson")
    list(prop = mean(yes), conf.low = test$conf.int[1], conf.high = test$conf.int[2])
  }`,
  tolerance: { prop: 1e-12, "conf.low": 1e-8, "conf.high": 1e-8 },
});
