import { listOf, show, SummaError } from "../../core/errors.ts";
import { GAP } from "../../core/format/number-format.ts";
import { translate } from "../../core/language/translate.ts";
import { check, checkOptions, is } from "../../core/options.ts";
import { inWords } from "../../core/prose.ts";
import { literal } from "../../core/rich-text.ts";
import { isSelection, select, type Selection } from "../../core/selection.ts";
import { type Expression, nameOf } from "../../data/expressions/expression.ts";
import { parseFormula } from "../../data/expressions/parse.ts";
import {
  linesByKey,
  onlyFit,
  termScope,
  type TermSection,
} from "../../models/coefficient-table/sections.ts";
import type { Term } from "../../models/design/design.ts";
import { type ResolvedFit, resolveFit } from "../../models/fit/resolve-fit.ts";
import { expandFormula } from "../../models/formula/expand.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { updateColumns } from "../../table/modify/columns.ts";
import type { CellStyle, Row, TableState } from "../../table/state/state.ts";
import { requireReplaceablePValues, withoutEarlierTests } from "./add-global-p.ts";

const ACTION = "call combineTerms()";
const FORMULA_UPDATE = /^\s*\.?\s*~/;
/** The columns that are about a row's place or its whole model, and not about a coefficient. */
const KEPT_COLUMNS = [
  "var_type",
  "groupname_col",
  "N",
  "N_obs",
  "N_event",
  "stat_n",
  "stat_nevent",
];

const isWithin = (factors: readonly string[], term: Term) =>
  factors.every((name) => term.factors.includes(name));

/** The names of the terms that an update such as ". ~ . - age - arm:age" takes out. */
function removedBy(update: string, terms: readonly Term[]): string[] {
  const { left, right } = parseFormula(update.replace(FORMULA_UPDATE, ". ~"));
  if (
    right.kind !== "chain" || nameOf(right.first) !== "." ||
    right.rest.some(({ operator }) => operator !== "-")
  ) {
    throw new SummaError(
      ACTION,
      `${show(update)} must only take terms out, as ". ~ . - age" does.`,
    );
  }
  const namesIn = (part: Expression) => {
    const { variables, terms: removed } = expandFormula({ left, right: part }, []);
    return removed.map((indices) => {
      // An interaction is the same term in any order of its factors.
      const factors = indices.map((index) => nameOf(variables[index]));
      return terms.find((term) => term.factors.length === factors.length && isWithin(factors, term))
        ?.name ?? factors.join(":");
    });
  };
  return right.rest.flatMap(({ operand }) => namesIn(operand));
}

/** The terms to test, in the model's order. They need not all be shown. */
function chooseTerms({ design }: ResolvedFit, selection: Selection): Term[] {
  const terms = design.terms.filter(({ type }) => type !== "intercept");
  const isUpdate = typeof selection === "string" && FORMULA_UPDATE.test(selection);
  const names = select(isUpdate ? removedBy(selection, terms) : selection, termScope(terms));
  const chosen = terms.filter(({ name }) => names.includes(name));
  for (const { name, factors } of chosen) {
    const wider = terms.find((other) => !chosen.includes(other) && isWithin(factors, other));
    if (!wider) continue;
    throw new SummaError(
      ACTION,
      `${show(name)} is part of ${show(wider.name)}, so a test without that would depend on ` +
        `how the variables are coded. Combine ${show(wider.name)} too.`,
    );
  }
  return chosen;
}

/** The p-value of some terms together, by the test that the fit has for a single term. */
function testTogether(fit: ResolvedFit, terms: readonly Term[]): number {
  const joint: Term = {
    ...terms[0],
    name: terms.map(({ name }) => name).join(" + "),
    rows: terms.flatMap(({ rows }) => rows),
  };
  const others = fit.design.terms.filter((term) => !terms.includes(term));
  const design = { ...fit.design, terms: [...others, joint] };
  return resolveFit({ ...fit.given, design }).testTerm(joint, "III");
}

