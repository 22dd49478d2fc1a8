// Raised and lowered digits must not run into the digits beside them: 10⁵ is not 105.

/** Where text stands on its line. */
export type Script = "baseline" | "superscript" | "subscript";

/** A stretch of text in one font. With no `script`, it has that of its cell. */
export interface Run {
  readonly text: string;
  readonly script?: Script;
}

const PLAIN = "0123456789+-−()";
const SHIFTED = {
  superscript: { characters: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾", sign: "^" },
  subscript: { characters: "₀₁₂₃₄₅₆₇₈₉₊₋₋₍₎", sign: "_" },
};

/** Text in Unicode's raised or lowered characters, or as ^(2.5) where it lacks one. */
function shifted(text: string, script: keyof typeof SHIFTED): string {
  const { characters, sign } = SHIFTED[script];
  const spelt = Array.from(
    text,
    (plain) => plain.trim() ? characters[PLAIN.indexOf(plain)] : plain,
  );
  return spelt.every(Boolean) ? spelt.join("") : `${sign}(${text})`;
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
    return shifted(text, script);
  });
  return { text: parts.join(""), isMarked };
}
