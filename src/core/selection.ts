import { show, SummaError, unknownColumn } from "./errors.ts";
import { is, isPlainObject, type Rule } from "./options.ts";

/**
 * What `cols`, `not` and the other selectors return: a symbol, so that it can be the key of a map.
 * `Name` is the names that it mentions.
 *
 * @example
 * ```ts
 * import { not, type Selector } from "@summa/tables";
 *
 * const others: Selector<"age"> = not("age");
 * ```
 */
export type Selector<Name extends string = string> = symbol & { readonly mentions?: Name };

/**
 * Names and selectors, alone or in an array. What they pick comes in the order given.
 *
 * @example
 * ```ts
 * import { type Selection, startsWith } from "@summa/tables";
 *
 * const include: Selection = ["age", startsWith("lab_")];
 * ```
 */
export type Selection<Name extends string = string> =
  | Name
  | Selector<Name>
  | readonly (Name | Selector<Name>)[];

/**
 * One value for every variable, or a map from names and selectors to values. A name beats a
 * selector, and a later selector beats an earlier one.
 *
 * @example
 * ```ts
 * import { allContinuous, type PerVariable } from "@summa/tables";
 *
 * const digits: PerVariable<number> = { [allContinuous()]: 1, marker: 2 };
 * ```
 */
export type PerVariable<Setting, Name extends string = string> =
  | Setting
  | ({ readonly [Key in Name]?: Setting } & { readonly [selector: symbol]: Setting });

/**
 * What the predicate of `where` can ask of a column. Each part is read only if it is asked for.
 *
 * @example
 * ```ts
 * import { type ColumnFacts, where } from "@summa/tables";
 *
 * const isComplete = ({ values }: ColumnFacts) => !values.includes(null);
 * where(isComplete);
 * ```
 */
export interface ColumnFacts {
  /** The column's name. */
  readonly name: string;
  /** Its label, or else its name. */
  readonly label: string;
  /** What it holds. A "declared" column has levels that were given to it, as a factor in R has. */
  readonly kind: "number" | "date" | "text" | "boolean" | "declared";
  /** Its value in each row, with `null` for a missing one. */
  readonly values: readonly unknown[];
}

/** The columns of some data, and how to read the facts of each. */
export interface DataColumns {
  readonly names: readonly string[];
  readonly read: { readonly [Fact in Exclude<keyof ColumnFacts, "name">]: FactReader<Fact> };
}

type FactReader<Fact extends keyof ColumnFacts> = (name: string) => ColumnFacts[Fact];

/** A variable or a table column, with what selectors can ask of it. */
export interface Candidate {
  readonly name: string;
  readonly type?: string;
  readonly test?: string;
  readonly label?: string;
  readonly kind?: ColumnFacts["kind"];
}

/** The candidates that a selection picks from, and what to do about other names. */
export interface Scope {
  readonly candidates: readonly Candidate[];
  /** Names that are accepted but pick nothing: the data's columns that the table does not show. */
  readonly bystanders?: readonly string[];
  /** The error for any other name. Without it, such names pick nothing, as in a theme. */
  readonly unknown?: (name: string) => Error;
  /** Reads what `where` asks of a candidate. Without it, only the candidate's own facts are known. */
  readonly read?: DataColumns["read"];
  /** Throws if `allTests` names a test that does not exist. */
  readonly checkTest?: (test: string) => void;
}

/** What each selector does. A selector is a symbol, which cannot hold its function itself. */
const pickers = new WeakMap<symbol, (scope: Scope) => string[]>();

/** A new selector. Each is its own symbol, so that the keys of a map keep their order. */
export function defineSelector(description: string, pick: (scope: Scope) => string[]): symbol {
  const selector = Symbol(description);
  pickers.set(selector, pick);
  return selector;
}

/** The rule for an option that takes a `Selection`. */
export const isSelection: Rule = is.oneOrMany({
  needs: "a name or a selector",
  test: (value) => typeof value === "string" || (typeof value === "symbol" && pickers.has(value)),
});

/** The scope of some of the data's columns. `verb` says what an unknown name was wanted for. */
export function dataScope(
  verb: string,
  candidates: readonly Candidate[],
  columns: DataColumns | readonly string[],
): Scope {
  const { names, read } = "names" in columns ? columns : { names: columns, read: undefined };
  return {
    candidates,
    read,
    bystanders: names,
    unknown: (name) => unknownColumn(verb, name, names),
  };
}

/** The names of each scope's candidates, so that picking many names from many stays fast. */
const nameSets = new WeakMap<Scope, ReadonlySet<string>>();

function pick(item: string | symbol, scope: Scope): string[] {
  if (typeof item === "symbol") {
    const picker = pickers.get(item);
    if (!picker) throw new SummaError(`select ${show(item)}`, "that symbol is not a selector.");
    return picker(scope);
  }
  if (!nameSets.has(scope)) nameSets.set(scope, new Set(scope.candidates.map(({ name }) => name)));
  if (nameSets.get(scope)!.has(item)) return [item];
  if (scope.unknown && !scope.bystanders?.includes(item)) throw scope.unknown(item);
  return [];
}

/** The names that a selection picks, each once. */
export function select(selection: Selection, scope: Scope): string[] {
  return [...new Set([selection].flat().flatMap((item) => pick(item, scope)))];
}

/** The entries of a per-variable option, where later ones override. A bare value has no key. */
function entriesOf(option: unknown, isBare: (option: object) => boolean) {
  if (!isPlainObject(option) || isBare(option)) return [{ key: undefined, setting: option }];
  const keys = [...Object.getOwnPropertySymbols(option), ...Object.keys(option)];
  return keys.map((key) => ({ key, setting: option[key] }));
}

/** The rule for an option that takes a `PerVariable` of settings that meet `rule`. */
export function isPerVariable(rule: Rule): Rule {
  return {
    needs: `${rule.needs}, alone or in a map from names and selectors`,
    test: (option) =>
      rule.test(option) || isPlainObject(option) &&
        entriesOf(option, () => false).every(({ setting }) =>
          setting === undefined || rule.test(setting)
        ),
  };
}

/**
 * Each variable's setting. Where a setting can itself be an object, `isBare` tells one from a map.
 */
export function assign<Setting>(
  option: PerVariable<Setting> | undefined,
  scope: Scope,
  isBare: (option: object) => boolean = () => false,
): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  for (const { key, setting } of entriesOf(option, isBare)) {
    if (setting === undefined) continue;
    const names = key === undefined ? scope.candidates.map(({ name }) => name) : pick(key, scope);
    for (const name of names) settings.set(name, setting as Setting);
  }
  return settings;
}

/**
 * As `assign`, with the theme's setting as the default. A theme serves many data sets, so a column
 * that it names need not exist.
 */
export function assignOver<Setting>(
  themed: PerVariable<Setting> | undefined,
  option: PerVariable<Setting> | undefined,
  scope: Scope,
  isBare?: (option: object) => boolean,
): Map<string, Setting> {
  return new Map([
    ...assign(themed, { candidates: scope.candidates, read: scope.read }, isBare),
    ...assign(option, scope, isBare),
  ]);
}
