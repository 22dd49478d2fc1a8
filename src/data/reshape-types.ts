/** How the names and types of columns follow through the joins, the pivots and `bindRows`. */
import type { Selection } from "../core/selection.ts";
import type { ColumnName, DataRow, KnownTypes } from "./frame-types.ts";

/** The names that the type spells out: none, if it is just `string`. */
type Certain<Name> = Name extends string ? string extends Name ? never : Name : never;

/** The names that a selection or a list of keys spells out. An array of any length may lack any. */
type Spelt<Given> = Given extends readonly unknown[]
  ? number extends Given["length"] ? never : Certain<Given[number]>
  : Certain<Given>;

/** The keys of a join in the left frame. Without `by`, they are the shared names. */
type LeftKey<By, Shared> = By extends undefined ? Shared
  : By extends string ? By
  : By extends readonly (infer Name)[] ? Name
  : keyof By;

/** The keys of a join in the right frame. */
type RightKey<By, Shared> = By extends undefined | string | readonly unknown[] ? LeftKey<By, Shared>
  : By[keyof By];

/** A name, with a suffix if it is among those that clash. */
type Suffixed<Name, Clashing, Suffix extends string> = Name extends Certain<Clashing>
  ? `${Name}${Suffix}`
  : Name;

/** The names that the right frame adds, before any suffix. */
type Added<Left, Right, By> = Exclude<Right, Certain<RightKey<By, Left & Right>>>;

/** The names of the left frame that get a suffix. */
type Displaced<Left, Right, By> = Exclude<Added<Left, Right, By>, LeftKey<By, Left & Right>>;

/**
 * The names of the columns after a join.
 *
 * @internal
 */
export type JoinedName<Left extends string, Right extends string, By, How> = How extends
  "semi" | "anti" ? Left
  :
    | Suffixed<Left, Displaced<Left, Right, By>, ".x">
    | Suffixed<Added<Left, Right, By>, Left, ".y">;

/**
 * What a full join adds to the type of a left column: `null` or, for a key, the right key's type.
 */
type FullGap<Name, By, Shared, RightKnown> = Name extends LeftKey<By, Shared>
  ? DataRow<string & RightKey<By, Shared>, RightKnown>[string & RightKey<By, Shared>]
  : null;

/**
 * The known types of the columns after a join, with `null` where it can leave gaps.
 *
 * @internal
 */
export type JoinedTypes<Left, LeftKnown, Right, RightKnown, By, How> = [How] extends
  ["semi" | "anti"] ? LeftKnown
  :
    & {
      [Name in keyof LeftKnown & Left as Suffixed<Name, Displaced<Left, Right, By>, ".x">]:
        | LeftKnown[Name]
        | ("full" extends How ? Extract<FullGap<Name, By, Left & Right, RightKnown>, null> : never);
    }
    & {
      [
        Name in Added<Left, keyof RightKnown & Right, By> as Suffixed<Name, Left, ".y">
      ]: RightKnown[Name] | ([How] extends ["inner"] ? never : null);
    };

/**
 * The names after `pivotLonger`. Those that a selector picks are not known, and so stay.
 *
 * @internal
 */
export type LongerName<Name extends string, Columns, Made extends string> =
  | Exclude<Name, Spelt<Columns>>
  | Made;

/** The names and selectors in a selection. */
type Items<Columns> = Columns extends readonly (infer Item)[] ? Item : Columns;

/**
 * The known types after `pivotLonger`. That of the values is known if those of all the columns are.
 *
 * @internal
 */
export type LongerTypes<Known, Columns, NamesTo extends string, ValuesTo extends string> =
  & Omit<Known, Spelt<Columns> | NamesTo | ValuesTo>
  & Record<Certain<NamesTo>, string>
  & ([Items<Columns>] extends [keyof Known]
    ? Record<Certain<ValuesTo>, Known[Items<Columns> & keyof Known]>
    : unknown);

/** The columns that `pivotWider` keeps: those of `id`, or else all that it does not use. */
type WiderId<Name, Options> = Options extends { readonly id: infer Id extends Selection }
  ? Spelt<Id>
  : Exclude<
    Certain<Name>,
    | (Options extends { readonly namesFrom: infer Names } ? Items<Names> : "name")
    | (Options extends { readonly valuesFrom: infer Values } ? Items<Values> : "value")
  >;

/**
 * The names after `pivotWider`: those that it keeps, and any other, as they come from the data.
 *
 * @internal
 */
export type WiderName<Name, Options> = WiderId<Name, Options> | (string & Record<never, never>);

/**
 * The known types after `pivotWider`, which are those of the columns that it keeps.
 *
 * @internal
 */
export type WiderTypes<Name, Known, Options> = Pick<Known, WiderId<Name, Options> & keyof Known>;

/**
 * The names of the columns in any of some inputs.
 *
 * @internal
 */
export type BoundName<Input> = Input extends unknown ? ColumnName<Input> : never;

/** The type of a column in each of some inputs: `null` in one that lacks it. */
type TypeIn<Input, Name> = Input extends unknown
  ? Name extends ColumnName<Input>
    ? Name extends keyof KnownTypes<Input> ? KnownTypes<Input>[Name] : unknown
  : null
  : never;

/**
 * The types of the columns that are known in every input that has them.
 *
 * @internal
 */
export type BoundTypes<Input> = {
  [Name in Certain<BoundName<Input>> as unknown extends TypeIn<Input, Name> ? never : Name]: TypeIn<
    Input,
    Name
  >;
};
