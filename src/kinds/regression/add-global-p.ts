import { show, SummaError } from "../../core/errors.ts";
import { GAP } from "../../core/format/number-format.ts";
import { checkOptions, is } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { isSelection, select, type Selection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { jointTestFootnote } from "../../models/coefficient-table/assemble.ts";
import { globalTestMethods } from "../../models/coefficient-table/methods.ts";
import {
  fitsOf,
  linesByKey,
  termScope,
  type TermSection,
} from "../../models/coefficient-table/sections.ts";
import { interactionNotes } from "../../models/coefficient-table/term-notes.ts";
import type { FitTerm } from "../../models/fit/resolve-fit.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { findColumn, updateColumns } from "../../table/modify/columns.ts";
import { pValueColumn } from "../../table/modify/p-values.ts";
import type { Row, TableState } from "../../table/state/state.ts";

/**
 * The options of `addGlobalP`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type GlobalPOptions, lm, tblRegression } from "@summa/tables";
 *
 * const options: GlobalPOptions = { type: "II", keep: true };
 * tblRegression(lm("marker ~ arm * grade", exampleTrial())).addGlobalP(options);
 * ```
 */
export interface GlobalPOptions {
  /** "III" tests a term after all others, "II" after those that do not contain it. Default: "III". */
  type?: "II" | "III";
  /** Keeps the levels' own p-values, which otherwise go from every variable, as in gtsummary. */
  keep?: boolean;
  /** The variables to test. Default: all. */
  include?: Selection;
}

const isVariable = ({ type }: FitTerm) => type !== "intercept" && type !== "variance components";

const ACTION = "call addGlobalP()";
const RULES = { type: is.oneOf("II", "III"), keep: is.boolean, include: isSelection };

function testSection(
  { fit, term }: TermSection,
  type: "II" | "III",
): { stat?: number; error?: string } {
  return recover(() => {
    const stat = fit!.testTerm(term!, type);
    return Number.isNaN(stat) ? { error: "the term cannot be tested." } : { stat };
  }, (error) => ({ error }));
}

/** Throws unless the table has p-values, and no q-values that were computed from them. */
export function requireReplaceablePValues(state: TableState, verb: string): void {
  pValueColumn(state, verb);
  if (!findColumn(state, "q.value")) return;
  throw new SummaError(
    `call ${verb}()`,
    "the q-values would no longer match. Call addQ() after it.",
  );
}

/** Drops the cards, sentences and notes of the global tests that new ones replace. */
export function withoutEarlierTests(state: TableState, tested: readonly TermSection[]): TableState {
  const earlier = tested.flatMap((section) =>
    (["II", "III"] as const).flatMap((type) => globalTestMethods(section, type))
  ).map((fact) => JSON.stringify(fact));
  const notes = tested.flatMap((section) => interactionNotes(section, "III"));
  return {
    ...state,
    cards: state.cards.filter(({ variable, stat_name }) =>
      stat_name !== "p.value.global" || !tested.some(({ name }) => name === variable)
    ),
    methods: state.methods.filter((fact) => !earlier.includes(JSON.stringify(fact))),
    notes: state.notes.filter((note) => !notes.includes(note)),
  };
}

/** Puts the p-value of each whole variable in its label row. */
export function addGlobalP(
  state: TableState,
  sections: readonly TermSection[],
  given: GlobalPOptions,
): TableState {
  const {
    type = state.theme["add_global_p-str:type"] ?? "III",
    keep = false,
    include = everything(),
  } = checkOptions(ACTION, given, RULES);
  fitsOf(sections, "addGlobalP");
  requireReplaceablePValues(state, "addGlobalP");
  const names = select(include, termScope(sections));
  const chosen = sections.filter(({ name, fit, term, combines }) =>
    fit && !combines && isVariable(term!) && names.includes(name)
  );
  // A variable in several equations has one test, shown once, so that corrections count it once.
  const byVariable = Map.groupBy(chosen, ({ name }) => name);
  const tests = new Map(
    [...byVariable.values()].map(([first]) => [first, testSection(first, type)]),
  );

  const lines = linesByKey(sections);
  const rows = state.rows.map((row): Row => {
    const { section, line } = lines.get(row.key) ?? {};
    const test = section && tests.get(section);
    if (line?.rowType === "level" || !test && chosen.includes(section!)) {
      return keep ? row : { ...row, values: { ...row.values, "p.value": undefined } };
    }
    if (!test) return row;
    const { stat, error } = test;
    const styles = new Map(row.styles);
    if (error) styles.set("p.value", { ...styles.get("p.value"), missingSymbol: GAP });
    if (byVariable.get(section.name)!.length > 1) {
      styles.set("p.value", {
        ...styles.get("p.value"),
        footnotes: [jointTestFootnote(state.theme)],
      });
    }
    return { ...row, values: { ...row.values, "p.value": stat }, styles };
  });
  const cleared = withoutEarlierTests({ ...state, rows }, [...tests.keys()]);
  return annotate(updateColumns(cleared, ["p.value"], () => ({ hidden: false })), {
    cards: [...tests].map(([{ name }, { stat, error }]) => (
      { variable: name, stat_name: "p.value.global", stat, ...error && { error } }
    )),
    methods: [...tests].flatMap(([section, { error }]) =>
      error ? [] : globalTestMethods(section, type)
    ),
    notes: [...tests].flatMap(([section, { error }]) =>
      error
        ? [`${show(section.name)} has no global p-value: ${error}`]
        : interactionNotes(section, type)
    ),
  });
}
