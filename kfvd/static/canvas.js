// What all canvases share: their colours, and a few strokes.

/** As theme.css has them. */
const NAMES = /** @type {const} */ ([
  "text",
  "muted",
  "faint",
  "paper",
  "panel",
  "accent",
  "arc",
  "faded-arc",
  "semi",
  "sink",
  "deleted",
  "deleted-fill",
  "safe-fill",
  "knot",
  "n-plus",
  "r-minus",
  "r",
  "r-plus",
  "claimants",
  "font",
]);

/** @typedef {Record<(typeof NAMES)[number], string>} Palette */

/** @param {Element} element */
export function readPalette(element) {
  const style = getComputedStyle(element);
  const entries = NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return /** @type {Palette} */ (Object.fromEntries(entries));
}

/**
 * Sizes a canvas to its box at the screen's resolution, and clears it.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 * @param {string} [background] an opaque canvas is quicker to put on screen
 */
export function freshContext(canvas, width, height, background) {
  const ratio = window.devicePixelRatio;
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== across || canvas.height !== down) {
    canvas.width = across;
    canvas.height = down;
  }
  const ctx = /** @type {CanvasRenderingContext2D} */ (
    canvas.getContext("2d", { alpha: !background })
  );
  ctx.setTransform(ratio, 0, 0, ratio, 0, 0);
  ctx.fillStyle = background ?? "";
  if (background) ctx.fillRect(0, 0, width, height);
  else ctx.clearRect(0, 0, width, height);
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  return ctx;
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {{fill?: string, stroke?: string, width?: number, dash?: number[]}} style
 * @param {() => void} outline
 */
export function shape(ctx, { fill, stroke, width = 1.5, dash = [] }, outline) {
  ctx.beginPath();
  outline();
  if (fill) {
    ctx.fillStyle = fill;
    ctx.fill();
  }
  if (stroke) {
    ctx.strokeStyle = stroke;
    ctx.lineWidth = width;
    ctx.setLineDash(dash);
    ctx.stroke();
    ctx.setLineDash([]);
  }
}

/** @type {WeakMap<CanvasRenderingContext2D, [string, string]>} as it was given, and as it reads */
const fonts = new WeakMap();

/**
 * Setting a font is slow, even the one that is set.
 * @param {CanvasRenderingContext2D} ctx
 * @param {string} font
 */
export function setFont(ctx, font) {
  const [given, read] = fonts.get(ctx) ?? [];
  if (given === font && read === ctx.font) return;
  ctx.font = font;
  fonts.set(ctx, [font, ctx.font]);
}
