import assert from "node:assert/strict";
import { ancova } from "../../../src/stats/tests/ancova.ts";
import { refuses } from "../../support/tables.ts";
import { assertClose } from "../../support/assert-close.ts";

const y = [128, 141, 135, 122, 139, 125, 131, 150, 119];
const arm = [..."AAABBBAAB"];
const age = [44, 63, 51, 47, 70, 55, 39, 66, 41];
const sex = [..."mffmmffmf"];

Deno.test("two groups give the adjusted difference of R's lm", () => {
  const result = ancova(y, arm, { covariates: [age, sex], confLevel: 0.9 });
  assert.equal(result.method, "ANCOVA");
  assertClose(result, {
    estimate: 11.28750868831297,
    "std.error": 2.1912709840022,
    statistic: 5.15112406029178,
    parameter: 5,
    "p.value": 0.00361148359751,
    "conf.low": 6.87199165647,
    "conf.high": 15.70302572016,
  });
});

Deno.test("more groups give the F test of R's anova", () => {
  const result = ancova(y, [1, 1, 1, 2, 2, 2, 3, 3, 3], { covariates: [age, sex] });
  assertClose(
    result,
    { statistic: 4.35608, parameter: 2, parameter2: 4, "p.value": 0.099011 },
    1e-5,
  );
  assert.equal(result.estimate, undefined);
});

Deno.test("a covariate counts however far it is from 0, unless it is all but constant", () => {
  const result = ancova(y, arm, { covariates: [age.map((years) => years + 1.7e9), sex] });
  assertClose(result, { estimate: 11.28750868831297, parameter: 5 });
  const constant = age.map((years) => years > 50 ? 0.3 : 0.1 + 0.2);
  assertClose(ancova(y, arm, { covariates: [constant] }), { estimate: 137 - 126.25, parameter: 7 });
});

Deno.test("without covariates it compares plain means", () => {
  assert.equal(ancova(y, arm).method, "One-way ANOVA");
  assertClose(ancova(y, arm), { estimate: 137 - 126.25 });
  assertClose(ancova([1, 2, 5, 6], ["dose 10", "dose 10", "dose 2", "dose 2"]), { estimate: 4 });
});

Deno.test("a factor sets the order, and gaps, unused levels and repeats change nothing", () => {
  const codes = Int32Array.of(...arm.map((name) => name === "A" ? 2 : 0), -1, 1, 1);
  const ages = [...age, 50, 50, undefined];
  const covariates = [ages, ages, [...sex.map((name) => name === "m"), true, true, true]];
  const result = ancova([...y, 1, NaN, 1], { codes, levels: ["B", "C", "A"] }, { covariates });
  assertClose(result, { estimate: -11.28750868831297, parameter: 5 });
});

Deno.test("what cannot be computed is refused with its reason", () => {
  refuses(() => ancova(y, arm, { covariates: [arm] }), /collinear/);
  refuses(() => ancova(y, [..."AAABBBCCC"], { covariates: [[..."aaabbbbbb"]] }), /collinear/);
  refuses(() => ancova([1, 2], ["A", "B"]), /as many coefficients as its 2 rows/);
  refuses(() => ancova(age, arm, { covariates: [age] }), /fits exactly/);
  refuses(() => ancova(y.map(() => 0.1), arm), /fits exactly/);
  refuses(() => ancova([1, 2, null], ["A", "A", "B"]), /only 1 group/);
  refuses(() => ancova([null], ["A"]), /no row/);
  refuses(() => ancova(y.with(0, Infinity), arm), /infinite/);
  refuses(() => ancova(y.with(0, 1e200), arm), /too large/);
  refuses(() => ancova(sex, arm), /outcome has categories/);
  refuses(() => ancova(y, ["A"]), /one length, and have 9, 1/);
  refuses(() => ancova(y, arm.with(1, 2)), /both "A" and 2/);
  refuses(() => ancova(y, arm, { covariates: age }), /needs an array/);
  refuses(() => ancova([1], { codes: Int32Array.of(1), levels: ["A"] }), /within their levels/);
  const ids = Array.from({ length: 1001 }, (_, i) => i);
  refuses(() => ancova(ids, ids), /1,001 levels/);
});
