import { translate } from "../../core/language/translate.ts";
import { literal } from "../../core/rich-text.ts";
import { levelText } from "../../core/values.ts";
import { annotate } from "../../table/modify/annotate.ts";
import { withSourceNote } from "../../table/modify/captions.ts";
import { addColumns } from "../../table/modify/columns.ts";
import { restyle } from "../../table/modify/targets.ts";
import { outline } from "../../table/parts/outline.ts";
import type { TableState } from "../../table/state/state.ts";
import { cardsOf } from "../plan/cards.ts";
import { summaryMethods } from "../plan/methods.ts";
import type { Plan } from "../plan/plan.ts";
import { slotsOf } from "../plan/slots.ts";
import { sizeTokens, statColumns } from "./stat-columns.ts";

/** Warns on each tick-all-that-apply question that its percents are not shares of one whole. */
function withQuestionFootnotes(state: TableState, { variables }: Plan): TableState {
  const names = new Set(variables.filter(({ question }) => question).map(({ name }) => name));
  if (!names.size) return state;
  const text = translate(
    state.theme,
    "More than one answer may apply, so percentages may add up to more than 100%.",
  );
  return restyle(
    state,
    ["label"],
    (row) => row.row_type === "label" && names.has(row.variable),
    () => ({ footnotes: [literal(text)] }),
  );
}

function withImputationNote(state: TableState, { groups }: Plan): TableState {
  if (!groups.imputations) return state;
  const m = String(groups.imputations.length);
  return withSourceNote(
    state,
    literal(translate(state.theme, "Statistics are averaged over {m} imputations.", { m })),
  );
}

/** Builds the table that a plan describes, with its cards, notes and methods. */
export function assembleSummary(plan: Plan): TableState {
  const { variables, summaries } = plan;
  const rows = outline(
    variables.map((variable, index) => ({
      ...variable,
      rows: slotsOf(variable, summaries[index], plan).map((slot) =>
        slot.rowType === "label" && variable.type === "dichotomous" && variable.value !== undefined
          ? { ...slot, shows: { level: levelText(variable.value) } }
          : slot
      ),
    })),
    plan.theme,
    sizeTokens(plan, ({ total }) => ({ N: plan.formatCount(total) })),
  );
  const state = addColumns(withQuestionFootnotes(rows, plan), statColumns(plan, summaries));
  return annotate(withImputationNote(state, plan), {
    cards: cardsOf(plan, summaries),
    notes: plan.notes,
    methods: summaryMethods(plan),
  });
}
