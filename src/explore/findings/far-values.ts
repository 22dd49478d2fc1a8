/** Values that lie far from the rest of their column, and what may have put them there. */
import { countOf, listOf, show } from "../../core/errors.ts";
import { inWords } from "../../core/prose.ts";
import { isoDate, levelText, MILLISECONDS_PER_DAY } from "../../core/values.ts";
import { compensatedSum } from "../../stats/sum.ts";
import { finiteValues, type Spread, spreadOf } from "../profile/numbers.ts";
import type { NumberProfile } from "../profile/profile.ts";
import { clusterLimit, FEWEST_VALUES, type Side, splitAt, usualRange } from "./apart.ts";
import { namesIdentifier } from "./duplicates.ts";
import { codeKey, filterCode, type Finding, mutateCode } from "./finding.ts";

/** What was found in a column, and the range that its other values have. */
export interface FarValues {
  readonly findings: readonly Finding[];
  readonly usual: readonly [low: number, high: number];
}

/**
 * Ratios between units, the likeliest first: powers of ten, months in a year, centimetres in an
 * inch, pounds in a kilogram, and the laboratory units of glucose and of creatinine.
 */
const FACTORS = [100, 1000, 10, 12, 2.54, 2.20462, 18, 88.4];
/** An interquartile range in standard deviations, if the values are normal. */
const NORMAL_IQR = 1.349;

/** Writes a value with enough digits to find it in the data. */
function exactWriter(type: NumberProfile["type"]): (value: number) => string {
  return (value) => type === "date" ? isoDate(value) : levelText(Number(value.toPrecision(6)));
}

/** A number between two, with as few digits as can be. */
function roundBetween(low: number, high: number): number {
  const middle = low > 0 ? Math.sqrt(low * high) : (low + high) / 2;
  for (let digits = 1; digits < 15; digits++) {
    const rounded = Number(middle.toPrecision(digits));
    if (low < rounded && rounded < high) return rounded;
  }
  return middle;
}

/**
 * A finding on values that may be in another unit: they are far out on one side on a log scale, and
 * one factor brings them all among the rest. `cut` separates them from the rest.
 */
function otherUnit(
  name: string,
  known: Float64Array,
  majority: Spread,
  side: Side,
): Finding & { cut: number } | undefined {
  const { quartiles: [lower, median, upper], count } = majority;
  const spread = Math.log(upper / lower) / NORMAL_IQR;
  // Only a quantity that varies little, as height does, can show another unit.
  if (!(lower > 0 && spread > 0 && spread < 0.3) || count < FEWEST_VALUES) return undefined;
  const score = (value: number) => side * Math.log(value / median) / spread;
  const { outer, rest } = splitAt(known, median * Math.exp(side * 4.5 * spread), side);
  if (!(outer[0] > 0)) return undefined;
  const nearest = side > 0 ? outer[0] : outer.at(-1)!;
  // A long tail has far values of its own, so the rest must end well short of these.
  if (score(nearest) - score(rest) < 5 || score(nearest) < 2.5 * score(rest)) return undefined;
  const converted = (value: number, factor: number) => side > 0 ? value / factor : value * factor;
  const scoresBy = (factor: number) => outer.map((value) => score(converted(value, factor)));
  const offset = (factor: number) => Math.abs(compensatedSum(scoresBy(factor))) / outer.length;
  // Some factor fits any one value, so all but 100 and 1,000 need several.
  const [factor] = FACTORS.slice(0, outer.length < 3 ? 2 : undefined)
    .filter((factor) =>
      scoresBy(factor).every((score) => Math.abs(score) < 4) && offset(factor) < 2.5
    )
    .sort((a, b) => offset(a) - offset(b));
  if (!factor) return undefined;
  const cut = side > 0 ? roundBetween(rest, nearest) : roundBetween(nearest, rest);
  const [test, operator] = side > 0 ? [">", "/"] : ["<", "*"];
  const typical = levelText(Number(median.toPrecision(3)));
  const theyFit = outer.length > 1 ? "they fit" : "it fits";
  return {
    kind: "unit",
    columns: [name],
    text: `${show(name)} has ${countOf(outer.length, "value")} that may be in another unit, ` +
      `such as ${levelText(nearest)} where most are near ${typical}. ` +
      `${side > 0 ? "Divided" : "Multiplied"} by ${factor}, ${theyFit}.`,
    mend: mutateCode(name, (x) => `ifelse(${x} ${test} ${cut}, ${x} ${operator} ${factor}, ${x})`),
    cut,
  };
}

function gapCodeFindings(
  name: string,
  gapCodes: NumberProfile["gapCodes"],
  others: readonly number[],
): Finding[] {
  if (!gapCodes.size) return [];
  const codes = [...gapCodes.keys()].sort((a, b) => a - b);
  const listed = codes.map((code) => `${code} in ${countOf(gapCodes.get(code)!, "row")}`);
  const [low, high] = others.map(exactWriter("number"));
  return [{
    kind: "gap-code",
    columns: [name],
    text: `${show(name)} has ${inWords(listed)}, and is otherwise from ${low} to ${high}. ` +
      "That looks like a code for missing.",
    mend: `frame(data, { na: { ${codeKey(name)}: [${codes.join(", ")}] } })`,
  }];
}

/**
 * Dates outside these are taken for placeholders. A spreadsheet shows 0 or 1 as a date just before
 * the earliest.
 */
const EARLIEST = Date.UTC(1900, 0, 2);
const LATEST = Date.UTC(2100, 0, 1);

