import { listOf, show } from "../../core/errors.ts";
import { labelStyleNumber, labelStyleSigfig } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import { styleNumber } from "../../core/format/style.ts";
import { translate, translateName } from "../../core/language/translate.ts";
import { bold, literal, type RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import { addColumns, type NewCell, updateColumns } from "../../table/modify/columns.ts";
import { addSignificanceStars } from "../../table/modify/stars.ts";
import {
  describeInterval,
  limitsTemplate,
  withAbbreviation,
  withBracketed,
  withIntervalAbbreviation,
  withThemedInterval,
} from "../../table/parts/estimate-columns.ts";
import { withHeadings } from "../../table/parts/headings.ts";
import { outline } from "../../table/parts/outline.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { Card } from "../../table/state/records.ts";
import type { Row, TableColumn, TableState } from "../../table/state/state.ts";
import type { Effect } from "../fit/fit.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { type CoefficientField, FIELDS } from "./coefficients.ts";
import { weightedEventCount, weightedRowCount } from "./counts.ts";
import { regressionMethods } from "./methods.ts";
import type { RegressionSettings } from "./options.ts";
import { linesByKey, type TermLine, type TermSection } from "./sections.ts";

const NOT_ESTIMATED = "Could not be estimated";

function estimateLabel(
  effect: Effect | undefined,
  exponentiate: boolean,
  theme: ThemeElements,
): string {
  const themed = theme["tbl_regression-str:coef_header"];
  if (themed !== undefined) return themed;
  const name = effect ? translateName(theme, effect.abbreviation) : translate(theme, "Beta");
  if (effect?.scale === "ratio") return exponentiate ? name : `log(${name})`;
  return exponentiate ? `exp(${name})` : name;
}

/** The effect that all the fits estimate, if they agree. */
function commonEffect([first, ...others]: readonly ResolvedFit[]): Effect | undefined {
  const isSame = ({ effect }: ResolvedFit) => effect?.name === first.effect?.name;
  return others.every(isSame) ? first?.effect : undefined;
}

function numberColumns(effect: Effect | undefined, settings: RegressionSettings): TableColumn[] {
  const header = (text: string) => heading(bold(text));
  const style = { format: settings.estimateFun };
  const unshown = { hidden: true, style: { format: labelStyleSigfig({ digits: 3 }) } };
  const quantity = described(
    settings.theme,
    (theme) => estimateLabel(effect, settings.exponentiate, theme),
  );
  const confidence = describeInterval(settings.confLevel, settings.theme);
  const interval = [
    newColumn("conf.low", {
      header: header(confidence.text),
      quantity: confidence,
      style: { ...style, merge: limitsTemplate(settings.theme) },
    }),
    newColumn("conf.high", { style }),
  ];
  return [
    newColumn("estimate", {
      header: header(quantity.text),
      quantity,
      style,
    }),
    newColumn("std.error", { header: header(translate(settings.theme, "SE")), ...unshown }),
    newColumn("statistic", { header: header(translate(settings.theme, "Statistic")), ...unshown }),
    ...settings.confInt ? interval : [],
    newColumn("p.value", {
      header: header(translate(settings.theme, "p-value")),
      style: { format: settings.pvalueFun },
    }),
  ];
}

const isReference = ({ source, numbers }: TermLine) => source !== undefined && !numbers;
const isGap = ({ numbers }: TermLine) => Number.isNaN(numbers?.estimate);

/** The footnote of a p-value whose coefficients do not all stand right under it. */
export function jointTestFootnote(theme: ThemeElements): RichText {
  return literal(translate(theme, "Joint test of all the variable’s coefficients"));
}

/** Coefficients are in the unit of their model's outcome. */
function unitOf({ fit }: TermSection, { exponentiate }: RegressionSettings): string {
  return exponentiate
    ? "ratio"
    : `unit of ${fit?.design.formula.split("~")[0].trim() ?? "the outcome"}`;
}

/** A variance component is no effect: it has no unit, which keeps it out of forest plots. */
function componentCell(
  line: TermLine,
  field: CoefficientField,
  { exponentiate, theme }: RegressionSettings,
): NewCell {
  const value = line.numbers?.[field];
  if (field !== "estimate") return { value };
  const remark = isGap(line) ? NOT_ESTIMATED : exponentiate && "Not exponentiated";
  const footnotes = remark ? [literal(translate(theme, remark))] : [];
  return { value, style: { missingSymbol: GAP, footnotes } };
}

function numberCell(
  line: TermLine,
  section: TermSection,
  field: CoefficientField,
  settings: RegressionSettings,
): NewCell | undefined {
  if (line.jointP !== undefined && field === "p.value") {
    return {
      value: line.jointP,
      style: { missingSymbol: GAP, footnotes: [jointTestFootnote(settings.theme)] },
    };
  }
  if (!line.source && !line.numbers) return undefined;
  if (section.term?.type === "variance components") return componentCell(line, field, settings);
  const style = field === "p.value" ? undefined : { missingSymbol: GAP };
  if (field !== "estimate") return { value: line.numbers?.[field], style };
  const unit = unitOf(section, settings);
  const word = settings.theme["tbl_regression-str:reference"];
  if (isReference(line) && word !== undefined) {
    const value = Number(settings.exponentiate);
    const text = `${value} ${word}`;
    return settings.addEstimateToReferenceRows
      ? { value, style: { unit, format: () => text } }
      : { value: undefined, style: { unit, missingSymbol: text } };
  }
  if (isReference(line) && settings.addEstimateToReferenceRows) {
    return { value: settings.exponentiate ? 1 : 0, style: { unit } };
  }
  // A reference level shows the same dash, and notes are not exported.
  const footnotes = isGap(line) ? [literal(translate(settings.theme, NOT_ESTIMATED))] : [];
  return {
    value: line.numbers?.estimate,
    style: { ...style, unit, ...isGap(line) && { footnotes } },
  };
}

function cardsOf({ name, rows, term, fit }: TermSection, { confInt }: RegressionSettings): Card[] {
  const fields = FIELDS.filter((field) => confInt || !field.startsWith("conf."));
  const place = {
    ...term?.equation !== undefined &&
      { group1: fit?.design.outcome.name, group1_level: term.equation },
    variable: name,
  };
  const found = (stat: number) =>
    Number.isNaN(stat) ? { stat: undefined, error: `${NOT_ESTIMATED}.` } : { stat };
  return rows.flatMap(({ numbers, jointP, rowType, label }): Card[] => {
    if (jointP !== undefined) return [{ ...place, stat_name: "p.value.global", ...found(jointP) }];
    return !numbers ? [] : fields.map((field) => ({
      ...place,
      ...rowType === "level" && { variable_level: label },
      stat_name: field,
      ...found(numbers[field]),
    }));
  });
}

function limitNotes(sections: readonly TermSection[], { confInt }: RegressionSettings): string[] {
  const lacking = sections.flatMap(({ name, fit, term, rows }) =>
    rows.flatMap(({ numbers, source }) => {
      if (!confInt || !numbers || Number.isNaN(numbers.estimate)) return [];
      // A variance component has no interval unless its family gives one.
      if (term?.type === "variance components") return [];
      if (![numbers["conf.low"], numbers["conf.high"]].some(Number.isNaN)) return [];
      // Models of several outcomes share the names of their coefficients.
      const owner = fit && term?.name !== name ? ` in the model of ${show(name)}` : "";
      // With a standard error, only a family's own method can have failed.
      const why = numbers["std.error"] > 0 ? fit?.given.intervals?.whyMissing : undefined;
      const cause = why ? `: ${why}` : "";
      return { name: show(source?.name) + owner, cause };
    })
  );
  return [...Map.groupBy(lacking, ({ cause }) => cause)].map(([cause, terms]) =>
    `A confidence limit is missing for ${listOf(terms.map(({ name }) => name))}${cause}.`
  );
}

function curveNotes(sections: readonly TermSection[]): string[] {
  return sections.filter(({ rows }) => Number.isNaN(rows[0].jointP))
    .map(({ name }) => `${show(name)} has no global p-value: the term cannot be tested.`);
}

/** The rows of each equation under a heading, as the parts of a stack are. */
function withEquationHeadings(state: TableState, sections: readonly TermSection[]): TableState {
  if (sections.every(({ term }) => term?.equation === undefined)) return state;
  const lines = linesByKey(sections);
  // Under no heading of their own, the other parameters would seem to be of the last equation.
  const titleOf = ({ key }: Row) => {
    const { term, label } = lines.get(key)!.section;
    return term?.equation ?? label;
  };
  const repeatsHeading = ({ key }: Row) => {
    const { section: { term }, line } = lines.get(key)!;
    return term && term.equation === undefined && line.rowType === "label" && !line.source;
  };
  return withHeadings(
    { ...state, rows: state.rows.filter((row) => !repeatsHeading(row)) },
    titleOf,
  );
}

/** What headers and captions can quote. Several models have no one `N`. */
function headerTokens(fits: readonly ResolvedFit[]): TableState["tokens"] {
  if (fits.length !== 1) return {};
  const [fit] = fits;
  return {
    N: styleNumber(weightedRowCount(fit)),
    ...fit.events && { N_event: styleNumber(weightedEventCount(fit)) },
  };
}

/** The economists' layout: a starred estimate over its standard error. */
function withStarsAndErrors(state: TableState): TableState {
  const pattern = "{estimate}{stars}\n({std.error})";
  const starred = addSignificanceStars(state, { pattern, hideSe: true }, "estimate");
  const error = described(state.theme, (theme) => translate(theme, "SE"));
  return updateColumns(starred, ["estimate"], (column) => withBracketed(column, error, "\n"));
}

/** The table of some sections: their coefficients, intervals and p-values, in the theme's layout. */
export function assembleCoefficients(
  sections: readonly TermSection[],
  settings: RegressionSettings,
  notes: readonly string[],
): TableState {
  const fits = [...new Set(sections.flatMap(({ fit }) => fit ?? []))];
  const sizes = new Map(fits.map((fit) => [fit, weightedRowCount(fit)]));
  const effect = commonEffect(fits);
  const lines = linesByKey(sections);
  const fill = (
    column: TableColumn,
    cell: (line: TermLine, section: TermSection) => NewCell | undefined,
  ) => ({
    column,
    cell: ({ key }: { key: string }) => cell(lines.get(key)!.line, lines.get(key)!.section),
  });

  let state = addColumns(outline(sections, settings.theme, headerTokens(fits)), [
    fill(newColumn("term"), ({ source }) => ({ value: source?.name })),
    fill(newColumn("reference_row"), (line) => ({ value: isReference(line) })),
    fill(
      newColumn("N", { style: { format: labelStyleNumber() } }),
      (_, { fit }) => ({ value: fit && sizes.get(fit) }),
    ),
    ...numberColumns(effect, settings).map((column) =>
      fill(
        column,
        (line, section) => numberCell(line, section, column.name as CoefficientField, settings),
      )
    ),
  ]);
  state = withAbbreviation(
    withIntervalAbbreviation(withEquationHeadings(state, sections)),
    "SE",
    "Standard Error",
  );
  if (effect) state = withAbbreviation(state, effect.abbreviation, effect.name);
  const m = fits[0]?.imputations?.length;
  if (m) {
    const phrase = "Estimates are pooled over {m} imputations by Rubin’s rules.";
    state = withSourceNote(state, literal(translate(state.theme, phrase, { m: styleNumber(m) })));
  }
  state = annotate(state, {
    cards: sections.flatMap((section) => cardsOf(section, settings)),
    notes: [...notes, ...limitNotes(sections, settings), ...curveNotes(sections)],
    methods: regressionMethods(sections, settings),
  });
  return state.theme["tbl_regression-lgl:stars_and_se"]
    ? withStarsAndErrors(state)
    : withThemedInterval(state);
}
