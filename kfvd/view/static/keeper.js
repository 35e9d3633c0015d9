// Has no face. It keeps the visitor's graphs in the tab, and hands them back after a reload.
// It also follows the link to the stepper when Python offers one: see ui/navigation.py.

/** @import { Host, View } from "./types.js" */
import { awaitsRestoring, recall, remember } from "./storage.js";

/**
 * @param {HTMLElement} _root
 * @param {Host} host
 * @returns {Promise<View>}
 */
export async function create(_root, host) {
  const mustRestore = () => !host.props.restored && awaitsRestoring(host.props.workspace);
  const save = () => {
    if (mustRestore()) return;
    const { kept, workspace } = host.props;
    remember("sessionStorage", "graphs", kept);
    remember("sessionStorage", "owner", kept.documents.length ? workspace : null);
  };
  // Only when needed: the request reruns the page, which can cancel a click just before it.
  if (mustRestore()) {
    host.ask({
      op: "restore",
      kept: recall("sessionStorage", "graphs"),
      place: recall("sessionStorage", "place"),
    });
  }
  let waiting = 0;
  const leave = () => {
    clearTimeout(waiting);
    if (!host.props.leaving) return;
    const link = document.querySelector(".st-key-keeper-box a");
    if (link instanceof HTMLElement) link.click();
    else waiting = setTimeout(leave, 10);
  };
  const repaint = () => {
    save();
    leave();
  };
  repaint();
  return { repaint, destroy: () => clearTimeout(waiting) };
}
