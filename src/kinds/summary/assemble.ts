import type { Model } from "../../model/model.ts";
import { annotate } from "../../modify/annotate.ts";
import { addColumns } from "../../modify/columns.ts";
import { outline } from "../outline.ts";
import { cardsOf } from "./cards.ts";
import type { Plan } from "./plan.ts";
import { slotsOf } from "./slots.ts";
import { sizeTokens, statColumns } from "./stat-columns.ts";

/** The table of a plan. */
export function assemble(plan: Plan): Model {
  const { variables, summaries } = plan;
  const rows = outline(
    variables.map((variable, index) => ({
      ...variable,
      rows: slotsOf(variable, summaries[index], plan),
    })),
    sizeTokens(plan.groups, ({ total }) => ({ N: plan.formatCount(total) })),
  );
  const model = addColumns(rows, statColumns(plan, summaries));
  return annotate(model, { cards: cardsOf(plan, summaries), notes: plan.notes });
}
