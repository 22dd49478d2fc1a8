// Measurements of what a browser paints. `readText` runs inside the page.

/** WCAG 2's least contrast for body text. */
export const LEGIBLE = 4.5;

function readText(selector) {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  /** The colour of layers painted over each other, however CSS spells them. */
  function paint(layers) {
    for (const [colour, opacity] of layers) {
      canvas.globalAlpha = opacity;
      canvas.fillStyle = colour;
      canvas.fillRect(0, 0, 1, 1);
    }
    return Array.from(canvas.getImageData(0, 0, 1, 1).data.slice(0, 3));
  }
  const probe = document.body.appendChild(document.createElement("div"));
  probe.style.color = "Canvas";
  const pageColour = getComputedStyle(probe).color;
  probe.remove();

  const hasText = (node) => node.nodeType === Node.TEXT_NODE && node.data.trim();
  const shown = Array.from(document.querySelectorAll(`${selector}, ${selector} *`))
    .filter((element) => element.checkVisibility() && Array.from(element.childNodes).some(hasText));
  return shown.map((element) => {
    const lineage = [];
    for (let node = element; node; node = node.parentElement) lineage.unshift(node);
    let opacity = 1;
    const behind = [[pageColour, 1]];
    for (const style of lineage.map((node) => getComputedStyle(node))) {
      opacity *= Number(style.opacity);
      behind.push([style.backgroundColor, opacity]);
    }
    const { color, textAlign } = getComputedStyle(element);
    return {
      text: element.textContent.trim(),
      inBody: element.closest("tbody") !== null,
      column: element.closest("td, th")?.cellIndex,
      align: textAlign,
      background: paint(behind),
      colour: paint([...behind, [color, opacity]]),
    };
  });
}

/** Relative luminance of an sRGB colour, by WCAG 2. */
export function luminance(colour) {
  const [red, green, blue] = colour.map((byte) => byte / 255)
    .map((value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/**
 * Each piece of text under `selector` as it is painted:
 * `{ text, inBody, column, align, background, colour, contrast }`.
 */
export async function measureText(page, selector = ".summa") {
  return (await page.evaluate(readText, selector)).map((piece) => {
    const both = [luminance(piece.colour), luminance(piece.background)];
    return { ...piece, contrast: (Math.max(...both) + 0.05) / (Math.min(...both) + 0.05) };
  });
}

/** Saves a picture of the page for a person to look at, if SCREENSHOTS names a folder. */
export async function keepScreenshot(page, name) {
  const folder = Deno.env.get("SCREENSHOTS");
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true });
}
