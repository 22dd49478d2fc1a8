import { SummaError } from "../../core/errors.ts";
import { levelText } from "../../core/values.ts";
import { categoriesOf } from "../../data/columns/categories.ts";
import { columnOf, type Frame, notesOn, withLoaders } from "../../data/frame.ts";
import { type Imputations, stackOf, uniteNotes } from "../../data/imputations.ts";
import { memorySource } from "../../engine/memory-source.ts";
import type { Counts, Describe, Description, Groups, Source } from "../../engine/source.ts";
import { average } from "../../stats/pool.ts";

/** The average of each place in some lists of one length. */
function averages(lists: readonly (readonly number[])[]): number[] {
  return lists[0].map((_, index) => average(lists.map((list) => list[index])));
}

function refuseSingleDataSet(): never {
  throw new SummaError(
    "use the imputations",
    "it needs a single data set, and there is no rule here to pool it over imputations.",
  );
}

/** One imputation's groups. Their counts list every level that any imputation has, if only as 0. */
function withUnitedLevels(single: Groups, stack: Groups): Groups {
  const { by, levels, sizes, total, leftOut } = single;
  const unite = (found: Counts, { levels }: Counts): Counts => {
    const rows = new Map(found.levels.map((level, at) => [levelText(level), found.counts[at]]));
    const counts = levels.map((level) => rows.get(levelText(level)) ?? sizes.map(() => 0));
    return { levels, counts, missing: found.missing };
  };
  return {
    by,
    levels,
    sizes,
    total,
    leftOut,
    pooled: () => withUnitedLevels(single.pooled(), stack),
    profile: (variables, levelLimit) => stack.profile(variables, levelLimit),
    describe: (requests) => single.describe(requests),
    count(variables) {
      const united = stack.count(variables);
      return single.count(variables).map((found, index) => unite(found, united[index]));
    },
    rank: (variables) => single.rank(variables),
    rows: (group) => single.rows(group),
  };
}

function describeAverage(each: readonly Groups[], request: Describe): Description[] {
  const answers = each.map((groups) => groups.describe([request])[0]);
  return answers[0].map((_, group) => {
    const inEach = answers.map((byGroup) => byGroup[group]);
    const [present, missing, infinite, ...quantiles] = averages(
      inEach.map((one) => [one.present, one.missing, one.infinite, ...one.quantiles]),
    );
    return { present, missing, infinite, quantiles };
  });
}

/**
 * The groups of all imputations as one. Sizes, counts and quantiles are averages. Moments, ranks
 * and rows are refused, so that no test can treat the averages as a single complete data set.
 */
function averaged(each: readonly Groups[]): Groups {
  const [first] = each;
  return {
    imputations: each,
    by: first.by,
    levels: first.levels,
    sizes: averages(each.map(({ sizes }) => sizes)),
    total: average(each.map(({ total }) => total)),
    leftOut: Math.ceil(average(each.map(({ leftOut }) => leftOut))),
    pooled: () => averaged(each.map((groups) => groups.pooled())),
    profile: first.profile,
    describe: (requests) =>
      requests.map((request) =>
        request.moments ? refuseSingleDataSet() : describeAverage(each, request)
      ),
    count: (variables) =>
      variables.map((name) => {
        const inEach = each.map((groups) => groups.count([name])[0]);
        return {
          levels: inEach[0].levels,
          counts: inEach[0].counts.map((_, level) =>
            averages(inEach.map(({ counts }) => counts[level]))
          ),
          missing: averages(inEach.map(({ missing }) => missing)),
        };
      }),
    rank: (variables) => variables.map(refuseSingleDataSet),
    rows: refuseSingleDataSet,
  };
}

/** The frames with the levels of `by` declared, so that a group is the same one in each. */
function withSameGroups(frames: readonly Frame[], stack: Frame, by: string): Frame[] {
  const { codes, levels } = categoriesOf(columnOf(stack, by));
  return frames.map((data, index) => {
    const part = codes.subarray(index * data.nrow, (index + 1) * data.nrow);
    return withLoaders(data, [[by, () => ({ kind: "declared", codes: part, levels })]]);
  });
}

/** Imputations as a source. Its groups hold those of each imputation. */
export function imputedSource(imputed: Imputations): Source {
  const { frames } = imputed;
  const stack = stackOf(imputed);
  return {
    names: frames[0].names,
    nrow: frames[0].nrow,
    notesOn: (columns) => uniteNotes(frames.map((data) => notesOn(data, columns))),
    groupBy(by) {
      const stacked = memorySource(stack).groupBy(by);
      return averaged(
        (by === undefined ? frames : withSameGroups(frames, stack, by))
          .map((data) => withUnitedLevels(memorySource(data).groupBy(by), stacked)),
      );
    },
  };
}
