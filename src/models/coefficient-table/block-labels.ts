/** The labels of the intercept, thresholds and variance components, which a family gives in English. */
import type { TablePhrase } from "../../core/language/phrases.ts";
import { inEnglish, translate, translateName } from "../../core/language/translate.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { Design } from "../design/design.ts";
import { INTERCEPT } from "../design/design-terms.ts";
import type { FitTerm, ResolvedFit } from "../fit/resolve-fit.ts";

/** Maps the English name of each SD and correlation of the random terms to the theme's language. */
function randomLabels({ random = [] }: Design, theme: ThemeElements): Map<string, string> {
  const entry = (phrase: TablePhrase, tokens: Record<string, string>) => {
    const shown = Object.entries(tokens).map((
      [token, name],
    ) => [token, name === INTERCEPT ? translate(theme, INTERCEPT) : name]);
    return [
      inEnglish(phrase, tokens),
      translate(theme, phrase, Object.fromEntries(shown)),
    ] as const;
  };
  return new Map([
    entry("Residual SD", {}),
    ...random.flatMap(({ grouping, names }) =>
      names.flatMap((effect, at) => [
        entry("{grouping}: SD of {effect}", { grouping, effect }),
        ...names.slice(0, at).map((first) =>
          entry("{grouping}: correlation of {first} and {second}", {
            grouping,
            first,
            second: effect,
          })
        ),
      ])
    ),
  ]);
}

/** A term's labels in the theme's language. Those of variables and levels are data, and stay. */
export function translateBlock(
  term: FitTerm,
  fit: ResolvedFit | undefined,
  theme: ThemeElements,
): Pick<FitTerm, "label" | "rows"> {
  if (term.label === INTERCEPT) return { label: translate(theme, INTERCEPT), rows: term.rows };
  if (!fit || fit.given.blocks[term.block].kind === "coefficients") return term;
  const labels = randomLabels(fit.design, theme);
  return {
    label: translateName(theme, term.label),
    rows: term.rows.map((row) => ({ ...row, label: labels.get(row.label) ?? row.label })),
  };
}
