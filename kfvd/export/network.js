// Shows what pyvis built, in the reader's theme. `network.py` puts this into its page.

import { edgeColours, startNetwork, vertexColours } from "../static/network.js";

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
const built = JSON.parse(find("#network").textContent);
/** @type {{id: number, color: string | null, role: string}[]} */
const vertices = built.nodes;
const { network, nodes, fit } = startNetwork(find("main"), built);

function dress() {
  // In the app, the theme is that of the page around the frame.
  const around = frameElement?.parentElement;
  const scheme = around ? getComputedStyle(around).colorScheme : "";
  const dark = scheme === "dark" || (scheme !== "light" && matchMedia(DARK).matches);
  const theme = dark ? "dark" : "light";
  if (document.body.dataset.theme === theme) return;
  document.body.dataset.theme = theme;
  const lit = colour("accent");
  network.setOptions({ edges: { color: edgeColours(colour("muted"), lit), hoverWidth: 2 } });
  nodes.update(
    vertices.map(({ id, color, role }) => {
      const marked = role === "deleted" || role === "sink";
      const background = color ?? colour("safe-fill");
      const border = colour(marked ? role : "muted");
      return {
        id,
        color: vertexColours(background, border, marked ? border : lit),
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
find("button").onclick = fit;
