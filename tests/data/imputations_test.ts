import assert from "node:assert/strict";
import { frame, imputations, svydesign, tblCross, tblSummary } from "../../mod.ts";
import { refuses } from "../support/tables.ts";

Deno.test("imputations that differ are refused, by the difference", () => {
  const first = { a: [1, 2], b: [3, 4] };
  refuses(() => imputations([first]), /1 imputation, and pooling needs at least 2/);
  refuses(() => imputations([first, { a: [1, 2] }]), /imputation 2 lacks "b"/);
  refuses(() => imputations([first, { ...first, c: [1, 2] }]), /imputation 2 has "c"/);
  refuses(() => imputations([first, { a: [1], b: [3] }]), /2 has 1 row, and imputation 1 has 2/);
  refuses(() => imputations([first, { ...first, b: ["x", "y"] }]), /text in "b", .* has numbers/);
  refuses(() => imputations(first), /needs an array of data sets/);
  refuses(() => imputations([{ a: 1 }, { a: 2 }]), /For long data/);
});

Deno.test("long data loses imputation 0 and mice's own columns", () => {
  const long = { ".imp": [0, 0, 1, 2, 1, 2], ".id": [1, 2, 1, 1, 2, 2], a: [1, null, 1, 1, 5, 7] };
  const { frames } = imputations(long, { by: ".imp" });
  assert.deepEqual(frames.map((one) => one.rows()), [[{ a: 1 }, { a: 5 }], [{ a: 1 }, { a: 7 }]]);
  refuses(() => imputations(long, { by: "imp" }), /Did you mean ".imp"/);
  refuses(() => imputations(long, { by: "a" }), /"a" is missing in some rows/);
});

Deno.test("what cannot pool refuses imputations", () => {
  const data = imputations([{ a: [1, 2], b: [3, 4] }, { a: [1, 2], b: [3, 5] }]);
  const weighted = (data) => tblSummary(data, { weights: "a" });
  for (const use of [frame, tblCross, svydesign, weighted]) {
    refuses(() => use(data), /it holds several imputations/);
  }
});

Deno.test("an imputation 0 that is complete is left out with a note", () => {
  const notesFor = (a) =>
    tblSummary(imputations({ m: [0, 0, 1, 1, 2, 2], a }, { by: "m" })).notes.join();
  assert.match(notesFor([1, 4, 1, 5, 1, 7]), /^Imputation 0 was left out.*add 1 to "m"/);
  assert.doesNotMatch(notesFor([1, null, 1, 5, 1, 7]), /Imputation 0/);
});
