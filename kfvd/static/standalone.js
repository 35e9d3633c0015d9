// Starts the player in an exported page, answering its requests from the frames recorded there.

import { create } from "./player/player.js";
import { answering } from "./recorded.js";

const recording = JSON.parse(document.getElementById("recording")?.textContent ?? "");
const root = /** @type {HTMLElement} */ (document.querySelector("main"));
const dark = matchMedia("(prefers-color-scheme: dark)");
const dress = () => {
  root.dataset.theme = dark.matches ? "dark" : "light";
  root.style.setProperty("--room", `${window.innerHeight - root.offsetTop - 12}px`);
};
dress();
const props = {
  document: "",
  algorithms: [],
  predict: !!recording.quizzes,
  recorded: true,
  welcome: null,
};
const view = await create(root, { ask: answering(recording), subject: "", props, inset: false });
window.addEventListener("resize", dress);
dark.addEventListener("change", () => {
  dress();
  view.repaint();
});
