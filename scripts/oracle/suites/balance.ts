import { tblSummary } from "../../../src/kinds/summary/tbl-summary.ts";
import { drawInteger, drawSize } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 100,
  packages: ["survey", "tableone"],
  generate(random, index) {
    const count = drawInteger(random, 2, 4);
    const length = drawSize(random, { least: 20 * count, most: 1000 });
    const g = Array.from(
      { length },
      (_, row) => row < 15 * count ? row % count : drawInteger(random, 0, count - 1),
    );
    const draw = (value: (group: number) => number) =>
      g.map((group) => random() < 0.05 ? null : value(group));
    return {
      g,
      number: draw((group) => random() * (1 + group)),
      level: draw((group) => drawInteger(random, 1, 3 + group % 2)),
      yes: draw((group) => Number(random() < 0.3 + group / 10)),
      w: index % 2 ? g.map(() => 0.2 + 5 * random()) : undefined,
    };
  },
  ours({ w, ...data }) {
    const options = { by: "g", include: ["number", "level", "yes"] } as const;
    const table = w
      ? tblSummary({ ...data, w }, { ...options, weights: "w" })
      : tblSummary(data, options);
    return {
      smd: table.addSmd().cards.filter((card) => card.stat_name === "smd").map(({ stat }) => stat),
    };
  },
  r: `function(g, number, level, yes, w = NULL) {
    data <- data.frame(g, number, level = factor(level), yes = factor(yes))
    # With weights, tableone's n / (n - 1) would count the rows in which the number is missing.
    list(smd = sapply(c("number", "level", "yes"), USE.NAMES = FALSE, function(name) {
      kept <- !is.na(data[[name]])
      table <- if (is.null(w)) CreateTableOne(name, "g", data, test = FALSE) else
        svyCreateTableOne(name, "g", svydesign(~1, weights = w[kept], data = data[kept, ]), test = FALSE)
      unname(ExtractSmd(table)[1, 1])
    }))
  }`,
  tolerance: { smd: { relative: 1e-8, absolute: 1e-12 } },
});
