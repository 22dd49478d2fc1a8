import { tTest } from "../../../src/stats/tests/t-test.ts";
import { drawAlternative, drawConfLevel, drawGroups, drawPairs, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 600,
  generate(random) {
    const design = pick(random, ["welch", "welch", "pooled", "paired", "one"]);
    const paired = design === "paired";
    const [x, y] = paired ? Object.values(drawPairs(random)) : drawGroups(random, 2);
    const options = {
      alternative: drawAlternative(random),
      confLevel: drawConfLevel(random),
      mu: pick(random, [0, 0, 0.3]),
      varEqual: design === "pooled",
      paired,
    };
    return { x, y: design === "one" ? undefined : y, options };
  },
  ours: ({ x, y, options }) => tTest(x, y, options),
  r: `function(x, y = NULL, options) with(options, {
    test <- t.test(x, y, alternative, mu, paired, varEqual, confLevel)
    with(test, list(
      method = trimws(method), estimate = estimate[1] - sum(estimate[-1]), statistic = statistic,
      parameter = parameter, p.value = p.value, std.error = stderr,
      conf.low = conf.int[1], conf.high = conf.int[2]
    ))
  })`,
  tolerance: {
    method: 0,
    estimate: { relative: 1e-8, absolute: 1e-12 },
    statistic: { relative: 1e-8, absolute: 1e-12 },
    parameter: 1e-8,
    "p.value": 1e-8,
    "std.error": 1e-8,
    "conf.low": 1e-8,
    "conf.high": 1e-8,
  },
  mayRefuse: (_input, _reason, { "std.error": [error] }) =>
    error === 0 ? "the values are all 0" : undefined,
});
