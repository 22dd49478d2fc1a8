/** The notes that a table has only while it shows the term that they are about. */
import { show } from "../../core/errors.ts";
import { inWords } from "../../core/prose.ts";
import { interactingFactors } from "../fit/inference.ts";
import { hasJointTest, type TermSection } from "./sections.ts";

/** A note if a variable's global p-value depends on how the other variables are coded. */
export function interactionNotes({ fit, term, name }: TermSection, type: "II" | "III"): string[] {
  const others = type === "III" ? interactingFactors(fit!.terms, term!) : [];
  if (!others.length) return [];
  const places = others.map((other) => {
    const kind = fit!.terms.find(({ name }) => name === other)?.type;
    if (kind === "continuous") return `${show(other)} is 0`;
    // A variable that has no term of its own may be of either kind.
    return `${show(other)} is at its reference level${kind ? "" : " or 0"}`;
  });
  const remedy = fit!.imputations
    ? "Type II tests, which do not depend on that, are not pooled."
    : 'A type II test does not depend on that: use `addGlobalP({ type: "II" })`.';
  const where = inWords(places);
  return [`The global p-value of ${show(name)} holds only where ${where}. ${remedy}`];
}

/** What the fits say of the terms that are shown, and what the joint test of a curve means. */
export function termNotes(sections: readonly TermSection[], type: "II" | "III"): string[] {
  return sections.flatMap((section) => {
    const { fit, term } = section;
    const own = fit?.given.termNotes?.filter((note) => note.term === term?.name) ?? [];
    const ofTest = hasJointTest(section) ? interactionNotes(section, type) : [];
    return [...own.map(({ text }) => text), ...ofTest];
  });
}
