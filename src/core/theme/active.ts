import type { Theme } from "./elements.ts";

let active: Theme = {};

/** The theme in force: the program's or, while a table works, the one that it was built under. */
export function activeTheme(): Theme {
  return active;
}

/** Runs `work` with `theme` in force. */
export function underTheme<Result>(theme: Theme, work: () => Result): Result {
  const before = active;
  active = theme;
  try {
    return work();
  } finally {
    active = before;
  }
}
