import assert from "node:assert/strict";
import { run } from "../../scripts/lib/commands.ts";
import { filesIn } from "../../scripts/lib/project.ts";

const FOLDER = "tests/types/programs";

// One run of the compiler takes all the programs, since most of its time goes to the library.
Deno.test("names and types follow through frames, verbs and tables, and misspelt ones fail", async () => {
  const programs = filesIn(FOLDER, ".ts").map((name) => `${FOLDER}/${name}`);
  assert.ok(programs.length > 0);
  await run(["deno", "check", ...programs]);
});
