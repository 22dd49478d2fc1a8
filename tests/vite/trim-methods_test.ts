import assert from "node:assert/strict";
import { parse } from "npm:acorn@8.19.0";
import { trimMethods } from "../../src/vite/trim-methods.ts";

const MODULE = `class Base { addP() { return "not a table"; } }
export class TableView {
  #own() { return "private"; }
  get notes() { return this.#own(); }
  toText() { return "text"; }
  async toDocx() {
    return "word";
  }
  [Symbol.for("Jupyter.display")]() { return "display"; }
}
export class SummaryTable extends TableView {
  addP() {
    return "p";
  }
  addN() { return "n"; }
}
export { Base };
// The last line.`;

const trimmed = (...words) => {
  const program = parse(MODULE, { ecmaVersion: "latest", sourceType: "module" });
  return trimMethods(MODULE, program, new Set(words), import.meta.resolve("../../src/"));
};

function load(code) {
  const inCheckout = code.replace("left-out.js", "left-out.ts");
  return import(`data:text/javascript,${encodeURIComponent(inCheckout)}`);
}

Deno.test("a method that the page does not name says how to keep it", async () => {
  const table = new (await load(trimmed("addN"))).SummaryTable();
  assert.equal(table.addN(), "n");
  assert.throws(() => table.addP(), {
    name: "SummaError",
    message: /^Cannot call addP\(\): the build left it out.*keep: \["addP"\]/,
  });
  assert.throws(() => table.toDocx(), /keep: \["toDocx"\]/);
});

Deno.test("getters, private methods, what summa calls and other classes stay", async () => {
  const { Base, SummaryTable } = await load(trimmed());
  const table = new SummaryTable();
  assert.deepEqual([table.notes, table.toText(), new Base().addP()], [
    "private",
    "text",
    "not a table",
  ]);
});

Deno.test("the display for notebooks stays only in a page that speaks of Jupyter", async () => {
  const displayIn = async (code) =>
    new (await load(code)).TableView()[Symbol.for("Jupyter.display")]?.();
  assert.equal(await displayIn(trimmed()), undefined);
  assert.equal(await displayIn(trimmed("Jupyter")), "display");
});

Deno.test("no line moves", () => {
  const lineOf = (code) => code.split("\n").indexOf("// The last line.");
  assert.equal(lineOf(trimmed()), 17);
});
