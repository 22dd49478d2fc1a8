/** The functions that give one value for each group. Unlike R's, they pass over missing values. */
import { extremeRows, momentsByGroup, sumsByGroup } from "../../../stats/by-group.ts";
import { quantiles, type QuantileType } from "../../../stats/quantile.ts";
import { rowsWhere, valuesAt } from "../../../stats/rows.ts";
import { type Column, lengthOf, MISSING, storedCodes } from "../../columns/column.ts";
import { gapTest, gatherWithGaps, NO_ROW } from "../../columns/gaps.ts";
import { membership, splitByGroup } from "../../columns/grouping.ts";
import { groupRows, ranksOf } from "../../columns/ranks.ts";
import { calculate } from "../arithmetic.ts";
import type { Evaluation, ExpressionFunction, FunctionTable } from "../evaluation.ts";
import { argumentsOf, type Call, type Expression, flagOf, nameOf, refusal } from "../expression.ts";
import { singleNumber } from "../lists.ts";
import { booleanColumn, decode, operandNumbers, operandTruths } from "../operand.ts";
import { numbersFor } from "../operators.ts";
import { type GroupInput, groupInput, rowValues } from "./group-input.ts";

/** One call of an aggregate: its values by group, and its arguments as they were `given`. */
interface AggregateCall extends GroupInput {
  readonly call: Call;
  readonly name: string;
  readonly given: Partial<Record<string, Expression>>;
  readonly evaluation: Evaluation;
}

const numberColumn = (values: Float64Array): Column => ({ kind: "number", values });

/** The results, made missing in each group that has a missing value. */
function withGapsKept(result: Column, { column, codes, count }: GroupInput): Column {
  const places = Int32Array.from({ length: count }, (_, group) => group);
  for (const row of rowsWhere(codes.length, gapTest(column))) places[codes[row]] = MISSING;
  return gatherWithGaps(result, places);
}

/**
 * An aggregate of `x`, and of any further parameters. With `na.rm = FALSE`, a missing value gives a
 * missing result, as in R.
 */
function aggregate(
  summarise: (input: AggregateCall) => Column,
  required: readonly string[] = [],
  optional: readonly string[] = ["na.rm"],
): ExpressionFunction {
  return {
    evaluate(call, evaluation) {
      if (call.inputs.filter(({ name }) => name === undefined).length > 1 + required.length) {
        throw refusal(call, "it takes one column. Across columns, use +, pmin() or pmax().");
      }
      const given = argumentsOf(call, ["x", ...required], optional);
      const input = groupInput(call, given.x, evaluation);
      const result = summarise({ ...input, call, name: nameOf(call), given, evaluation });
      const passesOver = flagOf(call, given["na.rm"], true);
      return {
        column: passesOver ? result : withGapsKept(result, input),
        per: evaluation.perGroup,
      };
    },
  };
}

/** A statistic in the unit of its values, so that the mean of dates is a date. */
function inOwnUnit(
  { column, name }: AggregateCall,
  of: (values: Float64Array) => Float64Array,
): Column {
  return column.kind === "date"
    ? { kind: "date", values: of(column.values).map(Math.round) }
    : numberColumn(of(operandNumbers(column, name)));
}

function sum(input: AggregateCall): Column {
  const { sums, counts } = sumsByGroup(
    numbersFor(input.column, input.name, input.evaluation),
    input,
  );
  // Values that are all missing do not add up to 0, though no values at all do.
  if (!counts.includes(0)) return numberColumn(sums);
  const { sizes } = membership(input.codes, input.count);
  return numberColumn(sums.map((sum, group) => sizes[group] && !counts[group] ? NaN : sum));
}

function variances(input: AggregateCall): Float64Array {
  return momentsByGroup(operandNumbers(input.column, input.name), input).variances;
}

function quantileAt(input: AggregateCall, p: number, type: QuantileType): Column {
  return inOwnUnit(input, (values) =>
    Float64Array.from(
      splitByGroup(values, membership(input.codes, input.count)),
      (known) => known.length ? quantiles(known, [p], type)[0] : NaN,
    ));
}

function quantile(input: AggregateCall): Column {
  const { call, name, given, evaluation } = input;
  const p = singleNumber(given.probs!, name, evaluation);
  const type = given.type ? singleNumber(given.type, name, evaluation) : 7;
  if (p < 0 || p > 1) throw refusal(call, "its probability must be from 0 to 1.");
  if (!Number.isInteger(type) || type < 1 || type > 9) {
    throw refusal(call, "its type must be a whole number from 1 to 9.");
  }
  return quantileAt(input, p, type as QuantileType);
}

/** The least or greatest number, date or declared level. */
function extreme(input: AggregateCall, sign: 1 | -1): Column {
  const { column, name } = input;
  const values = column.kind === "declared"
    ? decode(storedCodes(column), column.levels.map((_, place) => place))
    : operandNumbers(column, name);
  const from = column.kind === "boolean" ? numberColumn(values) : column;
  return gatherWithGaps(from, extremeRows(values, input, sign));
}

