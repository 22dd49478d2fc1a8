/** What the suites of Wilcoxon's tests share. */
import type { Random } from "../../src/core/random.ts";
import type { TestResult } from "../../src/stats/test-result.ts";
import { type WilcoxOptions, wilcoxTest } from "../../src/stats/tests/wilcox.ts";
import { drawAlternative, drawConfLevel, pick, type Sample } from "./data.ts";
import { type Answer, defineSuite, type Suite, type Tolerance } from "./suite.ts";

type Samples = { x: Sample; y?: Sample; paired?: boolean };
type Input = Samples & WilcoxOptions;

/** R's `tol.root`. */
const ROOT_TOLERANCE = 1e-4;

/** An exact interval is selected; any other is a root that R searches for. */
function locationTolerance({ method }: TestResult): Tolerance {
  return { relative: 1e-8, absolute: method.includes("exact") ? 0 : ROOT_TOLERANCE };
}

function limitTolerance(_: Input, ours: TestResult, { level }: Answer): Tolerance {
  if (level[0] === 0 && ours["conf.low"] === undefined) {
    return { skip: "R gives an interval of level 0, and we give none" };
  }
  return locationTolerance(ours);
}

/** The suite for the samples that `draw` gives, under all options. */
export function wilcoxSuite(draw: (random: Random) => Samples): Suite<Input, TestResult> {
  return defineSuite<Input, TestResult>({
    cases: 400,
    generate(random): Input {
      const samples = draw(random);
      return {
        ...samples,
        alternative: drawAlternative(random),
        mu: pick(random, [0, 0, 0, 0.5]),
        exact: pick(random, [undefined, undefined, false, samples.x.length < 70 || undefined]),
        correct: random() < 0.75,
        confInt: random() < 0.7,
        confLevel: drawConfLevel(random),
      };
    },
    ours({ x, y, ...options }) {
      const result = wilcoxTest(x, y, options);
      return { ...result, median: result.estimate, warns: result.warning !== undefined };
    },
    r: new URL("wilcox-suite.R", import.meta.url),
    tolerance: {
      method: 0,
      statistic: 0,
      "p.value": 1e-8,
      estimate: (_, ours, { flat }) =>
        Number(flat[0]) > 0 && !ours.method.includes("exact")
          ? { skip: "R stops anywhere between the two middle values; see median" }
          : locationTolerance(ours),
      median: 1e-8,
      "conf.low": limitTolerance,
      "conf.high": limitTolerance,
      warns: 0,
    },
    mayRefuse: (_, reason) =>
      /^all (values are equal|differences are)/.test(reason)
        ? "all values are tied, where R's one-sided p-value divides by a variance of 0"
        : undefined,
  });
}
