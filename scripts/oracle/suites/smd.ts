import { smd } from "../../../src/stats/smd.ts";
import { drawGroups, drawTable, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 400,
  packages: ["smd"],
  generate(random) {
    const kind = pick(random, ["numbers", "text", "text", "booleans"]);
    if (kind === "numbers") return { groups: drawGroups(random, 2, { least: 4 }) };
    const levels = kind === "text" ? pick(random, [2, 3, 6]) : 2;
    const value = (level: number) => kind === "text" ? `level ${level}` : level > 0;
    const groups = drawTable(random, 2, levels, { least: 4 })
      .map((counts) => counts.flatMap((count, level) => new Array(count).fill(value(level))));
    return { groups };
  },
  ours: ({ groups: [x, y] }) => smd(x, y),
  r: `function(groups) {
    data <- na.omit(data.frame(x = unlist(groups), g = rep(1:2, lengths(groups))))
    smd(data$x, data$g, std.error = TRUE)[c("estimate", "std.error")]
  }`,
  tolerance: { estimate: { relative: 1e-8, absolute: 1e-12 }, "std.error": 1e-8 },
  mayRefuse: (_input, reason) =>
    /share no level|values that vary/.test(reason)
      ? "the variance is 0, and R's generalised inverse still gives a number"
      : undefined,
});
