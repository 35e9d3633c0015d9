// The colours of theme.css, for the canvases.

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
  "region",
  "knot",
  "n-plus",
  "r-minus",
  "r",
  "r-plus",
  "font",
]);

/** @typedef {Record<(typeof NAMES)[number], string>} Palette */

/** @param {Element} element */
export function readPalette(element) {
  const style = getComputedStyle(element);
  const entries = NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return /** @type {Palette} */ (Object.fromEntries(entries));
}
