import { translate } from "../../core/language/translate.ts";
import { literal } from "../../core/rich-text.ts";
import type { Model } from "../../model/model.ts";
import { annotate } from "../../modify/annotate.ts";
import { withSourceNote } from "../../modify/captions.ts";
import { addColumns } from "../../modify/columns.ts";
import { restyle } from "../../modify/targets.ts";
import { outline } from "../outline.ts";
import { cardsOf } from "./cards.ts";
import { summaryMethods } from "./methods.ts";
import type { Plan } from "./plan.ts";
import { slotsOf } from "./slots.ts";
import { sizeTokens, statColumns } from "./stat-columns.ts";

/** Warns on each tick-all-that-apply question that its percents are not shares of one whole. */
function withQuestionFootnotes(model: Model, { variables }: Plan): Model {
  const names = new Set(variables.filter(({ question }) => question).map(({ name }) => name));
  if (!names.size) return model;
  const text = translate(
    "More than one answer may apply, so percentages may add up to more than 100%.",
  );
  return restyle(
    model,
    ["label"],
    (row) => row.row_type === "label" && names.has(row.variable),
    () => ({ footnotes: [literal(text)] }),
  );
}

function withImputationNote(model: Model, { groups }: Plan): Model {
  if (!groups.imputations) return model;
  const m = String(groups.imputations.length);
  return withSourceNote(
    model,
    literal(translate("Statistics are averaged over {m} imputations.", { m })),
  );
}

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
  const model = addColumns(withQuestionFootnotes(rows, plan), statColumns(plan, summaries));
  return annotate(withImputationNote(model, plan), {
    cards: cardsOf(plan, summaries),
    notes: plan.notes,
    methods: summaryMethods(plan),
  });
}
