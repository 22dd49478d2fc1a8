import assert from "node:assert/strict";
import { drawInput } from "../../../scripts/oracle/suite.ts";
import suite from "../../../scripts/oracle/suites/random-intercept.ts";
import { randomInterceptTest } from "../../../src/stats/tests/random-intercept.ts";
import { refuses } from "../../support/tables.ts";
import { assertClose } from "../../support/assert-close.ts";

const column = (value) => Array.from({ length: 120 }, (_, i) => value(i));
const id = column((i) => Math.floor(i / 6));
const dose = column((i) => i * 7 % 11);
const arm = column((i) => "abc"[i % 3]);
const clustered = column((i) => (i * i * 13 + 5 * i) % 17 + dose[i] + 3 * (id[i] % 5) > 19);
const unclustered = column((i) => i * 5 % 7 + dose[i] / 4 > 4);

// Expected values are anova() of two glmer fits, with bobyqa and tolPwrss = 1e-13.
Deno.test("a numeric predictor and a factor give lme4's likelihood-ratio test", () => {
  const result = randomInterceptTest(clustered, dose, id);
  assert.equal(result.method, "random intercept logistic regression");
  assertClose(result, { statistic: 24.7546147563, parameter: 1, "p.value": 6.51127179e-7 }, 1e-6);
  const expected = { statistic: 5.3726987116, parameter: 2, "p.value": 0.0681292014 };
  assertClose(randomInterceptTest(clustered, arm, id), expected, 1e-6);
});

Deno.test("a variance of 0 is a fit like any other", () => {
  assertClose(randomInterceptTest(unclustered, dose, id), { statistic: 4.70627202018 }, 1e-8);
  assertClose(randomInterceptTest(unclustered, arm, id), { statistic: 0.0667068316741 }, 1e-8);
});

Deno.test("the search does not hop between an SD and its negative", () => {
  assertClose(
    suite.ours(drawInput("random-intercept", suite, 182)),
    { statistic: 1.291981941 },
    1e-8,
  );
});

Deno.test("units, coding, the order of rows and gaps change nothing", () => {
  const shuffled = (values, last) => [...column((i) => values[i * 49 % 120]), last];
  const result = randomInterceptTest(
    shuffled(clustered.map((yes) => yes ? "alive" : "dead"), "unknown"),
    shuffled(dose.map((value) => 1e12 - 1e6 * value), null),
    shuffled(id.map(String), "new"),
  );
  assertClose(result, { statistic: 24.7546147563 }, 1e-6);
});

Deno.test("what cannot be computed is refused with its reason", () => {
  const test = (outcome, predictor, cluster = id) => () =>
    randomInterceptTest(outcome, predictor, cluster);
  refuses(test(dose.map((value) => value > 5), dose), /predictor separates/);
  refuses(test(column((i) => dose[i] + i % 2 > 5), dose), /predictor separates/);

  refuses(test(id.map((value) => value % 2), dose), /varies within no cluster/);
  const shifted = column((i) => id[i] % 4 + i % 6);
  refuses(test(column((i) => i % 6 > 2), shifted), /converge|all but separate/);
  refuses(test(arm, dose), /3 levels/);
  refuses(test(clustered, column(() => 0.1)), /predictor has 1 value/);
  refuses(test(clustered, column(() => "a")), /predictor has 1 value/);
  refuses(test(clustered, dose, column(() => 1)), /1 cluster/);
});
