import { listOf, show } from "../../core/errors.ts";
import { labelStyleNumber, labelStyleSigfig } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import { fixedText } from "../../core/format/recipe.ts";
import { styleNumber } from "../../core/format/style.ts";
import { translate, translateName } from "../../core/language/translate.ts";
import { memoised } from "../../core/memoised.ts";
import { check, is } from "../../core/options.ts";
import { bold, literal, type RichText } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import { addColumns, type NewCell, type NewColumn } from "../../table/modify/columns.ts";
import {
  describeInterval,
  limitsTemplate,
  withAbbreviation,
  withIntervalAbbreviation,
} from "../../table/parts/estimate-columns.ts";
import { withHeadings } from "../../table/parts/headings.ts";
import { outline } from "../../table/parts/outline.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { described } from "../../table/state/description.ts";
import type { Card } from "../../table/state/records.ts";
import type { Row, TableColumn, TableState } from "../../table/state/state.ts";
import type { Effect } from "../fit/fit.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { type CoefficientField, type CoefficientNumbers, FIELDS } from "./coefficients.ts";
import { weightedEventCount, weightedRowCount } from "./counts.ts";
import { inLayout } from "./layouts.ts";
import { regressionMethods } from "./methods.ts";
import type { RegressionSettings } from "./options.ts";
import { distinctFits, linesByKey, type TermLine, type TermSection } from "./sections.ts";

const NOT_ESTIMATED = "Could not be estimated";

function estimateLabel(
  effect: Effect | undefined,
  exponentiate: boolean,
  theme: ThemeElements,
): string {
  const themed = theme["tbl_regression-str:coef_header"];
  if (themed !== undefined) {
    const header = typeof themed === "function" ? themed({ exponentiate }) : themed;
    check("head the estimates", 'what "tbl_regression-str:coef_header" returns', header, is.text);
    return header;
  }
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

/**
 * The footnote of a joint p-value, where the coefficients that it tests are not all shown under it.
 */
export function jointTestFootnote(theme: ThemeElements): RichText {
  return literal(translate(theme, "Joint test of all the variable’s coefficients"));
}

/** The unit of a section's estimates, by which a forest plot tells those that can share an axis. */
function unitOf({ fit }: TermSection, { exponentiate }: RegressionSettings): string {
  return exponentiate
    ? "ratio"
    : `unit of ${fit?.design.formula.split("~")[0].trim() ?? "the outcome"}`;
}

/** The cell of a variance component. It is given no unit, which keeps it out of forest plots. */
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
  const referenceText = isReference(line)
    ? settings.theme["tbl_regression-str:ref_row_text"]
    : undefined;
  const style = field === "p.value" ? undefined : { missingSymbol: referenceText ?? GAP };
  if (field !== "estimate") return { value: line.numbers?.[field], style };
  const unit = unitOf(section, settings);
  const word = settings.theme["tbl_regression-str:reference"];
  if (isReference(line) && word !== undefined && referenceText === undefined) {
    const value = Number(settings.exponentiate);
    const text = `${value} ${word}`;
    return settings.addEstimateToReferenceRows
      ? { value, style: { unit, format: fixedText(text) } }
      : { value: undefined, style: { unit, missingSymbol: text } };
  }
  if (isReference(line) && settings.addEstimateToReferenceRows) {
    return { value: settings.exponentiate ? 1 : 0, style: { unit } };
  }
  // A gap needs a footnote: a reference level shows the same dash, and notes are not exported.
  const footnotes = isGap(line) ? [literal(translate(settings.theme, NOT_ESTIMATED))] : [];
  return {
    value: line.numbers?.estimate,
    style: { ...style, unit, ...isGap(line) && { footnotes } },
  };
}

function statOrError(stat: number): Pick<Card, "stat" | "error"> {
  return Number.isNaN(stat) ? { stat: undefined, error: `${NOT_ESTIMATED}.` } : { stat };
}

/** A card for each of a coefficient's numbers. `place` says whose they are. */
export function numberCards(
  place: Omit<Card, "stat_name" | "stat">,
  numbers: CoefficientNumbers,
  { confInt }: RegressionSettings,
): Card[] {
  return FIELDS.filter((field) => confInt || !field.startsWith("conf."))
    .map((field) => ({ ...place, stat_name: field, ...statOrError(numbers[field]) }));
}

