import { moodTest } from "../../../src/stats/tests/mood.ts";
import { drawAlternative, drawGroups } from "../data.ts";
import { defineSuite } from "../suite.ts";

export default defineSuite({
  cases: 400,
  generate(random) {
    const [x, y] = drawGroups(random, 2);
    return { x, y, alternative: drawAlternative(random) };
  },
  ours: ({ x, y, alternative }) => moodTest(x, y, { alternative }),
  r: `function(x, y, alternative) mood.test(x, y, alternative)[c("method", "statistic", "p.value")]`,
  tolerance: {
    method: 0,
    statistic: { relative: 1e-8, absolute: 1e-14 },
    // R takes the upper tail as 1 minus the lower, so a small one has no digits under 1e-16.
    "p.value": { relative: 1e-8, absolute: 1e-15 },
  },
  mayRefuse: ({ x, y }) =>
    [x, y].some((group) => group.every((value) => value === null)) ? "a group is empty" : undefined,
});
