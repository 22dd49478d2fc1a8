/** The graphics of a table's body, in order. */
export const graphicsOf = (table) =>
  table.toGrid().body.flat().flatMap(({ graphic }) => graphic ?? []);

/** The shapes of one kind in a graphic. */
export const shapesOf = (graphic, kind) => graphic.shapes.filter((shape) => shape.kind === kind);

/** The texts of an SVG, in order, still escaped. */
export const textsOf = (svg) => [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text);

/** The inside of each group of an SVG that holds one kind of mark. */
export const marksOf = (svg, kind) =>
  [...svg.matchAll(new RegExp(`aria-label="${kind}"[^>]*>(.*?)</g>`, "g"))].map(([, inner]) =>
    inner
  );
