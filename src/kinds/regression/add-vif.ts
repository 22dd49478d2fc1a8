import { show } from "../../core/errors.ts";
import { labelStyleSigfig } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import type { Formatter } from "../../core/formatter.ts";
import { translate } from "../../core/language/translate.ts";
import { checkOptions, is, toArray } from "../../core/options.ts";
import { bold, literal } from "../../core/rich-text.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { linesByKey, onlyFit, type TermSection } from "../../models/coefficient-table/sections.ts";
import { varianceInflation } from "../../models/fit/vif.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { addColumns, type NewColumn, refuseTwice } from "../../table/modify/columns.ts";
import { withAbbreviation } from "../../table/parts/estimate-columns.ts";
import { heading, newColumn } from "../../table/state/cells.ts";
import type { TableState } from "../../table/state/state.ts";

/**
 * The options of `addVif`.
 *
 * @example
 * ```ts
 * import { exampleTrial, lm, tblRegression, type VifOptions } from "@summa/tables";
 *
 * const options: VifOptions = { statistic: ["aGVIF", "df"] };
 * tblRegression(lm("marker ~ age + grade", exampleTrial())).addVif(options);
 * ```
 */
export interface VifOptions {
  /** The columns. Default: "VIF", or "GVIF" and "aGVIF" if a term has several coefficients. */
  statistic?: "VIF" | "GVIF" | "aGVIF" | "df" | readonly ("VIF" | "GVIF" | "aGVIF" | "df")[];
  /** The format of the factors. Default: two significant figures. */
  estimateFun?: Formatter;
}

type Inflation = ReturnType<typeof varianceInflation>[number];

const STATISTICS = {
  VIF: {
    header: (theme: ThemeElements) => heading(bold(translate(theme, "VIF"))),
    of: ({ gvif, df }: Inflation) => df === 1 ? gvif : NaN,
  },
  GVIF: {
    header: (theme: ThemeElements) => heading(bold(translate(theme, "GVIF"))),
    of: ({ gvif }: Inflation) => gvif,
  },
  aGVIF: {
    header: (theme: ThemeElements) =>
      heading(bold(translate(theme, "Adjusted GVIF")), literal("GVIF^[1/(2*df)]")),
    of: ({ gvif, df }: Inflation) => gvif ** (1 / (2 * df)),
  },
  df: {
    header: (theme: ThemeElements) => heading(bold(translate(theme, "df"))),
    of: ({ df }: Inflation) => df,
  },
};

const ABBREVIATIONS = [
  ["VIF", "Variance Inflation Factor"],
  ["GVIF", "Generalized Variance Inflation Factor"],
  ["df", "degrees of freedom"],
] as const;

const RULES = {
  statistic: is.oneOrMany(is.oneOf(...Object.keys(STATISTICS))),
  estimateFun: is.function,
};

/** Adds each term's variance inflation factor to its label row. */
export function addVif(
  state: TableState,
  sections: readonly TermSection[],
  given: VifOptions,
): TableState {
  const options = checkOptions("call addVif()", given, RULES);
  const factors = varianceInflation(onlyFit(sections, "addVif"));
  const {
    statistic = factors.every(({ df }) => df === 1) ? "VIF" : ["GVIF", "aGVIF"] as const,
    estimateFun = labelStyleSigfig(),
  } = options;
  const names = [...new Set(toArray(statistic))];
  const shown = new Map(
    factors.flatMap((factor) =>
      sections.filter(({ term, combines }) => term === factor.term && !combines).map((section) =>
        [section, factor] as const
      )
    ),
  );
  const lines = linesByKey(sections);
  const columns = names.map((name): NewColumn => {
    refuseTwice(state, name, "addVif");
    const { header, of } = STATISTICS[name];
    const style = { format: name === "df" ? String : estimateFun };
    return {
      column: newColumn(name, { header: header(state.theme), style }),
      cell({ key }) {
        const found = lines.get(key);
        const factor = found?.line.rowType === "label" ? shown.get(found.section) : undefined;
        return factor && { value: of(factor), style: { missingSymbol: GAP } };
      },
    };
  });
  const cards = [...shown].flatMap(([section, factor]) =>
    names.map((name) => {
      const stat = STATISTICS[name].of(factor);
      return {
        variable: section.name,
        stat_name: name,
        stat: Number.isNaN(stat) ? undefined : stat,
      };
    })
  );
  const notes = cards.filter(({ stat }) => stat === undefined)
    .map(({ variable, stat_name }) => `${show(variable)} has no ${stat_name}.`);
  const explained = ABBREVIATIONS.reduce(
    (table, [short, long]) => withAbbreviation(table, short, long),
    state,
  );
  return annotate(addColumns(explained, columns), { cards, notes });
}
