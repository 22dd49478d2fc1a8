import type { Model } from "../model/model.ts";
import type { Card } from "../model/records.ts";

/** The table with more cards and notes. A note that it has already is not repeated. */
export function annotate(
  model: Model,
  { cards = [], notes = [] }: { cards?: readonly Card[]; notes?: readonly string[] },
): Model {
  return {
    ...model,
    cards: model.cards.concat(cards),
    notes: [...new Set(model.notes.concat(notes))],
  };
}
