import { show, SummaError } from "../../core/errors.ts";
import { MOST_DECIMALS, styleExactly } from "../../core/format/exact.ts";
import { labelStyleNumber } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import { styleNumber } from "../../core/format/style.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { checkOptions, is, type Rules } from "../../core/options.ts";
import { bold } from "../../core/rich-text.ts";
import {
  assign,
  assignOver,
  dataScope,
  isPerVariable,
  isSelection,
  type PerVariable,
  select,
  type Selection,
} from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { levelText, numericLevel, type Value } from "../../core/values.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { columnOf, type Frame, frame, notesOn, unusedName } from "../../data/frame.ts";
import { memorySource } from "../../engine/memory-source.ts";
import { FEWEST_CONTINUOUS, guessType } from "../../summary/variables/variable.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, type NewColumn, updateColumns } from "../../table/modify/columns.ts";
import { withHeadings } from "../../table/parts/headings.ts";
import { blankState, newRow } from "../../table/state/blank.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { Table } from "../../table/table.ts";

/**
 * The options of `tblListing`.
 *
 * @example
 * ```ts
 * import { exampleTrial, type ListingOptions, tblListing } from "@summa/tables";
 *
 * const options: ListingOptions<"age" | "marker"> = { include: ["age", "marker"], digits: 1 };
 * tblListing(exampleTrial().head(), options);
 * ```
 */
export interface ListingOptions<Name extends string = string> {
  /** The columns to show, in order. Default: all but `by`. */
  include?: Selection<Name>;
  /** A column whose levels are headings, each over its own rows. */
  by?: Name;
  /** The headers. Default: the columns' labels. */
  label?: PerVariable<string, Name>;
  /** The decimals, or the format, of columns of numbers. Default: the decimals that they have. */
  digits?: PerVariable<number | Formatter, Name>;
  /** What stands for a missing value. Default: "—". */
  missingText?: string;
}

const ACTION = "build the listing";
const RULES: Rules<ListingOptions> = {
  include: isSelection,
  by: is.text,
  label: isPerVariable(is.text),
  digits: isPerVariable(is.either(is.decimals, is.function)),
  missingText: is.text,
};
/** The columns that a table has of its own, and that the data's must not replace. */
const RESERVED = ["variable", "var_label", "var_type", "row_type", "label", "groupname_col"];
/** A number with more decimals than this was computed, and is shown to as many significant digits. */
const PRECISION = 6;

