import type { DataColumns } from "../core/selection.ts";
import type { Profile, Source } from "./source.ts";

/** A source's columns as selectors see them. Nothing is queried until a `where` needs it. */
export function sourceFacts(source: Source): DataColumns {
  let profiles: Map<string, Profile> | undefined;
  const profileOf = (name: string) => {
    // All in one batch, so that a database is asked once.
    profiles ??= new Map(
      source.groupBy(undefined).profile(source.names, 1).map((profile) => [profile.name, profile]),
    );
    return profiles.get(name)!;
  };
  return {
    names: source.names,
    read: {
      label: (name) => profileOf(name).label,
      kind: (name) => profileOf(name).kind,
      values: (name) => source.groupBy(undefined).rows().column(name),
    },
  };
}