function cardsOf({ name, rows, term, fit }: TermSection, settings: RegressionSettings): Card[] {
  const place = {
    ...term?.equation !== undefined &&
      { group1: fit?.design.outcome.name, group1_level: term.equation },
    variable: name,
  };
  return rows.flatMap(({ numbers, jointP, rowType, label }): Card[] => {
    if (jointP !== undefined) {
      return [{ ...place, stat_name: "p.value.global", ...statOrError(jointP) }];
    }
    const level = rowType === "level" && { variable_level: label };
    return numbers ? numberCards({ ...place, ...level }, numbers, settings) : [];
  });
}

/** The notes on coefficients that have an estimate and lack a limit. */
export function limitNotes(
  sections: readonly TermSection[],
  { confInt }: RegressionSettings,
): string[] {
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
export function headerTokens(fits: readonly ResolvedFit[]): TableState["tokens"] {
  if (fits.length !== 1) return {};
  const [fit] = fits;
  return {
    N: styleNumber(weightedRowCount(fit)),
    ...fit.events && { N_event: styleNumber(weightedEventCount(fit)) },
  };
}

/** Fills columns of an outline, whose rows are the lines of `sections`. */
function filler(sections: readonly TermSection[]) {
  const lines = linesByKey(sections);
  return (
    column: TableColumn,
    cell: (line: TermLine, section: TermSection) => NewCell | undefined,
  ): NewColumn => ({
    column,
    cell: ({ key }) => cell(lines.get(key)!.line, lines.get(key)!.section),
  });
}

/** The hidden columns that name each row's coefficient and give the size of its model. */
function modelColumns(sections: readonly TermSection[]): NewColumn[] {
  const fill = filler(sections);
  const sizeColumn = (name: string, sizeOf: (fit: ResolvedFit) => number | undefined) =>
    fill(newColumn(name, { style: { format: labelStyleNumber() } }), (_, { fit }) => ({
      value: fit && sizeOf(fit),
    }));
  const rowCount = memoised((fit: ResolvedFit) => weightedRowCount(fit));
  const eventCount = memoised((fit: ResolvedFit) => fit.events && weightedEventCount(fit));
  return [
    fill(newColumn("term"), ({ source }) => ({ value: source?.name })),
    fill(newColumn("reference_row"), (line) => ({ value: isReference(line) })),
    sizeColumn("N", rowCount),
    sizeColumn("N_obs", rowCount),
    ...sections.some(({ fit }) => fit?.events) ? [sizeColumn("N_event", eventCount)] : [],
  ];
}

/** Adds the numbers of each line to the outline of `sections`, and what explains their headers. */
export function addCoefficients(
  outlined: TableState,
  sections: readonly TermSection[],
  settings: RegressionSettings,
): TableState {
  const fits = distinctFits(sections);
  const effect = commonEffect(fits);
  const fill = filler(sections);
  const columns = numberColumns(effect, settings).map((column) =>
    fill(
      column,
      (line, section) => numberCell(line, section, column.name as CoefficientField, settings),
    )
  );
  let state = withIntervalAbbreviation(addColumns(outlined, columns));
  state = withAbbreviation(state, "SE", "Standard Error");
  if (effect) state = withAbbreviation(state, effect.abbreviation, effect.name);
  const m = fits[0]?.imputations?.length;
  if (!m) return state;
  const phrase = "Estimates are pooled over {m} imputations by Rubin’s rules.";
  return withSourceNote(state, literal(translate(state.theme, phrase, { m: styleNumber(m) })));
}

/** The table of some sections, with a column for each number: before any layout is applied. */
export function plainCoefficients(
  sections: readonly TermSection[],
  settings: RegressionSettings,
  notes: readonly string[],
): TableState {
  const outlined = outline(sections, settings.theme, headerTokens(distinctFits(sections)));
  const state = addCoefficients(addColumns(outlined, modelColumns(sections)), sections, settings);
  return annotate(withEquationHeadings(state, sections), {
    cards: sections.flatMap((section) => cardsOf(section, settings)),
    notes: [...notes, ...limitNotes(sections, settings), ...curveNotes(sections)],
    methods: regressionMethods(sections, settings),
  });
}

/** The table of some sections: their coefficients, intervals and p-values, in the chosen layout. */
export function assembleCoefficients(
  sections: readonly TermSection[],
  settings: RegressionSettings,
  notes: readonly string[],
): TableState {
  return inLayout(plainCoefficients(sections, settings, notes), sections, settings);
}
