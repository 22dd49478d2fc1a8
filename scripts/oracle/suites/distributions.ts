import * as distributions from "../../../src/stats/distributions/distributions.ts";
import { drawSize, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

const PARAMETER_COUNTS = { norm: 0, t: 1, chisq: 1, f: 2, beta: 2 };
const FAMILIES = Object.keys(PARAMETER_COUNTS) as (keyof typeof PARAMETER_COUNTS)[];

type Call = (...numbersThenTail: (number | distributions.Tail)[]) => number;

// R's own quantiles fail in far tails, so ours are judged by R's distribution function. That too
// loses digits near 1e-300, which the unit tests cover.
export default defineSuite({
  cases: 5000,
  generate(random) {
    const family = pick(random, FAMILIES);
    const parameters = Array.from(
      { length: PARAMETER_COUNTS[family] },
      () => drawSize(random, { most: pick(random, [50, 5000, 1e7]) }) + pick(random, [0, random()]),
    );
    const upper = random() < 0.5;
    const p = random() * 10 ** -(random() * pick(random, [0, 3, 20, 200]));
    const x = (distributions[`q${family}`] as Call)(p, ...parameters, { upper });
    return { family, parameters, upper, p, x };
  },
  ours: ({ family, parameters, upper, x }) => ({
    area: (distributions[`p${family}`] as Call)(x, ...parameters, { upper }),
    brackets: true,
  }),
  r: `function(family, parameters, upper, p, x) {
    area <- function(at) do.call(paste0("p", family), c(list(at), parameters, lower.tail = !upper))
    around <- area(x * (1 + c(-1e-9, 1e-9)))
    list(area = area(x), brackets = min(around) <= p && p <= max(around))
  }`,
  tolerance: { area: 1e-8, brackets: 0 },
});
