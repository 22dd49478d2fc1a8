/** Puts effects in a table, whatever its rows are of. */
import { intervalSeparator } from "../../core/format/marks.ts";
import { GAP } from "../../core/format/number-format.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { bold, literal, type RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText } from "../../core/values.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, dropColumns, findColumn, type NewColumn } from "../../table/modify/columns.ts";
import { withRemarks } from "../../table/modify/remarks.ts";
import {
  describeInterval,
  withBracketed,
  withIntervalAbbreviation,
} from "../../table/parts/estimate-columns.ts";
import { pValueLook, testsFootnote } from "../../table/parts/test-columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { Card } from "../../table/state/records.ts";
import type { CellStyle, Remark, TableColumn, TableState } from "../../table/state/state.ts";
import { type Pair, pairLabel } from "../compare/group-pairs.ts";
import { RESULT_FIELDS } from "../compare/run-tests.ts";
import { groupFields } from "../plan/cards.ts";
import { leftOutNote } from "../plan/plan.ts";
import type { Effects, EffectSetup, Found, GroupEffect } from "./estimate.ts";
import { MEASURES } from "./measures.ts";
import type { EffectJob } from "./setup.ts";
import { labelsOf, measureName, methodClause, methodName } from "./wording.ts";

/** A row of the table, with its effects. */
export interface EffectRow extends EffectJob, Effects {
  readonly key: string;
  /** What notes call it. */
  readonly name: string;
  /** What its cards say of it. */
  readonly place: Partial<Card> & Pick<Card, "variable">;
}

/** What a kind of table says of its effects. */
interface EffectLook {
  readonly byLabel: string;
  /** What a row of the data is, in notes. */
  readonly noun: "row" | "subject";
  readonly pvalueFun?: Formatter;
  /** A footnote on all the headers. */
  readonly caveat?: RichText;
}

/** One call's effects on their way into a table. */
interface Call extends EffectLook {
  readonly rows: readonly EffectRow[];
  readonly setup: EffectSetup;
  readonly theme: ThemeElements;
  /**
   * 1 for the first `addEffect` on a table, 2 for the second, and so on. It numbers the columns.
   */
  readonly turn: number;
  readonly hasP: boolean;
}

const FIELDS = ["estimate", "conf.low", "conf.high", "p.value"] as const;

const effectIn = (found: Found) => typeof found === "string" ? undefined : found;
const turnSuffix = (turn: number) => turn > 1 ? `_${turn}` : "";

/** What ends the names of a pair's columns: the group's number if there are several, and the turn. */
function suffixOf({ pairs }: EffectSetup, [group]: Pair, turn: number): string {
  return (pairs.length > 1 ? `_${group + 1}` : "") + turnSuffix(turn);
}

/**
 * The first turn whose column names are not taken. A `p.value` from `addP` does not count as taken:
 * it stays, and the effects then add none.
 */
function freeTurn(state: TableState, setup: EffectSetup): number {
  const isTaken = (name: string) => name !== "p.value" && findColumn(state, name);
  for (let turn = 1;; turn++) {
    const suffixes = setup.pairs.map((pair) => suffixOf(setup, pair, turn));
    if (!suffixes.some((suffix) => FIELDS.some((field) => isTaken(field + suffix)))) return turn;
  }
}

/** The table without the hidden columns in which `addP` keeps its tests' own estimates. */
function withoutTestEstimates(state: TableState): TableState {
  const estimate = findColumn(state, "estimate");
  if (!estimate?.hidden || estimate.quantity) return state;
  return dropColumns(state, ["estimate", "std.error", "conf.low", "conf.high"]);
}

function testId({ variable, measure }: EffectRow, { method }: GroupEffect, turn: number): string {
  return JSON.stringify(["effect", turn, variable.name, measure, method]);
}

function adjustmentOf(setup: EffectSetup, theme: ThemeElements): string {
  const variables = labelsOf(setup.adjVars, setup).join("; ");
  return variables
    ? translate(theme, "Adjusted for {variables}", { variables })
    : translate(theme, "Unadjusted");
}

