import { tblSummary } from "../../../src/kinds/summary/tbl-summary.ts";
import { drawInteger, drawSize, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 300,
  generate(random) {
    const count = drawInteger(random, 3, 5);
    const length = drawSize(random, { least: 10 * count, most: 1000 });
    const g = Array.from(
      { length },
      (_, row) => row < 8 * count ? row % count : drawInteger(random, 0, count - 1),
    );
    const test = pick(random, ["t.test", "wilcox.test", "prop.test"]);
    const [effect, steps] = [random() / 4, pick(random, [5, 1e9])];
    const x = g.map((group, row) => {
      if (row >= 8 * count && random() < 0.1) return null;
      const value = random() + effect * group;
      // The first rows give each group both outcomes.
      if (test === "prop.test") return Number(row < 2 * count ? row < count : value > 0.7);
      return Math.round(value * steps) / steps;
    });
    return { x, g, test, adjust: pick(random, ["holm", "bonferroni", "BH", "hommel", "none"]) };
  },
  ours({ x, g, test, adjust }) {
    const type = test === "prop.test" ? "dichotomous" : "continuous";
    const { cards } = tblSummary({ x, g }, { by: "g", type: { x: type } }).addPairwise({
      test,
      adjust,
    });
    return {
      "p.value": cards.filter((card) => card.stat_name.startsWith("p.value")).map(({ stat }) =>
        stat
      ),
    };
  },
  r: `function(x, g, test, adjust) {
    p <- switch(test,
      t.test = pairwise.t.test(x, g, adjust, pool.sd = FALSE),
      wilcox.test = pairwise.wilcox.test(x, g, adjust),
      prop.test = pairwise.prop.test(table(g, x), p.adjust.method = adjust)
    )$p.value
    list(p.value = p[lower.tri(p, diag = TRUE)])
  }`,
  tolerance: { "p.value": 1e-8 },
});
