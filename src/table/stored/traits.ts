/**
 * What a stored table knows of its kind: enough for the methods that all tables have, such as
 * `inlineText`, to do after loading what they did before. Kinds that are not listed need nothing.
 *
 * @internal
 */
export type Traits =
  | { kind: "estimates"; confInt: boolean; confLevel: number; plotsColumns?: boolean }
  | { kind: "rates" }
  | { kind: "hierarchical" }
  | { kind: "cross"; variable: string }
  | { kind: "survival"; variable: string; readings: { kind: "time" | "prob"; value: number }[] }
  | { kind: "correlation"; variables: { name: string; label: string }[]; hasQValues: boolean }
  | { kind: "alpha"; variable: string; confLevel: number };

/**
 * The traits of one kind.
 *
 * @internal
 */
export type TraitsOf<Kind extends Traits["kind"]> = Extract<Traits, { kind: Kind }>;
