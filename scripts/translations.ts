/** `deno task translations [LANGUAGE...]`: lists the phrases that each language shows in English. */
import { CATALOGS } from "../src/core/language/catalogs.ts";
import { PHRASES } from "../src/themes/phrases.ts";
import { describeGaps } from "./lib/translation-gaps.ts";

const catalogs = new Map(Object.entries(CATALOGS));
const codes = Deno.args.length ? Deno.args : [...catalogs.keys()];
const unknown = codes.find((code) => !catalogs.has(code));
if (unknown !== undefined) {
  console.error(`There is no catalog "${unknown}". They are ${[...catalogs.keys()].join(", ")}.`);
  Deno.exit(1);
}
for (const code of codes) console.log(describeGaps(code, catalogs.get(code)!, PHRASES));
