import { show, SummaError } from "../../core/errors.ts";
import { labelStylePvalue } from "../../core/format/label-style.ts";
import type { Formatter } from "../../core/formatter.ts";
import { checkOptions, is } from "../../core/options.ts";
import { literal, plainText, type RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { bodyValue, heading } from "../state/cells.ts";
import type { CellStyle, Row, TableColumn, TableState } from "../state/state.ts";
import { withheldAs } from "../state/withheld.ts";
import { annotate } from "./annotate.ts";
import { findColumn, updateColumns } from "./columns.ts";
import type { ThresholdOptions } from "./options.ts";
import { withRowsKept } from "./remarks.ts";
import { GROUP_ROW, isUnder } from "./row-groups.ts";
import { sectionsOf, stretchesOf } from "./rows.ts";
import { restyle } from "./targets.ts";

/** The rules of `ThresholdOptions`. */
export const THRESHOLD_RULES = { t: is.probability, q: is.boolean };

/** The default format of p-values. */
export function pValueFormat(theme: ThemeElements): Formatter {
  return theme["pkgwide-fn:pvalue_fun"] ?? labelStylePvalue();
}

/** Whether a column holds p- or q-values, including numbered ones such as a merge's `p.value_2`. */
export function isPValueColumn(name: string): boolean {
  return /^([pq]\.value|p\.interaction)(_\d+)*$/.test(name);
}

/**
 * Returns the column, or throws if it holds text. Text such as "<0.001" would count as missing, so
 * the smallest p-values would be left out.
 */
function checkedForNumbers(state: TableState, column: TableColumn, verb: string): TableColumn {
  const text = state.rows.map((row) => bodyValue(row, column.name))
    .find((value) => typeof value === "string");
  if (text === undefined) return column;
  throw new SummaError(
    `call ${verb}()`,
    `column ${show(column.name)} holds the text ${show(text)}, and needs numbers.`,
  );
}

function hasPInCells({ rows }: TableState): boolean {
  const hasP = ({ statistics }: CellStyle) => typeof statistics?.values["p.value"] === "number";
  return rows.some(({ styles }) => [...styles.values()].some(hasP));
}

/** Why a table lacks the column "p.value" or "q.value", and what helps. */
function whyNoColumn(state: TableState, name: string): string {
  const lack = `the table has no column ${show(name)}.`;
  if (hasPInCells(state)) {
    return "it needs one p-value for each row, and each cell of this table has its own, as in a " +
      "triangle of correlations. A triangle's boldP() and addSignificanceStars() mark its " +
      "cells, and its `cards` hold the p-values.";
  }
  const merged = state.columns.filter(({ origin }) => origin?.name === name);
  return merged.length
    ? `${lack} Those of a merge are numbered, as ${
      show(merged[0].name)
    } is: call it before merging.`
    : `${lack} Call ${name === "q.value" ? "addQ" : "addP"}() first.`;
}

/** The column of p-values, or of q-values, without which `verb` cannot work. */
export function pValueColumn(state: TableState, verb: string, q = false): TableColumn {
  const name = q ? "q.value" : "p.value";
  const own = findColumn(state, name);
  // The tests of a subgroup table are those of interaction, unless its other p-values are shown.
  const column = !q && own?.hidden && findColumn(state, "p.interaction") || own;
  if (column) return checkedForNumbers(state, column, verb);
  throw new SummaError(`call ${verb}()`, whyNoColumn(state, name));
}

/** Sets in bold the p-values up to a threshold, in every part of a merged table. */
export function boldP(state: TableState, given: ThresholdOptions): TableState {
  const { t = 0.05, q } = checkOptions("call boldP()", given, THRESHOLD_RULES);
  const found = state.columns.filter(({ name }) =>
    isPValueColumn(name) && name.startsWith(q ? "q" : "p")
  );
  return (found.length ? found : [pValueColumn(state, "boldP", q)]).reduce(
    (state, column) => {
      const { name } = checkedForNumbers(state, column, "boldP");
      return restyle(state, [name], (row) => Number(row[name]) <= t, () => ({ bold: true }));
    },
    state,
  );
}

/** Rearranges whole variables by their least p-value, within each stacked part and variable group. */
function rearrange(
  state: TableState,
  column: string,
  change: (sections: { rows: Row[]; least: number }[]) => { rows: Row[] }[],
): TableState {
  const blocks = stretchesOf(
    state.rows,
    (row, [first]) => row.heading === first.heading && row.group === first.group,
  );
  const isGroupHeader = ({ values }: Row) => values.row_type === GROUP_ROW;
  const rows = blocks.flatMap((block) => {
    const sections = sectionsOf(block.filter((row) => !isGroupHeader(row))).map((rows) => (
      {
        rows,
        least: rows.reduce(
          (least, row) => Math.min(least, Number(bodyValue(row, column) ?? Infinity)),
          Infinity,
        ),
      }
    ));
    return [...block.filter(isGroupHeader), ...change(sections).flatMap(({ rows }) => rows)];
  });
  const headsAny = (top: Row) => rows.some((row) => !isGroupHeader(row) && isUnder(row, top));
  return withRowsKept(state, rows.filter((row) => !isGroupHeader(row) || headsAny(row)));
}

/** Notes what became of the variables whose p-values are suppressed, if there are any. */
function withSuppressedNoted(state: TableState, column: string, fate: string): TableState {
  if (!state.rows.some((row) => withheldAs(row, column))) return state;
  const note = `Variables with a suppressed p-value ${fate}, however small or large it is.`;
  return annotate(state, { notes: [note] });
}

/** Orders variables by p-value. Those without one come last. */
export function sortP(state: TableState, given: Pick<ThresholdOptions, "q">): TableState {
  const { q } = checkOptions("call sortP()", given, { q: is.boolean });
  const { name } = pValueColumn(state, "sortP", q);
  return rearrange(
    withSuppressedNoted(state, name, "come last"),
    name,
    (sections) => sections.sort((a, b) => a.least - b.least || 0),
  );
}

/**
 * Keeps the variables that have a p-value up to a threshold. One whose p-value is suppressed stays
 * too, since leaving it out would say that it is above.
 */
export function filterP(state: TableState, given: ThresholdOptions): TableState {
  const { t = 0.05, q } = checkOptions("call filterP()", given, THRESHOLD_RULES);
  const { name } = pValueColumn(state, "filterP", q);
  return rearrange(
    withSuppressedNoted(state, name, "are kept"),
    name,
    (sections) =>
      sections.filter(({ least, rows }) => least <= t || rows.some((row) => withheldAs(row, name))),
  );
}

/** Names each test at its own p-value or, without one, its estimate, and no longer in the header. */
export function separatePFootnotes(state: TableState): TableState {
  const target = ["p.value", "estimate"].find((name) => findColumn(state, name));
  if (!target || !findColumn(state, "test_method")) {
    throw new SummaError(
      "call separatePFootnotes()",
      hasPInCells(state)
        ? whyNoColumn(state, "p.value")
        : "the table has no tests. Call addP() or addDifference() first.",
    );
  }
  const methods = new Set(
    state.rows.flatMap(({ values }) => values.test_method ? [String(values.test_method)] : []),
  );
  const isOfTests = (footnote: RichText) =>
    [...methods].some((method) => `; ${plainText(footnote)}; `.includes(`; ${method}; `));
  const cleared = updateColumns(state, state.columns.map(({ name }) => name), ({ header }) => ({
    header: heading(header.text, ...header.footnotes.filter((footnote) => !isOfTests(footnote))),
  }));
  const placeOf = (row: Row["values"]) =>
    row["p.value"] === undefined && row.estimate !== undefined ? "estimate" : target;
  return [...methods].flatMap((method) =>
    ["p.value", "estimate"].map((column) => ({ method, column }))
  ).reduce(
    (state, { method, column }) =>
      restyle(
        state,
        [column],
        (row) => row.test_method === method && placeOf(row) === column,
        ({ footnotes = [] }) => (
          { footnotes: [...footnotes, literal(method)] }
        ),
      ),
    cleared,
  );
}
