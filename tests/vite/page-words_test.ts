import assert from "node:assert/strict";
import { wordsReachedFrom } from "../../src/vite/page-words.ts";

const MODULES = {
  "/main": { code: "table.addP()", importedIds: ["/helper", "/summa", "outside"] },
  "/helper": { code: `table["toCsv"]`, importedIds: ["/main"], dynamicallyImportedIds: ["/later"] },
  "/later": { code: "toRtf" },
  "/second": { code: "boldP", importedIds: ["/picture"] },
  "/picture": { code: null },
  "/summa": { code: "toLatex", importedIds: ["/unused"] },
  "/unused": { code: "toTypst" },
};

const loader = {
  resolve: (id) => Promise.resolve({ id: id.replace("./", "/"), external: id === "outside" }),
  load({ id }) {
    assert.ok(id in MODULES, id);
    return Promise.resolve({ importedIds: [], dynamicallyImportedIds: [], ...MODULES[id] });
  },
};

Deno.test("words come from every entry and later import, not from summa or outside", async () => {
  const words = await wordsReachedFrom(["./main", "/second"], loader, (id) => id === "/summa");
  assert.deepEqual(words, new Set(["table", "addP", "toCsv", "toRtf", "boldP"]));
});
