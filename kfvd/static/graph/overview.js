// The whole drawing in small, with a frame around the part in view. Pointing there moves the view.

/** @import { Point } from "../types.js" */
/** @import { GraphView } from "./graph-view.js" */
import { freshContext, shape } from "../canvas.js";
import { h } from "../dom.js";
import { CORNER, fitting, seenBy } from "./camera.js";
import { DELETED, IN_SEARCH, SAFE, SINK } from "./states.js";

export class Overview {
  /**
   * @param {GraphView} graph
   * @param {(point: Point) => void} lookAt
   */
  constructor(graph, lookAt) {
    this.graph = graph;
    this.element = h("canvas", { class: "overview", "aria-hidden": "true", hidden: "" });
    const point = (/** @type {PointerEvent} */ event) => {
      if (!event.buttons) return;
      const { left, top, scale } = this.frame();
      lookAt({ x: left + event.offsetX / scale, y: top + event.offsetY / scale });
    };
    this.element.addEventListener("pointerdown", point);
    this.element.addEventListener("pointermove", point);
  }

  frame() {
    const { bounds, size: panel } = this.graph;
    const most = { width: panel.width * CORNER, height: panel.height * CORNER };
    const camera = fitting(bounds, most);
    const width = Math.max(36, (bounds.right - bounds.left) * camera.scale + 8);
    const height = Math.max(24, (bounds.bottom - bounds.top) * camera.scale + 8);
    return { ...seenBy(camera, { width, height }), scale: camera.scale, width, height };
  }

  paint() {
    const { palette, look, nodes, camera, size } = this.graph;
    const { left, top, scale, width, height } = this.frame();
    Object.assign(this.element.style, { width: `${width}px`, height: `${height}px` });
    const ctx = freshContext(this.element, width, height);
    /** @type {(vertices: Iterable<number>, colour: string, least: number) => void} */
    const dots = (vertices, colour, least) => {
      const side = Math.max(least, 26 * scale);
      ctx.fillStyle = colour;
      for (const v of vertices) {
        const at = nodes.get(v);
        if (at)
          ctx.fillRect(
            (at.x - left) * scale - side / 2,
            (at.y - top) * scale - side / 2,
            side,
            side,
          );
      }
    };
    const inState = (/** @type {string} */ states) =>
      [...nodes.keys()].filter((v) => states.includes(look.states[v]));
    dots(inState(SAFE), palette.faint, 1.5);
    dots(inState(IN_SEARCH), palette.muted, 1.5);
    dots(inState(DELETED), palette.deleted, 1.5);
    dots(inState(SINK), palette.sink, 1.5);
    dots(look.about ?? [], palette.accent, 4);
    const seen = seenBy(camera, size);
    const [across, down] = [size.width, size.height].map((side) => (side * scale) / camera.scale);
    shape(ctx, { stroke: palette.accent }, () =>
      ctx.rect((seen.left - left) * scale, (seen.top - top) * scale, across, down),
    );
  }
}
