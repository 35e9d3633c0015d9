// The static site's host: draws each screen that Python sends, and mounts its views.

/** @import { Envelope, Placed, Screen, Start } from "../protocol.js" */
import { arrivedWith, showAddress } from "../address.js";
import { h, loaded } from "../dom.js";
import { Mounted } from "../mounted.js";
import { noticeBoard } from "../notice.js";
import { answering } from "../recorded.js";
import { awaitsRestoring } from "../tab.js";
import { restoring, save } from "../tab-backup.js";
import { Python } from "./python.js";
import { fill, region } from "./regions.js";
import { listen } from "./toolbar.js";

const RECORDED = ["open", "jump", "landmarks", "rest"];
const root = new URL("../..", import.meta.url).href;
const dark = matchMedia("(prefers-color-scheme: dark)");
const links = [...document.querySelectorAll("a")];
const say = noticeBoard();
const python = new Python(starting, draw);
const ask = async (/** @type {object} */ request) => JSON.parse(await python.ask(request));
const unloaded = () => say("A part of the site could not be loaded. Reload to try again.");
/** @type {Screen} */
const screen = {};
/** @type {Map<string, Mounted>} by the id of their region */
const mounted = new Map();
/** @type {ReturnType<typeof answering> | null} until Python has taken the first sample over */
let recorded = null;
let working = false;

function page() {
  const named = links.some(({ hash }) => hash === location.hash) && location.hash.slice(1);
  return named || (new URLSearchParams(location.search).has("lesson") ? "learn" : "step");
}

/**
 * @param {number} losses of workers, in a row. After two, the graph on screen is itself too much
 * @returns {Start}
 */
function starting(losses) {
  const afresh = losses > 1;
  const restore = awaitsRestoring("") ? restoring() : null;
  return {
    query: afresh ? "sample=deadlock" : location.search.slice(1),
    page: page(),
    root,
    library: import.meta.resolve("vendor/vis-network.js"),
    readyMade: !!recorded,
    stopped: losses > 0,
    restore: restore && { ...restore, ownAddress: restore.ownAddress && !afresh },
  };
}

/** @param {Screen} changes */
function draw(changes) {
  const { address, kept, leaving, regions = {}, views = {} } = Object.assign(screen, changes);
  if (python.ready) recorded = null;
  if (leaving && page() !== "step") history.pushState(null, "", "#step");
  if (address) showAddress(address);
  if (address && kept && changes.kept) save(kept, address.workspace);
  if (changes.page) document.body.dataset.page = changes.page;
  document.body.toggleAttribute("data-view", "view" in views);
  for (const link of links) link.ariaCurrent = link.hash === `#${page()}` ? "page" : null;
  for (const [id, html] of Object.entries(regions)) fill(id, html);
  if (changes.idea)
    import("./prose.js").then(({ typeset }) => fill("idea", typeset(`${screen.idea}`)), unloaded);
  if (changes.page === "rule") import("./rule-editor.js").then(({ edit }) => edit(ask), unloaded);
  if (changes.views) for (const id of ["course", "view"]) place(id, views[id]);
  if (screen.working && !working) work();
}

/** A job comes after what the views need to show themselves. */
async function work() {
  working = true;
  await mounted.get("view")?.ready.catch(() => {});
  const { error } = await ask({ op: "work" });
  working = false;
  if (screen.working && !error) work();
}

/**
 * @param {string} id
 * @param {Placed | undefined} placed
 */
function place(id, placed) {
  const shadow = region(id).shadowRoot ?? region(id).attachShadow({ mode: "open" });
  let view = mounted.get(id);
  if (view?.host.subject !== placed?.subject) {
    view?.destroy();
    mounted.delete(id);
    if (!placed) return;
    const send = async (/** @type {Envelope & {op?: string}} */ request) =>
      view?.settle(request.serial, await replyTo(request));
    view = new Mounted(placed, document.documentElement, send, [sheet(shadow)]);
    view.ready.catch(unloaded);
    mounted.set(id, view);
    shadow.append(view.root);
  }
  view?.show(placed?.props, dark.matches);
}

/** @param {ShadowRoot} shadow */
function sheet(shadow) {
  if (shadow.firstChild) return Promise.resolve();
  const href = new URL("../views.css", import.meta.url).href;
  return loaded(shadow.appendChild(h("link", { rel: "stylesheet", href })));
}

/** @param {any} request */
async function replyTo(request) {
  if (!recorded || !RECORDED.includes(request.op)) return python.ask(request);
  if (request.op !== "rest") return JSON.stringify(await recorded(request));
  python.ask(request); // so that it knows the step when it takes over
  return "{}";
}

function dress() {
  document.body.dataset.theme = dark.matches ? "dark" : "light";
  for (const view of mounted.values()) view.show(view.host.props, dark.matches);
}

dress();
dark.addEventListener("change", dress);
listen(ask);
addEventListener("popstate", () => ask({ op: "show", choices: { page: page() } }));
// The player links to the app's own address for the lessons.
addEventListener("click", (event) => {
  const [link] = event.composedPath();
  if (link instanceof HTMLAnchorElement && link.href === `${root}learn`) link.href = "#learn";
});
if (/^(\?sample=deadlock)?$/.test(location.search) && page() === "step" && !awaitsRestoring("")) {
  const first = await (await fetch(new URL("../first.json", import.meta.url))).json();
  first.screen.views.view.props.welcome.addressed = arrivedWith("sample");
  recorded = answering(first.recording);
  draw(first.screen);
  await mounted.get("view")?.ready.catch(() => {});
}
python.start();
