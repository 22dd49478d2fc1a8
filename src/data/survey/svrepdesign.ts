import { countOf, show, SummaError } from "../../core/errors.ts";
import { checkOptions, is, type Rule, type Rules } from "../../core/options.ts";
import { isSelection, select, type Selection } from "../../core/selection.ts";
import { replicateVariance } from "../../stats/survey/replication.ts";
import { frameFacts } from "../frame-facts.ts";
import type { ColumnName, FrameInput, KnownTypes } from "../frame-types.ts";
import { type Frame, frame } from "../frame.ts";
import { columnScope } from "../input/by-column.ts";
import { readWeights } from "./columns.ts";
import { SurveyDesign } from "./design.ts";

/**
 * The options of `svrepdesign`. A variance is `scale` × Σ `rscales` × (estimate − centre)² over the
 * replicates.
 *
 * @example
 * ```ts
 * import { startsWith, type SvrepdesignOptions } from "@summa/tables";
 *
 * const options: SvrepdesignOptions = { weights: "w", repweights: startsWith("rep"), type: "BRR" };
 * ```
 */
export interface SvrepdesignOptions<Name extends string = string> {
  /** The sampling weights. */
  readonly weights: Name;
  /** The replicate weights, a column for each replicate. */
  readonly repweights: Selection<Name>;
  /** How the replicates were made. */
  readonly type: "bootstrap" | "JK1" | "JKn" | "BRR" | "Fay" | "other";
  /** The multiplier of the whole sum. "other" needs it or `rscales`; "BRR" and "Fay" fix it. */
  readonly scale?: number;
  /** A multiplier for each replicate, or one for all. "JKn" needs it. Default: 1. */
  readonly rscales?: number | readonly number[];
  /** Fay's shrinkage factor, which only "Fay" takes, and needs. */
  readonly rho?: number;
  /** Whether the centre is the full sample's estimate, or the replicates' mean (the default). */
  readonly mse?: boolean;
  /** Whether replicate weights include the sampling weights (the default), or multiply them. */
  readonly combinedWeights?: boolean;
}

const ACTION = "make the replicate design";

function isNumberThat(needs: string, test: (value: number) => boolean): Rule {
  return { needs, test: (value) => is.number.test(value) && test(Number(value)) };
}

const RULES: Rules<SvrepdesignOptions> = {
  weights: is.text,
  repweights: isSelection,
  type: is.oneOf("bootstrap", "JK1", "JKn", "BRR", "Fay", "other"),
  scale: isNumberThat("a number above 0", (value) => value > 0),
  rscales: is.oneOrMany(isNumberThat("a number that is not negative", (value) => value >= 0)),
  rho: isNumberThat("a number from 0 to below 1", (value) => value >= 0 && value < 1),
  mse: is.boolean,
  combinedWeights: is.boolean,
};

/**
 * States a sample's design by its replicate weights: bootstrap, jackknife or balanced half-samples.
 *
 * @example
 * ```ts
 * import { svrepdesign } from "@summa/tables";
 *
 * const sample = { age: [34, 71], w: [10, 12], rep1: [0, 24], rep2: [20, 0] };
 * console.log(svrepdesign(sample, { weights: "w", repweights: ["rep1", "rep2"], type: "JK1" }));
 * ```
 */
export function svrepdesign<Input extends FrameInput>(
  data: Input,
  options: SvrepdesignOptions<NoInfer<ColumnName<Input>>>,
): SurveyDesign<ColumnName<Input>, KnownTypes<Input>>;
export function svrepdesign(input: FrameInput, options: SvrepdesignOptions): SurveyDesign {
  const given = checkOptions(ACTION, options, RULES);
  checkNeeds(given);
  const data: Frame = frame(input);
  const weights = readWeights(data, given.weights);
  const names = replicateColumns(data, given);
  const replicates = names.map((name) => {
    const own = readWeights(data, name);
    return given.combinedWeights === false ? own.map((value, row) => value * weights[row]) : own;
  });
  const factors = factorsOf(given, names.length);
  return new SurveyDesign(data, {
    variance: replicateVariance(weights, { weights: replicates, factors, mse: given.mse ?? false }),
    columns: [given.weights, ...names],
    estimator: "replicate weights",
    description: `${countOf(names.length, "replicate")} of type ${show(given.type)}`,
    sampleSize: data.nrow,
  });
}

/**
 * Throws if the type of replicates lacks an option that it needs, or has one that it would ignore.
 * Either would silently change every standard error.
 */
function checkNeeds(options: SvrepdesignOptions): void {
  const { type } = options;
  const needed: (keyof SvrepdesignOptions)[] = ["weights", "repweights", "type"];
  if (type === "Fay") needed.push("rho");
  if (type === "JKn") needed.push("rscales");
  if (type === "other" && options.rscales === undefined) needed.push("scale");
  const lacking = needed.find((name) => options[name] === undefined);
  if (lacking) throw new SummaError(ACTION, `\`${lacking}\` is not set, and this design needs it.`);

  const idle: (keyof SvrepdesignOptions)[] = type === "Fay" ? [] : ["rho"];
  if (type === "BRR" || type === "Fay") idle.push("scale", "rscales");
  const extra = idle.find((name) => options[name] !== undefined);
  if (extra) {
    throw new SummaError(ACTION, `\`${extra}\` is set, and type ${show(type)} takes none.`);
  }
}

function replicateColumns(data: Frame, { weights, repweights }: SvrepdesignOptions): string[] {
  const names = select(repweights, columnScope(frameFacts(data), "take replicate weights from"));
  if (names.includes(weights)) {
    throw new SummaError(
      ACTION,
      `\`repweights\` picks ${show(weights)}, the sampling weights, and must pick only replicates.`,
    );
  }
  if (names.length > 1) return names;
  const found = countOf(names.length, "column");
  throw new SummaError(ACTION, `\`repweights\` picks ${found}, and a variance needs at least 2.`);
}

function factorsOf(options: SvrepdesignOptions, count: number): number[] {
  const { type, rho = 0, rscales = 1 } = options;
  const each = typeof rscales === "number" ? new Array<number>(count).fill(rscales) : rscales;
  if (each.length !== count) {
    const found = `${countOf(each.length, "number")} for ${countOf(count, "replicate")}`;
    throw new SummaError(ACTION, `\`rscales\` has ${found}, and needs one for each.`);
  }
  const scale = options.scale ?? {
    bootstrap: 1 / (count - 1),
    JK1: (count - 1) / count,
    JKn: 1,
    BRR: 1 / count,
    Fay: 1 / (count * (1 - rho) ** 2),
    other: 1,
  }[type];
  return each.map((factor) => scale * factor);
}
