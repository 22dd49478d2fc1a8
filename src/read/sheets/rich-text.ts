// Raised and lowered digits must not run into the digits beside them: 10⁵ is not 105.

import { shifted } from "../../core/rich-text.ts";

/** Where text stands on its line. */
export type Script = "baseline" | "superscript" | "subscript";

/** A stretch of text in one font. With no `script`, it has that of its cell. */
export interface Run {
  readonly text: string;
  readonly script?: Script;
}

/** The runs with the cell's script where they have none, and neighbours of one script joined. */
function joinAlike(runs: readonly Run[], cellScript: Script): Required<Run>[] {
  const joined: { text: string; script: Script }[] = [];
  for (const { text, script = cellScript } of runs) {
    const last = joined.at(-1);
    if (last?.script === script) last.text += text;
    else if (text) joined.push({ text, script });
  }
  return joined;
}

/**
 * The text of a cell. Only the digits that stand beside a number are marked as raised or lowered,
 * so that names such as "kg/m2" and "CO2" stay easy to type. `isMarked` is whether any were.
 */
export function flatten(
  runs: readonly Run[],
  cellScript: Script,
): { text: string; isMarked: boolean } {
  let isMarked = false;
  const parts = joinAlike(runs, cellScript).map(({ text, script }, index, all) => {
    if (script === "baseline" || !/\d/.test(text)) return text;
    const [before, after] = [all[index - 1]?.text ?? "", all[index + 1]?.text ?? ""];
    if (!/\d[\s.,%]{0,2}$/.test(before) && !/^[\s.,+−-]{0,2}\d/.test(after)) return text;
    isMarked = true;
    return shifted(text, script === "superscript" ? "sup" : "sub");
  });
  return { text: parts.join(""), isMarked };
}
