// Which part of the drawing a panel shows.

/** @import { Point } from "../types.js" */
/** @import { Box } from "./geometry.js" */
import { clamp } from "../dom.js";
import { union } from "./geometry.js";

/** @typedef {Point & {scale: number}} Camera the point in the middle, and pixels a unit */
/** @typedef {{width: number, height: number}} Size */

/** Of the panel's width and height, what the overview may take at the top right. */
export const CORNER = 0.2;
const MARGIN = 26; // room for a tag

/**
 * @param {Box} box
 * @param {Size} panel
 * @returns {Camera}
 */
export function fitting({ left, right, top, bottom }, { width, height }, most = Infinity) {
  const across = width / (right - left + 2 * MARGIN);
  const down = height / (bottom - top + 2 * MARGIN);
  return { x: (left + right) / 2, y: (top + bottom) / 2, scale: Math.min(across, down, most) };
}

/**
 * Frames the first box, and as many of the others as fit at the `least` scale, nearest first.
 * @param {Box[]} boxes
 * @param {Box} whole the view stays within this where it can
 * @param {Size} size of the panel
 * @param {number} least
 * @param {number} most
 * @returns {Camera}
 */
export function framing([first, ...others], whole, { width, height }, least, most = 1.25 * least) {
  const [beside, above] = width > height ? [CORNER * width, 0] : [0, CORNER * height];
  const panel = { width: width - beside, height: height - above };
  const away = (/** @type {Box} */ box) => Math.hypot(box.left - first.left, box.top - first.top);
  let framed = first;
  for (const box of others.toSorted((a, b) => away(a) - away(b))) {
    const wider = union([framed, box]);
    if (fitting(wider, panel).scale >= least) framed = wider;
  }
  const { x, y, scale } = fitting(framed, panel, most);
  /** @type {(at: number, low: number, high: number, pixels: number) => number} */
  const within = (at, low, high, pixels) => {
    const half = pixels / scale / 2 - MARGIN;
    return high - low < 2 * half ? (low + high) / 2 : clamp(at, low + half, high - half);
  };
  return {
    x: within(x, whole.left, whole.right, panel.width) + beside / 2 / scale,
    y: within(y, whole.top, whole.bottom, panel.height) - above / 2 / scale,
    scale,
  };
}

/**
 * @param {Camera} camera
 * @param {Size} panel
 * @returns {Box}
 */
export function seenBy({ x, y, scale }, { width, height }) {
  const [across, down] = [width / scale / 2, height / scale / 2];
  return { left: x - across, right: x + across, top: y - down, bottom: y + down };
}

/**
 * @param {Camera} from
 * @param {Camera} to
 * @param {number} t from 0 to 1
 * @returns {Camera}
 */
export function between(from, to, t) {
  const eased = 1 - (1 - t) ** 3;
  return {
    x: from.x + eased * (to.x - from.x),
    y: from.y + eased * (to.y - from.y),
    scale: from.scale * (to.scale / from.scale) ** eased,
  };
}
