import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as acorn from "npm:acorn@8.19.0";
import * as summa from "../../../mod.ts";
import { parseCallback } from "../../../src/data/verbs/callbacks/syntax/parse.ts";
import { functionsIn } from "../../support/acorn-trees.ts";

/** Compares every function in a program, the inner ones too. */
function assertParsesAsAcorn(program) {
  const functions = functionsIn(program);
  assert.ok(functions.length, program);
  for (const { source, tree } of functions) assert.deepEqual(parseCallback(source), tree, source);
}

Deno.test("the parser agrees with Acorn on tricky sources", () => {
  const bodies = Deno.readTextFileSync(new URL("tricky-bodies.txt", import.meta.url));
  for (const body of bodies.split("\n\n")) assertParsesAsAcorn(`function callback() {${body}\n}`);
});

Deno.test("the parser knows every line break and space", () => {
  for (const gap of ["\r", "\r\n", "\u2028", "\u2029"]) {
    assertParsesAsAcorn("() => { return⏎a // b⏎`c⏎\\⏎` + 'd\\⏎' }".replaceAll("⏎", gap));
  }
  assertParsesAsAcorn("() => { return\t\v\f\u00a0\u3000\ufeffa }");
});

Deno.test("a slash after a name is a division, also where Acorn sees a regular expression", () => {
  for (const dividend of ["of", "of++", "a?.else"]) {
    const callback = Function("of", "a", "row", "g", `0\n${dividend}\n/row.x/g`);
    assert.throws(() => callback(1, {}, null, 1), /reading 'x'/);
    const [, { expression }] = parseCallback(String(callback)).body.body;
    assert.deepEqual([expression.operator, expression.left.right.property.name], ["/", "x"]);
  }
});

Deno.test("what the parser does not know gives no tree", () => {
  const bodies = [
    "class A {}",
    'import("a")',
    "{ using a = b }",
    "with (a) b",
    "010",
    "09.5",
    '"\\101"',
    "a <!--b\n",
    "a\n--> b\n",
    "await (a)",
    "yield [a]",
    "if (a) let\nb = 1",
    "let\n(a)",
  ];
  for (const body of bodies) assert.equal(parseCallback(String(Function(body))), undefined, body);
  for (const callback of [Math.max, (() => 1).bind(null), class {}]) {
    assert.equal(parseCallback(String(callback)), undefined);
  }
});

Deno.test("a callback without a tree still gets every cell", () => {
  const callback = (row) =>
    new class {
      sum = row.a + row.b;
    }().sum;
  assert.deepEqual(summa.frame({ a: [1], b: [2] }).mutate({ c: callback }).column("c"), [3]);
});

Deno.test("nesting neither takes exponential time nor overflows the stack", () => {
  const nested = (open, close, depth) => `(r) => ${open.repeat(depth)}r.a${close.repeat(depth)}`;
  const data = summa.frame({ a: [1] });
  for (const [open, close] of [["(", ")"], ["(a = ", ")"], ["(a = ", ") => 1"], ["", ".b()"]]) {
    assert.equal(parseCallback(nested(open, close, 100)).type, "ArrowFunctionExpression");
    assert.equal(parseCallback(nested(open, close, 20_000)), undefined);
  }
  for (const terms of [490, 20_000]) {
    const sum = Function(`return ${nested("", " + 1", terms)}`)();
    assert.deepEqual(data.mutate({ sum }).column("sum"), [terms + 1]);
  }
});

/**
 * E is an expression, S a statement, P a pattern, and a space any gap. The first line of each has
 * the rules that end the recursion.
 */
const GRAMMAR = {
  E: [
    'a | async | of | get | 1 | .5 | "/" | /=/ | /[/]/g | `}` | this | { } | ( ) => { }',
    "( E ) | ( E , E ) | [ E , , ... E ] | `${ E }/${ E }` | E `a` | E . if | E ?. b | E [ E ]",
    "E ( E ) | E ?. ( ) | new E | - E | typeof E | ++ a | a -- | E / E | E + E | E ** E | E in E",
    "E < E | E && E | E || E | ( E ?? E ) | E ? E : E | a /= E | ( P = E ) | b => E | ( P ) => E",
    "( P = E , ... c ) => { S } | async ( P ) => await E | async b => E | function ( P ) { S }",
    "function * ( ) { yield E } | { a , b : E , [ E ] : E , ... E } | { get a ( ) { S } }",
  ],
  S: [
    "; | return ; | debugger ;",
    "E ; | E \n S | S S | { S } | return E ; | throw E ; | var P = E \n S | { let P = E ; S }",
    "if ( E ) S | if ( E ) S else S | while ( E ) S | do S while ( E ) | for ( E ; E ; E ) S",
    "for ( const P of E ) S | for ( P in E ) S | x : { S break x } | function f ( ) { S }",
    "switch ( E ) { case E : S default : S } | try { S } catch ( P ) { S } finally { S }",
  ],
  P: [
    "a | b | get | { } | [ ]",
    "[ P , , ... d ] | [ P = E ] | { e = E } | { a : P , ... f } | { [ E ] : P = E }",
  ],
};

const gap = fc.constantFrom(" ", " ", " ", " ", " ", " ", "\n", "/**/", " // /\n");
const generated = fc.letrec((tie) => {
  const expand = (rule) =>
    fc.tuple(
      ...rule.split(" ").flatMap((word) => [word in GRAMMAR ? tie(word) : fc.constant(word), gap]),
    ).map((parts) => parts.join(""));
  const anyRule = (line) => fc.oneof(...line.split(" | ").map(expand));
  const depth = { maxDepth: 5, depthIdentifier: "grammar" };
  return Object.fromEntries(
    Object.entries(GRAMMAR).map(([name, lines]) => [name, fc.oneof(depth, ...lines.map(anyRule))]),
  );
});

Deno.test("the parser agrees with Acorn on generated functions", async () => {
  await fc.assert(
    fc.property(generated.S, (body) => {
      const program = `function callback() { ${body} }`;
      let functions;
      try {
        functions = functionsIn(program);
      } catch {
        fc.pre(false);
      }
      for (const { source, tree } of functions) {
        const found = parseCallback(source);
        // After `async` and a line break, `await` is a variable's name, which is declined.
        if (found || !source.includes("await")) assert.deepEqual(found, tree, source);
      }
    }),
    { seed: 22, numRuns: 1000 },
  );
});

Deno.test("the parser agrees with Acorn on the functions of real libraries", () => {
  const exported = [summa, fc, acorn].flatMap(Object.values).filter((it) => it instanceof Function);
  const functions = exported.flatMap((it) => functionsIn(`(${it})`, "module"));
  const known = functions.filter(({ source }) => !/\bclass\b|\bimport\(/.test(source));
  assert.ok(known.length > 500);
  for (const { source, tree } of known) assert.deepEqual(parseCallback(source), tree, source);
});
