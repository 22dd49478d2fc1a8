import { countOf, messageOf, show, SummaError } from "./errors.ts";
import { check, checkOptions, is } from "./options.ts";
import {
  type Candidate,
  type ColumnFacts,
  defineSelector,
  isSelection,
  type Scope,
  select,
  type Selection,
  type Selector,
} from "./selection.ts";

function filtering(
  description: string,
  test: (candidate: Candidate, scope: Scope) => boolean,
): Selector<never> {
  return defineSelector(
    description,
    (scope) =>
      scope.candidates.filter((candidate) => test(candidate, scope)).map(({ name }) => name),
  );
}

function ofType(selector: string, ...types: readonly string[]): Selector<never> {
  return filtering(`${selector}()`, ({ type }) => type !== undefined && types.includes(type));
}

/** As in R's tidyselect, parts of names match in any case. */
function byPart(selector: string, part: string, test: (name: string, part: string) => boolean) {
  check(`call ${selector}()`, "its argument", part, is.text);
  return filtering(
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
  return filtering("everything()", () => true);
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
 * Selects a model's interaction terms.
 *
 * @example
 * ```ts
 * import { allInteraction, exampleTrial, lm, tblRegression } from "@summa/tables";
 *
 * tblRegression(lm("marker ~ arm * grade", exampleTrial()), { include: allInteraction() });
 * ```
 */
export function allInteraction(): Selector<never> {
  return ofType("allInteraction", "interaction");
}

/**
 * Selects a model's intercept, or its thresholds.
 *
 * @example
 * ```ts
 * import { allIntercepts, exampleTrial, lm, tblRegression } from "@summa/tables";
 *
 * const label = { [allIntercepts()]: "Constant" };
 * tblRegression(lm("marker ~ age", exampleTrial()), { intercept: true, label });
 * ```
 */
export function allIntercepts(): Selector<never> {
  return ofType("allIntercepts", "intercept");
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
  return filtering("allStatCols()", ({ name }) => pattern.test(name));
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
 * Selects those of the names that exist, in the order given. Any other name is passed over, where
 * `cols` would throw.
 *
 * @example
 * ```ts
 * import { anyOf, exampleTrial, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { include: anyOf("age", "height", "grade") });
 * ```
 */
export function anyOf(...names: readonly (string | readonly string[])[]): Selector<never> {
  const wanted = names.flat();
  check("call anyOf()", "each argument", wanted, is.oneOrMany(is.text));
  return defineSelector("anyOf()", ({ candidates }) => select(wanted, { candidates }));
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
    return filtering(`matches(${expression})`, ({ name }) => name.search(expression) >= 0);
  } catch (cause) {
    throw new SummaError("call matches()", messageOf(cause), { cause });
  }
}

/**
 * Selects the last column or, with an `offset`, the one that many places before it.
 *
 * @example
 * ```ts
 * import { exampleTrial, lastCol, not, tblSummary } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { include: not(lastCol(), lastCol(1)) });
 * ```
 */
export function lastCol(offset = 0): Selector<never> {
  check("call lastCol()", "the offset", offset, is.wholeNumber(0));
  const description = `lastCol(${offset || ""})`;
  return defineSelector(description, ({ candidates }) => {
    if (offset < candidates.length) return [candidates.at(-1 - offset)!.name];
    const reason = `it has only ${countOf(candidates.length, "column")} to choose from.`;
    throw new SummaError(`select ${description}`, reason);
  });
}

/**
 * Selects the numbered names that exist, such as "week1" to "week12", in the order of their
 * numbers. `width` pads each number with zeros, as in "week01", and `suffix` follows it.
 *
 * @example
 * ```ts
 * import { frame, numRange } from "@summa/tables";
 *
 * frame({ q1: [3], q2: [4], q10: [5] }).select(numRange("q", { from: 1, to: 9 }));
 * ```
 */
export function numRange(
  prefix: string,
  options: { from: number; to: number; width?: number; suffix?: string },
): Selector<never> {
  const action = "call numRange()";
  check(action, "the prefix", prefix, is.text);
  const { from, to, width = 0, suffix = "" } = checkOptions(action, options, {
    from: is.wholeNumber(0),
    to: is.wholeNumber(0),
    width: is.wholeNumber(1, 20),
    suffix: is.text,
  });
  check(action, "`from`", from, is.wholeNumber(0));
  check(action, "`to`", to, is.wholeNumber(from));
  const numberIn = (name: string) =>
    parseInt(name.slice(prefix.length, name.length - suffix.length));
  const isInRange = (name: string) => {
    const number = numberIn(name);
    return from <= number && number <= to &&
      name === prefix + String(number).padStart(width, "0") + suffix;
  };
  return defineSelector(
    `numRange(${show(prefix)})`,
    ({ candidates }) =>
      candidates.map(({ name }) => name).filter(isInRange).sort((a, b) =>
        numberIn(a) - numberIn(b)
      ),
  );
}

function factsOf(candidate: Candidate, { read }: Scope): ColumnFacts {
  const { name } = candidate;
  const unknowable = (fact: keyof ColumnFacts): never => {
    throw new SummaError(
      "select with where()",
      `this option cannot read the \`${fact}\` of ${show(name)}. ` +
        "Take the names from the data first, as in `data.select(where(…)).names`.",
    );
  };
  let values: ColumnFacts["values"] | undefined;
  return {
    name,
    get label() {
      return candidate.label ?? read?.label(name) ?? unknowable("label");
    },
    get kind() {
      return candidate.kind ?? read?.kind(name) ?? unknowable("kind");
    },
    get values() {
      return values ??= read?.values(name) ?? unknowable("values");
    },
  };
}

/**
 * Selects the columns for which `predicate` returns true. It gets each column's `name`, `label`,
 * `kind` and `values`. The `values` of a database, a LazyFrame or imputations cannot be read.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, where } from "@summa/tables";
 *
 * tblSummary(exampleTrial(), { include: where(({ kind }) => kind === "number") });
 * exampleTrial().select(where(({ values }) => !values.includes(null)));
 * ```
 */
export function where(predicate: (column: ColumnFacts) => boolean): Selector<never> {
  check("call where()", "its argument", predicate, is.function);
  return filtering("where()", (candidate, scope) => {
    const answer = predicate(factsOf(candidate, scope));
    check("select with where()", `the answer for ${show(candidate.name)}`, answer, is.boolean);
    return answer;
  });
}
