import assert from "node:assert/strict";

const INHERITED = ["__proto__", "constructor", "toString"];

Deno.test("names that every object inherits give the same tables as an ordinary name", async () => {
  const script = new URL("./support/inherited-names.ts", import.meta.url).href;
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--no-check", script, "ordinary", ...INHERITED],
  }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  const [ordinary, ...others] = JSON.parse(new TextDecoder().decode(stdout));
  INHERITED.forEach((name, index) =>
    ordinary.forEach(([builder, expected], at) => {
      assert.match(expected, /NAME/);
      assert.equal(others[index][at][1], expected, `${builder} with ${name}`);
    })
  );
});
