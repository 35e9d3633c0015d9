// The row of lessons. Each one opened is an entry in the browser's history.

/** @import { Host, View } from "../types.js" */
import { arrivedWith } from "../address.js";
import { button, h } from "../dom.js";
import { changes, isFinished } from "./progress.js";

/** @type {Host<"course"> | null} */
let current = null;
let resumed = arrivedWith("lesson");

/** @param {number} number */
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

  function repaint() {
    lessons.forEach((lesson, i) => {
      const [link, here, finished] = [
        links[i],
        lesson.number === host.props.current,
        isFinished(lesson),
      ];
      link.setAttribute("aria-current", here ? "page" : "false");
      link.setAttribute("aria-label", `${lesson.name}${finished ? ", done" : ""}`);
      link.classList.toggle("finished", finished);
      if (here) row.scrollLeft = link.offsetLeft - (row.clientWidth - link.clientWidth) / 2;
    });
  }

  const { pathname } = location;
  const travelled = () => {
    const number = Number(new URLSearchParams(location.search).get("lesson"));
    if (location.pathname === pathname && lessons.some((lesson) => lesson.number === number))
      host.ask({ op: "lesson", number });
  };
  addEventListener("popstate", travelled, { signal });
  changes.addEventListener("change", repaint, { signal });
  const next = lessons.find((lesson) => !isFinished(lesson));
  if (!resumed && next && next !== lessons[0]) host.ask({ op: "lesson", number: next.number });
  resumed = true;
  repaint();
  return { repaint, destroy: () => listeners.abort() };
}
