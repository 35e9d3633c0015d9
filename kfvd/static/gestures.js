/** @import { Point } from "./types.js" */

/**
 * @typedef {object} Drag
 * @property {(point: Point) => void} move
 * @property {(point: Point | null) => void} end null when cancelled
 *
 * @typedef {object} Gestures
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, about: Point) => void} zoom
 * @property {(point: Point, event: PointerEvent) => void} tap
 * @property {(point: Point | null) => void} hover
 * @property {(start: Point, event: PointerEvent) => Drag | null} [drag] null to pan instead
 */

const SLOP = 5; // pixels that a tap may wander

/**
 * Mouse, pen and touch alike: tap, drag, wheel and pinch.
 * @param {HTMLElement} element
 * @param {Gestures} on
 */
export function listen(element, on) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {Drag | null} */
  let drag = null;
  let moved = false;

  const locate = (/** @type {MouseEvent} */ event) => {
    const box = element.getBoundingClientRect();
    const scale = element.offsetWidth / box.width;
    return { x: (event.clientX - box.left) * scale, y: (event.clientY - box.top) * scale };
  };
  const cancelDrag = () => {
    drag?.end(null);
    drag = null;
  };

  element.addEventListener("pointerdown", (event) => {
    if (event.button === 2) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, locate(event));
    moved = pointers.size > 1;
    cancelDrag();
  });
  element.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), locate(event)];
    if (!from) return on.hover(to);
    if (!moved) {
      if (distance(from, to) < SLOP) return;
      moved = true;
      drag = on.drag?.(from, event) ?? null;
    }
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find((point) => point !== to);
    if (other) on.zoom(distance(other, to) / (distance(other, from) || 1) || 1, other);
    else if (drag) drag.move(to);
    else on.pan(to.x - from.x, to.y - from.y);
  });
  element.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (!moved) on.tap(locate(event), event);
    drag?.end(locate(event));
    drag = null;
  });
  element.addEventListener("pointercancel", (event) => {
    pointers.delete(event.pointerId);
    cancelDrag();
  });
  element.addEventListener("pointerleave", () => on.hover(null));
  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) on.pan(-event.deltaX, 0);
      else on.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), locate(event));
    },
    { passive: false },
  );
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
