import { check, checkOptions, is, type Rule } from "../../core/options.ts";
import { incompleteBeta } from "./incomplete.ts";
import { invertTail } from "./invert.ts";
import { chiSquaredTail, fTail, tTail } from "./tails.ts";

/**
 * Which tail of a distribution a probability belongs to.
 *
 * @example
 * ```ts
 * import { pnorm, type Tail } from "@summa/tables";
 *
 * const tail: Tail = { upper: true };
 * console.log(pnorm(10, tail)); // 7.6e-24, where 1 - pnorm(10) is 0
 * ```
 */
export interface Tail {
  /** Use P(X > x), computed directly so that a small one keeps its digits. Default: P(X ≤ x). */
  readonly upper?: boolean;
}

/** Series take about √shape steps, so a larger shape would seem to hang. */
const LARGEST_SHAPE = 1e12;
const SHAPE: Rule = {
  needs: "a number above 0, up to 1e12",
  test: (value) => typeof value === "number" && value > 0 && value <= LARGEST_SHAPE,
};
const DEGREES = is.either(SHAPE, { needs: "Infinity", test: (value) => value === Infinity });
const RULES = {
  x: { needs: "a number", test: (value) => typeof value === "number" && !Number.isNaN(value) },
  p: is.probability,
  df: DEGREES,
  df1: DEGREES,
  df2: DEGREES,
  a: SHAPE,
  b: SHAPE,
} satisfies Record<string, Rule>;

type Argument = keyof typeof RULES;

/** Checks a call, and says whether it is about the upper tail. */
function checkCall(name: string, given: { [Name in Argument]?: number }, tail?: Tail): boolean {
  const action = `compute ${name}`;
  for (const argument of Object.keys(given) as Argument[]) {
    check(action, argument, given[argument], RULES[argument]);
  }
  return tail !== undefined && checkOptions(action, tail, { upper: is.boolean }).upper === true;
}

/** A tail area of Student's t, which with infinite `df` is the standard normal. */
function symmetricTail(x: number, df: number, upper: boolean): number {
  const beyond = tTail(Math.abs(x), df, true) / 2;
  return x > 0 === upper ? beyond : 1 - beyond;
}

/** The inverse of {@link symmetricTail}. */
function symmetricQuantile(p: number, df: number, upper: boolean): number {
  if (p === 0.5) return 0;
  const size = invertTail((x, side) => tTail(x, df, side), 2 * Math.min(p, 1 - p), true);
  return p < 0.5 === upper ? size : -size;
}

/**
 * The standard normal distribution function, from the incomplete gamma function.
 *
 * @example
 * ```ts
 * import { pnorm } from "@summa/tables";
 *
 * console.log(pnorm(1.96)); // 0.975
 * ```
 */
export function pnorm(x: number, tail?: Tail): number {
  const upper = checkCall("pnorm", { x }, tail);
  return symmetricTail(x, Infinity, upper);
}

/**
 * The standard normal quantile, by inverting {@link pnorm}.
 *
 * @example
 * ```ts
 * import { qnorm } from "@summa/tables";
 *
 * console.log(qnorm(0.975)); // 1.96
 * ```
 */
export function qnorm(p: number, tail?: Tail): number {
  const upper = checkCall("qnorm", { p }, tail);
  return symmetricQuantile(p, Infinity, upper);
}

/**
 * Student's t distribution function, from the incomplete beta function.
 *
 * @example
 * ```ts
 * import { pt } from "@summa/tables";
 *
 * console.log(pt(2.228, 10)); // 0.975
 * ```
 */
export function pt(x: number, df: number, tail?: Tail): number {
  const upper = checkCall("pt", { x, df }, tail);
  return symmetricTail(x, df, upper);
}

/**
 * The quantile of Student's t distribution, by inverting {@link pt}.
 *
 * @example
 * ```ts
 * import { qt } from "@summa/tables";
 *
 * console.log(qt(0.975, 10)); // 2.228
 * ```
 */
export function qt(p: number, df: number, tail?: Tail): number {
  const upper = checkCall("qt", { p, df }, tail);
  return symmetricQuantile(p, df, upper);
}

/**
 * The chi-squared distribution function, from the incomplete gamma function.
 *
 * @example
 * ```ts
 * import { pchisq } from "@summa/tables";
 *
 * console.log(pchisq(3.841, 1, { upper: true })); // 0.05
 * ```
 */
export function pchisq(x: number, df: number, tail?: Tail): number {
  const upper = checkCall("pchisq", { x, df }, tail);
  return chiSquaredTail(x, df, upper);
}

/**
 * The chi-squared quantile, by inverting {@link pchisq}.
 *
 * @example
 * ```ts
 * import { qchisq } from "@summa/tables";
 *
 * console.log(qchisq(0.95, 1)); // 3.841
 * ```
 */
export function qchisq(p: number, df: number, tail?: Tail): number {
  const upper = checkCall("qchisq", { p, df }, tail);
  return invertTail((x, side) => chiSquaredTail(x, df, side), p, upper);
}

/**
 * The F distribution function, from the incomplete beta function.
 *
 * @example
 * ```ts
 * import { pf } from "@summa/tables";
 *
 * console.log(pf(4.103, 2, 10, { upper: true })); // 0.05
 * ```
 */
export function pf(x: number, df1: number, df2: number, tail?: Tail): number {
  const upper = checkCall("pf", { x, df1, df2 }, tail);
  return fTail(x, df1, df2, upper);
}

/**
 * The F quantile, by inverting {@link pf}.
 *
 * @example
 * ```ts
 * import { qf } from "@summa/tables";
 *
 * console.log(qf(0.95, 2, 10)); // 4.103
 * ```
 */
export function qf(p: number, df1: number, df2: number, tail?: Tail): number {
  const upper = checkCall("qf", { p, df1, df2 }, tail);
  return invertTail((x, side) => fTail(x, df1, df2, side), p, upper);
}

/**
 * The beta distribution function: the regularised incomplete beta function.
 *
 * @example
 * ```ts
 * import { pbeta } from "@summa/tables";
 *
 * console.log(pbeta(0.5, 2, 3)); // 0.6875
 * ```
 */
export function pbeta(x: number, a: number, b: number, tail?: Tail): number {
  const upper = checkCall("pbeta", { x, a, b }, tail);
  return incompleteBeta(x, 1 - x, a, b, upper);
}

/**
 * The beta quantile, by inverting {@link pbeta}.
 *
 * @example
 * ```ts
 * import { qbeta } from "@summa/tables";
 *
 * console.log(qbeta(0.6875, 2, 3)); // 0.5
 * ```
 */
export function qbeta(p: number, a: number, b: number, tail?: Tail): number {
  const upper = checkCall("qbeta", { p, a, b }, tail);
  return invertTail((x, side) => incompleteBeta(x, 1 - x, a, b, side), p, upper, 1);
}
