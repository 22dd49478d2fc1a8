import { messageOf, show, SummaError } from "./errors.ts";
import { check, checkOptions, is } from "./options.ts";
import {
  type Candidate,
  defineSelector,
  isSelection,
  select,
  type Selection,
  type Selector,
} from "./selection.ts";

function where(description: string, test: (candidate: Candidate) => boolean): Selector<never> {
  return defineSelector(
    description,
    (scope) => scope.candidates.filter(test).map(({ name }) => name),
  );
}

function ofType(selector: string, ...types: readonly string[]): Selector<never> {
  return where(`${selector}()`, ({ type }) => type !== undefined && types.includes(type));
}

/** As in R's tidyselect, parts of names match in any case. */
function byPart(selector: string, part: string, test: (name: string, part: string) => boolean) {
  check(`call ${selector}()`, "its argument", part, is.text);
  return where(
    `${selector}(${show(part)})`,
    ({ name }) => test(name.toLowerCase(), part.toLowerCase()),
  );
}

function flatten(selector: string, selections: readonly Selection[]): Selection {
  check(`call ${selector}()`, "each argument", selections.flat(), isSelection);
  return selections.flat();
}

/**
 * Selects every variable, or every column of a table.
 *
 * @example
 * ```ts
 * import { everything, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { digits: { [everything()]: 1, age: 0 } });
 * ```
 */
export function everything(): Selector<never> {
  return where("everything()", () => true);
}

/**
 * Selects the variables of type "continuous" and, unless told otherwise, "continuous2".
 *
 * @example
 * ```ts
 * import { allContinuous, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { statistic: { [allContinuous()]: "{mean} ({sd})" } });
 * ```
 */
export function allContinuous(options: { continuous2?: boolean } = {}): Selector<never> {
  const { continuous2 = true } = checkOptions("call allContinuous()", options, {
    continuous2: is.boolean,
  });
  return ofType("allContinuous", "continuous", ...continuous2 ? ["continuous2"] : []);
}

/**
 * Selects the variables of type "continuous2".
 *
 * @example
 * ```ts
 * import { allContinuous2, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), {
 *   type: { age: "continuous2" },
 *   statistic: { [allContinuous2()]: ["{mean} ({sd})", "{min}, {max}"] },
 * });
 * ```
 */
export function allContinuous2(): Selector<never> {
  return ofType("allContinuous2", "continuous2");
}

/**
 * Selects the variables of type "categorical" and, unless told otherwise, "dichotomous".
 *
 * @example
 * ```ts
 * import { allCategorical, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { statistic: { [allCategorical()]: "{n} / {N}" } });
 * ```
 */
export function allCategorical(options: { dichotomous?: boolean } = {}): Selector<never> {
  const { dichotomous = true } = checkOptions("call allCategorical()", options, {
    dichotomous: is.boolean,
  });
  return ofType("allCategorical", "categorical", ...dichotomous ? ["dichotomous"] : []);
}

/**
 * Selects the variables of type "dichotomous".
 *
 * @example
 * ```ts
 * import { allDichotomous, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { type: { [allDichotomous()]: "categorical" } });
 * ```
 */
export function allDichotomous(): Selector<never> {
  return ofType("allDichotomous", "dichotomous");
}

/**
 * Selects a table's columns of summary statistics: `stat_1`, `stat_2`, … and, unless told
 * otherwise, the overall column `stat_0`.
 *
 * @example
 * ```ts
 * import { allStatCols } from "@summa/tables";
 *
 * const groupsOnly = allStatCols({ stat0: false });
 * ```
 */
export function allStatCols(options: { stat0?: boolean } = {}): Selector<never> {
  const { stat0 = true } = checkOptions("call allStatCols()", options, { stat0: is.boolean });
  const pattern = stat0 ? /^stat(_\d+)+$/ : /^stat(?!_0)(_\d+)+$/;
  return where("allStatCols()", ({ name }) => pattern.test(name));
}

/**
 * Selects the variables that are compared by one of the named tests.
 *
 * @example
 * ```ts
 * import { allTests } from "@summa/tables";
 *
 * const testArgs = { [allTests("t.test")]: { varEqual: true } };
 * ```
 */
export function allTests(...tests: readonly string[]): Selector<never> {
  check("call allTests()", "each argument", tests, is.oneOrMany(is.text));
  return defineSelector("allTests()", ({ candidates, checkTest }) => {
    tests.forEach((test) => checkTest?.(test));
    return candidates.filter(({ test }) => test && tests.includes(test)).map(({ name }) => name);
  });
}

/**
 * Selects all that its arguments select, so that several names can be one key of a map.
 *
 * @example
 * ```ts
 * import { cols, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { digits: { [cols("age", "bmi")]: 1 } });
 * ```
 */
export function cols<Name extends string = never>(
  ...selections: readonly Selection<Name>[]
): Selector<Name> {
  const selection = flatten("cols", selections);
  return defineSelector("cols()", (scope) => select(selection, scope));
}

/**
 * Selects all but what its arguments select.
 *
 * @example
 * ```ts
 * import { exampleTrial, not, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { include: not("death", "months") });
 * ```
 */
export function not<Name extends string = never>(
  ...selections: readonly Selection<Name>[]
): Selector<Name> {
  const selection = flatten("not", selections);
  return defineSelector("not()", (scope) => {
    const excluded = new Set(select(selection, scope));
    return scope.candidates.map(({ name }) => name).filter((name) => !excluded.has(name));
  });
}

/**
 * Selects the names that start with some text, in any case.
 *
 * @example
 * ```ts
 * import { exampleTrial, startsWith, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { include: startsWith("s") });
 * ```
 */
export function startsWith(prefix: string): Selector<never> {
  return byPart("startsWith", prefix, (name, text) => name.startsWith(text));
}

/**
 * Selects the names that end with some text, in any case.
 *
 * @example
 * ```ts
 * import { endsWith, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { include: endsWith("ge") });
 * ```
 */
export function endsWith(suffix: string): Selector<never> {
  return byPart("endsWith", suffix, (name, text) => name.endsWith(text));
}

/**
 * Selects the names that contain some text, in any case.
 *
 * @example
 * ```ts
 * import { contains, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { include: contains("ar") });
 * ```
 */
export function contains(part: string): Selector<never> {
  return byPart("contains", part, (name, text) => name.includes(text));
}

/**
 * Selects the names that match a regular expression. One given as text matches in any case.
 *
 * @example
 * ```ts
 * import { exampleTrial, matches, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { include: matches(/^(st|gr)a/) });
 * ```
 */
export function matches(pattern: RegExp | string): Selector<never> {
  if (!(pattern instanceof RegExp)) check("call matches()", "its argument", pattern, is.text);
  try {
    const expression = pattern instanceof RegExp ? pattern : new RegExp(pattern, "i");
    return where(`matches(${expression})`, ({ name }) => name.search(expression) >= 0);
  } catch (cause) {
    throw new SummaError("call matches()", messageOf(cause), { cause });
  }
}
