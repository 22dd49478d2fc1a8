import { isFiltering, type Join } from "./options.ts";

/** What the result calls the columns of each frame. The right frame's keys are not among them. */
export interface JoinedNames {
  readonly left: ReadonlyMap<string, string>;
  readonly right: ReadonlyMap<string, string>;
}

/**
 * Keys keep their names. Another name that both frames have gets ".x" and ".y", until it is free.
 */
export function joinedNames(join: Join): JoinedNames {
  const { left, right } = join;
  const own = new Set(left.contents.columns.keys());
  const added = new Set(isFiltering(join) ? [] : right.contents.columns.keys());
  for (const key of right.keys) added.delete(key);
  const taken = new Set([...own, ...added]);
  const renamed = (names: Set<string>, clashes: (name: string) => boolean, suffix: string) =>
    new Map(Array.from(names, (name) => {
      let free = name;
      if (clashes(name)) { while (taken.has(free)) free += suffix; }
      taken.add(free);
      return [name, free];
    }));
  return {
    left: renamed(own, (name) => added.has(name) && !left.keys.includes(name), ".x"),
    right: renamed(added, (name) => own.has(name), ".y"),
  };
}