/** `first` or `last`. Passing over a gap makes another visit the baseline, so it raises a doubt. */
function endValue(end: "first" | "last"): ExpressionFunction {
  return {
    evaluate(call, evaluation) {
      const given = argumentsOf(call, ["x"], ["order_by", "na.rm", "na_rm"]);
      const option = given["na.rm"] ?? given.na_rm;
      const { column, codes, count } = groupInput(call, given.x, evaluation, given.order_by);
      const isGap = gapTest(column);
      const endRows = (counts: (row: number) => boolean) => {
        const rows = new Int32Array(count).fill(NO_ROW);
        for (let row = 0; row < codes.length; row++) {
          if (counts(row) && (end === "last" || rows[codes[row]] === NO_ROW)) {
            rows[codes[row]] = row;
          }
        }
        return rows;
      };
      const ends = endRows(() => true);
      const rows = flagOf(call, option, true) ? endRows((row) => !isGap(row)) : ends;
      const [name, per] = [nameOf(call), evaluation.perGroup];
      // A calculation such as ifelse(week == 0, x, NA) makes its gaps on purpose.
      if (!option && given.x.kind === "name") {
        const passed = rowsWhere(
          count,
          (group) => rows[group] !== NO_ROW && rows[group] !== ends[group],
        );
        const describe = () =>
          `${name} passed over a missing value and took another row's. Set na.rm to TRUE if that ` +
          "is meant, or to FALSE to keep the gap";
        evaluation.doubt({ kind: "filled", name, per }, [...passed], describe);
      }
      return { column: gatherWithGaps(column, rows), per };
    },
  };
}

/** `any`, for which one true value is `decisive`, or `all`, for which one false value is. */
function quantifier(decisive: 0 | 1): ExpressionFunction {
  return {
    evaluate(call, evaluation) {
      const given = argumentsOf(call, ["x"], ["na.rm"]);
      const passesOver = flagOf(call, given["na.rm"], true);
      const { column, codes, count } = groupInput(call, given.x, evaluation);
      const truths = operandTruths(column, nameOf(call));
      // For each group, a bit for each of missing, false and true that it has.
      const seen = new Int8Array(count);
      for (let row = 0; row < codes.length; row++) seen[codes[row]] |= 1 << truths[row] + 1;
      const answers = seen.map((bits) => {
        const has = (truth: number) => bits & 1 << truth + 1;
        if (has(decisive)) return decisive;
        return has(MISSING) && !(passesOver && has(1 - decisive)) ? MISSING : 1 - decisive;
      });
      return { column: booleanColumn(answers), per: evaluation.perGroup };
    },
  };
}

function countDistinct({ column, codes, count }: AggregateCall): Column {
  const isGap = gapTest(column);
  const counts = new Float64Array(count);
  for (const row of groupRows([{ codes, count }, ranksOf(column)], lengthOf(column)).firstRows) {
    if (!isGap(row)) counts[codes[row]]++;
  }
  return numberColumn(counts);
}

const GROUP_SIZE: ExpressionFunction = {
  evaluate(call, { groups, perGroup }) {
    argumentsOf(call, []);
    const { sizes } = membership(groups.codes, groups.count);
    return { column: numberColumn(Float64Array.from(sizes)), per: perGroup };
  },
};

/** Each value's distance from its group's mean, in standard deviations. */
const SCALE: ExpressionFunction = {
  evaluate(call, evaluation) {
    const name = nameOf(call);
    const { groups } = evaluation;
    const values = operandNumbers(rowValues(call, argumentsOf(call, ["x"]).x, evaluation), name);
    const { means, variances } = momentsByGroup(values, groups);
    const centred = calculate("-", values, valuesAt(means, groups.codes)).values;
    // The SD of a single value is missing, which would make it missing with no note.
    const deviations = variances.map((variance) => Math.sqrt(variance) || 0);
    const scaled = calculate("/", centred, valuesAt(deviations, groups.codes));
    return evaluation.checked(name, "row", scaled, () => "where the values do not vary");
  },
};

/** An aggregate takes `x[test]` apart itself, so brackets that get here are misplaced. */
const STRAY_BRACKETS: ExpressionFunction = {
  evaluate(call) {
    throw refusal(
      call,
      "brackets can stand only in an aggregate, as its whole argument: " +
        `first(${nameOf(call)}), or any((x > 0)[week == 1]).`,
    );
  },
};

/** The aggregates, and `scale`, which is made of two. */
export const AGGREGATES: FunctionTable = {
  n: GROUP_SIZE,
  n_distinct: aggregate(countDistinct, [], []),
  sum: aggregate(sum),
  mean: aggregate((input) => inOwnUnit(input, (values) => momentsByGroup(values, input).means)),
  median: aggregate((input) => quantileAt(input, 0.5, 7)),
  quantile: aggregate(quantile, ["probs"], ["na.rm", "type"]),
  var: aggregate((input) => numberColumn(variances(input))),
  sd: aggregate((input) => numberColumn(variances(input).map(Math.sqrt))),
  min: aggregate((input) => extreme(input, 1)),
  max: aggregate((input) => extreme(input, -1)),
  first: endValue("first"),
  last: endValue("last"),
  any: quantifier(1),
  all: quantifier(0),
  scale: SCALE,
  "[": STRAY_BRACKETS,
};
