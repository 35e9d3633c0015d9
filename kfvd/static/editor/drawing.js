// A drawing is a value: each edit returns a new one, which makes undo a list.

/** @import { DrawnVertex as Vertex, Marks, NamedScene, Sketch } from "../protocol.js" */
/** @import { Point } from "../types.js" */

/** @typedef {Sketch} Drawing */

/** @type {Drawing} */
export const EMPTY = { vertices: [], arcs: [] };

/**
 * @param {NamedScene} scene
 * @param {string[]} semiDecided
 * @param {Marks[]} marks
 * @returns {Drawing}
 */
export function fromScene({ names, nodes, edges }, semiDecided, marks = []) {
  return {
    vertices: nodes.map(({ x, y }, v) => ({
      ...marks[v],
      name: names[v],
      x,
      y,
      semiDecided: semiDecided.includes(names[v]),
    })),
    arcs: edges.map(({ from, to }) => [from, to]),
  };
}

/**
 * Python's last scene, brought up to date as far as can be before Python has answered.
 * @param {Drawing} drawing
 * @param {NamedScene} known
 * @returns {NamedScene}
 */
export function toScene({ vertices, arcs }, known) {
  const bodies = new Map(known.nodes.map((node) => [known.names[node.id], node]));
  const routes = new Map(known.edges.map((edge) => [`${edge.from} ${edge.to}`, edge]));
  const unmoved = vertices.map(({ name, x, y }) => {
    const body = bodies.get(name);
    return body?.x === x && body.y === y ? body.id : null;
  });
  return {
    names: vertices.map(({ name }) => name),
    nodes: vertices.map(({ name, x, y }, id) => {
      const fresh = { width: 40, height: 40, lines: [name], fontSize: 18, undrawn: 0 };
      return { ...(bodies.get(name) ?? fresh), id, x, y };
    }),
    edges: arcs.map(([from, to]) => ({
      ...routes.get(`${unmoved[from]} ${unmoved[to]}`),
      from,
      to,
    })),
  };
}

/**
 * @param {Drawing} drawing
 * @param {NamedScene} scene of the same vertices
 * @returns {Drawing}
 */
export function placedAs({ vertices, arcs }, { nodes }) {
  return {
    vertices: vertices.map((vertex, v) => ({ ...vertex, x: nodes[v].x, y: nodes[v].y })),
    arcs,
  };
}

/**
 * Numbers go on from numbers; otherwise a, b, … z, a2, b2, …
 * @param {Vertex[]} vertices
 */
function freshName(vertices) {
  const taken = new Set(vertices.map(({ name }) => name));
  const numbered = taken.size > 0 && [...taken].every((name) => /^\d+$/.test(name));
  for (let i = numbered && !taken.has("0") ? 1 : 0; ; i++) {
    const letter = String.fromCharCode(97 + (i % 26)) + (i < 26 ? "" : Math.floor(i / 26) + 1);
    const name = numbered ? `${i}` : letter;
    if (!taken.has(name)) return name;
  }
}

/**
 * @param {Drawing} drawing
 * @param {Point} at
 * @returns {Drawing}
 */
export function addVertex({ vertices, arcs }, at) {
  const vertex = { name: freshName(vertices), x: Math.round(at.x), y: Math.round(at.y) };
  return { vertices: [...vertices, vertex], arcs };
}

/**
 * @param {Drawing} drawing
 * @param {number} tail
 * @param {number} head
 * @returns {Drawing}
 */
export function addArc(drawing, tail, head) {
  if (tail === head || drawing.arcs.some(([u, v]) => u === tail && v === head)) return drawing;
  return { ...drawing, arcs: [...drawing.arcs, [tail, head]] };
}

/**
 * @param {Drawing} drawing
 * @param {number} vertex
 * @param {Partial<Vertex>} change
 * @returns {Drawing}
 */
export function changeVertex({ vertices, arcs }, vertex, change) {
  return { vertices: vertices.with(vertex, { ...vertices[vertex], ...change }), arcs };
}

/**
 * @param {Drawing} drawing
 * @param {number} vertex
 * @returns {Drawing}
 */
export function removeVertex({ vertices, arcs }, vertex) {
  return {
    vertices: vertices.toSpliced(vertex, 1),
    arcs: arcs
      .filter((arc) => !arc.includes(vertex))
      .map(([tail, head]) => [tail - +(tail > vertex), head - +(head > vertex)]),
  };
}

/**
 * @param {Drawing} drawing
 * @param {number} arc
 * @returns {Drawing}
 */
export function removeArc({ vertices, arcs }, arc) {
  return { vertices, arcs: arcs.toSpliced(arc, 1) };
}

export class History {
  /** @type {Drawing[]} */
  past = [];
  /** @type {Drawing[]} */
  future = [];

  /** @param {Drawing} present */
  constructor(present) {
    this.present = present;
  }

  /** @param {Drawing} drawing */
  push(drawing) {
    this.past = [...this.past.slice(-500), this.present];
    [this.present, this.future] = [drawing, []];
  }

  /** @param {boolean} back */
  travel(back) {
    const [from, to] = back ? [this.past, this.future] : [this.future, this.past];
    const drawing = from.pop();
    if (!drawing) return;
    to.push(this.present);
    this.present = drawing;
  }
}
