// Makes formats from what a file says of them. Nothing in a file is ever run as code.
import { show, SummaError } from "../../core/errors.ts";
import { STRICT_JOURNALS } from "../../core/format/journal-rules.ts";
import {
  labelStyleNumber,
  labelStylePercent,
  labelStylePvalue,
  labelStyleRatio,
  labelStyleSigfig,
} from "../../core/format/label-style.ts";
import { fixedText } from "../../core/format/recipe.ts";
import type { Formatter } from "../../core/formatter.ts";
import { HIDDEN } from "../state/cells.ts";
import type { Statistics } from "../state/state.ts";
import { mapValues, numberName, restoreNumber } from "./values.ts";
import type { StoredFormat, StoredPostFormat, StoredStatistics } from "./version-1.ts";

const MAKERS = {
  number: labelStyleNumber,
  sigfig: labelStyleSigfig,
  ratio: labelStyleRatio,
  percent: labelStylePercent,
  pvalue: labelStylePvalue,
};

/** Throws for what a stored function never wrote, since a guess at its rule could be wrong. */
function refuseNew(input: unknown, remedy: string): never {
  throw new SummaError(
    `write ${show(input)}`,
    `its format was a function, of which a stored table keeps only the results. ${remedy}`,
  );
}

/** The format that `storeFormat` stored. */
export function restoreFormat(stored: StoredFormat): Formatter {
  if (stored.kind === "fixed") return fixedText(stored.text);
  if (stored.kind === "journal") {
    const key = stored.prependP ? "pkgwide-fn:prependpvalue_fun" : "pkgwide-fn:pvalue_fun";
    return STRICT_JOURNALS[stored.journal][key]!;
  }
  if (stored.kind === "results") {
    const texts = new Map(
      stored.results.map(({ of, text }) => [numberName(restoreNumber(of)), text]),
    );
    return (value) =>
      texts.get(numberName(value)) ??
        refuseNew(value, "Give it again, with modifyFmtFun() or the option `pvalueFun`.");
  }
  const { kind, ...options } = stored;
  return MAKERS[kind](options);
}

/** The change that `storePostFormat` stored. */
export function restorePostFormat(stored: StoredPostFormat): (text: string) => string {
  if (stored.kind === "fixed") return fixedText(stored.text);
  const texts = new Map(stored.results.map(({ of, text }) => [of, text]));
  return (text) => texts.get(text) ?? refuseNew(text, "Give it again, with modifyPostFmtFun().");
}

/** The statistics that `storeStatistics` stored. */
export function restoreStatistics({ values, template, gap }: StoredStatistics): Statistics {
  const formats = Object.entries(values)
    .flatMap(([token, { text }]) => text === undefined ? [] : [[token, () => text] as const]);
  return {
    values: mapValues(values, (statistic) => {
      if ("suppressed" in statistic) return HIDDEN;
      const { value } = statistic;
      return typeof value === "string" ? value : restoreNumber(value);
    }),
    formats: Object.fromEntries(formats),
    template,
    gap,
  };
}
