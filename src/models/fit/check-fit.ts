import { countOf, SummaError } from "../../core/errors.ts";
import { check, is, isIterable, type Rule, type Rules } from "../../core/options.ts";
import { slicedMatrix } from "../design/lazy-matrix.ts";
import type { Fit, ParameterBlock } from "./fit.ts";

const optional = ({ needs, test }: Rule): Rule => ({
  needs,
  test: (value) => value === undefined || test(value),
});

/** The rule for so many numbers, in an array or a typed array. */
export function isNumbers(count: number): Rule {
  return {
    needs: `an array of ${countOf(count, "number")}`,
    test: (value) =>
      isIterable(value) && [...value].length === count &&
      [...value].every((item) => typeof item === "number"),
  };
}

function hasMembers(rules: Readonly<Record<string, Rule>>): Rule {
  const members = Object.entries(rules);
  return {
    needs: `an object with ${
      members.map(([name, { needs }]) => `\`${name}\` (${needs})`).join(", ")
    }`,
    test: (value) => members.every(([name, { test }]) => test(Object(value)[name])),
  };
}

const isTexts: Rule = {
  needs: "an array of texts",
  test: (value) => Array.isArray(value) && value.every(is.text.test),
};
const isDegrees: Rule = {
  needs: "a number that is not negative",
  test: (value) => typeof value === "number" && value >= 0,
};
const isDesign: Rule = {
  needs: "the design that the family was given",
  test: (value) => ["matrix", "terms", "rows", "encode"].every((name) => name in Object(value)),
};

const RULES: Rules<Omit<Fit, "events" | "covariance">> = {
  design: isDesign,
  name: is.text,
  details: optional(is.text),
  blocks: {
    needs: 'an array with a block of the kind "coefficients"',
    test: (value) => Array.isArray(value) && value.some((block) => block?.kind === "coefficients"),
  },
  residualDf: is.either(is.number, isDegrees),
  degreesOf: optional(is.function),
  inverseLink: is.function,
  distribution: optional(hasMembers({ variance: is.function, deviance: is.function })),
  randomPart: optional(is.function),
  probabilities: optional(hasMembers({ levels: is.array, at: is.function })),
  expectedEvents: optional(is.function),
  byMaximumLikelihood: optional(is.function),
  effect: optional(
    hasMembers({ abbreviation: is.text, name: is.text, scale: is.oneOf("ratio", "difference") }),
  ),
  standardErrors: optional(is.text),
  intervals: optional(hasMembers({ name: is.text, limits: is.function })),
  termTests: optional(hasMembers({ name: is.text, pValue: is.function })),
  glance: optional(is.function),
  diagnostics: optional(is.function),
  notes: optional(isTexts),
  termNotes: optional({
    needs: "an array of objects with the texts `term` and `text`",
    test: (value) =>
      Array.isArray(value) && value.every(hasMembers({ term: is.text, text: is.text }).test),
  }),
  imputations: optional(is.array),
};

const ACTION = "use the fit";

/** Whether something claims to be a `Fit`, which `checkFit` then holds it to. */
export function looksLikeFit(model: unknown): model is Fit {
  return isDesign.test(Object(model).design);
}

function checkBlock(block: ParameterBlock, index: number, { design }: Fit): void {
  const checkMember = (name: string, rule: Rule) =>
    check(ACTION, `\`${name}\` of block ${index + 1}`, Object(block)[name], rule);
  checkMember("kind", is.oneOf("coefficients", "thresholds", "variance components"));
  if (block.kind === "coefficients") checkMember("equation", optional(is.text));
  else {
    checkMember("label", is.text);
    checkMember("names", isTexts);
  }
  const each = isNumbers(
    block.kind === "coefficients" ? slicedMatrix(design).length : block.names.length,
  );
  checkMember("estimates", each);
  checkMember("df", optional(is.either(isDegrees, each)));
  checkMember("fmi", optional(each));
}

/** Throws unless a family's fit offers the interface, with as many numbers as it has parameters. */
export function checkFit(fit: Fit): void {
  for (const [name, rule] of Object.entries(RULES)) {
    check(ACTION, `its \`${name}\``, Object(fit)[name], rule);
  }
  fit.blocks.forEach((block, index) => checkBlock(block, index, fit));
  const equations = fit.blocks.flatMap((block) =>
    block.kind === "coefficients" ? [block.equation] : []
  );
  if (equations.length > 1 && new Set([undefined, ...equations]).size <= equations.length) {
    throw new SummaError(
      ACTION,
      "each of its blocks of coefficients needs an `equation` of its own.",
    );
  }
  const size = fit.blocks.reduce((sum, { estimates }) => sum + estimates.length, 0);
  check(ACTION, "its `covariance`", fit.covariance, {
    needs: `${countOf(size, "row")} of ${countOf(size, "number")}, one for each parameter`,
    test: (rows) => Array.isArray(rows) && rows.length === size && rows.every(isNumbers(size).test),
  });
  const { length } = fit.design.rows;
  check(
    ACTION,
    "its `events`",
    fit.events,
    optional({
      needs: `an array of ${countOf(length, "number")}`,
      test: (events) => Object(events).length === length,
    }),
  );
}
