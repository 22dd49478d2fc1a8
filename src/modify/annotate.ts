import type { Model } from "../model/model.ts";

/** The table with more cards, notes and methods. A note that it has already is not repeated. */
export function annotate(
  model: Model,
  { cards = [], notes = [], methods = [] }: Partial<Pick<Model, "cards" | "notes" | "methods">>,
): Model {
  return {
    ...model,
    cards: model.cards.concat(cards),
    notes: [...new Set(model.notes.concat(notes))],
    methods: model.methods.concat(methods),
  };
}
