import { show } from "../../core/errors.ts";
import { labelStyleSigfig } from "../../core/format/label-style.ts";
import { GAP } from "../../core/format/number-format.ts";
import type { Formatter } from "../../core/formatter.ts";
import type { TablePhrase } from "../../core/language/phrases.ts";
import { translateName } from "../../core/language/translate.ts";
import { refuseBeyond } from "../../core/limits.ts";
import { check, checkOptions, is, toArray } from "../../core/options.ts";
import { assign, isPerVariable, type PerVariable } from "../../core/selection.ts";
import { isLevel } from "../../core/summary-settings.ts";
import { checkTokens, fillTemplate, tokensOf } from "../../core/template.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import { levelText, type Value } from "../../core/values.ts";
import { mapTogether } from "../../engine/remote/answers.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { pValueFormat } from "../../table/modify/p-values.ts";
import { intervalLabel } from "../../table/parts/estimate-columns.ts";
import { fillCell } from "../../table/parts/fill-cell.ts";
import { cellCount, INDENT } from "../../table/state/cells.ts";
import type { CellStyle, Row, TableState } from "../../table/state/state.ts";
import type { Table } from "../../table/table.ts";
import { groupFields } from "../plan/cards.ts";
import { refuseOtherDenominators } from "../plan/denominators.ts";
import { type Plan, scopeOf } from "../plan/plan.ts";
import { leadingRowKey } from "../plan/slots.ts";
import type { TestJob, TestRun } from "../tests/job.ts";
import type { AddDifferenceOptions } from "../tests/options.ts";
import { shownName, type Variable } from "../variables/variable.ts";
import {
  DIFFERENCE_RULES,
  directionMethod,
  estimateFormats,
  percentNotes,
} from "./add-difference.ts";
import { chooseTests, setUp } from "./choose-tests.ts";
import { filledGroups, findGroup, narrowTests, pairLabel, pairNotes } from "./group-pairs.ts";
import { inferenceOf } from "./inference-of.ts";
import { cellTests } from "./meaning.ts";
import { testMethods } from "./methods.ts";
import { missingLevelFootnote, type ResultField, testCards } from "./result-columns.ts";
import { RESULT_FIELDS, runTests } from "./run-tests.ts";

/**
 * The options of `addDifferenceRow`.
 *
 * @example
 * ```ts
 * import { type AddDifferenceRowOptions, exampleTrial, tblSummary } from "@summa/tables";
 *
 * const options: AddDifferenceRowOptions<never> = {
 *   reference: "I",
 *   statistic: ["{estimate}", "{conf.low}, {conf.high}", "{p.value}"],
 * };
 * tblSummary(exampleTrial(), { by: "grade", include: "age" }).addDifferenceRow(options);
 * ```
 */
export interface AddDifferenceRowOptions<Name extends string = string>
  extends Omit<AddDifferenceOptions<Name>, "levels"> {
  /** The group from which each of the others is subtracted. */
  reference: Value;
  /**
   * A template for each row, of `{estimate}`, `{std.error}`, `{conf.low}`, `{conf.high}`,
   * `{statistic}`, `{parameter}` and `{p.value}`. Default: "{estimate}".
   */
  statistic?: PerVariable<string | readonly string[], Name>;
  /** The label of a row above each variable's differences. Default: there is none. */
  header?: string;
}

const VERB = "addDifferenceRow";
const ACTION = "add the rows of differences";
const RULES = {
  ...DIFFERENCE_RULES,
  reference: isLevel,
  statistic: isPerVariable(is.oneOrMany(is.text)),
  header: is.text,
};

const TOKEN_LABELS: Record<Exclude<ResultField, "estimate">, TablePhrase> = {
  "std.error": "Standard Error",
  parameter: "Degrees of Freedom",
  statistic: "Statistic",
  "conf.low": "CI Lower Bound",
  "conf.high": "CI Upper Bound",
  "p.value": "p-value",
};

/** A template with the names of its numbers in their place. Two bare limits are "95% CI". */
function labelOf(template: string, { test }: TestJob, confLevel: number, theme: ThemeElements) {
  if (template === "{conf.low}, {conf.high}") return intervalLabel(confLevel, theme);
  const estimate = test ? test.rowLabel ?? "Mean Difference" : "Difference";
  const labels = { ...TOKEN_LABELS, estimate };
  return fillTemplate(template, (token) => translateName(theme, labels[token as ResultField]));
}

/** A row that is still to be given its place. Its cells are by the name of their column. */
interface NewRow {
  readonly rowType: string;
  readonly label: string;
  readonly indent: number;
  /** Those of its label. */
  readonly footnotes?: CellStyle["footnotes"];
  readonly cells: readonly { column: string; value?: string; style: CellStyle }[];
}

const statColumnOf = (group: number) => `stat_${group + 1}`;

function cellOf(
  run: TestRun,
  template: string,
  formats: Record<ResultField, Formatter>,
  theme: ThemeElements,
) {
  const values = Object.fromEntries(
    RESULT_FIELDS.map((field) => [field, run.result?.[field] ?? NaN]),
  );
  const statistics = { values, formats };
  return {
    value: fillCell(template, statistics),
    style: { statistics, meaning: { tests: cellTests(run, theme) } },
  };
}

