import { aroundAxes, drawFigure, type Library, textLine, widthOf } from "./figure.ts";
import { wrapped } from "./notes.ts";

/** A box of a flow diagram. A stage's lines are centred, and those of exclusions are a list. */
export interface FlowBox {
  readonly kind: "stage" | "exclusions";
  readonly lines: readonly { readonly text: string; readonly depth: number }[];
}

/** All that a flow diagram shows, from the top. Every arm has boxes of the same kinds. */
export interface FlowFigure {
  readonly title?: string;
  readonly boxWidth?: number;
  readonly trunk: readonly FlowBox[];
  readonly arms: readonly (readonly FlowBox[])[];
}

/** A box with its text broken into lines. Lengths are in pixels. */
interface Sized {
  readonly kind: FlowBox["kind"];
  readonly lines: readonly { text: string; indent: number; hasBullet: boolean }[];
  readonly width: number;
  readonly height: number;
}

type Point = readonly [x: number, y: number];

/** The shapes of a diagram. The trunk runs down from (0, 0). */
interface Drawing {
  readonly boxes: (Sized & { readonly x: number; readonly y: number })[];
  /** Each runs straight down or to the right, and ends in an arrowhead. */
  readonly arrows: (readonly [from: Point, to: Point])[];
  readonly bars: (readonly [from: Point, to: Point])[];
}

const PADDING = 10;
const TEXT_HEIGHT = 17;
const INDENT = 12;
const GAP = 24;
const HEAD = { length: 8, halfWidth: 4 };
const NARROWEST = 120;
/** About the text width of a page, which the arms share unless they would be too narrow. */
const PAGE = { width: 680, widestBox: 300, narrowestBox: 170 };

function sized({ kind, lines }: FlowBox, room: number): Sized {
  const broken = lines.flatMap(({ text, depth }) =>
    wrapped(text, room - 2 * PADDING - depth * INDENT).map((part, index) => (
      { text: part, indent: depth * INDENT, hasBullet: depth === 1 && !index }
    ))
  );
  const widths = broken.map(({ text, indent }) => indent + widthOf(text) + 2 * PADDING);
  const height = broken.length * TEXT_HEIGHT + 2 * PADDING;
  return { kind, lines: broken, width: Math.max(NARROWEST, ...widths), height };
}

const widest = (boxes: readonly Sized[]) => Math.max(...boxes.map(({ width }) => width));

/** Adds the stages in a column, with their exclusions to the right. Returns where it ends. */
function addTrunk({ boxes, arrows }: Drawing, trunk: readonly Sized[]): number {
  const [stageWidth, sideWidth] = ["stage", "exclusions"].map((kind) =>
    widest(trunk.filter((box) => box.kind === kind))
  );
  let [y, lastStageEnd] = [0, 0];
  for (const box of trunk) {
    if (box.kind === "exclusions") {
      const [x, top] = [1.5 * GAP, y + GAP / 2];
      boxes.push({ ...box, width: sideWidth, x, y: top });
      arrows.push([[0, top + box.height / 2], [x, top + box.height / 2]]);
      y = top + box.height + GAP * 2 / 3;
    } else {
      if (y) arrows.push([[0, lastStageEnd], [0, y]]);
      boxes.push({ ...box, width: stageWidth, x: -stageWidth / 2, y });
      y = lastStageEnd = y + box.height;
    }
  }
  return y;
}

/** Adds a column for each arm, under a trunk that ends at `top`. Boxes of one row are level. */
function addArms({ boxes, arrows, bars }: Drawing, arms: readonly Sized[][], top: number): void {
  const width = widest(arms.flat());
  const centres = arms.map((_, arm) => (arm - (arms.length - 1) / 2) * (width + GAP));
  let y = top + GAP * 2 / 3;
  bars.push([[0, top], [0, y]], [[centres[0], y], [centres.at(-1)!, y]]);
  for (const row of arms[0].keys()) {
    const height = Math.max(...arms.map((arm) => arm[row].height));
    centres.forEach((centre, arm) => {
      arrows.push([[centre, y], [centre, y + GAP]]);
      boxes.push({ ...arms[arm][row], width, height, x: centre - width / 2, y: y + GAP });
    });
    y += GAP + height;
  }
}

function arrowhead([[fromX, fromY], [x, y]]: Drawing["arrows"][number]): Point[] {
  const [right, down] = [Math.sign(x - fromX), Math.sign(y - fromY)];
  const corner = (side: number): Point => [
    x - right * HEAD.length + side * down * HEAD.halfWidth,
    y - down * HEAD.length + side * right * HEAD.halfWidth,
  ];
  return [corner(-1), [x, y], corner(1)];
}

/** The text of a box, in a figure whose left edge is at `left`. */
function textOf(library: Library, box: Drawing["boxes"][number], left: number) {
  const { kind, lines, x, y, width, height } = box;
  const top = y + (kind === "stage" ? (height - lines.length * TEXT_HEIGHT) / 2 : PADDING);
  return lines.map(({ text, indent, hasBullet }, index) => {
    const [dx, dy] = [x - left + PADDING + indent, top + (index + 0.5) * TEXT_HEIGHT];
    if (kind === "stage") {
      return textLine(library, text, { textAnchor: "middle", dx: x - left + width / 2, dy });
    }
    const bullet = hasBullet ? [textLine(library, "•", { dx: dx - INDENT + 2, dy })] : [];
    return [bullet, textLine(library, text, { dx, dy })];
  });
}

/** Boxes joined by arrows: a trunk of stages, which may part into arms. */
export function drawFlow({ title, boxWidth, trunk, arms }: FlowFigure): Promise<string> {
  const share = Math.max(PAGE.narrowestBox, PAGE.width / arms.length - GAP);
  const armRoom = boxWidth ?? Math.min(PAGE.widestBox, share);
  const drawing: Drawing = { boxes: [], arrows: [], bars: [] };
  const end = addTrunk(drawing, trunk.map((box) => sized(box, boxWidth ?? PAGE.widestBox)));
  if (arms.length) addArms(drawing, arms.map((arm) => arm.map((box) => sized(box, armRoom))), end);

  const { boxes, arrows, bars } = drawing;
  const left = Math.min(...boxes.map(({ x }) => x));
  const width = Math.ceil(Math.max(...boxes.map(({ x, width }) => x + width)) - left);
  const height = Math.ceil(Math.max(...boxes.map(({ y, height }) => y + height)));
  const description = [...trunk, ...arms.flat()]
    .map(({ lines }) => lines.map(({ text }) => text).join(" ")).join("; ");
  return drawFigure({ title, description }, (library) => ({
    ...aroundAxes({ width, height }, { left: 0, right: 0, top: 0, bottom: 0 }),
    x: { domain: [left, left + width], axis: null },
    y: { domain: [height, 0], axis: null },
    marks: [
      library.rect(boxes, {
        x1: "x",
        x2: ({ x, width }: typeof boxes[number]) => x + width,
        y1: "y",
        y2: ({ y, height }: typeof boxes[number]) => y + height,
        stroke: "currentColor",
      }),
      [...bars, ...arrows].map((ends) => library.line(ends, { strokeWidth: 1 })),
      arrows.map((arrow) => library.line(arrowhead(arrow), { fill: "currentColor" })),
      boxes.map((box) => textOf(library, box, left)),
    ],
  }));
}
