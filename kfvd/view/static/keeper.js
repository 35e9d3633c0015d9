// Has no face. It keeps the visitor's graphs in the tab, and hands them back after a reload.
// It also follows the link to the stepper when Python offers one: see ui/navigation.py.

/** @import { Host, View } from "./types.js" */
import { recall, remember } from "./storage.js";

/**
 * @param {HTMLElement} _root
 * @param {Host} host
 * @returns {Promise<View>}
 */
export async function create(_root, host) {
  const save = () => {
    if (host.props.restored) remember("sessionStorage", "graphs", host.props.kept);
  };
  if (!host.props.restored) {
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