/** A note for each number that a template shows, and that the variable's test does not give. */
function lackingNotes({ job, result }: TestRun, templates: readonly string[]): string[] {
  return tokensOf(...templates).filter((token) =>
    result && result[token as ResultField] === undefined
  )
    .map((token) => `${show(job.name)} on ${show(job.variable.name)} gives no {${token}}.`);
}

/** The row that a variable's differences follow: its last or, for one option of a question, its own. */
function anchorOf({ rows }: TableState, variable: Variable): Row | undefined {
  const key = leadingRowKey(variable);
  return rows.findLast((row) =>
    variable.optionOf ? row.key === key : row.values.variable === variable.name
  );
}

/** The new rows belong to their anchor's variable, so that they move with it. */
function insertRows(
  state: TableState,
  added: ReadonlyMap<Row | undefined, readonly NewRow[]>,
): TableState {
  // Under a variable group's heading, the new rows are indented as their variable's first row is.
  const margins = new Map(
    state.rows.toReversed().map((
      { values, styles },
    ) => [values.variable, styles.get("label")?.indent ?? 0]),
  );
  const rows = state.rows.flatMap((anchor, place) => [
    anchor,
    ...(added.get(anchor) ?? []).map(({ rowType, label, indent, footnotes, cells }, at): Row => {
      const { variable, var_type, var_label } = anchor.values;
      return {
        key: JSON.stringify([variable, rowType, state.rows.length, place, at]),
        group: anchor.group,
        values: {
          ...{ variable, var_type, var_label, row_type: rowType, label },
          ...Object.fromEntries(cells.map(({ column, value }) => [column, value])),
        },
        styles: new Map([
          ["label", { indent: indent + margins.get(variable)!, ...footnotes && { footnotes } }],
          ...cells.map(({ column, style }) => [column, style] as const),
        ]),
      };
    }),
  ]);
  refuseBeyond("cells", cellCount({ ...state, rows }), ACTION);
  return { ...state, rows };
}

/** Adds rows under each variable, with the reference less each other group in that group's column. */
export function addDifferenceRow(
  state: TableState,
  plan: Plan,
  given: AddDifferenceRowOptions,
  tbl: Table,
): TableState {
  const { theme } = state;
  const { reference, statistic, header, ...options } = checkOptions(ACTION, given, RULES);
  check(ACTION, "`reference`", reference, isLevel);
  const setup = setUp(plan, options, VERB);
  const { groups, confLevel } = setup;
  const base = findGroup(groups, reference, "reference", VERB);
  const others = filledGroups(groups, VERB).filter((group) => group !== base);
  const { defaultDifference } = inferenceOf(plan);
  const jobs = chooseTests(plan, setup, options, (variable) => defaultDifference(variable, setup));
  refuseOtherDenominators(ACTION, plan, jobs.map(({ variable }) => variable));
  const asked = assign(statistic, scopeOf(plan, "compare"));
  for (const template of [...asked.values()].flat()) checkTokens(ACTION, template, RESULT_FIELDS);
  const formatOf = estimateFormats(options, plan);

  const byPair = mapTogether(others, (group) => {
    const narrowed = narrowTests(plan, setup, [base, group]);
    const place = groupFields(groups, group);
    return runTests(jobs, narrowed.plan, narrowed.setup, tbl).map((run) => ({ ...run, place }));
  });
  const tested = jobs.map((job, index) => ({
    job,
    runs: byPair.map((runs) => runs[index]),
    templates: toArray(asked.get(shownName(job.variable)) ?? "{estimate}"),
  }));

  const rowsOf = ({ job, runs, templates }: typeof tested[number]): NewRow[] => {
    const [format, plain] = [formatOf(job), labelStyleSigfig()];
    const formats = {
      ...{ estimate: format, "std.error": format, "conf.low": format, "conf.high": format },
      ...{
        statistic: plain,
        parameter: plain,
        "p.value": options.pvalueFun ?? pValueFormat(theme),
      },
    };
    const indent = job.variable.optionOf ? INDENT : 0;
    const index = plan.variables.findIndex(({ name }) => name === shownName(job.variable));
    const footnote = missingLevelFootnote({ summaries: [plan.summaries[index]], theme });
    return [
      ...header === undefined
        ? []
        : [{ rowType: "difference_header", label: header, indent, cells: [] }],
      ...templates.map((template) => ({
        rowType: "difference_row",
        label: labelOf(template, job, confLevel, theme),
        indent: indent + INDENT,
        footnotes: footnote.length ? [footnote] : undefined,
        cells: [
          { column: statColumnOf(base), style: { missingSymbol: GAP } },
          ...runs.map((run, at) => ({
            column: statColumnOf(others[at]),
            ...cellOf(run, template, formats, theme),
          })),
        ],
      })),
    ];
  };
  const added = new Map(tested.map((one) => [anchorOf(state, one.job.variable), rowsOf(one)]));
  const labels = others.map((group) => pairLabel(groups, [base, group], theme));
  return annotate(insertRows(state, added), {
    cards: tested.flatMap(({ runs }) => runs.flatMap((run) => testCards(run, groups.by, theme))),
    notes: [
      ...percentNotes(plan, jobs),
      ...tested.flatMap(({ runs, templates }) => [
        ...pairNotes(runs, labels),
        ...runs.flatMap((run) => lackingNotes(run, templates)),
      ]),
    ],
    methods: [
      ...testMethods(byPair.flat(), plan, setup),
      directionMethod(levelText(groups.levels[base]), "each other group"),
    ],
  });
}
