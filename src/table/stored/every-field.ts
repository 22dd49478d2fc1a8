// Types that keep a new field of a table's state from being lost in storing, or from being written
// into a file that `loadTable` would then refuse.
import type { Recipe } from "../../core/format/recipe.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { CellStyle, Disclosure, Row, TableColumn, TableState } from "../state/state.ts";
import type { Traits } from "./traits.ts";
import type {
  StoredColumn,
  StoredFormat,
  StoredRow,
  StoredStyle,
  StoredTheme,
  SuppressedPart,
  TableFile,
} from "./version-1.ts";

/**
 * The type of `...others` where a part is stored field by field. A field that is added to the part
 * is then a type error there, until someone has decided how it is stored.
 */
export type NoOthers = Record<string, never>;

/** The type of a field, in whichever members of a union have it. */
type FieldOf<Union, Name> = Union extends unknown ? Name extends keyof Union ? Union[Name] : never
  : never;

/** The names of the fields, at any depth, that `Part` has and `Stored` lacks. */
type Unstored<Part, Stored> = Part extends readonly unknown[]
  ? Unstored<Part[number], FieldOf<Stored, number>>
  : Part extends object ? {
      [Name in keyof Part]-?: [FieldOf<Stored, Name>] extends [never] ? Name
        : Unstored<Part[Name], FieldOf<Stored, Name>>;
    }[keyof Part]
  : never;

type None<Names extends never> = Names;

/**
 * Compiles only while the stored format has a place for every field of the parts that are copied
 * whole.
 */
export type CopiedParts = [
  None<
    Unstored<Pick<TableState, "caption" | "sourceNotes" | "abbreviations" | "methods">, TableFile>
  >,
  None<Unstored<Pick<TableColumn, "subject" | "quantity" | "origin">, StoredColumn>>,
  None<Unstored<Pick<Row, "shows">, StoredRow>>,
  None<Unstored<Pick<CellStyle, "graphic" | "meaning">, StoredStyle>>,
  None<Unstored<Pick<Disclosure, "variables">, SuppressedPart>>,
  None<Unstored<ThemeElements["pkgwide-lst:p_notation"], StoredTheme["pNotation"]>>,
  None<Unstored<Recipe, StoredFormat>>,
  None<Unstored<Traits, TableFile["traits"]>>,
];
