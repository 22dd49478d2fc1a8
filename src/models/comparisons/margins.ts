/** What marginal means and their contrasts share. */
import { translate } from "../../core/language/translate.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import { unusedName } from "../../data/frame.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import type { LinearPredictor } from "../questions/linear-predictor.ts";
import { linkOf } from "../questions/link.ts";
import { hasThresholds, probabilitiesOf } from "../questions/requirements.ts";
import type { ResultSection } from "../questions/result-table.ts";
import type { MethodFact } from "../../table/state/state.ts";
import type { Input } from "../questions/inputs.ts";
import type { GridCell } from "../questions/reference-grid.ts";

/** The marginal means of a factor, before they are shown or compared. */
export interface Margins {
  readonly fit: ResolvedFit;
  readonly linear: LinearPredictor;
  readonly factor: Input;
  /** One for each combination of the `by` factors, with a cell for each level of the `factor`. */
  readonly groups: readonly {
    readonly by: readonly (readonly [Input, Value])[];
    readonly cells: readonly GridCell[];
  }[];
  readonly type: "response" | "link";
  readonly confLevel: number;
  readonly theme: ThemeElements;
  readonly notes: readonly string[];
  readonly method: MethodFact;
}

const RESULT_FIELDS = [
  "contrast",
  "estimate",
  "std.error",
  "df",
  "conf.low",
  "conf.high",
  "statistic",
  "p.value",
];

/** Levels as fields of a record, under their columns' names. A name in `RESULT_FIELDS` gains a ′. */
export function levelFields(levels: readonly (readonly [Input, Value])[]): Record<string, Value> {
  return Object.fromEntries(
    levels.map(([{ name }, value]) => [unusedName(RESULT_FIELDS, name), value]),
  );
}

/** A section for each group, with the rows that `levelsOf` gives it. */
export function sectionsOf<Result extends object>(
  { factor, groups }: Margins,
  levelsOf: (group: Margins["groups"][number]) => { label: string; result: Result }[],
): { sections: ResultSection[]; results: Result[] } {
  const sections = groups.map((group) => {
    const where = (key: "name" | "label") =>
      group.by.map(([input, value]) => `${input[key]} = ${levelText(value)}`).join(", ");
    return {
      name: group.by.length ? `${factor.name} | ${where("name")}` : factor.name,
      label: group.by.length ? `${factor.label} (${where("label")})` : factor.label,
      levels: levelsOf(group),
    };
  });
  return {
    sections,
    results: sections.flatMap(({ levels }) => levels.map(({ result }) => result)),
  };
}

/** The note for results that the model does not determine, if there are any. */
export function gapNotes(results: readonly { estimate: number }[]): string[] {
  if (!results.some(({ estimate }) => Number.isNaN(estimate))) return [];
  return [
    "Some results cannot be estimated: they need a combination of levels that has no rows, or a " +
    "coefficient that has no estimate.",
  ];
}

/** Whether a fit's linear predictor is itself the mean of the outcome. */
export function predictorIsMean({ given }: ResolvedFit): boolean {
  return linkOf(given) === "identity" && !hasThresholds(given) && !probabilitiesOf(given);
}

/** What heads, or explains, numbers that are on the scale of the link. */
export function linkScale(theme: ThemeElements): string {
  return translate(theme, "Linear predictor");
}
