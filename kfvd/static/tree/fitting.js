// How an outline uses its room: the type, the columns, and the indentation. Type never falls
// below the least size. What does not fit then is folded, and what still does not is scrolled.

/** @import { Size } from "../protocol.js" */
import { clamp } from "../dom.js";

/** In ems. */
export const WIDTHS = { gutter: 3.4, trunk: 1.4, drop: 3.4, ending: 9.2, mark: 4.7, padding: 0.9 };
const [INDENT, LEAST_INDENT, MOST_INDENTED, LONGEST_NAME] = [1.7, 0.7, 9, 22];
const [TIGHTEST, LOOSEST] = [1.33, 1.75]; // a line's height
const SCROLL_BAR = 10; // pixels

/**
 * @typedef {{width: number, height: number}} Box
 * @typedef {{leastFont: number, mostFont: number, name: number, drops: boolean}} Type
 * @typedef {{font: number, ems: number, lines: number, columns: number}} Needs
 * @typedef {{font: number, row: number, rows: number, columns: number, width: number,
 *   scrolls: boolean}} Grid
 */

/**
 * Less the row of headings.
 * @param {Box} box
 * @param {number} font
 */
const rowsIn = ({ height }, font) =>
  Math.max(1, Math.floor(height / Math.ceil(TIGHTEST * font)) - 1);

/**
 * What a whole tree asks for at this height, so that nothing changes as it grows.
 * @param {Size | null} size
 * @param {Box} box
 * @param {Type} type
 * @returns {Needs}
 */
export function needsOf(size, box, { leastFont, mostFont, name, drops }) {
  const lines = Math.max(size?.lines ?? Infinity, 1);
  let font = mostFont;
  while (font > leastFont && rowsIn(box, font) < lines) font -= 1;
  // The least is for showing a tree whole, which this one cannot be.
  if (lines > 3 * rowsIn(box, font)) font = Math.max(font, 13);
  const { gutter, drop, ending, mark, padding } = WIDTHS;
  const indent = clamp(((size?.nesting ?? 2) - 1) * INDENT, 0, MOST_INDENTED);
  const text = Math.min(name, LONGEST_NAME) + mark + (drops ? drop : 0) + ending + padding;
  return {
    font,
    ems: gutter + indent + text,
    lines,
    columns: Math.ceil(lines / rowsIn(box, font)),
  };
}

/**
 * The largest type in which the tree is whole, or else the one that it asks for.
 * @param {Needs} needs
 * @param {Box} box
 * @param {Type} type
 */
export function roomFor({ font: asked, ems, lines }, box, { leastFont, mostFont }) {
  const at = (/** @type {number} */ font) => {
    const columns = Math.max(1, Math.floor(box.width / (ems * font) + 0.04));
    return { font, rows: rowsIn(box, font), columns, lines: rowsIn(box, font) * columns };
  };
  const widest = clamp(Math.floor(box.width / ems), leastFont, mostFont);
  for (let font = widest; font >= leastFont; font--) if (at(font).lines >= lines) return at(font);
  return at(Math.min(widest, asked));
}

/**
 * @param {number} count of the lines that there are now
 * @param {Needs} needs
 * @param {ReturnType<typeof roomFor>} room
 * @param {Box} box
 * @returns {Grid}
 */
export function gridFor(count, needs, room, box) {
  const { font } = room;
  const scrolls = count > room.lines;
  const expected = Math.max(count, needs.lines <= room.lines ? needs.lines : 0);
  const columns = scrolls ? 1 : Math.ceil(expected / room.rows);
  const rows = Math.min(room.rows, Math.ceil(Math.max(expected, needs.lines) / columns));
  const [tightest, loosest] = [Math.ceil(TIGHTEST * font), Math.floor(LOOSEST * font)];
  const across = (box.width - (scrolls ? SCROLL_BAR : 0)) / columns;
  return {
    font,
    row: clamp(Math.floor(box.height / (rows + 1.2)), tightest, loosest),
    rows: scrolls ? count : rows,
    columns,
    width: Math.floor(Math.min(across, 1.35 * needs.ems * font)),
    scrolls,
  };
}

/**
 * Deep lists are indented less, and then lose the levels that have no line in view.
 * @param {number[]} levels of the lines in view
 */
export function indentation(levels) {
  const deepest = Math.max(...levels);
  const outermost = deepest * LEAST_INDENT > MOST_INDENTED ? Math.min(...levels) : 0;
  const indent = Math.min(INDENT, MOST_INDENTED / (deepest - outermost || 1));
  return { outermost, indent, hasRoomForTags: indent > 0.85 * INDENT };
}
