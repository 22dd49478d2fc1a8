import type { Graphic } from "../../core/graphic.ts";
import { FAINT_OPACITY, FONT_SIZE, LINE_WIDTH } from "../graphic/svg.ts";
import { POINTS_PER_PIXEL } from "../typeset.ts";
import type { Canvas } from "./canvas.ts";
import type { Box } from "./typesetter.ts";

/** A cell's picture as lines and text, no wider than `room` points. */
export function graphicBox({ pdf, typesetter }: Canvas, graphic: Graphic, room: number): Box {
  const scale = Math.min(POINTS_PER_PIXEL, room / graphic.width);
  const drawShape = (shape: Graphic["shapes"][number]) => {
    const { x, y } = shape;
    const opacity = shape.faint ? FAINT_OPACITY : 1;
    pdf.fillColor("black", opacity).strokeColor("black", opacity);
    if (shape.kind === "rect") pdf.rect(x, y, shape.width, shape.height).fill();
    else if (shape.kind === "line") pdf.path(`M${x} ${y}L${shape.x2} ${shape.y2}`).stroke();
    else {
      const [line] = typesetter.lines([{ text: shape.text }], { points: FONT_SIZE });
      line.draw(x - line.width / 2, y - line.ascent);
    }
  };
  return {
    width: graphic.width * scale,
    height: graphic.height * scale,
    draw(left, top) {
      pdf.save().translate(left, top).scale(scale).lineWidth(LINE_WIDTH);
      graphic.shapes.forEach(drawShape);
      pdf.restore();
    },
  };
}
