import { tblRates } from "../../../src/kinds/rates/tbl-rates.ts";
import { drawConfLevel, drawInteger, drawSize, pick } from "../data.ts";
import { defineSuite } from "../suite.ts";

const RATE = ["events", "time", "estimate", "conf.low", "conf.high"];
const RATIO = ["ratio", "ratio.low", "ratio.high", "p.value"];
/** Stands for infinity on both sides, so that it is compared. */
const HUGE = 1e300;

export default defineSuite({
  cases: 400,
  generate(random) {
    const count = drawInteger(random, 2, 4);
    const length = drawSize(random, { least: count, most: 300 });
    const [most, risk] = [pick(random, [1, 1, 3, 2000]), pick(random, [0.05, 0.3, 1])];
    // Equal times make outcomes equally likely, which the p-value must treat as ties.
    const isEven = random() < 0.25;
    // Each level's first row is complete, so that all have time.
    const draw = (value: (row: number) => number) =>
      Array.from({ length }, (_, row) => row >= count && random() < 0.03 ? null : value(row));
    return {
      g: draw((row) => row % count),
      d: draw(() => random() < risk ? drawInteger(random, 0, most) : 0),
      t: draw(() => isEven ? 1 : 0.01 + 10 * random()),
      reference: drawInteger(random, 0, count - 1),
      per: pick(random, [1, 100, 1000, 1e5]),
      confLevel: drawConfLevel(random),
    };
  },
  ours({ g, d, t, ...options }) {
    const { cards } = tblRates({ g, d, t }, { events: "d", time: "t", include: "g", ...options });
    return Object.fromEntries([...RATE, ...RATIO].map((field) => [
      field,
      cards.filter(({ stat_name }) => stat_name === field)
        .map(({ stat = -1 }) => Math.min(Number(stat), HUGE)),
    ]));
  },
  r: `function(g, d, t, reference, per, confLevel) {
    kept <- !is.na(d + t)
    sums <- function(x) unname(c(sum(x[kept]), tapply(x[kept], g[kept], sum)))
    events <- sums(d); time <- sums(t); base <- reference + 2
    rates <- sapply(seq_along(events), function(i) {
      with(poisson.test(events[i], time[i] / per, events[i] / time[i] * per, conf.level = confLevel),
        unname(c(estimate, conf.int)))
    })
    ratios <- sapply(setdiff(seq_along(events), c(1, base)), function(i) {
      pair <- c(i, base)
      if (!sum(events[pair])) return(rep(-1, 4))
      with(poisson.test(events[pair], time[pair], conf.level = confLevel),
        pmin(unname(c(estimate, conf.int, p.value)), ${HUGE}))
    })
    list(events = events, time = time, estimate = rates[1, ], conf.low = rates[2, ],
      conf.high = rates[3, ], ratio = ratios[1, ], ratio.low = ratios[2, ], ratio.high = ratios[3, ],
      p.value = ratios[4, ])
  }`,
  tolerance: {
    ...Object.fromEntries([...RATE, ...RATIO].map((field) => [field, 1e-8])),
    "p.value": { relative: 1e-8, absolute: 1e-300 },
  },
});
