// APA's layout: a group's header stands over a column for each statistic, headed by its symbol.
import { show, SummaError } from "../../core/errors.ts";
import { own } from "../../core/options.ts";
import { bold, literal, plainText, type RichText } from "../../core/rich-text.ts";
import { tokensOf } from "../../core/template.ts";
import type { NewColumn } from "../../table/modify/columns.ts";
import { distinct, groupOf, heading } from "../../table/state/cells.ts";
import type { Plan } from "../plan/plan.ts";
import { fillSummaryCell } from "../plan/slots.ts";
import { isPercentOfMean, templateLabel } from "../variables/tokens.ts";
import type { Variable } from "../variables/variable.ts";

const SYMBOLS: Readonly<Record<string, string>> = {
  mean: "M",
  median: "Mdn",
  sd: "SD",
  se: "SE",
  "mean.std.error": "SE",
  n: "n",
  N: "N",
};

function symbolOf(token: string, { templates }: Variable, plan: Plan): RichText {
  const symbol = plan.isOwnToken(token) ? undefined : own(SYMBOLS, token);
  if (symbol) return [{ text: symbol, italic: true }];
  const unit = !plan.isOwnToken(token) && isPercentOfMean(token, templates) ? " (%)" : "";
  return literal(templateLabel(`{${token}}`, plan.theme, plan.isOwnToken) + unit);
}

/**
 * The header of the first, second or later token of all templates, such as "M / n" for the first.
 */
function headerAt(place: number, plan: Plan): RichText {
  const symbols = plan.variables.flatMap((variable) => {
    const token = tokensOf(variable.templates[0])[place];
    return token === undefined ? [] : [symbolOf(token, variable, plan)];
  });
  return distinct(symbols).flatMap((symbol, at) => at ? [...literal(" / "), ...symbol] : symbol);
}

/** The column that a further part belongs to: `stat_1` for `part2_stat_1`. Other names stay. */
export function withoutPartPrefix(name: string): string {
  return name.replace(/^part\d+_/, "");
}

/**
 * A group's column as one for each token: `stat_1`, then `part2_stat_1` and so on. `templates` are
 * those of the rows, by their keys.
 */
export function apaColumns(
  { column, cell }: NewColumn,
  templates: ReadonlyMap<string, { readonly template?: string }>,
  plan: Plan,
): NewColumn[] {
  const stacked = plan.variables.find(({ type }) => type === "continuous2");
  if (stacked) {
    throw new SummaError(
      'use `layout: "apa"`',
      `${show(stacked.name)} is "continuous2", which puts statistics in rows. ` +
        'Make it "continuous", with all of them in one template.',
    );
  }
  const widths = plan.variables.map(({ templates }) => tokensOf(templates[0]).length);
  const width = Math.max(...widths);
  const tokensIn = new Map(
    [...templates].map(([key, { template = "" }]) => [key, tokensOf(template)]),
  );
  const group = groupOf(column);
  const spanners = [{ ...column.header, sizeless: bold(column.tokens.level) }, ...column.spanners];
  const variables = new Map(plan.variables.map((variable) => [variable.name, variable]));
  return Array.from({ length: width }, (_, place): NewColumn => {
    const symbols = headerAt(place, plan);
    const further = {
      name: `part${place + 1}_${column.name}`,
      subject: { key: group, text: group },
    };
    return {
      column: { ...column, ...place && further, header: heading(symbols), spanners },
      cell(row) {
        const whole = cell(row);
        const { statistics, meaning } = whole?.style ?? {};
        const tokens = tokensIn.get(row.key) ?? [];
        // A row of missing values with more tokens than there are columns keeps its template whole.
        if (!statistics || !tokens.length || tokens.length > width) {
          return place ? undefined : whole;
        }
        const token = tokens[place];
        if (!token) return undefined;
        const value = fillSummaryCell(`{${token}}`, statistics);
        if (row.values.row_type === "missing") return { ...whole, value };
        // In a stack whose parts head this column differently, each cell says what it is.
        const text = plainText(symbolOf(token, variables.get(row.values.variable)!, plan));
        const aspects = { ...meaning?.aspects, symbol: { key: plainText(symbols), text } };
        return { value, style: { statistics, meaning: { aspects } } };
      },
    };
  });
}
