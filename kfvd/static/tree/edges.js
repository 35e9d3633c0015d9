// The edges of an outline, a line at a time, so that any run of lines can be drawn by itself.

/** @import { Edge, Line } from "./outline.js" */
import { svg } from "../dom.js";

/**
 * @typedef {object} Place of a line, in pixels
 * @property {number} top
 * @property {number} height
 * @property {(level: number) => number} trunk
 * @property {number} twig its length
 * @property {number} outermost the first level that is drawn
 */

export class Edges {
  /** @type {Record<Edge, SVGElement>} the later lie over the earlier */
  paths = {
    done: svg("path", { class: "done" }),
    pending: svg("path", { class: "pending" }),
    back: svg("path", { class: "back" }),
    lit: svg("path", { class: "lit" }),
  };
  element = svg("svg", { class: "edges", "aria-hidden": "true" }, ...Object.values(this.paths));

  /** @param {[Line, Place][]} placed */
  draw(placed) {
    const courses = { done: "", pending: "", back: "", lit: "" };
    for (const [line, { top, height, trunk, twig, outermost }] of placed) {
      const [x, middle, bottom] = [trunk(line.level), top + height / 2, top + height];
      for (let outer = line.parent; outer && outer.level >= outermost; outer = outer.parent)
        if (outer.below) courses[outer.below] += `M${trunk(outer.level)} ${top}V${bottom}`;
      if (line.fork) {
        if (line.above) courses[line.above] += `M${x} ${top - 2}V${middle}`;
        if (line.below) courses[line.below] += `M${x} ${middle}V${bottom}`;
        courses[line.twig] += `M${x} ${middle}h${twig}`;
      } else if (line.above) {
        // Later cases bend away from the trunk, so that a branching reads as a fan.
        if (line.below) courses[line.below] += `M${x} ${top}V${bottom}`;
        courses[line.twig] += `M${x} ${top}Q${x} ${middle} ${x + twig} ${middle}`;
      }
    }
    for (const kind of /** @type {Edge[]} */ (Object.keys(courses))) {
      if (this.paths[kind].getAttribute("d") !== courses[kind])
        this.paths[kind].setAttribute("d", courses[kind]);
    }
  }
}