function decimalsOf(value: number): number {
  const [mantissa, exponent] = value.toExponential().split("e");
  return Math.max(0, (mantissa.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** Numbers are not grouped in thousands, since years and identifiers are numbers too. */
function exactFormat(values: Float64Array): Formatter {
  const finite = values.filter(Number.isFinite);
  const digits = finite.reduce((most, x) => Math.max(most, decimalsOf(numericLevel(x))), 0);
  if (digits <= PRECISION) return labelStyleNumber({ digits, bigMark: "" });
  return (value) => {
    const rounded = Number(value.toPrecision(PRECISION));
    const digits = Number.isFinite(value) ? decimalsOf(rounded) : 0;
    if (digits > MOST_DECIMALS) return styleExactly(rounded);
    return styleNumber(value, { digits, bigMark: "" });
  };
}

/** A value as the table's body holds it: a number, or else its text. */
function bodyValueOf(value: Value | readonly Value[] | null): number | string | undefined {
  if (value === null || typeof value === "number") return value ?? undefined;
  return Array.isArray(value) ? value.map(levelText).join("; ") : levelText(value as Value);
}

function valuesOf(data: Frame, name: string) {
  return (data.column(name) as (Value | Value[] | null)[]).map(bodyValueOf);
}

/** The format of each of the columns that hold numbers. */
function formatsOf(
  data: Frame,
  candidates: readonly { name: string }[],
  digits: ListingOptions["digits"],
): Map<string, Formatter> {
  const holdsNumbers = (name: string) => columnOf(data, name).kind === "number";
  const wrong = Object.keys(typeof digits === "object" ? digits : {})
    .find((name) => data.names.includes(name) && !holdsNumbers(name));
  if (wrong !== undefined) {
    throw new SummaError(ACTION, `\`digits\` names ${show(wrong)}, which does not hold numbers.`);
  }
  const numeric = candidates.filter(({ name }) => holdsNumbers(name));
  const asked = assign(digits, dataScope("format", numeric, data.names));
  return new Map(numeric.map(({ name }) => {
    const given = asked.get(name) ?? exactFormat(Float64Array.from(data.numbers(name)));
    const isFormat = typeof given === "function";
    return [name, isFormat ? given : labelStyleNumber({ digits: given, bigMark: "" })];
  }));
}

/**
 * Shows rows of data as they are, as a table that takes every modifier and format. Its columns have
 * the data's names, and a row's `variable` is the text of its first value.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblListing } from "@summa/tables";
 *
 * const early = exampleTrial().filter("months < 1");
 * console.log(tblListing(early, { by: "arm", include: ["age", "sex", "stage", "months"] }));
 * ```
 */
export function tblListing<Input extends FrameInput>(
  data: Input,
  options: ListingOptions<NoInfer<ColumnName<Input>>> = {},
): Table {
  const given = checkOptions(ACTION, options as ListingOptions, RULES);
  const { include = everything(), by, missingText = GAP } = given;
  const theme = activeTheme();
  const unsorted: Frame = frame<FrameInput>(data);
  const source = by === undefined ? unsorted : unsorted.sort(by);
  const others = source.names.filter((name) => name !== by);
  const typed = memorySource(source).groupBy(undefined).profile(others, FEWEST_CONTINUOUS)
    .map((profile) => ({ name: profile.name, type: guessType(profile) }));
  const names = select(include, dataScope("list", typed, source.names));
  if (!names.length) throw new SummaError(ACTION, "there is no column to list.");
  const advice = "List fewer rows or columns, or save the data with `save`.";
  refuseBeyond("cells", source.nrow * names.length, ACTION, advice);
  const chosen = typed.filter(({ name }) => names.includes(name));
  const scope = dataScope("label", chosen, source.names);
  const labels = assignOver(theme["tbl_summary-arg:label"], given.label, scope);
  const formats = formatsOf(source, chosen, given.digits);

  const columns = names.map((name): NewColumn => {
    const [values, format] = [valuesOf(source, name), formats.get(name)];
    const free = RESERVED.includes(name) ? unusedName([...RESERVED, ...names], name) : name;
    return {
      column: newColumn(free, {
        header: heading(bold(labels.get(name) ?? source.label(name))),
        align: format ? "right" : "left",
        // Numbers that are declared levels have no format of the column's, and are shown in full.
        style: { format: format ?? levelText, missingSymbol: missingText },
      }),
      cell: ({ key }) => ({ value: values[Number(key)] }),
    };
  });
  const rows = valuesOf(source, names[0]).map((value = missingText, row) => {
    const label = levelText(value);
    return newRow(String(row), { variable: label, row_type: "label", label });
  });
  const blank = { ...blankState(theme), rows, tokens: { N: styleNumber(source.nrow) } };
  const { header } = columns[0].column;
  let state = addColumns(
    updateColumns(blank, ["label"], () => ({ header, hidden: true })),
    columns,
  );
  if (by !== undefined) {
    const [levels, unknown] = [valuesOf(source, by), translate(theme, "Unknown")];
    state = withHeadings(state, ({ key }) => levelText(levels[Number(key)] ?? unknown));
  }
  return new Table(
    annotate(state, {
      cards: names.map((variable) => ({ variable, stat_name: "N_obs", stat: source.nrow })),
      notes: notesOn(source, by === undefined ? names : [...names, by]),
      methods: [{ topic: "statistics", text: "Observations were listed individually." }],
    }),
    undefined,
  );
}
