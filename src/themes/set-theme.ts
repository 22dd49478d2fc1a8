import { show, suggest, SummaError } from "../core/errors.ts";
import { deepFreeze } from "../core/freeze.ts";
import { CATALOGS } from "../core/language/catalogs.ts";
import { provideCatalogs } from "../core/language/translate.ts";
import {
  check,
  checkOptions,
  copyOptions,
  is,
  own,
  refuseSelectors,
  type Rule,
} from "../core/options.ts";
import { notebookKernel } from "../core/runtime/progress.ts";
import { activate, activeTheme, underThemeUntilDone } from "../core/theme/active.ts";
import { PHRASES } from "./phrases.ts";
import { KEYS_OF_R, THEME_RULES } from "./rules.ts";
import type { Theme } from "./theme.ts";

const ACTION = "set the theme";

// A bundler drops this file, and the catalogs with it, from a page that sets no theme.
provideCatalogs(CATALOGS);

function problemsOf(key: string, value: unknown): string[] {
  const reason = own(KEYS_OF_R, key);
  if (reason) return [`${show(key)} means nothing outside R: ${reason}.`];
  const rule = own<Rule>(THEME_RULES, key);
  if (!rule) {
    return [
      `There is no theme key ${show(key)}. ${suggest(key, Object.keys(THEME_RULES), "keys")}`,
    ];
  }
  if (value === undefined) return [];
  if (!rule.test(value)) return [`${show(key)} must be ${rule.needs}, and is ${show(value)}.`];
  const phrases = key === "pkgwide-lst:phrases" ? Object.keys(value!) : [];
  return phrases.filter((phrase) => !PHRASES.includes(phrase))
    .map((phrase) => `There is no phrase ${show(phrase)}. ${suggest(phrase, PHRASES, "phrases")}`);
}

/**
 * What is wrong with some theme elements: a sentence for each unknown key or unfit value.
 *
 * @example
 * ```ts
 * import { checkTheme } from "@summa/tables";
 *
 * checkTheme({ "tbl_summary-arg:mising": "no" }); // ['There is no theme key … Did you mean …?']
 * ```
 */
export function checkTheme(elements: object): string[] {
  check("check the theme", "its elements", elements, is.record);
  refuseSelectors("check the theme", "a theme key", elements);
  return Object.entries(elements).flatMap(([key, value]) => problemsOf(key, value));
}

/** Throws unless the elements are a valid theme. */
export function validTheme(elements: Theme): Theme {
  const problems = checkTheme(elements);
  if (!problems.length) return elements;
  throw new SummaError(ACTION, problems.join(" ").replace(/^There/, "there"));
}

/** The theme in force with more elements on top. An `undefined` one is taken away. */
function stacked(elements: Theme): Theme {
  const entries = Object.entries({ ...activeTheme(), ...validTheme(elements) });
  return deepFreeze(
    copyOptions(Object.fromEntries(entries.filter(([, value]) => value !== undefined))),
  );
}

function announce(message: string): void {
  // Outside a notebook, stdout may be the file that a table is written to.
  if (notebookKernel()) console.info(message);
  else console.error(message);
}

/**
 * Adds elements to the theme of the running program or kernel, for every table built from now on.
 *
 * @example
 * ```ts
 * import { setTheme } from "@summa/tables";
 *
 * setTheme({ "tbl_summary-arg:missing": "no" });
 * ```
 */
export function setTheme(elements: Theme, options: { quiet?: boolean } = {}): Theme {
  const theme = stacked(elements);
  const { quiet = theme["pkgwide-lgl:quiet"] } = checkOptions(ACTION, options, {
    quiet: is.boolean,
  });
  const name = elements["pkgwide-str:theme_name"];
  if (name && !quiet && name !== activeTheme()["pkgwide-str:theme_name"]) {
    announce(`Setting theme ${name}`);
  }
  activate(theme);
  return elements;
}

/**
 * The elements of the theme in force.
 *
 * @example
 * ```ts
 * import { getTheme } from "@summa/tables";
 *
 * getTheme()["pkgwide-str:language"];
 * ```
 */
export function getTheme(): Theme {
  // Only a theme that passed its checks is ever in force.
  return activeTheme() as Theme;
}

/**
 * Takes every element away. Tables that are built already keep their look.
 *
 * @example
 * ```ts
 * import { resetTheme, themeCompact } from "@summa/tables";
 *
 * themeCompact();
 * resetTheme();
 * ```
 */
export function resetTheme(): void {
  activate({});
}

/**
 * Runs a function with more elements in the theme, and returns its result. They hold inside the
 * function alone, across its awaits too, and whether it returns or throws. A browser cannot follow
 * a function across awaits: there, other code that runs before it is done sees the elements too.
 *
 * @example
 * ```ts
 * import { exampleTrial, tblSummary, themeJournal, withTheme } from "@summa/tables";
 *
 * withTheme(themeJournal("jama", { setTheme: false }), () => tblSummary(exampleTrial()));
 * ```
 */
export function withTheme<Result>(elements: Theme, work: () => Result): Result {
  check("call withTheme()", "the second argument", work, is.function);
  return underThemeUntilDone(stacked(elements), work);
}
