/** The weight of the mode: high enough that no term worth keeping is a subnormal number. */
const PEAK = 2 ** 100;
const LEAST_WEIGHT = 2 ** -980;

/** `draws` balls taken from an urn, without replacement. The variable is the white ones drawn. */
export interface Urn {
  readonly white: number;
  readonly black: number;
  readonly draws: number;
}

/** The fewest and the most white balls that can be drawn. */
export function support({ white, black, draws }: Urn): [least: number, most: number] {
  return [Math.max(0, draws - black), Math.min(white, draws)];
}

/** P(x + 1) / P(x), which falls as x grows. */
export function nextRatio({ white, black, draws }: Urn, x: number): number {
  return (white - x) * (draws - x) / ((x + 1) * (black - draws + x + 1));
}

/** The likeliest count, when the odds of a white ball are multiplied by `odds`. */
export function mode(urn: Urn, odds = 1): number {
  let [low, high] = support(urn);
  if (odds === 1) {
    return Math.floor((urn.draws + 1) * (urn.white + 1) / (urn.white + urn.black + 2));
  }
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (odds * nextRatio(urn, middle) > 1) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The probabilities of a hypergeometric distribution, or of Fisher's noncentral one, in a buffer
 * that can be filled again. They come from the ratios of neighbours, outwards from the mode, so
 * they keep the digits that differences of log factorials lose when counts are large.
 */
export class HypergeometricTerms {
  /** `probabilities[i]` is that of the count `first + i`, for `i` under `length`. */
  readonly probabilities: number[] = [];
  first = 0;
  length = 0;

  /** Leaves out the terms that are under `negligible` times the largest. */
  fill(urn: Urn, negligible = 0, odds = 1): this {
    const terms = this.probabilities;
    const [least, most] = support(urn);
    const floor = Math.max(PEAK * negligible, LEAST_WEIGHT);
    let x = mode(urn, odds);
    let weight = PEAK;
    while (x > least) {
      const below = weight / (odds * nextRatio(urn, x - 1));
      if (below < floor) break;
      weight = below;
      x--;
    }
    this.first = x;
    let length = 0;
    let sum = 0;
    do {
      sum += terms[length++] = weight;
      weight *= odds * nextRatio(urn, x);
    } while (x++ < most && weight >= floor);
    for (let i = 0; i < length; i++) terms[i] /= sum;
    this.length = length;
    return this;
  }

  /** The expected value of a function of the count. */
  expect(value: (count: number, probability: number) => number): number {
    let sum = 0;
    for (let i = 0; i < this.length; i++) {
      sum += this.probabilities[i] * value(this.first + i, this.probabilities[i]);
    }
    return sum;
  }
}
