import { roundValues, ticksOf } from "../../../core/axis.ts";
import type { Observable } from "../../../core/runtime/package-types.ts";
import { MILLISECONDS_PER_DAY as DAY } from "../../../core/values.ts";
import { shortened, widthOf } from "../figure.ts";
import { wrapped } from "../notes.ts";
import { type Chart, extentOf, type Levels, type Measure, type Side } from "./chart.ts";
import { tickLabels } from "./tick-labels.ts";

/** An axis as Observable Plot takes it, and the pixels that its ticks and their labels need. */
export interface LaidAxis {
  readonly options: Observable.ScaleOptions;
  /** Away from the axis. */
  readonly depth: number;
  /** Past its left end and its right end, if it lies flat. */
  readonly overhang: readonly [number, number];
}

const TICK_ROOM = 11;
const TEXT_HEIGHT = 14;
const INSET = 10;
const SLANT = 40;
const MOST_LINES = 3;
const LONGEST_LEVEL = 60;

/** Levels run down the side. Along the foot they wrap, or slant if they are too long for that. */
function levelAxis(scale: Levels, side: Side, length: number): LaidAxis {
  const labels = scale.levels.map((level) => shortened(level, LONGEST_LEVEL));
  const ends = [0.5, labels.length + 0.5];
  const optionsFor = (texts: readonly string[]): Observable.ScaleOptions => ({
    type: "linear",
    domain: side === "x" ? ends : ends.toReversed(),
    ticks: labels.map((_, index) => index + 1),
    tickFormat: (place: number) => texts[place - 1],
    tickSize: 0,
    tickPadding: 8,
  });
  if (side === "y") {
    return { options: optionsFor(labels), depth: TICK_ROOM + widthOf(...labels), overhang: [0, 0] };
  }
  const pitch = length / labels.length;
  const lines = labels.map((label) => wrapped(label, pitch));
  const height = Math.max(...lines.map(({ length }) => length));
  if (height <= MOST_LINES && widthOf(...lines.flat()) <= pitch) {
    const options = optionsFor(lines.map((parts) => parts.join("\n")));
    return { options, depth: TICK_ROOM + height * TEXT_HEIGHT, overhang: [0, 0] };
  }
  const angle = SLANT * Math.PI / 180;
  const reaches = labels.map((label, at) => widthOf(label) * Math.cos(angle) - (at + 0.5) * pitch);
  return {
    options: { ...optionsFor(labels), tickRotate: -SLANT },
    depth: TICK_ROOM + Math.ceil(widthOf(...labels) * Math.sin(angle)),
    overhang: [Math.ceil(Math.max(0, ...reaches)), 0],
  };
}

/** Ratios up the side, on a logarithmic scale. Each tick has as many decimals as it needs. */
function ratioAxis(chart: Chart, scale: Measure, length: number): LaidAxis {
  const [least, greatest] = extentOf(chart.layers, "y");
  const [low, high] = [least / 1.05, greatest * 1.05];
  const label = (tick: number) => tickLabels(scale, [tick], chart.formatNumber)[0];
  // Labels lie across this axis, so each takes the room of one line, whatever its text.
  const ticks = ticksOf({ low, high, logarithmic: true }, length / TEXT_HEIGHT, () => "0")
    .map(({ place }) => Number((low * (high / low) ** place).toPrecision(10)));
  return {
    options: {
      type: "log",
      domain: [low, high],
      ticks,
      tickFormat: label,
      tickSize: 0,
      tickPadding: 8,
      grid: true,
    },
    depth: TICK_ROOM + widthOf(...ticks.map(label)),
    overhang: [0, 0],
  };
}

function measureAxis(chart: Chart, scale: Measure, side: Side, length: number): LaidAxis {
  const isDate = scale.type === "date";
  const [least, greatest] = extentOf(chart.layers, side);
  // A lone value needs some axis around it.
  const isFlat = greatest - least <= 1e-14 * Math.abs(greatest);
  const slack = !isFlat ? 0 : isDate ? DAY : Math.abs(greatest) / 10 || 1;
  const [low, high] = [scale.fromZero ? Math.min(0, least) : least - slack, greatest + slack];
  const labelsOf = (ticks: readonly number[]) => tickLabels(scale, ticks, chart.formatNumber);
  const widest = (ticks: readonly number[]) => widthOf(...labelsOf(ticks).join("\n").split("\n"));

  // The library chooses the ticks, as users' marks and options may change the scale. These are a guess.
  const width = isDate ? widthOf("2000-01-01") : widest(roundValues(low, high, 12));
  const spacing = side === "y" ? 48 : Math.max(76, width + (isDate ? 32 : 28));
  const haveRoom = (ticks: readonly number[]) => {
    const least = (side === "y" ? TEXT_HEIGHT : widest(ticks)) + 4;
    return ticks.slice(1).every((tick, at) => (tick - ticks[at]) / (high - low) * length >= least);
  };
  const unit = isDate ? DAY : 1;
  const steps = scale.isWhole && (high - low) / unit < length / spacing
    ? roundValues(low / unit, high / unit, (high - low) / unit).map((step) => step * unit)
    : undefined;
  const ticks = scale.ticks && haveRoom(scale.ticks) ? scale.ticks : steps;
  const hasClock = isDate && !ticks && high - low < DAY * length / spacing;
  const count = Math.max(2, length / spacing);
  // Limits or a kind of scale that the user chose are left as they are.
  const { domain, type } = (chart.plotOptions?.[side] ?? {}) as Observable.ScaleOptions;
  const endsOnTicks = (scale.fromZero || side === "y") && !(isDate || ticks || domain || type);
  const standsOnZero = scale.fromZero && low === 0;
  return {
    options: {
      type: isDate ? "utc" : "linear",
      ...isFlat && { domain: [low, high] },
      ...endsOnTicks && { nice: count },
      ticks: ticks?.map((tick) => isDate ? new Date(tick) : tick) ?? count,
      // A logarithmic scale gives each tick alone.
      tickFormat: (tick: number | Date, index = 0, all: ArrayLike<number | Date> = [tick]) =>
        labelsOf(Array.from(all, Number))[index],
      tickSize: side === "x" ? 5 : 0,
      tickPadding: side === "x" ? 4 : 8,
      grid: side === "y" || chart.y.type === "levels",
      ...side === "x"
        ? { insetLeft: standsOnZero ? 0 : INSET, insetRight: INSET }
        : { insetBottom: standsOnZero ? 0 : INSET, insetTop: INSET },
    },
    depth: TICK_ROOM + (side === "y" ? width : TEXT_HEIGHT * (hasClock ? 2 : 1)),
    overhang: [0, side === "x" ? Math.max(0, Math.ceil(width / 2) - INSET) : 0],
  };
}

/** One axis of a chart's panels, which is `length` pixels long. */
export function layOutAxis(chart: Chart, side: Side, length: number): LaidAxis {
  const scale = chart[side];
  if (scale.type === "levels") return levelAxis(scale, side, length);
  return scale.isRatio ? ratioAxis(chart, scale, length) : measureAxis(chart, scale, side, length);
}
