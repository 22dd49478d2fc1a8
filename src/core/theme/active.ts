import { AsyncLocalStorage } from "node:async_hooks";
import type { Theme } from "./elements.ts";

interface Holder {
  theme: Theme;
}

const program: Holder = { theme: Object.freeze({}) };
// Follows a function across its awaits, so that two at once cannot see each other's theme.
const scoped = new AsyncLocalStorage<Holder>();

/** The theme in force: the program's or, while a table works, the one that it was built under. */
export function activeTheme(): Theme {
  return (scoped.getStore() ?? program).theme;
}

/** Replaces the theme in force. */
export function activate(theme: Theme): void {
  (scoped.getStore() ?? program).theme = Object.freeze(theme);
}

/** Runs `work` with `theme` in force. */
export function underTheme<Result>(theme: Theme, work: () => Result): Result {
  return scoped.run({ theme }, work);
}
