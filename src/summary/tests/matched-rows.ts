import { countOf, show, SummaError } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import type { TestResult } from "../../stats/test-result.ts";
import type { Comparison } from "./comparison.ts";

/**
 * Runs a test on the subjects that have a value in both groups. Rows are paired by the column
 * `group`, never by their order. `values` has one for each row.
 */
export function onPairs(
  comparison: Comparison,
  values: Float64Array,
  test: (first: number[], second: number[]) => TestResult,
): TestResult {
  const { groups, group } = comparison.setup;
  const subjects = comparison.factor(group!);
  const arms = comparison.factor(groups.by!);
  const [firstValues, secondValues] = comparison.comparedGroups.map((arm) => {
    const rowOf = new Int32Array(subjects.levels.length).fill(-1);
    subjects.codes.forEach((subject, row) => {
      if (arms.codes[row] !== arm || subject < 0) return;
      if (rowOf[subject] >= 0) {
        const [who, where] = [subjects.levels[subject], arms.levels[arm]].map((level) =>
          show(levelText(level))
        );
        throw new SummaError(
          "pair the rows",
          `${show(group)} ${who} has more than one row in ${where}.`,
        );
      }
      rowOf[subject] = row;
    });
    return Array.from(rowOf, (row) => values[row] ?? NaN);
  });
  const isComplete = (_: number, subject: number) =>
    !Number.isNaN(firstValues[subject]) && !Number.isNaN(secondValues[subject]);
  const first = firstValues.filter(isComplete);
  const unpaired = values.filter((value) => !Number.isNaN(value)).length - 2 * first.length;
  const result = test(first, secondValues.filter(isComplete));
  if (!unpaired) return result;
  const warning = `It leaves out ${countOf(unpaired, "value")} without a partner. ${
    result.warning ?? ""
  }`;
  return { ...result, warning: warning.trim() };
}
