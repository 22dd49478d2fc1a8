import * as fc from "fast-check";
import assert from "node:assert/strict";
import { frame } from "../../../src/data/frame.ts";
import { coxph } from "../../../src/models/families/coxph.ts";
import { fitOf } from "../../../src/models/fitted-model.ts";
import { assertClose } from "../../support/assert-close.ts";
import { refuses } from "../../support/tables.ts";

// Expected values are those of R 4.2 with survival 3.5, car and broom. Level "c" has no events.
const data = {
  time: [1, 2, 2, 2, 3, 4, 4, 5, 6, 6, 7, 8, 9, 9, 10, 12],
  event: [1, 1, 1, 0, 1, 1, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0],
  x: [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3],
  g: [..."abacbaacbcbcaabb"],
  s: [..."pq".repeat(8)],
  w: Array(4).fill([1, 0.5, 2, 1.5]).flat(),
  id: [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8],
};

function fit(terms, options = {}, changes = {}) {
  const columns = frame({ ...data, ...changes });
  return fitOf(coxph(`Surv(time, event) ~ ${terms}`, columns, options));
}

const first = ({ estimates: [term] }) => [term.estimate, term["std.error"]];
const gaps = ({ estimates }) => estimates.map(({ estimate }) => Number.isNaN(estimate));
const PLAIN = [-0.114209698259, 0.125663335289];

Deno.test("ties, strata, weights and clusters give R's coefficients and errors", () => {
  assertClose(first(fit("x")), PLAIN);
  assertClose(first(fit("x", { ties: "breslow" })), [-0.109206134979, 0.12483021423]);
  assertClose(first(fit("x + strata(s)")), [-0.356713744531, 0.18550291134]);
  assertClose(first(fit("x", { weights: "w" })), [-0.125119102315, 0.113078475197]);
  assertClose(first(fit("x", { cluster: "id" })), [-0.114209698259, 0.120936883173]);
});

Deno.test("glance has broom's statistics", () => {
  assertClose(fit("x").glance(), {
    n: 16,
    nevent: 10,
    "statistic.log": 0.8399751835321,
    "statistic.sc": 0.8427120653289,
    "statistic.wald": 0.83,
    "p.value.wald": 0.36342688983,
    concordance: 0.6802325581395,
    "std.error.concordance": 0.0889563234043,
    AIC: 43.6714764587187,
    BIC: 43.9740615517127,
    nobs: 16,
  });
});

Deno.test("times that differ only by rounding are tied", () => {
  const time = data.time.map((value, row) => value + row * 1e-12);
  assertClose(first(fit("x", {}, { time })), PLAIN);
});

Deno.test("a level without events has a gap and a note, and the rest stands", () => {
  const model = fit("x + g");
  assert.deepEqual(gaps(model), [false, false, true]);
  assert.match(model.notes.join(), /no estimate for "g" \(c\).*no finite value/);
  assertClose(first(model), [-0.166392945768, 0.129390826495], 1e-7);
  const tests = model.design.terms.map((term) => model.testTerm(term, "II"));
  assertClose(tests, [0.1946829226168, 0.0493536430302], 1e-7);
});

Deno.test("a reference level without events leaves its whole factor without estimates", () => {
  const model = fit("x + g", { reference: { g: "c" } });
  assert.deepEqual(gaps(model), [false, true, true]);
  assertClose(first(model), [-0.166392945768, 0.129390826495], 1e-6);
});

Deno.test("a number that orders the events perfectly has no estimate", () => {
  const time = data.time.map((_, row) => row + 1);
  const model = fit("x", {}, { time, x: time.map((value) => -(value ** 2)) });
  assert.deepEqual(gaps(model), [true]);
  assert.match(model.notes.join(), /no estimate for "x"/);
});

Deno.test("a lone row that fails first has no estimate, however far the first step goes", () => {
  for (const rows of [20, 60, 500, 5000]) {
    const time = Array.from({ length: rows }, (_, row) => row + 1);
    const columns = { time, event: time.map(() => 1), x: time.map(Math.sin) };
    const fitTo = (terms, values) => fitOf(coxph(`Surv(time, event) ~ ${terms}`, values));
    const model = fitTo("x + lone", { ...columns, lone: time.map((t) => t === 1 ? 2.5 : 0) });
    assert.deepEqual(gaps(model), [false, true]);
    // In the limit that row says nothing about x.
    const rest = Object.entries(columns).map(([name, values]) => [name, values.slice(1)]);
    assertClose(first(model), first(fitTo("x", Object.fromEntries(rest))), 1e-6);
  }
});

Deno.test("collinear terms have a gap and a note", () => {
  const model = fit("x + twice", {}, { twice: data.x.map((x) => 2 * x + 0.1) });
  assert.deepEqual(gaps(model), [false, true]);
  assertClose(first(model), PLAIN);
  assert.match(model.notes.join(), /"twice": it is collinear/);
  const within = fit("k + x + strata(s)", {}, { k: data.s.map((s) => s === "p" ? 0.1 : 0.7) });
  assert.deepEqual(gaps(within), [true, false]);
});

Deno.test("what cannot be fitted is refused", () => {
  refuses(() => fit("x", {}, { event: data.event.map(() => 0) }), /no events in 16 rows/);
  refuses(() => fit("x", { cluster: "id", robust: false }), /`cluster` needs robust/);
  refuses(() => fit("x", { cluster: "id" }, { id: data.id.map(() => 1) }), /cluster/);
});

Deno.test("the fit ignores a covariate's origin, and follows its unit", async () => {
  const unit = fc.integer({ min: -8, max: 8 }).map((power) => 10 ** power);
  const property = fc.property(unit, fc.integer({ min: -1e5, max: 1e5 }), (scale, shift) => {
    const x = data.x.map((value) => (value + shift) * scale);
    assertClose(first(fit("x", {}, { x })), PLAIN.map((value) => value / scale), 1e-8);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

Deno.test("a level whose coefficient stands still, but without information, has no estimate", () => {
  // Neither "a" nor "c" has an event. Both vanish beside "b", so nothing compares the two.
  const columns = frame({
    time: [198, 88, 271, 32, 4275, 17, 17, 128],
    event: [0, 1, 0, 0, 1, 0, 0, 1],
    x: [-1.29, -0.8, -0.98, 0.08, -2.39, 0.22, 0.71, -0.45],
    g: [..."abcbbbbb"],
  });
  const model = fitOf(coxph("Surv(time, event) ~ x + g", columns));
  assert.deepEqual(gaps(model), [false, true, true]);
});

Deno.test("a robust variance that is only rounding error is a gap", () => {
  const data = { time: [1, 1, 1, 1], dead: [1, 1, 1, 1], x: [0, 1, 2, 4], id: [1, 2, 3, 4] };
  const model = coxph("Surv(time, dead) ~ x", data, { cluster: "id", ties: "breslow" });
  assert.ok(Number.isNaN(model.coefficients[0]["std.error"]));
  assert.match(model.notes.join(), /no standard error for "x"/);
});
