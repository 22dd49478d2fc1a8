/**
 * `as.numeric()` of a factor, which must number its levels alike in the fitted data and in any
 * other.
 */
import { show } from "../../core/errors.ts";
import { indexOfLevel, type Value } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { recode, storedCodes } from "../../data/columns/column.ts";
import type { ExpressionFunction } from "../../data/expressions/evaluation.ts";
import { argumentsOf, nameOf, refusal } from "../../data/expressions/expression.ts";
import { asNumbers, CONVERSIONS } from "../../data/expressions/functions/conversions.ts";

/**
 * An `as.numeric` for one model. Each call is first worked out in the fitted data, and keeps the
 * levels of a factor from then on: other data may have fewer, or have them in another order.
 */
export function rememberingAsNumeric(): ExpressionFunction {
  const fittedLevels = new Map<string, readonly Value[] | undefined>();
  return {
    evaluate(call, evaluation) {
      const name = nameOf(call);
      const { column, per } = evaluation.operand(argumentsOf(call, ["x"]).x);
      const levels = fittedLevels.get(name);
      if (!fittedLevels.has(name)) {
        fittedLevels.set(name, column.kind === "declared" ? column.levels : undefined);
      }
      if (!levels) return CONVERSIONS["as.numeric"].evaluate(call, evaluation);
      const given = categoriesOf(column);
      const codes = storedCodes(given);
      const places = Int32Array.from(given.levels, (level, code) => {
        const place = indexOfLevel(levels, level);
        if (place >= 0 || !codes.includes(code)) return place;
        throw refusal(call, `the model was fitted without the level ${show(level)}.`);
      });
      const alike = { kind: "declared", codes: recode(codes, places), levels } as const;
      return { column: asNumbers(alike, name, evaluation), per };
    },
  };
}
