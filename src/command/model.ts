/** `summa model`: a regression table. */
import { show, suggest, SummaError } from "../core/errors.ts";
import { allParts } from "../data/expressions/expression.ts";
import { parseFormula } from "../data/expressions/parse.ts";
import { barOf } from "../models/formula/expand.ts";
import { roleOf } from "../models/formula/functions.ts";
import { boolean, flag, type Given, number, optionsOf, pairs, text, toggle } from "./flags.ts";
import { call, type Code, constant } from "./program.ts";
import {
  CHOOSING,
  type DataInput,
  declareData,
  deliverTable,
  isSurvey,
  selection,
  type TableFlags,
  themes,
} from "./steps.ts";

const FITTERS = [
  "lm",
  "glm",
  "glmNb",
  "polr",
  "multinom",
  "lmer",
  "glmer",
  "geeglm",
  "coxph",
  "clogit",
  "crr",
  "svyglm",
  "svycoxph",
] as const;

type Fitter = typeof FITTERS[number];

/** The fitters' options. Each fitter refuses those that it does not have. */
const OPTIONS = {
  family: flag("<name>", text, "such as binomial or poisson"),
  link: flag("<name>", text, "such as log or probit"),
  reference: flag("<column=level>", pairs(String), "a factor's reference level"),
  weights: flag("<column>", text, "the model's weights; for a survey, see --survey-weights"),
  offset: flag("<column>", text, "a term whose coefficient is 1"),
  robust: toggle("sandwich standard errors"),
  cluster: flag("<column>", text, "clustered standard errors"),
  confMethod: flag("<name>", text, "profile or wald"),
  ties: flag("<name>", text, "coxph: efron or breslow"),
  id: flag("<column>", text, "geeglm and coxph: each row's subject"),
  corstr: flag("<name>", text, "geeglm: independence, exchangeable or ar1"),
  waves: flag("<column>", text, "geeglm: the visits, for ar1"),
  reml: flag("<true|false>", boolean, "lmer: false for maximum likelihood"),
  method: flag("<name>", text, "polr: its link"),
  baseline: flag("<level>", text, "multinom: the outcome's reference level"),
  failcode: flag("<cause>", text, "crr: the cause to model"),
};

/** The flags that say what is fitted. */
export const MODEL = {
  fitter: flag("<name>", text, `${FITTERS.join(", ")}; by default as the formula and flags imply`),
  ...OPTIONS,
};

const TABLE_OPTIONS = {
  exponentiate: toggle("show odds, rate or hazard ratios, not their logarithms"),
  intercept: toggle("show the intercept"),
  varianceComponents: toggle("show the variance components of a mixed model"),
  confLevel: flag("<level>", number, "such as 0.9"),
};

/** The flags that say what its table shows. */
export const MODEL_TABLE = {
  ...TABLE_OPTIONS,
  ...CHOOSING,
  globalP: toggle("one p-value for each variable"),
  n: toggle("add the number of rows"),
  nevent: toggle("add the number of events"),
  glance: toggle("add the statistics of the fit"),
};

type ModelFlags = Given<typeof MODEL & typeof MODEL_TABLE> & TableFlags;

/** The one fitter that takes this formula and these flags, or the plainest of those that do. */
function impliedFitter(formula: string, given: ModelFlags): Fitter {
  const { left, right } = parseFormula(formula);
  const isSurvival = roleOf(left) === "survival";
  if (isSurvey(given)) return isSurvival ? "svycoxph" : "svyglm";
  if (isSurvival) return given.failcode === undefined ? "coxph" : "crr";
  const hasFamily = given.family !== undefined || given.link !== undefined;
  if (allParts(right).some(barOf)) return hasFamily ? "glmer" : "lmer";
  if (given.id !== undefined) return "geeglm";
  return hasFamily ? "glm" : "lm";
}

function fitterOf(formula: string, given: ModelFlags): Fitter {
  if (given.fitter === undefined) return impliedFitter(formula, given);
  const fitter = FITTERS.find((name) => name === given.fitter);
  const action = `use the fitter ${show(given.fitter)}`;
  if (!fitter) {
    throw new SummaError(action, `there is none. ${suggest(given.fitter, FITTERS, "fitters")}`);
  }
  if (fitter.startsWith("svy") === isSurvey(given)) return fitter;
  throw new SummaError(
    action,
    isSurvey(given)
      ? "a survey design needs svyglm or svycoxph."
      : "it needs a design, such as --survey-weights gives.",
  );
}

/** The program of `summa model`. */
export function modelProgram(source: DataInput, formula: string, given: ModelFlags): Code[] {
  const [data, reading] = declareData(source, given);
  const fitted = call(fitterOf(formula, given), formula, data, optionsOf(OPTIONS, given));
  const [model, fitting] = constant("model", fitted);
  const options = { ...optionsOf(TABLE_OPTIONS, given), include: selection(given) };
  const table = call("tblRegression", model, options)
    .callIf(given.globalP, "addGlobalP")
    .callIf(given.n, "addN")
    .callIf(given.nevent, "addNevent")
    .callIf(given.glance, "addGlanceSourceNote");
  return [...themes(given), ...reading, fitting, ...deliverTable(table, given)];
}
