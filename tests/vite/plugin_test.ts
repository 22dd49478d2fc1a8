import assert from "node:assert/strict";
import { summaPlugin } from "../../vite.ts";

Deno.test("Vite 5, whose hooks have no environment, is told which version is needed", async () => {
  await assert.rejects(summaPlugin().buildStart.call({}, { input: [] }), /needs Vite 6 or later/);
});
