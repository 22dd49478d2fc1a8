import { show } from "../core/errors.ts";
import { check, checkOptions, is, isPlainObject, type Rules } from "../core/options.ts";
import type { FrameInput } from "../data/frame-types.ts";
import { type Frame, frame } from "../data/frame.ts";
import { Imputations, inEach } from "../data/imputations.ts";
import { buildDesign, DESIGN_RULES } from "./design/build-design.ts";
import type { Design, DesignNeeds, DesignOptions, Outcome } from "./design/design.ts";
import type { Bases } from "./design/predictors.ts";
import type { Fit } from "./fit/fit.ts";
import { poolFits } from "./fit/pooled-fit.ts";
import { resolveFit } from "./fit/resolve-fit.ts";
import { FittedModel } from "./fitted-model.ts";

/**
 * A kind of model: what it needs of a formula, and how it is fitted. `defineFitter` makes a fitter
 * of it.
 *
 * @example
 * ```ts
 * import { defineFitter, type ModelFamily } from "@summa/tables";
 *
 * const withWeights = (family: ModelFamily<"numbers">) =>
 *   defineFitter({ ...family, takes: ["weights"] });
 * ```
 */
export interface ModelFamily<Kind extends Outcome["kind"], Options extends object = object>
  extends DesignNeeds<Kind> {
  /** For each option of its own: a test of the value, and what an error says that it needs. */
  readonly options?: {
    readonly [Name in keyof Options]-?: { readonly needs: string; test(value: unknown): boolean };
  };
  /** Fits one design. A `SummaError` from it becomes a gap and a note in `tblUvregression`. */
  fit(design: Design<Kind>, options: Partial<Options>): Fit;
}

const isOutcomeKind = is.oneOf("numbers", "levels", "survival");
const FAMILY_RULES: Rules<ModelFamily<Outcome["kind"]>> = {
  outcome: is.oneOrMany(isOutcomeKind),
  intercept: is.oneOf("implied"),
  takes: {
    needs: 'an array of "weights", "offset", "cluster", "strata", "start", "status" and "random"',
    test: (parts) =>
      Array.isArray(parts) &&
      parts.every(
        is.oneOf("weights", "offset", "cluster", "strata", "start", "status", "random").test,
      ),
  },
  options: {
    needs: "a record with `needs` and `test` for each option",
    test: (rules) =>
      isPlainObject(rules) &&
      Object.values(rules).every((rule) =>
        is.text.test(Object(rule).needs) && is.function.test(Object(rule).test)
      ),
  },
  fit: is.function,
};

/**
 * A design with copies of its numbers. They are shared with the frame, which a user's fitter would
 * spoil if it centred them in place.
 */
function withOwnArrays<Kind extends Outcome["kind"]>(design: Design<Kind>): Design<Kind> {
  const copied = <Part extends object>(part: Part): Part =>
    Object.fromEntries(
      Object.entries(part).map(([key, value]) => [
        key,
        value instanceof Float64Array
          ? value.slice()
          : key === "matrix"
          ? value.map((x: Float64Array) => x.slice())
          : value,
      ]),
    ) as Part;
  const { outcome, random } = design;
  return {
    ...copied(design),
    outcome: copied(outcome),
    ...random && { random: random.map(copied) },
  };
}

/** The rules of a family's own options, and of those of the design that it takes. */
function rulesOf({ takes, options }: Pick<ModelFamily<Outcome["kind"]>, "takes" | "options">) {
  const taken = Object.entries(DESIGN_RULES).filter(([name]) =>
    name === "reference" || takes?.some((part) => part === name)
  );
  return { ...Object.fromEntries(taken), ...options };
}

/** Fits a family to one data set, or to each imputation and then pools. `action` heads its errors. */
export function fitFamily<Kind extends Outcome["kind"], Options extends object>(
  family: ModelFamily<Kind, Options>,
  action: string,
  formula: string,
  data: FrameInput,
  options: Options & DesignOptions,
): FittedModel {
  const given = checkOptions(action, options, rulesOf(family) as Rules<Options & DesignOptions>);
  const bases: Bases = new Map();
  const fitDesign = (design: Design) => family.fit(design as Design<Kind>, given);
  const fitTo = (rows: Frame) => fitDesign(buildDesign(formula, rows, family, given, bases));
  if (!(data instanceof Imputations)) return new FittedModel(fitTo(frame(data)), fitDesign);
  return new FittedModel(poolFits(inEach(data.frames, (rows) => resolveFit(fitTo(rows)))));
}

/**
 * Makes a fitter of a model family, which is called as `lm` is. It reads the formula, drops
 * incomplete rows and pools over imputations, and its models go into every regression table.
 *
 * @example
 * ```ts
 * import { defineFitter, exampleTrial, tblRegression } from "@summa/tables";
 *
 * const meanOnly = defineFitter({
 *   outcome: "numbers",
 *   fit(design) {
 *     const y = design.outcome.values;
 *     const mean = y.reduce((sum, value) => sum + value) / y.length;
 *     const variance = y.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (y.length - 1);
 *     return {
 *       design,
 *       name: "its mean",
 *       blocks: [{ kind: "coefficients", estimates: [mean], df: y.length - 1 }],
 *       covariance: [[variance / y.length]],
 *       residualDf: y.length - 1,
 *       inverseLink: (predictor) => predictor,
 *     };
 *   },
 * });
 * tblRegression(meanOnly("age ~ 1", exampleTrial()), { intercept: true });
 * ```
 */
export function defineFitter<Kind extends Outcome["kind"], Options extends object = object>(
  family: ModelFamily<Kind, Options>,
): (formula: string, data: FrameInput, options?: Partial<Options> & DesignOptions) => FittedModel {
  const action = "define the fitter";
  // A family may be an instance of a class, whose `fit` needs its `this` and has other members.
  const { outcome, intercept, takes, options, fit } = Object(family);
  const members = isPlainObject(family)
    ? family
    : { outcome, intercept, takes, options, fit: fit?.bind?.(family) ?? fit };
  const given = checkOptions<ModelFamily<Kind, Options>>(action, members, FAMILY_RULES);
  check(action, "`outcome`", given.outcome, FAMILY_RULES.outcome);
  check(action, "`fit`", given.fit, is.function);
  const guarded: typeof given = {
    ...given,
    fit: (design, asked) => given.fit(withOwnArrays(design), asked),
  };
  return (formula, data, options = {}) =>
    fitFamily(guarded, `fit ${show(formula)}`, formula, data, options as Options & DesignOptions);
}
