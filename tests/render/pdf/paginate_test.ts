import assert from "node:assert/strict";
import * as fc from "fast-check";
import { paginate, TIE } from "../../../src/render/pdf/paginate.ts";

/** A strip of lines one point high, which can be cut between any two. */
function strip(name, height, more = {}) {
  const cut = (room) =>
    room >= 1 ? [strip(name, room, more), strip(name, height - room, more)] : undefined;
  return { name, height, tie: TIE.none, cut, ...more };
}
const namesOf = (pages) => pages.map((page) => page.map(({ strip }) => strip.name).join(""));

Deno.test("tied strips move to the next page together, under what is repeated", () => {
  const head = strip("h", 2, { tie: TIE.firm });
  const row = (name, tie) => strip(name, 2, { tie, repeated: [head], closing: strip("_", 0) });
  const rows = [row("a", TIE.none), row("b", TIE.wished), row("c", TIE.wished), row("d", TIE.none)];
  assert.deepEqual(namesOf(paginate([head, ...rows], 9)), ["ha_", "hbcd"]);
  assert.deepEqual(namesOf(paginate([head, ...rows], 10)), ["habcd"]);
  // No page holds all three, so they break where they must.
  assert.deepEqual(namesOf(paginate([head, ...rows], 7)), ["hab_", "hcd"]);
});

Deno.test("a header stays with the first part of a row that is taller than a page", () => {
  const head = strip("h", 2, { tie: TIE.firm });
  const pages = paginate([strip("t", 8), head, strip("r", 12, { repeated: [head] })], 10);
  assert.deepEqual(namesOf(pages), ["t", "hr", "hr"]);
});

Deno.test("pages hold all of every strip, in order, and cut none that a page could hold", async () => {
  const PAGE = 20;
  const drawn = fc.record({
    height: fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 70 })),
    space: fc.nat(3),
    tie: fc.constantFrom(...Object.values(TIE)),
    repeated: fc.constantFrom([], [strip("head", 4)]),
  });
  await fc.assert(
    fc.property(fc.array(drawn, { minLength: 1, maxLength: 30 }), (all) => {
      const strips = all.map(({ height, ...more }, index) => strip(index, height, more));
      const pages = paginate(strips, PAGE);
      for (const page of pages) {
        assert.ok(page.some(({ strip }) => strip.name !== "head"));
        const bottoms = page.map(({ strip, top }) => top + strip.height);
        assert.ok(page.every(({ top }, at) => top >= (bottoms[at - 1] ?? 0)));
        assert.ok(bottoms.at(-1) <= PAGE);
      }
      const parts = pages.flat().map(({ strip }) => strip).filter(({ name }) => name !== "head");
      const lines = (some) => some.flatMap(({ name, height }) => Array(height).fill(name));
      assert.deepEqual(lines(parts), lines(strips));
      const fitting = strips.filter(({ height, space }) => 4 + space + height <= PAGE);
      assert.ok(fitting.every((whole) => parts.includes(whole)));
    }),
    { seed: 22, numRuns: 200 },
  );
});
