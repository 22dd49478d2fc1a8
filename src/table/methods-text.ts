import { inWords } from "../core/prose.ts";
import { VERSION } from "../core/version.ts";
import { METHOD_TOPICS, type MethodFact, type TableState } from "./state/state.ts";

/** Each text once, with the variables of all the facts that have it. */
function pooled(facts: readonly MethodFact[]): string[] {
  return [...Map.groupBy(facts, ({ text }) => text)].map(([text, same]) =>
    text.replace("{variables}", () => inWords(same.flatMap(({ variables = [] }) => variables)))
  );
}

/** Clauses joined after their opening. They hold lists with commas, so semicolons part them. */
function sentence(lead: string, clauses: readonly string[]): string {
  const last = clauses.length > 1 ? `; and ${clauses.at(-1)}` : "";
  return `${lead} ${(last ? clauses.slice(0, -1) : clauses).join("; ")}${last}.`;
}

/** The facts, without those of tests whose rows are gone. */
function shownFacts({ methods, rows }: TableState): MethodFact[] {
  const shown = new Set<string>();
  for (const { styles } of rows) {
    for (const { meaning } of styles.values()) meaning?.tests?.forEach(({ id }) => shown.add(id));
  }
  // A p-value in a row that the user made may be from any test.
  const isUntraced = rows.some(({ values, styles }) =>
    values["p.value"] !== undefined && !styles.has("p.value")
  );
  return methods.filter(({ test }) => test === undefined || isUntraced || shown.has(test));
}

/** The paragraph that says how a table's numbers were computed. */
export function methodsText(state: TableState): string {
  const methods = shownFacts(state);
  const sentences = METHOD_TOPICS.flatMap((topic) => {
    const facts = methods.filter((fact) => fact.topic === topic);
    return [...Map.groupBy(facts, ({ lead, text }) => lead ?? text).values()].flatMap((same) => {
      const [{ lead }] = same;
      return lead === undefined ? pooled(same) : sentence(lead, pooled(same));
    });
  });
  const software = `Computations were done with summa ${
    inWords(state.releases ?? [VERSION])
  } (@summa/tables).`;
  return [...sentences, software].join(" ");
}
