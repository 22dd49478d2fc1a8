import { tblSummary } from "../../../src/kinds/summary/tbl-summary.ts";
import { drawInteger, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 100,
  generate(random) {
    const [count, length] = [drawInteger(random, 2, 3), drawInteger(random, 80, 200)];
    const draw = (names: string) =>
      Array.from(
        { length },
        () => random() < 0.05 ? null : names[drawInteger(random, 0, count - 1)],
      );
    return {
      before: draw("abc"),
      after: draw(pick(random, ["abc", "xyz"])),
      correct: random() < 0.5,
    };
  },
  ours: ({ correct, ...data }) =>
    tblSummary(data, { by: "after" }).addP({ test: "mcnemar.test.wide", testArgs: { correct } })
      .tableBody[0],
  r: `function(before, after, correct) mcnemar.test(before, after, correct)[c("statistic", "parameter", "p.value")]`,
  tolerance: { statistic: 1e-10, parameter: 0, "p.value": 1e-10 },
});
