import { SummaError } from "../../core/errors.ts";
import { styleNumber, stylePercent } from "../../core/format/style.ts";
import type { TablePhrase } from "../../core/language/phrases.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions } from "../../core/options.ts";
import { bold, literal } from "../../core/rich-text.ts";
import { dataScope, isSelection, select, type Selection } from "../../core/selection.ts";
import { everything } from "../../core/selectors.ts";
import { activeTheme } from "../../core/theme/active.ts";
import { frameFacts } from "../../data/frame-facts.ts";
import type { ColumnName, FrameInput } from "../../data/frame-types.ts";
import { columnOf, frame, notesOn } from "../../data/frame.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import { addColumns, type NewColumn, updateColumns } from "../../table/modify/columns.ts";
import { outline } from "../../table/parts/outline.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import { Table } from "../../table/table.ts";
import { describe } from "./describe.ts";

/**
 * The options of `tblCodebook`.
 *
 * @example
 * ```ts
 * import { type CodebookOptions, exampleTrial, tblCodebook } from "@summa/tables";
 *
 * const options: CodebookOptions<"age" | "arm"> = { include: ["arm", "age"] };
 * tblCodebook(exampleTrial(), options);
 * ```
 */
export interface CodebookOptions<Name extends string = string> {
  /** The columns to describe, in order. Default: all. */
  include?: Selection<Name>;
}

const ACTION = "build the codebook";

/**
 * A row for each column of the data: its type, gaps, distinct values, range or commonest levels,
 * and examples. What the reader noted about those columns stands under the table.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblCodebook } from "@summa/tables";
 *
 * console.log(tblCodebook(exampleTrial()));
 * ```
 */
export function tblCodebook<Input extends FrameInput>(
  data: Input,
  options: CodebookOptions<NoInfer<ColumnName<Input>>> = {},
): Table {
  const given = checkOptions(ACTION, options as CodebookOptions, { include: isSelection });
  const theme = activeTheme();
  const source = frame<FrameInput>(data);
  const scope = dataScope("describe", source.names.map((name) => ({ name })), frameFacts(source));
  const names = select(given.include ?? everything(), scope);
  if (!names.length) throw new SummaError(ACTION, "there is no column to describe.");
  const facts = new Map(
    names.map((name) => [name, describe(columnOf(source, name), theme)]),
  );
  const labelOf = (name: string) => source.label(name) === name ? undefined : source.label(name);
  const gapsOf = (name: string) => {
    const { missing } = facts.get(name)!;
    const share = missing ? ` (${stylePercent(missing / source.nrow)}%)` : "";
    return styleNumber(missing) + share;
  };
  const textColumn = (
    name: string,
    header: TablePhrase,
    textOf: (variable: string) => string | undefined,
    align: "left" | "right" = "left",
  ): NewColumn => ({
    column: newColumn(name, { header: heading(bold(translate(theme, header))), align }),
    cell: ({ values }) => ({ value: textOf(String(values.variable)) }),
  });
  const columns = [
    ...names.some(labelOf) ? [textColumn("description", "Label", labelOf)] : [],
    textColumn("type", "Type", (name) => facts.get(name)!.type),
    textColumn("missing", "N Missing", gapsOf, "right"),
    textColumn(
      "distinct",
      "Distinct",
      (name) => styleNumber(facts.get(name)!.distinct),
      "right",
    ),
    textColumn(
      "values",
      "Range or commonest values",
      (name) => facts.get(name)!.values,
    ),
    textColumn("examples", "Examples", (name) => facts.get(name)!.examples),
  ];
  const rows = outline(
    names.map((name) => ({
      name,
      label: source.label(name),
      rows: [{ key: name, rowType: "label", label: name }],
    })),
    theme,
  );
  const state = updateColumns(addColumns(rows, columns), ["label"], () => ({
    header: heading(bold(translate(theme, "Column"))),
  }));
  const sized = withSourceNote(state, literal(`N = ${styleNumber(source.nrow)}`));
  return new Table(annotate(sized, { notes: notesOn(source, names) }), undefined);
}
