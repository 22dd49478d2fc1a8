import { labelStyleNumber } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import { translate } from "../../core/language/translate.ts";
import { bold } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, type NewColumn } from "../../table/modify/columns.ts";
import { outline } from "../../table/parts/outline.ts";
import { pValueLook, testsFootnote } from "../../table/parts/test-columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import type { Card } from "../../table/state/records.ts";
import type { TableColumn, TableState } from "../../table/state/state.ts";
import type { TermTrend, TrendTests } from "./trend-tests.ts";

const FIELDS = ["statistic", "df", "p.value"] as const;
const SCALES = {
  km: "the Kaplan–Meier transform of time",
  rank: "the rank of time",
  identity: "time",
  log: "the logarithm of time",
};

function cardsOf(test: TermTrend): Card[] {
  return FIELDS.map((stat_name) => ({
    variable: test.term,
    stat_name,
    ...Number.isNaN(test[stat_name])
      ? { stat: undefined, error: "The events do not determine a trend." }
      : { stat: test[stat_name] },
  }));
}

/** The table of the tests: a row for each term, and a last one for all together. */
export function assembleTrendTests(
  { tests, transform, notes }: TrendTests,
  theme: ThemeElements,
): TableState {
  const sections = tests.map(({ term, label = translate(theme, "Overall") }, index) => (
    { name: term, label, rows: [{ key: String(index), rowType: "label", label }] }
  ));
  const column = (name: typeof FIELDS[number], look: Partial<TableColumn>): NewColumn => ({
    column: newColumn(name, look),
    cell: ({ key }) => ({ value: tests[Number(key)][name], style: { missingSymbol: GAP } }),
  });
  const number = (header: string, digits: number) => (
    { header: heading(bold(header)), style: { format: labelStyleNumber({ digits }) } }
  );
  const footnote = testsFootnote([translate(theme, "Score test of proportional hazards")]);
  const filled = addColumns(outline(sections, theme), [
    column("statistic", number("χ²", 2)),
    column("df", number(translate(theme, "df"), 0)),
    column("p.value", pValueLook(footnote, theme)),
  ]);
  const text = "Proportional hazards were checked by Grambsch and Therneau’s score test for a " +
    `trend of each term with ${SCALES[transform]}.`;
  return annotate(filled, {
    cards: tests.flatMap(cardsOf),
    notes,
    methods: [{ topic: "tests", text }],
  });
}