/** The row that stands for a section, in place of `row`. */
function combinedRow(row: Row, { label, rows: [line] }: TermSection, test: CellStyle): Row {
  const isLabel = row.values.row_type === "label";
  const keptOf = <Value>(entries: Iterable<[string, Value]>) =>
    [...entries].filter(([name]) =>
      KEPT_COLUMNS.includes(name) && (isLabel || !name.startsWith("stat_")) ||
      isLabel && name === "label"
    );
  const styles = new Map(keptOf(row.styles));
  if (line.jointP !== undefined) styles.set("p.value", test);
  return {
    ...row,
    key: line.key,
    shows: undefined,
    values: {
      ...Object.fromEntries(Object.keys(row.values).map((name) => [name, undefined])),
      ...Object.fromEntries(keptOf(Object.entries(row.values))),
      variable: row.values.variable,
      row_type: "label",
      var_label: label,
      label,
      "p.value": Number.isNaN(line.jointP) ? undefined : line.jointP,
    },
    styles,
  };
}

/** Replaces the rows of some terms by one, in each equation, with the p-value of them all. */
export function combineTerms(
  state: TableState,
  sections: readonly TermSection[],
  selection: Selection,
  given: { label?: string },
): { state: TableState; sections: TermSection[] } {
  check(ACTION, "the terms", selection, isSelection);
  const options = checkOptions(ACTION, given, { label: is.text });
  const fit = onlyFit(sections, "combineTerms");
  requireReplaceablePValues(state, "combineTerms");
  const terms = chooseTerms(fit, selection);
  const names = terms.map(({ name }) => name);
  const taken = sections.flatMap(({ combines = [] }) => combines).find((name) =>
    names.includes(name)
  );
  if (taken) throw new SummaError(ACTION, `${show(taken)} is in a combined row already.`);

  const members = sections.filter(({ term }) => term && names.includes(term.name));
  const lines = linesByKey(members);
  const sectionOf = ({ key }: Row) => lines.get(key)!.section;
  const replaced = state.rows.filter(({ key }) => lines.has(key));
  if (!replaced.length) throw new SummaError(ACTION, "the table shows none of the chosen terms.");

  const p = testTogether(fit, terms);
  const first = sectionOf(replaced[0]);
  const { label = first.label } = options;
  const labels = terms.map((term) =>
    members.find((section) => section.term!.name === term.name)?.label ?? term.label
  );
  const footnote = translate(state.theme, "Joint test of {terms}", { terms: labels.join("; ") });
  const test = { missingSymbol: GAP, footnotes: [literal(footnote)] };
  // The test is of all equations, and is shown once, so that corrections count it once.
  const byEquation = Map.groupBy(replaced, (row) => sectionOf(row).term!.equation);
  const combined = new Map([...byEquation.values()].map(([row], index): [Row, TermSection] => {
    const { rows: [{ key }], ...section } = sectionOf(row);
    const line = { key, rowType: "label", label, ...!index && { jointP: p } } as const;
    return [row, { ...section, label, rows: [line], combines: names }];
  }));
  const rows = state.rows.flatMap((row) =>
    combined.has(row) ? combinedRow(row, combined.get(row)!, test) : lines.has(row.key) ? [] : row
  );

  const cards = state.cards.filter(({ variable }) =>
    !members.some(({ name }) => name === variable)
  );
  const cleared = withoutEarlierTests({ ...state, rows, cards }, members);
  const error = "the terms cannot be tested.";
  const card = { variable: first.name, stat_name: "p.value.global" };
  const text = `The p-value of ${inWords([label])} came from a joint ${fit.termTestName} test of ${
    inWords(labels)
  }.`;
  return {
    state: annotate(
      updateColumns(cleared, ["p.value"], () => ({ hidden: false })),
      Number.isNaN(p)
        ? {
          cards: [{ ...card, stat: undefined, error }],
          notes: [`There is no joint p-value of ${listOf(names.map(show))}: ${error}`],
        }
        : { cards: [{ ...card, stat: p }], methods: [{ topic: "tests", text }] },
    ),
    sections: [...sections.filter((section) => !members.includes(section)), ...combined.values()],
  };
}
