// The browser's storage, which may be full, switched off, or closed to a sandboxed page.

/** @typedef {"localStorage" | "sessionStorage"} Store */

/**
 * @param {Store} store
 * @param {string} name
 * @returns {any} null if there is nothing
 */
export function recall(store, name) {
  try {
    return JSON.parse(window[store].getItem(`kfvd ${name}`) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {Store} store
 * @param {string} name
 * @param {unknown} value
 */
export function remember(store, name, value) {
  try {
    window[store].setItem(`kfvd ${name}`, JSON.stringify(value));
  } catch {
    // The app works without it.
  }
}

/**
 * Whether the tab holds graphs that this workspace has not taken back. They must not be overwritten.
 * @param {string} workspace
 */
export function awaitsRestoring(workspace) {
  return (recall("sessionStorage", "owner") ?? workspace) !== workspace;
}
