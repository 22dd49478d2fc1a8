/** Lays rates out: a row for each level, with its totals, its rate and its ratio. */
import { MOST_DECIMALS, styleExactly } from "../../core/format/exact.ts";
import { labelStyleNumber } from "../../core/format/label-style.ts";
import { intervalSeparator } from "../../core/format/marks.ts";
import { GAP } from "../../core/format/number-format.ts";
import { styleNumber, styleSigfig } from "../../core/format/style.ts";
import type { Formatter } from "../../core/formatter.ts";
import type { TablePhrase } from "../../core/language/phrases.ts";
import { translate } from "../../core/language/translate.ts";
import { percentInWords } from "../../core/prose.ts";
import { bold, literal } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, type NewCell, updateColumns } from "../../table/modify/columns.ts";
import { modifyColumnMerge } from "../../table/modify/merges.ts";
import {
  describeInterval,
  withAbbreviation,
  withBracketed,
  withIntervalAbbreviation,
} from "../../table/parts/estimate-columns.ts";
import { outline, rowKey } from "../../table/parts/outline.ts";
import { pValueLook } from "../../table/parts/test-columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { Card } from "../../table/state/records.ts";
import type { Description, MethodFact, TableColumn, TableState } from "../../table/state/state.ts";

/** A row that has numbers. */
export interface RateLine {
  /** The level that the row is of. The row of all the data has none. */
  readonly level?: Value;
  readonly isReference?: boolean;
  /** By the names of their columns. NaN is one that cannot be computed. */
  readonly numbers: Readonly<Record<string, number>>;
  /** Why some are NaN or infinite. */
  readonly trouble?: string;
}

/** A variable and its rows. */
export interface RateSection {
  readonly name: string;
  readonly label: string;
  readonly lines: readonly RateLine[];
}

/** The options that decide how rates look, with their defaults filled in. */
export interface RateSettings {
  readonly theme: ThemeElements;
  readonly per: number;
  readonly confLevel: number;
  readonly estimateFun: Formatter;
  readonly ratioFun: Formatter;
  readonly pvalueFun?: Formatter;
}

/** The columns of an estimate and its limits. */
type Triple = readonly [estimate: string, low: string, high: string];

const RATE: Triple = ["estimate", "conf.low", "conf.high"];
const RATIO: Triple = ["ratio", "ratio.low", "ratio.high"];

const limitsOf = ([, low, high]: Triple, theme: ThemeElements) =>
  `{${low}}${intervalSeparator(theme)}{${high}}`;

/** Three significant figures at any size. `styleSigfig` alone would show a rare event as 0.000. */
export function threeFigures(value: number): string {
  // Rounding may carry into the next place, as it does from 0.09999 to 0.100.
  const rounded = Number(value.toPrecision(3));
  if (rounded >= 1) return styleSigfig(Math.max(1, value), { digits: 3 });
  const digits = rounded && Math.min(MOST_DECIMALS, 2 - Math.floor(Math.log10(rounded)));
  return styleNumber(value, { digits });
}

function keyOf(name: string, { level }: RateLine): string {
  return level === undefined ? rowKey(name, "label") : rowKey(name, "level", levelText(level));
}

function numberColumn(name: string, quantity: Description, style: TableColumn["style"]) {
  return newColumn(name, { header: heading(bold(quantity.text)), quantity, style });
}

function estimateColumns(
  names: Triple,
  quantity: Description,
  format: Formatter,
  { confLevel, theme }: RateSettings,
): TableColumn[] {
  const merge = limitsOf(names, theme);
  return [
    numberColumn(names[0], quantity, { format }),
    numberColumn(names[1], describeInterval(confLevel, theme), { format, merge }),
    newColumn(names[2], { style: { format } }),
  ];
}

function columnsOf(settings: RateSettings, hasRatios: boolean): TableColumn[] {
  const { theme, per, estimateFun, ratioFun, pvalueFun } = settings;
  const phrase = (text: TablePhrase) =>
    described(theme, (theme) => translate(theme, text, { per: styleExactly(per) }));
  const count = { format: labelStyleNumber() };
  const ratioColumns = [
    ...estimateColumns(RATIO, phrase("IRR"), ratioFun, settings),
    newColumn("p.value", pValueLook(literal(phrase("Exact Poisson test").text), theme, pvalueFun)),
  ];
  return [
    { ...numberColumn("n", { key: "N", text: "N" }, count), hidden: true },
    numberColumn("events", phrase("Events"), count),
    numberColumn("time", phrase("Person-time"), { format: threeFigures }),
    ...estimateColumns(RATE, phrase(per === 1 ? "Rate" : "Rate per {per}"), estimateFun, settings),
    ...hasRatios ? ratioColumns : [],
  ];
}

