/** Right-censored times, and all else that a Cox model needs but its covariates. */
export interface CoxSample {
  readonly time: Float64Array;
  readonly event: Uint8Array;
  /** When each row came to be at risk. Only `riskSetsFromEntry` reads it. */
  readonly start?: Float64Array;
  readonly strata?: Int32Array;
  readonly weights?: Float64Array;
  readonly offset?: Float64Array;
}

/**
 * A sample's rows by stratum and then from the last time to the first, so that a risk set is the
 * start of its stratum. A block is the rows of one time, and ends with its events.
 */
export interface RiskSets {
  /** The sample's row at each place. */
  readonly order: Int32Array;
  /** Where each block starts, and where the last one ends. */
  readonly bounds: Int32Array;
  /** By block: its number of events, and whether it is the first of a stratum. */
  readonly deaths: Int32Array;
  readonly opensStratum: Uint8Array;
  /** By row. `observed` is the weight of an event, and 0 if censored. */
  readonly weights: Float64Array;
  readonly observed: Float64Array;
  readonly offset: Float64Array;
  /**
   * By event: the mean weight of the events tied with it, and the share that Efron's rule removes.
   */
  readonly eventWeights: Float64Array;
  readonly departed: Float64Array;
  /** By row, if there are starts: the first block that is too early for it to be at risk. */
  readonly entries?: Int32Array;
  /**
   * Set if a risk set is not just the start of its stratum, as with late entry. Unlike
   * `nestedSums`, these take all the values of a stratum on one scale.
   */
  readonly sums?: RiskSums;
}

/** The two sums that a partial likelihood is made of. Each is the transpose of the other. */
export interface RiskSums {
  /** For each event, the sum over its risk set of a value of the rows. */
  overRiskSets(byRow: Float64Array): Float64Array;
  /** For each row, the sum of a value of the events that it is at risk of. */
  whileAtRisk(byEvent: Float64Array): Float64Array;
}

/**
 * A column in the order of the risk sets, less a central value of each stratum. That leaves the
 * partial likelihood as it is, and keeps the digits of the information. The centre is the value
 * nearest to the mean, since one outlier can draw the mean itself far from all other rows.
 */
export function arrange(
  { order, bounds, opensStratum }: Pick<RiskSets, "order" | "bounds" | "opensStratum">,
  column: Float64Array,
): Float64Array {
  const arranged = new Float64Array(order.length);
  for (let block = opensStratum.length - 1, end = order.length; block >= 0; block--) {
    if (!opensStratum[block]) continue;
    const start = bounds[block];
    let sum = 0;
    for (let i = start; i < end; i++) sum += arranged[i] = column[order[i]];
    const mean = sum / (end - start);
    let centre = arranged[start];
    for (let i = start; i < end; i++) {
      if (Math.abs(arranged[i] - mean) < Math.abs(centre - mean)) centre = arranged[i];
    }
    for (let i = start; i < end; i++) arranged[i] -= centre;
    end = start;
  }
  return arranged;
}

/**
 * The risk sets of a sample. By Efron's (1977) rule, the k-th of d tied events sees a risk set that
 * k/d of each of them has left. By Breslow's (1974), none has left.
 */
export function riskSets(sample: CoxSample, ties: "efron" | "breslow"): RiskSets {
  const { time, event, strata = new Int32Array(time.length) } = sample;
  const order = new Int32Array(time.length).map((_, row) => row)
    .sort((a, b) => strata[a] - strata[b] || time[b] - time[a] || event[a] - event[b]);
  const weights = new Float64Array(order.length).map((_, i) => sample.weights?.[order[i]] ?? 1);
  const observed = weights.map((weight, i) => weight * event[order[i]]);
  const bounds = [0];
  const deaths: number[] = [];
  const opensStratum: number[] = [];
  const eventWeights: number[] = [];
  const departed: number[] = [];
  for (let start = 0, end = 0; start < order.length; start = end) {
    const first = order[start];
    let count = 0;
    let weight = 0;
    do {
      count += event[order[end]];
      weight += observed[end++];
    } while (
      end < order.length && time[order[end]] === time[first] && strata[order[end]] === strata[first]
    );
    bounds.push(end);
    deaths.push(count);
    opensStratum.push(Number(start === 0 || strata[order[start - 1]] !== strata[first]));
    for (let k = 0; k < count; k++) {
      eventWeights.push(weight / count);
      departed.push(ties === "efron" ? k / count : 0);
    }
  }
  const blocks = {
    order,
    bounds: new Int32Array(bounds),
    deaths: new Int32Array(deaths),
    opensStratum: new Uint8Array(opensStratum),
  };
  return {
    ...blocks,
    weights,
    observed,
    offset: sample.offset ? arrange(blocks, sample.offset) : new Float64Array(order.length),
    eventWeights: new Float64Array(eventWeights),
    departed: new Float64Array(departed),
  };
}

/**
 * The sums over risk sets that are each the start of their stratum. Each block's values and sums
 * are in a unit of its own, and `carried` turns that of the block before it into this one.
 */
export function nestedSums(sets: RiskSets, carried: Float64Array): RiskSums {
  return {
    overRiskSets: (byRow) => sumOverRiskSets(sets, carried, byRow),
    whileAtRisk: (byEvent) => sumWhileAtRisk(sets, carried, byEvent),
  };
}

function sumOverRiskSets(
  { bounds, deaths, departed }: RiskSets,
  carried: Float64Array,
  byRow: Float64Array,
): Float64Array {
  const sums = new Float64Array(departed.length);
  for (let block = 0, row = 0, event = 0, sum = 0; block < deaths.length; block++) {
    sum *= carried[block];
    const end = bounds[block + 1];
    let tied = 0;
    while (row < end - deaths[block]) sum += byRow[row++];
    while (row < end) tied += byRow[row++];
    sum += tied;
    for (let k = 0; k < deaths[block]; k++, event++) sums[event] = sum - departed[event] * tied;
  }
  return sums;
}

function sumWhileAtRisk(
  { order, bounds, deaths, departed }: RiskSets,
  carried: Float64Array,
  byEvent: Float64Array,
): Float64Array {
  const sums = new Float64Array(order.length);
  let row = sums.length;
  let event = departed.length;
  for (let block = deaths.length - 1, sum = 0; block >= 0; block--) {
    let missed = 0;
    for (let k = 0; k < deaths[block]; k++) {
      sum += byEvent[--event];
      missed += departed[event] * byEvent[event];
    }
    for (let k = 0; k < deaths[block]; k++) sums[--row] = sum - missed;
    while (row > bounds[block]) sums[--row] = sum;
    sum *= carried[block];
  }
  return sums;
}