function outlierFindings(
  { name, type }: NumberProfile,
  spread: Spread,
  usual: readonly number[],
): Finding[] {
  const [low, high] = usual;
  const [under, over] = [
    spread.lowest.filter((value) => value < low),
    spread.highest.filter((value) => value > high),
  ];
  if (!under.length && !over.length) return [];
  const text = exactWriter(type);
  const limit = (a: number, b: number) =>
    type === "date" ? `"${isoDate((a + b) / 2)}"` : roundBetween(a, b);
  const far = [...new Set([...under, ...over])].map(text);
  const tests = (x: string) => [
    ...under.length ? [`${x} < ${limit(under.at(-1)!, low)}`] : [],
    ...over.length ? [`${x} > ${limit(high, over.at(-1)!)}`] : [],
  ];
  const count = countOf(under.length + over.length, type === "date" ? "date" : "value");
  const examples = listOf(far.slice(0, 4)) + (far.length > 4 ? ", …" : "");
  return [{
    kind: type === "date" ? "impossible-date" : "outlier",
    columns: [name],
    text: `${show(name)} has ${count} far from the rest: ${examples}. ` +
      `The others are from ${text(low)} to ${text(high)}.`,
    mend: mutateCode(name, (x) => `ifelse(${tests(x).join(" | ")}, NA, ${x})`),
  }];
}

/** Dates that no study has, far from any other. */
function placeholderDates({ name, values, uncoded }: NumberProfile): Finding | undefined {
  const { quartiles: [, median], lowest, highest } = uncoded;
  const isOutside = (time: number) => time < EARLIEST || time >= LATEST;
  const example = [lowest[0], highest[0]].find(isOutside);
  if (example === undefined || isOutside(median)) return undefined;
  // Dates that merely run on from the others, as an old cohort's births do, are real.
  const side = example < EARLIEST ? -1 : 1;
  const { outer, rest } = splitAt(values, side < 0 ? EARLIEST : LATEST - 1, side);
  if (Math.abs((side < 0 ? outer.at(-1)! : outer[0]) - rest) < 10 * 365 * MILLISECONDS_PER_DAY) {
    return undefined;
  }
  return {
    kind: "impossible-date",
    columns: [name],
    text: `${show(name)} has ${countOf(values.filter(isOutside).length, "date")} before 1900 or ` +
      `after 2099, such as ${isoDate(example)}.`,
    mend: mutateCode(
      name,
      (x) => `ifelse(between(${x}, "${isoDate(EARLIEST)}", "2099-12-31"), ${x}, NA)`,
    ),
  };
}

/**
 * The finding on a cluster that lies apart. It may be another population, so it is called a gap
 * code only if all its values are the same.
 */
function clusterFinding(
  { name, type }: NumberProfile,
  known: Float64Array,
  limit: number,
  side: Side,
  majority: Spread,
): Finding {
  const { outer, rest } = splitAt(known, limit, side);
  const range = [majority.lowest[0], majority.highest[0]];
  if (type === "number" && outer[0] === outer.at(-1)) {
    return gapCodeFindings(name, new Map([[outer[0], outer.length]]), range)[0];
  }
  const text = exactWriter(type);
  const [from, to] = side > 0 ? [rest, outer[0]] : [outer.at(-1)!, rest];
  const cut = type === "date" ? `"${isoDate(limit)}"` : roundBetween(from, to);
  return {
    kind: "outlier",
    columns: [name],
    text: `${show(name)} has ${countOf(outer.length, "value")} from ${text(outer[0])} to ` +
      `${text(outer.at(-1)!)}, well apart from the others, which are from ` +
      `${range.map(text).join(" to ")}.`,
    mend: filterCode(name, (x) => `${x} ${side > 0 ? ">" : "<"} ${cut}`),
  };
}

/**
 * Looks for codes, then for other units and clusters, and then for outliers among the values that
 * are left.
 */
export function farValues(profile: NumberProfile, alpha: number): FarValues {
  const { name, type, values, gapCodes, infinite, uncoded } = profile;
  const range = [uncoded.lowest[0], uncoded.highest[0]] as const;
  const findings = gapCodeFindings(name, gapCodes, range);
  if (namesIdentifier(name)) return { findings, usual: range };
  let known = gapCodes.size ? values.filter((value) => !gapCodes.has(value)) : values;
  let spread = uncoded;
  const within = (limit: number, side: Side) =>
    finiteValues(known.filter((value) => side * value <= side * limit));
  const setAside = (finding: Finding, kept: Float64Array) => {
    findings.push(finding);
    spread = spreadOf((known = kept).slice());
  };
  const placeholders = type === "date" ? placeholderDates(profile) : undefined;
  if (placeholders) {
    setAside(
      placeholders,
      known.filter((time) => time >= EARLIEST && time < LATEST),
    );
  }
  let cluster = clusterLimit(known, spread);
  const majority = cluster ? spreadOf(within(cluster.limit, cluster.side)) : spread;
  for (const side of type === "number" ? [-1, 1] as const : []) {
    const found = otherUnit(name, known, majority, side);
    if (!found) continue;
    const { cut, ...finding } = found;
    setAside(finding, within(cut, side));
    if (cluster?.side === side) cluster = undefined;
  }
  if (cluster) {
    const { limit, side } = cluster;
    setAside(clusterFinding(profile, known, limit, side, majority), within(limit, side));
  }
  const usual = usualRange(spread, alpha);
  findings.push(...outlierFindings(profile, spread, usual));
  if (infinite) {
    findings.push({
      kind: "outlier",
      columns: [name],
      text: `${show(name)} is infinite in ${countOf(infinite, "row")}.`,
      mend: mutateCode(name, (x) => `ifelse(abs(${x}) == Inf, NA, ${x})`),
    });
  }
  return { findings, usual };
}
