import { show, SummaError } from "../core/errors.ts";
import { labelStylePvalue } from "../core/format/label-style.ts";
import type { Formatter } from "../core/format/number-format.ts";
import { checkOptions, is } from "../core/options.ts";
import { literal, plainText, type RichText } from "../core/rich-text.ts";
import { activeTheme } from "../core/theme/active.ts";
import { heading, valueAt } from "../model/cells.ts";
import type { Model, Row, TableColumn } from "../model/model.ts";
import { findColumn, updateColumns } from "./columns.ts";
import type { ThresholdOptions } from "./options.ts";
import { GROUP_ROW, isUnder } from "./row-groups.ts";
import { sectionsOf, stretchesOf } from "./rows.ts";
import { restyle } from "./targets.ts";

/** The rules of `ThresholdOptions`. */
export const THRESHOLD_RULES = { t: is.probability, q: is.boolean };

/** The default format of p-values. */
export function pValueFormat(): Formatter {
  return activeTheme()["pkgwide-fn:pvalue_fun"] ?? labelStylePvalue();
}

/** Whether a column holds p- or q-values. A merge of tables numbers them. */
export function isPValueColumn(name: string): boolean {
  return /^[pq]\.value(_\d+)*$/.test(name);
}

/** Text such as "<0.001" would pass for a missing p-value, so the smallest would be left out. */
function ofNumbers(model: Model, column: TableColumn, verb: string): TableColumn {
  const text = model.rows.map((row) => valueAt(row, column.name))
    .find((value) => typeof value === "string");
  if (text === undefined) return column;
  throw new SummaError(
    `call ${verb}()`,
    `column ${show(column.name)} holds the text ${show(text)}, and needs numbers.`,
  );
}

/** The column of p-values, or of q-values, without which `verb` cannot work. */
export function pValueColumn(model: Model, verb: string, q = false): TableColumn {
  const name = q ? "q.value" : "p.value";
  const column = findColumn(model, name);
  if (column) return ofNumbers(model, column, verb);
  throw new SummaError(
    `call ${verb}()`,
    `the table has no column ${show(name)}. Call ${q ? "addQ" : "addP"}() first.`,
  );
}

/** Sets in bold the p-values up to a threshold, in every part of a merged table. */
export function boldP(model: Model, given: ThresholdOptions): Model {
  const { t = 0.05, q } = checkOptions("call boldP()", given, THRESHOLD_RULES);
  const found = model.columns.filter(({ name }) =>
    isPValueColumn(name) && name.startsWith(q ? "q" : "p")
  );
  return (found.length ? found : [pValueColumn(model, "boldP", q)]).reduce(
    (model, column) => {
      const { name } = ofNumbers(model, column, "boldP");
      return restyle(model, [name], (row) => Number(row[name]) <= t, () => ({ bold: true }));
    },
    model,
  );
}

/** Rearranges whole variables by their least p-value, within each stacked part and variable group. */
function rearrange(
  model: Model,
  column: string,
  change: (sections: { rows: Row[]; least: number }[]) => { rows: Row[] }[],
): Model {
  const blocks = stretchesOf(
    model.rows,
    (row, [first]) => row.heading === first.heading && row.group === first.group,
  );
  const isTop = ({ values }: Row) => values.row_type === GROUP_ROW;
  const rows = blocks.flatMap((block) => {
    const sections = sectionsOf(block.filter((row) => !isTop(row))).map((rows) => (
      {
        rows,
        least: rows.reduce(
          (least, row) => Math.min(least, Number(valueAt(row, column) ?? Infinity)),
          Infinity,
        ),
      }
    ));
    return [...block.filter(isTop), ...change(sections).flatMap(({ rows }) => rows)];
  });
  const headsAny = (top: Row) => rows.some((row) => !isTop(row) && isUnder(row, top));
  return { ...model, rows: rows.filter((row) => !isTop(row) || headsAny(row)) };
}

/** Orders variables by p-value. Those without one come last. */
export function sortP(model: Model, given: Pick<ThresholdOptions, "q">): Model {
  const { q } = checkOptions("call sortP()", given, { q: is.boolean });
  return rearrange(
    model,
    pValueColumn(model, "sortP", q).name,
    (sections) => sections.sort((a, b) => a.least - b.least || 0),
  );
}

/** Keeps the variables that have a p-value up to a threshold. */
export function filterP(model: Model, given: ThresholdOptions): Model {
  const { t = 0.05, q } = checkOptions("call filterP()", given, THRESHOLD_RULES);
  return rearrange(
    model,
    pValueColumn(model, "filterP", q).name,
    (sections) => sections.filter(({ least }) => least <= t),
  );
}

/** Names each test at its own p-value or, without one, its estimate, and no longer in the header. */
export function separatePFootnotes(model: Model): Model {
  const target = ["p.value", "estimate"].find((name) => findColumn(model, name));
  if (!target || !findColumn(model, "test_method")) {
    throw new SummaError(
      "call separatePFootnotes()",
      "the table has no tests. Call addP() or addDifference() first.",
    );
  }
  const methods = new Set(
    model.rows.flatMap(({ values }) => values.test_method ? [String(values.test_method)] : []),
  );
  const isOfTests = (footnote: RichText) =>
    [...methods].some((method) => `; ${plainText(footnote)}; `.includes(`; ${method}; `));
  const cleared = updateColumns(model, model.columns.map(({ name }) => name), ({ header }) => ({
    header: heading(header.text, ...header.footnotes.filter((footnote) => !isOfTests(footnote))),
  }));
  const placeOf = (row: Row["values"]) =>
    row["p.value"] === undefined && row.estimate !== undefined ? "estimate" : target;
  return [...methods].flatMap((method) =>
    ["p.value", "estimate"].map((column) => ({ method, column }))
  ).reduce(
    (model, { method, column }) =>
      restyle(
        model,
        [column],
        (row) => row.test_method === method && placeOf(row) === column,
        ({ footnotes = [] }) => (
          { footnotes: [...footnotes, literal(method)] }
        ),
      ),
    cleared,
  );
}
