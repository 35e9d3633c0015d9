// Starts the player in an exported page, answering its requests from the frames recorded there.

/** @import { Frame } from "./types.js" */
import { create } from "./player/player.js";

/** @typedef {Frame & {levels: number[]}} Recorded */

const recording = JSON.parse(document.getElementById("recording")?.textContent ?? "");
/** @type {Recorded[]} */
const all = recording.frames;
const levels = [0, 1, 2].map((level) =>
  all
    .filter((frame) => frame.levels.includes(level))
    .map((frame, step) => ({ ...frame, step, stepText: (step + 1).toLocaleString("en") })),
);

/**
 * A whole level goes to the player at once, so it asks again only to change level.
 * @param {Record<string, any>} request
 */
function jump({ key, step, path, level = 1 }) {
  const decides = (/** @type {Recorded} */ frame) =>
    ["branch", "leaf"].includes(frame.kind) && `${frame.path}` === `${path}`;
  const wanted = key ?? (path ? all.find(decides) : levels[level][step])?.key;
  const place = key === "end" ? all.length - 1 : all.findIndex((frame) => frame.key === wanted);
  if (place < 0) return { error: recording.cut };
  const shown = path && !all[place].levels.includes(level) ? 1 : level;
  const index = all.slice(0, place + 1).filter((frame) => frame.levels.includes(shown)).length - 1;
  const { tables, records, cut } = recording;
  return {
    frames: levels[shown],
    tables,
    records,
    index,
    level: shown,
    note: key === "end" ? cut : "",
  };
}

/** @param {Record<string, any>} request */
async function ask(request) {
  /** @type {Record<string, any>} */
  let reply = { error: recording.cut, records: {} };
  if (request.op === "open") reply = { ...recording.opening, ...jump({ key: ":0" }) };
  if (request.op === "jump") reply = jump(request);
  if (request.op === "close-up") {
    const scene = recording.closeUps[request.about];
    reply = scene ? { scene } : { error: "This page holds only the surroundings of its steps." };
  }
  const steps = levels[reply.level ?? request.level].length;
  const totals = {
    lastStep: steps - 1,
    stepsText: steps.toLocaleString("en"),
    cut: !!recording.cut,
  };
  return { ...reply, totals: { ...recording.totals, ...totals } };
}

const root = /** @type {HTMLElement} */ (document.querySelector("main"));
const dark = matchMedia("(prefers-color-scheme: dark)");
const dress = () => {
  root.dataset.theme = dark.matches ? "dark" : "light";
  root.style.setProperty("--room", `${window.innerHeight - root.offsetTop - 12}px`);
};
dress();
const view = await create(root, { ask, subject: "", props: { recorded: true } });
window.addEventListener("resize", dress);
dark.addEventListener("change", () => {
  dress();
  view.repaint();
});
