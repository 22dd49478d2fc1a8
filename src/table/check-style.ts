import { STRICT_JOURNALS } from "../core/format/journal-rules.ts";
import { numberMarks } from "../core/format/marks.ts";
import {
  BOUNDED_STATISTICS,
  pStatement,
  withItalicP,
  withoutLeadingZero,
} from "../core/format/p-notation.ts";
import type { Cell, Grid } from "../core/grid.ts";
import { check, is } from "../core/options.ts";
import { plainText, type RichText } from "../core/rich-text.ts";
import { tokensOf } from "../core/template.ts";
import { underTheme } from "../core/theme/active.ts";
import type { ThemeElements } from "../core/theme/elements.ts";
import { valueText } from "./layout/cell-text.ts";
import { lettersOf } from "./layout/footnotes.ts";
import { layOut } from "./layout/layout.ts";
import { isPValueColumn } from "./modify/p-values.ts";
import { bodyValue, shownColumns, styleAt } from "./state/cells.ts";
import { GLANCE_ROW } from "./state/records.ts";
import type { Row, TableColumn, TableState } from "./state/state.ts";

/**
 * A place where a table breaks a journal's rule.
 *
 * @example
 * ```ts
 * import { exampleTrial, type StyleBreach, tblSummary } from "@summa/tables";
 *
 * const table = tblSummary(exampleTrial(), { by: "arm" }).addP();
 * const breaches: StyleBreach[] = table.checkStyle("jama");
 * ```
 */
export interface StyleBreach {
  /** The row's index in `tableBody`, or where else the text stands. */
  readonly row: number | "header" | "note";
  /** The column's name. A note has none. */
  readonly column: string | undefined;
  /** What the table shows. */
  readonly text: string;
  /** Which rule it breaks. */
  readonly rule:
    | "p-value format"
    | "p-value notation"
    | "italic p"
    | "reference level"
    | "footnote mark"
    | "decimal mark"
    | "leading zero";
  /** What the journal would print. Asterisks stand for italics. */
  readonly expected: string;
}

/** A text and what a rule expects in its place. The rule is broken if the two differ. */
type Finding = Omit<StyleBreach, "row" | "column">;

const P_HEADER = /\bp[- ]value\b|^p$/i;
const P_STATEMENT = /\bp ?([<=>]) ?0?[.,·](\d+)/gi;

function valueFindings(
  state: TableState,
  row: Row,
  column: TableColumn,
  rules: ThemeElements,
): Finding[] {
  const [text, value] = [valueText(row, column) ?? "", bodyValue(row, column.name)];
  const suffix = /^estimate((?:_\d+)*)$/.exec(column.name)?.[1];
  const isGlance = suffix !== undefined && row.values.row_type === GLANCE_ROW;
  const name = isGlance ? String(row.values.variable) : column.name;
  if (isPValueColumn(name) && typeof value === "number") {
    const expected = underTheme(rules, () => rules["pkgwide-fn:pvalue_fun"]!(value));
    return [{ text, rule: "p-value format", expected }];
  }
  if (
    isGlance && rules["pkgwide-lgl:leading_zero"] === false && BOUNDED_STATISTICS.includes(name)
  ) {
    return [{ text, rule: "leading zero", expected: withoutLeadingZero(text, state.theme) }];
  }
  const word = rules["tbl_regression-str:reference"];
  if (word && suffix !== undefined && bodyValue(row, `reference_row${suffix}`)) {
    const expected = `${Number(styleAt(row, column).unit === "ratio")} ${word}`;
    return [{ text, rule: "reference level", expected }];
  }
  return [];
}

/** The findings on a cell's own value, and on each value that is merged into it. */
function mergedFindings(
  state: TableState,
  row: Row,
  column: TableColumn,
  rules: ThemeElements,
): Finding[] {
  const names = [column.name, ...tokensOf(styleAt(row, column).merge ?? "")];
  return state.columns.filter(({ name }) => names.includes(name))
    .flatMap((part) => valueFindings(state, row, part, rules));
}