function cellOf(line: RateLine, name: string, { theme, per }: RateSettings): NewCell | undefined {
  if (line.isReference && RATIO.includes(name)) {
    const word = name === "ratio" ? theme["tbl_regression-str:reference"] : undefined;
    return { value: undefined, style: { missingSymbol: word === undefined ? GAP : `1 ${word}` } };
  }
  const value = line.numbers[name];
  if (value === undefined) return undefined;
  // The dash of a missing ratio looks like a reference level's, so a footnote tells them apart.
  const isGap = name === "ratio" && Number.isNaN(value);
  const style = {
    missingSymbol: GAP,
    ...name === "estimate" && { unit: `events per ${per}` },
    ...isGap && { footnotes: [literal(translate(theme, "Could not be estimated"))] },
  };
  return { value, style };
}

/** The table with an estimate's interval in its cell, as some journals ask. */
function withIntervalMerged(state: TableState, names: Triple, confLevel: number): TableState {
  const [estimate, low] = names;
  const merged = modifyColumnMerge(state, `{${estimate}} (${limitsOf(names, state.theme)})`, {
    rows: (row) => row[low] !== undefined,
  });
  const interval = describeInterval(confLevel, state.theme);
  return updateColumns(merged, [estimate], (column) => withBracketed(column, interval));
}

function cardsOf({ name: variable, lines }: RateSection): Card[] {
  return lines.flatMap(({ level, numbers, trouble }) =>
    Object.entries(numbers).map(([stat_name, stat]): Card => ({
      variable,
      ...level !== undefined && { variable_level: level },
      stat_name,
      ...Number.isNaN(stat) ? { stat: undefined, error: trouble } : { stat },
      ...stat === Infinity && { warning: trouble },
    }))
  );
}

function methodsOf({ per, confLevel }: RateSettings, hasRatios: boolean): MethodFact[] {
  const units = per === 1 ? "unit" : `${per.toLocaleString("en")} units`;
  const rates = `Incidence rates were calculated as events per ${units} of person-time, ` +
    `with exact Poisson ${percentInWords(confLevel)} confidence intervals.`;
  const ratios = "Crude rate ratios, their confidence intervals and two-sided p-values came from " +
    "the exact binomial distribution of two groups’ events, given their total.";
  return [
    { topic: "statistics", text: rates },
    ...hasRatios ? [{ topic: "tests", text: ratios } as const] : [],
  ];
}

/** The table of some rates, of `size` rows in all. */
export function assembleRates(
  sections: readonly RateSection[],
  size: number,
  settings: RateSettings,
): TableState {
  const { theme, confLevel } = settings;
  const byKey = new Map(
    sections.flatMap(({ name, lines }) => lines.map((line) => [keyOf(name, line), line])),
  );
  const hasRatios = byKey.values().some(({ isReference }) => isReference);
  const rows = outline(
    sections.map(({ name, label, lines }) => ({
      name,
      label,
      type: "categorical",
      rows: [
        { key: rowKey(name, "label"), rowType: "label", label },
        ...lines.flatMap((line) =>
          line.level === undefined
            ? []
            : { key: keyOf(name, line), rowType: "level", label: levelText(line.level) }
        ),
      ],
    })),
    theme,
    { N: labelStyleNumber()(size) },
  );
  let state = addColumns(
    rows,
    columnsOf(settings, hasRatios).map((column) => ({
      column,
      cell: ({ key }) =>
        byKey.has(key) ? cellOf(byKey.get(key)!, column.name, settings) : undefined,
    })),
  );
  if (theme["pkgwide-lgl:merge_ci"]) {
    for (const names of hasRatios ? [RATE, RATIO] : [RATE]) {
      state = withIntervalMerged(state, names, confLevel);
    }
  }
  state = withAbbreviation(withIntervalAbbreviation(state), "IRR", "Incidence Rate Ratio");
  return annotate(state, {
    cards: sections.flatMap(cardsOf),
    methods: methodsOf(settings, hasRatios),
  });
}
