import { checkOptions, is, type Rules, toArray } from "../core/options.ts";
import { everything } from "../core/selectors.ts";
import type { Model } from "../model/model.ts";
import { modifyAbbreviation } from "./captions.ts";
import { modifyIndent, modifyMissingSymbol, setStyle } from "./cell-styles.ts";
import { isAlignment, modifyColumnAlignment, setHidden } from "./column-display.ts";
import { findColumn, updateColumns } from "./columns.ts";
import { modifyFootnoteBody, modifyFootnoteHeader } from "./footnotes.ts";
import { TEXT_RULES } from "./header-text.ts";
import { modifyHeader, modifySpanningHeader } from "./headers.ts";
import { modifyColumnMerge } from "./merges.ts";
import type { TableStylingOptions } from "./options.ts";
import { chooses, isIndent, pickColumns, TARGET_RULES } from "./targets.ts";

const VERB = "modifyTableStyling";
const isEmphasis = is.oneOrMany(is.oneOf("bold", "italic"));
const RULES: Rules<TableStylingOptions> = {
  ...TARGET_RULES,
  ...TEXT_RULES,
  label: is.text,
  spanningHeader: is.text,
  hide: is.boolean,
  align: isAlignment,
  footnote: is.text,
  footnoteAbbrev: is.text,
  missingSymbol: is.text,
  fmtFun: is.function,
  textFormat: isEmphasis,
  undoTextFormat: isEmphasis,
  indent: isIndent,
  colsMergePattern: is.text,
  ruleAbove: is.boolean,
};

/** Applies several modifiers to one choice of columns and rows. */
export function modifyTableStyling(start: Model, given: TableStylingOptions): Model {
  const { columns: selection, rows, textInterpret, ...settings } = checkOptions(
    `call ${VERB}()`,
    given,
    RULES,
  );
  const needsNoColumns = Object.keys(settings).every((name) =>
    ["ruleAbove", "footnoteAbbrev", "colsMergePattern"].includes(name)
  );
  const columns = pickColumns(
    start,
    selection ?? (needsNoColumns ? everything() : undefined),
    VERB,
  );
  const cells = { columns, rows };
  const text = { textInterpret };
  const each = (source: string) => Object.fromEntries(columns.map((name) => [name, source]));
  const emphasis = (names: TableStylingOptions["textFormat"], on: boolean) =>
    Object.fromEntries(toArray(names).map((name) => [name, on]));

  type Settings = Required<typeof settings>;
  const steps: { [Name in keyof Settings]: (model: Model, value: Settings[Name]) => Model } = {
    label: (model, label) =>
      updateColumns(
        modifyHeader(model, each(label), text),
        columns,
        ({ name }) => ({ hidden: findColumn(model, name)!.hidden }),
      ),
    spanningHeader: (model, header) => modifySpanningHeader(model, each(header), text),
    hide: (model, hide) => setHidden(model, columns, hide),
    align: (model, align) => modifyColumnAlignment(model, { columns, align }),
    footnote: (model, footnote) =>
      rows
        ? modifyFootnoteBody(model, footnote, { ...cells, ...text })
        : modifyFootnoteHeader(model, footnote, { columns, ...text }),
    footnoteAbbrev: (model, abbreviation) => modifyAbbreviation(model, abbreviation, text),
    missingSymbol: (model, symbol) => modifyMissingSymbol(model, symbol, cells),
    fmtFun: (model, format) => setStyle(model, cells, { format }, VERB),
    textFormat: (model, names) => setStyle(model, cells, emphasis(names, true), VERB),
    undoTextFormat: (model, names) => setStyle(model, cells, emphasis(names, false), VERB),
    indent: (model, indent) => modifyIndent(model, { ...cells, indent }),
    colsMergePattern: (model, pattern) => modifyColumnMerge(model, pattern, { rows }),
    ruleAbove: (model, ruleAbove) => ({
      ...model,
      rows: model.rows.map((row) => chooses(rows, row) ? { ...row, ruleAbove } : row),
    }),
  };
  return Object.entries(settings).reduce(
    (model, [name, value]) => steps[name as keyof Settings](model, value as never),
    start,
  );
}