/** The columns of one pair: the estimate, its limits and its p-value. */
function pairColumns(call: Call, at: number): NewColumn[] {
  const { rows, setup, theme, turn, caveat = [] } = call;
  const { groups, pairs, adjVars } = setup;
  const pair = pairs[at];
  const suffix = suffixOf(setup, pair, turn);
  const [only, another] = new Set(rows.map(({ measure }) => measure));
  const measureIn = (theme: ThemeElements) => measureName(another ? undefined : only, setup, theme);
  const quantity = described(theme, measureIn);
  const confidence = describeInterval(setup.confLevel, theme);
  const adjustment = described(theme, (theme) => adjustmentOf(setup, theme));
  const order = pair.map((group) => levelText(groups.levels[group]));

  // A zero cell's method is named at that cell, and the others in the header.
  const nameOf = (effect?: GroupEffect) =>
    effect && effect.method !== "zero cell" ? methodName(effect.method, setup, theme) : undefined;
  const testNames = [...new Set(rows.flatMap(({ byPair }) => nameOf(effectIn(byPair[at])) ?? []))];
  const label = pairLabel(groups, pair, theme);
  const headed = (text: RichText, ...footnotes: RichText[]) =>
    heading(text, ...footnotes, testsFootnote(testNames), caveat);
  const shared: Partial<TableColumn> = {
    testNames,
    ...pairs.length > 1 && { spanners: [heading(bold(label))] },
    ...suffix && {
      subject: described(
        theme,
        (theme) => `${measureIn(theme)}, ${pairLabel(groups, pair, theme)}`,
      ),
    },
  };

  const byKey = new Map(rows.map((row) => [row.key, row]));
  const column = (
    field: typeof FIELDS[number],
    settings: Partial<TableColumn>,
    styleOf: (row: EffectRow, effect?: GroupEffect) => CellStyle,
  ): NewColumn => ({
    column: newColumn(field + suffix, { ...shared, ...settings }),
    cell({ key }) {
      const row = byKey.get(key);
      if (!row) return undefined;
      const effect = effectIn(row.byPair[at]);
      const tests = effect ? [{ id: testId(row, effect, turn), name: nameOf(effect) }] : [];
      // A suffixed column has a `subject` that names its pair, which stacks match it by. A plain
      // one records the order of its groups in each cell instead.
      const isDirected = !suffix && field !== "p.value";
      const meaning = { aspects: { adjustment }, tests, ...isDirected && { order } };
      return { value: effect?.[field], style: { ...styleOf(row, effect), meaning } };
    },
  });

  const limits = `{conf.low${suffix}}${intervalSeparator(theme)}{conf.high${suffix}}`;
  const isMerged = Boolean(theme["pkgwide-lgl:merge_ci"]);
  const estimates = newColumn("estimate", {
    quantity,
    header: headed(
      bold(quantity.text),
      literal(pairs.length > 1 ? "" : label),
      literal(adjVars.length ? adjustment.text : ""),
    ),
  });
  const { header, quantity: shown } = {
    ...estimates,
    ...isMerged && withBracketed(estimates, confidence),
  };
  const pLook = pValueLook([], theme, call.pvalueFun);
  const columns = [
    column("estimate", { header, quantity: shown }, ({ variable, measure, format }, effect) => ({
      format,
      unit: MEASURES[measure].unit ?? `unit of ${variable.name}`,
      missingSymbol: GAP,
      ...isMerged && { merge: `{estimate${suffix}} (${limits})` },
      footnotes: [
        ...another ? [translate(theme, MEASURES[measure].name)] : [],
        ...effect?.method === "zero cell" ? [methodName(effect.method, setup, theme)] : [],
      ].map((text) => literal(text)),
    })),
    column("conf.low", {
      header: headed(bold(confidence.text)),
      quantity: confidence,
      style: { merge: limits },
      hidden: isMerged,
    }, ({ format }) => ({ format })),
    column("conf.high", {}, ({ format }) => ({ format })),
  ];
  if (!call.hasP) return columns;
  return [
    ...columns,
    column("p.value", { ...pLook, header: headed(pLook.header.text) }, () => ({})),
  ];
}

function cardsOf({ setup, theme, turn }: Call, row: EffectRow): Card[] {
  const { groups, pairs } = setup;
  return row.byPair.flatMap((found, at): Card[] => {
    const place = { ...groupFields(groups, pairs[at][0]), ...row.place };
    const card = (name: string, stat: Card["stat"]) => (
      { ...place, stat_name: name + turnSuffix(turn), stat }
    );
    if (typeof found === "string") return [{ ...card("estimate", undefined), error: found }];
    const { method, warning } = found;
    return [
      ...RESULT_FIELDS.filter((field) => found[field] !== undefined)
        .map((field) => ({ ...card(field, found[field]), ...warning && { warning } })),
      card("measure", row.measure),
      card("reference", levelText(groups.levels[pairs[at][1]])),
      card("method", methodName(method, setup, theme)),
    ];
  });
}

function remarksOf({ rows, setup, theme, noun }: Call): Remark[] {
  const remarks = setup.pairs.flatMap((pair, at) =>
    rows.flatMap(({ key, name: row, measure, byPair: { [at]: found } }) => {
      const subject = `${MEASURES[measure].name.toLowerCase()} of ${
        pairLabel(setup.groups, pair, theme)
      } for`;
      if (typeof found === "string") {
        return [{ key, row, lead: `There is no ${subject}`, text: found }];
      }
      const texts = [
        ...found.method === "zero cell"
          ? ["All or none of a group had the event, so the score method stands in for Wald’s."]
          : [],
        ...found.warning ? [found.warning] : [],
      ];
      return texts.map((text) => ({ key, row, lead: `The ${subject}`, text }));
    })
  );
  const dropped = rows.filter(({ leftOut }) => leftOut).map(({ key, name, leftOut }) => (
    {
      key,
      row: name,
      lead: "The adjusted effect on",
      text: leftOutNote(setup.adjVars, leftOut, noun),
    }
  ));
  return [...remarks, ...dropped];
}

/** The table with the columns of each pair's effects, and their cards, notes and methods. */
export function addEffectColumns(
  given: TableState,
  rows: readonly EffectRow[],
  setup: EffectSetup,
  look: EffectLook,
): TableState {
  const state = setup.pairs.length > 1 ? given : withoutTestEstimates(given);
  const turn = freeTurn(state, setup);
  const hasP = !findColumn(state, `p.value${suffixOf(setup, setup.pairs[0], turn)}`);
  const call: Call = { ...look, rows, setup, theme: state.theme, turn, hasP };
  const methods = rows.flatMap((row) =>
    row.byPair.flatMap((found) => effectIn(found) ?? []).map((effect) => ({
      ...methodClause(row.measure, effect.method, setup, call),
      variables: [row.variable.label],
      test: testId(row, effect, turn),
    }))
  );
  const columns = setup.pairs.flatMap((_, at) => pairColumns(call, at));
  const added = addColumns(withIntervalAbbreviation(state), columns);
  return annotate(withRemarks(added, remarksOf(call)), {
    cards: rows.flatMap((row) => cardsOf(call, row)),
    methods,
  });
}
