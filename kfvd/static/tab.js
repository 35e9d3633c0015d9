// What the tab knows of its visitor's work. Storage outlasts a reload. Memory outlasts the
// server's session, even where there is no storage.

import { recall, remember } from "./storage.js";

/** @type {Map<string, unknown>} */
const memory = new Map();

/**
 * @param {string} name
 * @returns {any}
 */
export function held(name) {
  return memory.get(name) ?? recall("sessionStorage", name);
}

/**
 * @param {string} name
 * @param {unknown} value
 * @param {unknown} stored what a reload gets in its place
 * @returns {boolean} whether a reload will get it
 */
export function hold(name, value, stored = value) {
  memory.set(name, value);
  return remember("sessionStorage", name, stored);
}

/**
 * Whether the tab holds work that this workspace has not taken back. It must not be overwritten.
 * @param {string} workspace
 */
export function awaitsRestoring(workspace) {
  return (held("owner") ?? workspace) !== workspace;
}

// A page that Back brings out of the browser's cache would write over newer work.
addEventListener("pageshow", (event) => event.persisted && location.reload());
