import { labelStyleSigfig } from "../../core/format/label-style.ts";
import { literal } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { addColumns } from "../../table/modify/columns.ts";
import { rowKey } from "../../table/parts/outline.ts";
import type { Diagnostic } from "../fit/fit.ts";
import type { ResolvedFit } from "../fit/resolve-fit.ts";
import { refuseFitsWith } from "../questions/requirements.ts";
import {
  assembleResults,
  modelNotes,
  pColumn,
  resultColumn,
  ResultTable,
} from "../questions/result-table.ts";
import { checkCollinearity, checkEstimates, checkSampleSize } from "./estimates.ts";
import { checkDispersion, checkInfluence } from "./residuals.ts";

/** Each gives nothing for a model that it does not apply to. */
const COMMON_CHECKS: readonly ((fit: ResolvedFit) => Diagnostic | undefined)[] = [
  checkEstimates,
  checkSampleSize,
  checkCollinearity,
  checkInfluence,
  checkDispersion,
];

const VERDICTS = { ok: "OK", concern: "Concern", unknown: "Not checked" };

/** What `model.check` gives. */
export function checkModel(fit: ResolvedFit, theme: ThemeElements): ResultTable<Diagnostic> {
  refuseFitsWith("check the model", fit, ["imputations"], "Fit and check each imputation.");
  const results = [
    ...COMMON_CHECKS.flatMap((check) => check(fit) ?? []),
    ...fit.given.diagnostics?.() ?? [],
  ];
  const numbers = assembleResults(
    results.map((result) => ({ name: result.check, label: result.check, result })),
    [resultColumn("value", "Value", labelStyleSigfig({ digits: 3 })), pColumn(theme)],
    theme,
    { notes: modelNotes(fit), methods: [] },
  );
  const byKey = new Map(results.map((result) => [rowKey(result.check, "label"), result]));
  const measured = addColumns(numbers, [{
    column: { ...resultColumn("measure", "Measure", String), align: "left" },
    cell: ({ key }) => ({ value: byKey.get(key)!.measure }),
  }], "label");
  const state = addColumns(measured, [{
    column: resultColumn("verdict", "Verdict", String),
    cell({ key }) {
      const { verdict, finding } = byKey.get(key)!;
      const footnotes = finding ? [literal(finding)] : [];
      return { value: VERDICTS[verdict], style: { bold: verdict === "concern", footnotes } };
    },
  }]);
  return new ResultTable(state, { results });
}
