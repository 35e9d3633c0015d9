// Starts vis-network on what pyvis built. It imports nothing: export/network.py puts it in a page.

/** @import { BuiltNetwork } from "./protocol.js" */

/**
 * The element is busy until physics has arranged the vertices.
 * @param {HTMLElement} element
 * @param {BuiltNetwork} built
 * @param {number} maxZoomLevel when it is fitted
 */
export function startNetwork(element, built, maxZoomLevel = 1) {
  const { vis } = /** @type {any} */ (window);
  const nodes = new vis.DataSet(built.nodes.map((node) => ({ ...node, color: {} })));
  const edges = new vis.DataSet(built.edges.map((edge, id) => ({ ...edge, id })));
  const network = new vis.Network(
    element,
    { nodes, edges },
    {
      ...built.options,
      layout: { randomSeed: 1, improvedLayout: nodes.length <= 100 },
      nodes: { margin: 7, widthConstraint: { minimum: 14, maximum: 190 }, font: { size: 18 } },
    },
  );
  const fit = () => network.view && network.fit({ maxZoomLevel }); // it has no view once destroyed
  network.on("resize", () => setTimeout(fit));
  network.once("stabilizationIterationsDone", () => {
    // It would drift out of the view that was just fitted. A drag starts it again.
    setTimeout(() => network.view && network.stopSimulation());
    element.removeAttribute("aria-busy");
  });
  Object.assign(element, { network }); // for the tests
  return { network, nodes, edges, fit };
}

/**
 * @param {string} color
 * @param {string} lit when it is pointed at or selected
 */
export const edgeColours = (color, lit) => ({ color, hover: lit, highlight: lit });

/**
 * @param {string} background
 * @param {string} border
 * @param {string} lit the border when it is pointed at or selected
 */
export function vertexColours(background, border, lit) {
  const pointed = { background, border: lit };
  return { background, border, hover: pointed, highlight: pointed };
}
