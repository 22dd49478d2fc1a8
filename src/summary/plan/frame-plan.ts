import { messageOf, SummaError } from "../../core/errors.ts";
import { refuseSelectors, toArray } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { everything } from "../../core/selectors.ts";
import type { ThemeElements } from "../../core/theme/elements.ts";
import type { FrameInput } from "../../data/frame-types.ts";
import { type Frame, frame, notesOn } from "../../data/frame.ts";
import { type CrossedGroups, crossGroups } from "../../engine/cross-groups.ts";
import { memorySource } from "../../engine/memory-source.ts";
import { byNames, type Groups, type Source } from "../../engine/source.ts";
import { type ExtendedSummaryOptions, sharedOptions } from "../variables/options.ts";
import { questionnaireOf } from "../variables/questions.ts";
import { resolveSummaryOptions, type SummarySettings } from "../variables/settings.ts";
import { STANDARD_METHOD } from "./compute.ts";
import { populationNotes, sizesIn, withDenominators } from "./denominators.ts";
import { makePlan, type Plan, splitSource } from "./plan.ts";

/** The groups of `by`, which may combine columns or hold the rows without a group. */
function groupsOf(
  source: Source,
  { by: given, byMissing }: ExtendedSummaryOptions,
  { missingText }: SummarySettings,
): CrossedGroups {
  const by = toArray(given ?? []);
  const keepsAll = byMissing === "column";
  return by.length > (keepsAll ? 0 : 1) && source.nrow > 0
    ? crossGroups(source, by, keepsAll ? missingText : undefined)
    : { groups: splitSource(source, by[0]), notes: [] };
}

/** The groups of the data set that was given as `percent`. */
function populationOf(
  data: FrameInput,
  options: ExtendedSummaryOptions,
  settings: SummarySettings,
): Groups {
  return recover(
    () => groupsOf(memorySource(frame(data)), options, settings).groups,
    (_, cause) => {
      throw new SummaError("use the data of `percent`", messageOf(cause), { cause });
    },
  );
}

/** The plan of unweighted rows. */
export function planSource(
  source: Source,
  options: ExtendedSummaryOptions,
  theme: ThemeElements,
  questions?: SummarySettings["questions"],
): Plan {
  const settings = { ...resolveSummaryOptions(sharedOptions(options), theme), questions };
  const { groups, notes } = groupsOf(source, options, settings);
  const noted: Source = {
    ...source,
    notesOn: (
      columns,
    ) => [...source.notesOn([...new Set([...columns, ...byNames(groups)])]), ...notes],
  };
  const { percent = "column" } = options;
  if (typeof percent === "string") return makePlan(noted, settings, STANDARD_METHOD, groups);
  if (typeof percent === "number") {
    const method = withDenominators(STANDARD_METHOD, ({ sizes }) => sizes.map(() => percent));
    return makePlan(noted, { ...settings, percentOf: `a total of ${percent}` }, method, groups);
  }
  const population = populationOf(percent, options, settings);
  const countSizes = sizesIn(population);
  const method = withDenominators(STANDARD_METHOD, (groups) => countSizes(groups).sizes);
  const percentOf = "the numbers in a separate data set of the population";
  const plan = makePlan(noted, { ...settings, percentOf }, method, groups);
  return { ...plan, countSizes, notes: [...plan.notes, ...populationNotes(population, groups)] };
}

/** The plan of a frame. Unlike other sources, a frame can have tick-all-that-apply questions. */
export function planFrame(
  given: Frame,
  options: ExtendedSummaryOptions,
  theme: ThemeElements,
): Plan {
  refuseSelectors("use `multiple`", "the name of a question", options.multiple);
  const include = toArray(options.include ?? everything());
  const hasSelector = include.some((item) => typeof item === "symbol");
  const { data, questions, items } = questionnaireOf(
    given,
    given.names.filter((name) => hasSelector || include.includes(name)),
    options.multiple ?? {},
  );
  // A question stands where its first item stood.
  const startingAt = Map.groupBy(items.keys(), (name) => items.get(name)![0]);
  const source: Source = {
    ...memorySource(data),
    names: given.names.flatMap((name) => [...startingAt.get(name) ?? [], name]),
    auxiliary: [...items.values()].flat(),
    notesOn: (columns) => notesOn(given, columns.flatMap((name) => items.get(name) ?? name)),
  };
  return planSource(source, options, theme, questions);
}
