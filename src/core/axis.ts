/** A labelled place on an axis, from 0 at its start to 1 at its end. */
export interface Tick {
  readonly place: number;
  readonly label: string;
}

/** The values from `low` to `high`, along a line. */
export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly logarithmic: boolean;
}

/** Where a value lies: below 0 or above 1 if it is off the axis. */
export function placeOn({ low, high, logarithmic }: Axis, value: number): number {
  const scaled = (x: number) => logarithmic ? Math.log(Math.max(0, x)) : x;
  return (scaled(value) - scaled(low)) / (scaled(high) - scaled(low));
}

/** Removes the noise of binary arithmetic, and turns -0 into 0. */
const tidy = (value: number) => Number(value.toPrecision(12)) + 0;

function integersBetween(low: number, high: number): number[] {
  const first = Math.ceil(tidy(low));
  return Array.from({ length: Math.floor(tidy(high)) - first + 1 }, (_, index) => first + index);
}

/**
 * Evenly spaced round values from `low` to `high`. Their step is the smallest of 1, 2 or 5 times a
 * power of ten that divides the range into no more than `most` parts.
 */
export function roundValues(low: number, high: number, most: number): number[] {
  const least = tidy((high - low) / most);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((factor) => tidy(factor * power)).find((step) => step >= least)!;
  return integersBetween(low / step, high / step).map((multiple) => tidy(multiple * step));
}

/** Values for a logarithmic axis, best first: powers of ten, then others, from 1 outwards. */
function roundRatios(low: number, high: number): number[] {
  const outwards = (a: number, b: number) => Math.abs(Math.log(a)) - Math.abs(Math.log(b));
  if (high / low < 4) return roundValues(low, high, 5).sort(outwards);
  const powers = integersBetween(Math.log10(low) - 1, Math.log10(high));
  return [[1], [2, 5], high / low < 12 ? [3, 7] : []].flatMap((factors) =>
    powers.flatMap((power) => factors.map((factor) => tidy(factor * 10 ** power))).sort(outwards)
  ).filter((value) => low <= value && value <= high);
}

/** Round ticks whose labels do not touch, on an axis whose length is given in `characters`. */
export function ticksOf(axis: Axis, characters: number, label: (value: number) => string): Tick[] {
  const tick = (value: number) => ({ place: placeOn(axis, value), label: label(value) });
  const areApart = (a: Tick, b: Tick) =>
    Math.abs(a.place - b.place) * characters >= (a.label.length + b.label.length) / 2 + 1;
  if (axis.logarithmic) {
    const kept: Tick[] = [];
    for (const next of roundRatios(axis.low, axis.high).map(tick)) {
      if (kept.every((other) => areApart(next, other))) kept.push(next);
    }
    return kept.sort((a, b) => a.place - b.place);
  }
  return [7, 5, 3, 2, 1].map((most) => roundValues(axis.low, axis.high, most).map(tick))
    .find((ticks) => ticks.slice(1).every((next, before) => areApart(ticks[before], next))) ?? [];
}