function decimalFinding(text: string, grid: Grid, rules: ThemeElements): Finding {
  const [own, wanted] = [grid.numberMarks!.decimalMark, numberMarks(rules).decimalMark];
  const expected = text.replace(/(?<=\d)\D(?=\d)/g, (mark) => mark === own ? wanted : mark);
  return { text, rule: "decimal mark", expected };
}

function markFindings({ marks = [] }: Cell, { footnotes }: Grid, rules: ThemeElements): Finding[] {
  if (rules["pkgwide-str:footnote_marks"] !== "letters") return [];
  return marks.map((text) => {
    const place = footnotes.findIndex(({ mark }) => mark === text);
    return { text, rule: "footnote mark", expected: lettersOf(place + 1) };
  });
}

function italicFinding(rich: RichText, rules: ThemeElements): Finding {
  const upright = (runs: RichText) => plainText(runs.filter(({ italic }) => !italic));
  const slanted = withItalicP(rich, rules);
  const isKept = upright(slanted) === upright(rich);
  const text = plainText(rich);
  const expected = slanted.map((run) => run.italic ? `*${run.text}*` : run.text).join("");
  return { text, rule: "italic p", expected: isKept ? text : expected };
}

function headerFindings(
  { text, rich = [] }: Cell,
  column: TableColumn,
  grid: Grid,
  rules: ThemeElements,
): Finding[] {
  // A group's name is data, which no rule changes.
  if (column.tokens.level !== undefined) return [];
  const label = rules["pkgwide-lst:p_notation"]!.label!;
  const expected = text.replace(P_HEADER, label).replace(/\bp[- ]values/i, `${label[0]} values`);
  return [
    { text, rule: "p-value notation", expected },
    italicFinding(rich, rules),
    decimalFinding(text, grid, rules),
  ];
}

function noteFindings(rich: RichText, rules: ThemeElements): Finding[] {
  const text = plainText(rich);
  const expected = text.replace(
    P_STATEMENT,
    (_, relation, decimals) =>
      pStatement(relation, `0${numberMarks(rules).decimalMark}${decimals}`, rules),
  );
  return [{ text, rule: "p-value notation", expected }, italicFinding(rich, rules)];
}

function headBreaches(
  grid: Grid,
  shown: readonly TableColumn[],
  rules: ThemeElements,
): StyleBreach[] {
  const { head } = grid;
  return head.flatMap((cells) => {
    let next = 0;
    return cells.flatMap((cell) => {
      const column = shown[next];
      next += cell.span ?? 1;
      const mayNameP = cells === head.at(-1) || /p[- ]values/i.test(cell.text);
      const own = mayNameP ? headerFindings(cell, column, grid, rules) : [];
      return [...own, ...markFindings(cell, grid, rules)]
        .map((finding): StyleBreach => ({ row: "header", column: column.name, ...finding }));
    });
  });
}

/** The headers, cells, marks and notes that break a journal's rules, in reading order. */
export function checkStyle(
  state: TableState,
  journal: keyof typeof STRICT_JOURNALS,
): StyleBreach[] {
  check("check the style", "the journal", journal, is.oneOf(...Object.keys(STRICT_JOURNALS)));
  const rules = STRICT_JOURNALS[journal];
  const grid = layOut(state);
  const shown = shownColumns(state);
  const body = grid.body.filter(([first]) => first?.heads !== "rows").flatMap((cells, row) =>
    cells.flatMap((cell, at) => {
      const column = shown[at];
      const skipsDecimalMark = cell.heads || isPValueColumn(column.name);
      return [
        ...mergedFindings(state, state.rows[row], column, rules),
        ...skipsDecimalMark ? [] : [decimalFinding(cell.text, grid, rules)],
        ...markFindings(cell, grid, rules),
      ].map((finding) => ({ row, column: column.name, ...finding }));
    })
  );
  const notes = [...grid.footnotes.map(({ rich }) => rich!), ...grid.richSourceNotes!]
    .flatMap((rich) => noteFindings(rich, rules))
    .map((finding): StyleBreach => ({ row: "note", column: undefined, ...finding }));
  return [...headBreaches(grid, shown, rules), ...body, ...notes]
    .filter(({ text, expected }) => text !== expected);
}
