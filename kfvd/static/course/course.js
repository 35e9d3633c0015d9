// The row of lessons, and how far this browser has come in them.

/** @import { Chapter } from "../protocol.js" */
/** @import { Host, View } from "../types.js" */
import { arrivedWith } from "../address.js";
import { button, h } from "../dom.js";
import { recall, remember } from "../storage.js";

/** @type {Host<"course"> | null} */
let current = null;
let resumed = arrivedWith("lesson");
let repaintRow = () => {};
/** @type {Set<string>} also where there is no storage */
const done = new Set();

/**
 * @param {Chapter} lesson
 * @param {string} task
 */
export function isDone({ number }, task) {
  const stored = recall("localStorage", "tasks done");
  for (const key of Array.isArray(stored) ? stored : []) done.add(key);
  return done.has(`${number} ${task}`);
}

/**
 * @param {Chapter} lesson
 * @param {string} task
 */
export function markDone(lesson, task) {
  if (isDone(lesson, task)) return;
  remember("localStorage", "tasks done", [...done.add(`${lesson.number} ${task}`)]);
  repaintRow();
}

/** @param {Chapter} lesson one with no tasks is the exercise */
function isFinished(lesson) {
  if (!lesson.tasks.length) return !!recall("localStorage", "exercise finished");
  return lesson.tasks.every((task) => isDone(lesson, task));
}

export const ideaColumn = () => document.querySelector(".st-key-idea, #idea");

/**
 * Puts the focus where the lesson's text begins, once Streamlit has written it.
 * @param {Chapter} lesson
 * @param {AbortSignal} signal
 */
function focusHeadline({ headline }, signal) {
  const attempt = () => {
    const heading = ideaColumn()?.querySelector("h3");
    if (heading?.textContent !== headline) return;
    writing.disconnect();
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
    document.querySelector(".st-key-course, #course")?.scrollIntoView({ block: "end" });
  };
  const writing = new MutationObserver(attempt);
  writing.observe(document.body, { childList: true, characterData: true, subtree: true });
  signal.addEventListener("abort", () => writing.disconnect());
  attempt();
}

/** @param {number} number of a lesson, which becomes an entry in the browser's history */
export function openLesson(number) {
  if (!current || number === current.props.current) return;
  history.pushState(history.state, "", location.href); // its address follows with the lesson
  current.ask({ op: "lesson", number });
}

/**
 * @param {HTMLElement} root
 * @param {Host<"course">} host
 * @returns {Promise<View>}
 */
export async function create(root, host) {
  const { lessons } = host.props;
  const listeners = new AbortController();
  const { signal } = listeners;
  const links = lessons.map(({ number, name }) => button(name, () => openLesson(number)));
  const row = h("nav", { "aria-label": "Lessons" }, ...links);
  root.replaceChildren(row);
  current = host;
  // A page in a frame must not take the focus from the page around it.
  let focused = window === window.top ? 0 : host.props.current;

  function repaint() {
    lessons.forEach((lesson, i) => {
      const [link, finished] = [links[i], isFinished(lesson)];
      const here = lesson.number === host.props.current;
      link.setAttribute("aria-current", here ? "page" : "false");
      link.setAttribute("aria-label", `${lesson.name}${finished ? ", done" : ""}`);
      link.classList.toggle("finished", finished);
      if (!here) return;
      row.scrollLeft = link.offsetLeft - (row.clientWidth - link.clientWidth) / 2;
      if (focused !== lesson.number) focusHeadline(lesson, signal);
      focused = lesson.number;
    });
  }

  const { pathname } = location;
  const travelled = () => {
    const number = Number(new URLSearchParams(location.search).get("lesson"));
    if (location.pathname === pathname && lessons.some((lesson) => lesson.number === number))
      host.ask({ op: "lesson", number });
  };
  addEventListener("popstate", travelled, { signal });
  repaintRow = repaint;
  const next = lessons.find((lesson) => !isFinished(lesson));
  if (!resumed && next && next !== lessons[0]) host.ask({ op: "lesson", number: next.number });
  resumed = true;
  repaint();
  return { repaint, destroy: () => listeners.abort() };
}
