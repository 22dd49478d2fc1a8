import { translate } from "../../core/language/translate.ts";
import { literal } from "../../core/rich-text.ts";
import type { Model } from "../../model/model.ts";
import { annotate } from "../../modify/annotate.ts";
import { withSourceNote } from "../../modify/captions.ts";
import { addColumns } from "../../modify/columns.ts";
import { outline } from "../outline.ts";
import { cardsOf } from "./cards.ts";
import type { Plan } from "./plan.ts";
import { slotsOf } from "./slots.ts";
import { sizeTokens, statColumns } from "./stat-columns.ts";
import { isContinuous } from "./variable.ts";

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
  const filled = addColumns(rows, statColumns(plan, summaries));
  // Under the table rather than on a header, so that it outlives any change to the columns.
  const model = plan.groups.approximate && variables.some(({ type }) => isContinuous(type))
    ? withSourceNote(filled, literal(translate("Medians and other quantiles are approximate.")))
    : filled;
  return annotate(model, { cards: cardsOf(plan, summaries), notes: plan.notes });
}
