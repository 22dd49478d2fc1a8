/** `summa summary`: a Table 1. */
import { flag, type Given, list, optionsOf, perColumn, text, toggle, toNumber } from "./flags.ts";
import { call, type Code } from "./program.ts";
import {
  CHOOSING,
  type DataInput,
  declareData,
  deliverTable,
  isSurvey,
  QUIET,
  requireFlag,
  selection,
  type TableFlags,
  themes,
} from "./steps.ts";

/** The flags that go to the builder as they are. */
const OPTIONS = {
  type: flag("<columns=type>", perColumn(String), "continuous, categorical or dichotomous"),
  statistic: flag("<columns=template>", perColumn(String), 'such as "age={mean} ({sd})"'),
  digits: flag("<[columns=]n>", perColumn(toNumber), "decimals"),
  missing: flag("<[columns=]when>", perColumn(String), "a row of missing: ifany, no or always"),
  percent: flag("<of>", text, "column, row or cell"),
};

/** The flags of `summa summary`. */
export const SUMMARY = {
  by: flag("<columns>", list, "the column whose levels are the groups"),
  ...CHOOSING,
  p: toggle("add p-values", "-p"),
  test: flag("<columns=test>", perColumn(String), "their tests, such as age=t.test"),
  overall: toggle("add a column for all groups together"),
  n: toggle("add the number of known values"),
  ci: toggle("add confidence intervals"),
  difference: toggle("add the difference of two groups"),
  smd: toggle("add standardised differences"),
  meanSd: toggle("means and standard deviations, compared by t-tests"),
  ...OPTIONS,
  suppress: flag("<rule>", text, "hide small cells: cms or opensafely"),
};

/** The program of `summa summary`. It declares `data` and `table`. */
export function summaryProgram(
  source: DataInput,
  given: Given<typeof SUMMARY> & TableFlags,
): Code[] {
  for (const name of ["p", "overall", "difference", "smd"] as const) {
    requireFlag(given, name, "by");
  }
  if (!given.difference) requireFlag(given, "test", "p");
  const { by, test, suppress } = given;
  const [data, reading] = declareData(source, given);
  const table = call(isSurvey(given) ? "tblSvysummary" : "tblSummary", data, {
    by: by?.length === 1 ? by[0] : by,
    include: selection(given),
    ...optionsOf(OPTIONS, given),
  })
    .callIf(given.overall, "addOverall")
    .callIf(given.n, "addN")
    .callIf(given.ci, "addCi")
    .callIf(given.difference, "addDifference", { test })
    .callIf(given.smd, "addSmd")
    .callIf(given.p, "addP", { test })
    .callIf(suppress !== undefined, "suppressSmallCells", suppress);
  return [
    ...themes(given),
    // After the journal, whose median it replaces.
    ...given.meanSd ? [call("themeMeanSd", QUIET)] : [],
    ...reading,
    ...deliverTable(table, given),
  ];
}
