// Puts Python's HTML in the page, and reads the requests that its controls hold.

/** @type {WeakMap<Element, string>} */
const written = new WeakMap();
const WAYS_OUT = "meta, link, iframe, template, area, set, animate, a:not([href^='./'])";
const CONTROLS = "button, select, input";

/** @param {string} id */
export const region = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * A visitor's rule could forge the HTML, so it loses what the page's policy would let leave.
 * @param {string} id
 * @param {string} html
 */
export function fill(id, html) {
  const element = region(id);
  if (written.get(element) === html) return;
  written.set(element, html);
  const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
  for (const way of content.querySelectorAll(WAYS_OUT)) way.remove();
  const active = /** @type {HTMLInputElement} */ (document.activeElement);
  const focused = [...element.querySelectorAll(CONTROLS)].indexOf(active);
  element.replaceChildren(content);
  const successor = /** @type {HTMLInputElement} */ (element.querySelectorAll(CONTROLS)[focused]);
  if (active.type === "text") successor?.replaceWith(active); // with what was typed meanwhile
  (active.isConnected && focused >= 0 ? active : successor)?.focus();
}

/** @param {Element} holder a button, or a form */
export function requestOf(holder) {
  const request = JSON.parse(holder.getAttribute("data-request") ?? "");
  for (const field of holder.querySelectorAll("input"))
    request[field.name] = field.type === "checkbox" ? field.checked : field.valueAsNumber;
  for (const menu of holder.querySelectorAll("select")) request[menu.name] = JSON.parse(menu.value);
  return request;
}
