/** Which numbers of a coefficient table are shown, and how they share cells. */
import { translate } from "../../core/language/translate.ts";
import { toArray } from "../../core/options.ts";
import { labelStyleNumber } from "../../core/format/label-style.ts";
import { updateColumns } from "../../table/modify/columns.ts";
import { addSignificanceStars } from "../../table/modify/stars.ts";
import {
  limitsTemplate,
  withBracketed,
  withThemedInterval,
} from "../../table/parts/estimate-columns.ts";
import { heading } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { TableColumn, TableState } from "../../table/state/state.ts";
import type { RegressionSettings } from "./options.ts";
import { distinctFits, type TermSection } from "./sections.ts";

/** The economists' layout: a starred estimate over its standard error. */
function withStarsAndErrors(state: TableState): TableState {
  const pattern = "{estimate}{stars}\n({std.error})";
  const starred = addSignificanceStars(state, { pattern, hideSe: true }, "estimate");
  const error = described(state.theme, (theme) => translate(theme, "SE"));
  return updateColumns(starred, ["estimate"], (column) => withBracketed(column, error, "\n"));
}

/** "t" or "z", if all the tests are known to be of one kind. Those of records may be of any. */
export function statisticSymbol(
  sections: readonly TermSection[],
  { tidyFun, theme }: RegressionSettings,
): string | undefined {
  if (tidyFun ?? theme["tbl_regression-arg:tidy_fun"]) return undefined;
  const symbols = new Set(
    distinctFits(sections).flatMap(({ given }) => given.blocks)
      .filter(({ kind }) => kind === "coefficients")
      .map(({ df = Infinity }) => df === Infinity ? "z" : "t"),
  );
  return symbols.size === 1 ? [...symbols][0] : undefined;
}

/** APA's layout: b, SE, t, the interval in brackets and p, with the symbols in italics. */
function inApaLayout(
  state: TableState,
  sections: readonly TermSection[],
  settings: RegressionSettings,
): TableState {
  const symbol = (text: string) => heading([{ text, bold: true, italic: true }]);
  const statistic = statisticSymbol(sections, settings);
  const isPlain = !settings.exponentiate &&
    state.theme["tbl_regression-str:coef_header"] === undefined;
  const changes: Record<string, (column: TableColumn) => Partial<TableColumn>> = {
    estimate: () => isPlain ? { header: symbol("b") } : {},
    "std.error": () => ({
      hidden: false,
      header: symbol(translate(state.theme, "SE")),
      style: { format: settings.estimateFun },
    }),
    statistic: () => ({
      hidden: false,
      ...statistic && { header: symbol(statistic) },
      style: { format: labelStyleNumber({ digits: 2 }) },
    }),
    "conf.low": ({ style }) => ({ style: { ...style, merge: `[${limitsTemplate(state.theme)}]` } }),
    "p.value": () => ({ header: symbol("p") }),
  };
  return updateColumns(state, Object.keys(changes), (column) => changes[column.name](column));
}

/** The table with only the numbers that the theme lists, if it lists any. */
function withThemedColumns(state: TableState): TableState {
  const listed = state.theme["tbl_regression-chr:tidy_columns"];
  if (!listed) return state;
  // Both limits share the cell of the lower.
  const shown = toArray<string>(listed).map((name) => name === "conf.high" ? "conf.low" : name);
  return updateColumns(
    state,
    ["std.error", "statistic", "conf.low", "p.value"],
    ({ name }) => ({ hidden: !shown.includes(name) }),
  );
}

/** A table of coefficients in the layout that its options ask for, or else in the theme's. */
export function inLayout(
  state: TableState,
  sections: readonly TermSection[],
  settings: RegressionSettings,
): TableState {
  if (settings.layout === "apa") return inApaLayout(state, sections, settings);
  return state.theme["tbl_regression-lgl:stars_and_se"]
    ? withStarsAndErrors(withThemedColumns(state))
    : withThemedInterval(withThemedColumns(state));
}
