import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { pagesOf } from "../scripts/lib/examples.ts";
import { projectPath, ROOT } from "../scripts/lib/project.ts";

const proseOf = (page) => Deno.readTextFileSync(projectPath(page)).replace(/^```[^]*?^```/gm, "");

/** A page's links into the checkout, as `{ file, anchor }`. */
function linksOf(page) {
  const links = proseOf(page).replace(/`[^`\n]*`/g, "").matchAll(/(?:\]\(|src=")([^)"\s]+)/g);
  return [...links].filter(([, target]) => !/^\w+:/.test(target)).map(([, target]) => {
    const [path, anchor] = target.split("#");
    return { file: path ? posix.join(posix.dirname(page), path) : page, anchor };
  });
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading.replace(/\]\(.*?\)/g, "").toLowerCase().replace(/[^\p{L}\d _-]/gu, "").replaceAll(
      " ",
      "-",
    )
  );
}

Deno.test("every link of the manual leads to a file, and to a heading that it has", () => {
  const links = pagesOf(ROOT).flatMap((page) => linksOf(page).map((link) => ({ page, ...link })));
  assert.ok(links.some(({ anchor }) => anchor));
  const broken = links.filter(({ file, anchor }) =>
    !existsSync(projectPath(file)) || (anchor && !anchorsOf(file).includes(anchor))
  );
  assert.deepEqual(broken, []);
});
