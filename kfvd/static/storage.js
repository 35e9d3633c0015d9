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
 * @returns {boolean} whether it is stored
 */
export function remember(store, name, value) {
  try {
    window[store].removeItem(`kfvd ${name}`); // an older value must not pass for this one
    window[store].setItem(`kfvd ${name}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
