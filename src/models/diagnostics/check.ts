import { labelStyleSigfig } from "../../core/format/label-style.ts";
import { CHECK_PHRASES } from "../../core/language/phrases.ts";
import { translate, translateRecorded } from "../../core/language/translate.ts";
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

const VERDICTS = { ok: "OK", concern: "Concern", unknown: "Not checked" } as const;

/** What `model.check` gives. */
export function checkModel(fit: ResolvedFit, theme: ThemeElements): ResultTable<Diagnostic> {
  refuseFitsWith("check the model", fit, ["imputations"], "Fit and check each imputation.");
  const results = [
    ...COMMON_CHECKS.flatMap((check) => check(fit) ?? []),
    ...fit.given.diagnostics?.() ?? [],
  ];
  // The results stay in English for `tidy()`, so that a program can find a check by its name.
  const shown = (text: string) => translateRecorded(theme, text, CHECK_PHRASES);
  const numbers = assembleResults(
    results.map((result) => ({ name: result.check, label: shown(result.check), result })),
    [
      resultColumn("value", translate(theme, "Value"), labelStyleSigfig({ digits: 3 })),
      pColumn(theme),
    ],
    theme,
    { notes: modelNotes(fit), methods: [] },
  );
  const byKey = new Map(results.map((result) => [rowKey(result.check, "label"), result]));
  const measured = addColumns(numbers, [{
    column: { ...resultColumn("measure", translate(theme, "Measure"), String), align: "left" },
    cell({ key }) {
      const { measure } = byKey.get(key)!;
      return { value: measure && shown(measure) };
    },
  }], "label");
  const state = addColumns(measured, [{
    column: resultColumn("verdict", translate(theme, "Verdict"), String),
    cell({ key }) {
      const { verdict, finding } = byKey.get(key)!;
      const footnotes = finding ? [literal(shown(finding))] : [];
      const style = { bold: verdict === "concern", footnotes };
      return { value: translate(theme, VERDICTS[verdict]), style };
    },
  }]);
  return new ResultTable(state, { results });
}
