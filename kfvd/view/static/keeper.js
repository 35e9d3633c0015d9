// Has no face. It keeps the visitor's graphs in the tab, and hands them back after a reload.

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
  save();
  return { repaint: save, destroy() {} };
}
