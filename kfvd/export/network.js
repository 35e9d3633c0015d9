// Shows what pyvis built, in the reader's theme. `network.py` puts this into its page.

/** @param {string} selector */
const find = (selector) => /** @type {HTMLInputElement} */ (document.querySelector(selector));
/** @param {string} name */
const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`);

/** The app's frame takes the height of its content, so fill the rest of the window. */
function fillWindow() {
  if (!frameElement) return;
  const top = Math.max(frameElement.getBoundingClientRect().top, 100);
  document.body.style.height = `${Math.max(parent.innerHeight - top - 24, 420)}px`;
}
fillWindow();
addEventListener("resize", fillWindow);

const DARK = "(prefers-color-scheme: dark)";
const { vis } = /** @type {any} */ (window);
/** @type {{nodes: {id: number, color: string | null, role: string}[], edges: {}[], options: {}}} */
const { nodes, edges, options } = JSON.parse(find("#network").textContent);
const vertices = new vis.DataSet(nodes.map((node) => ({ ...node, color: {} })));
const network = new vis.Network(
  find("main"),
  { nodes: vertices, edges },
  {
    ...options,
    layout: { randomSeed: 1, improvedLayout: nodes.length <= 100 },
    nodes: { margin: 7, widthConstraint: { minimum: 14, maximum: 190 }, font: { size: 18 } },
  },
);

function dress() {
  // In the app, the theme is that of the page around the frame.
  const around = frameElement?.parentElement;
  const scheme = around ? getComputedStyle(around).colorScheme : "";
  const dark = scheme === "dark" || (scheme !== "light" && matchMedia(DARK).matches);
  const theme = dark ? "dark" : "light";
  if (document.body.dataset.theme === theme) return;
  document.body.dataset.theme = theme;
  const lit = colour("accent");
  network.setOptions({
    edges: { color: { color: colour("muted"), hover: lit, highlight: lit }, hoverWidth: 2 },
  });
  vertices.update(
    nodes.map(({ id, color, role }) => {
      const marked = role === "deleted" || role === "sink";
      const background = color ?? colour("safe-fill");
      const look = { background, border: colour(marked ? role : "muted") };
      const pointed = marked ? look : { background, border: lit };
      return {
        id,
        color: { ...look, hover: pointed, highlight: pointed },
        font: { color: color ? "#1d2433" : colour("text") },
        borderWidth: marked ? 4 : 1,
        borderWidthSelected: marked ? 5 : 3,
        shapeProperties: {
          borderDashes: role === "deleted" && [5, 8],
          borderRadius: role === "sink" ? 16 : 4,
        },
      };
    }),
  );
}

dress();
setInterval(dress, 500); // a frame is told of no change in the page around it
const physics = find("input");
physics.onchange = () => network.setOptions({ physics: { enabled: physics.checked } });
find("button").onclick = () => network.fit();
network.on("resize", () => setTimeout(() => network.fit()));
network.once("stabilizationIterationsDone", () => {
  // It would drift out of the view that was just fitted. A drag starts it again.
  setTimeout(() => network.stopSimulation());
  find("main").removeAttribute("aria-busy");
});
Object.assign(find("main"), { network }); // for the tests
