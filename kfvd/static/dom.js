// Builds the page from nodes, never from markup, so that a vertex's name is always text.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number | boolean | null | ((event: any) => void)>} attributes
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== null && value !== false) element.setAttribute(name, `${value}`);
  }
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {{face?: Node | string, hint?: string}} options `face` is shown in place of the label
 */
export function button(label, action, { face, hint } = {}) {
  const element = h(
    "button",
    { type: "button", title: hint ?? (face ? label : null), "aria-label": face ? label : null },
    face ?? label,
  );
  element.addEventListener("click", (event) => {
    if (event.detail) element.blur(); // after a mouse click, space should still mean play
    action();
  });
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number | null>} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== null) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** @param {string} outline an SVG path in a 16 by 16 box */
export function icon(outline) {
  return svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: outline }));
}

/**
 * @param {(Node | string)[]} header empty for none
 * @param {(Node | string)[][]} rows each starting with its own heading
 */
export function grid(header, rows) {
  return h(
    "table",
    {},
    header.length ? h("tr", {}, ...header.map((text) => h("th", { scope: "col" }, text))) : "",
    ...rows.map(([name, ...cells]) =>
      h("tr", {}, h("th", { scope: "row" }, name), ...cells.map((cell) => h("td", {}, cell))),
    ),
  );
}

/**
 * @param {string} label
 * @param {Node} content
 */
export function dialog(label, content) {
  const close = button("Close", () => element.close());
  const element = h(
    "dialog",
    { role: "dialog", "aria-label": label },
    h("form", {}, close),
    content,
  );
  return element;
}

/**
 * Narration, with each `@v` replaced by that vertex's name.
 * @param {string} text
 * @param {string[]} names
 */
export function withNames(text, names) {
  return text
    .split(/@(\d+)/)
    .map((part, i) =>
      i % 2 ? h("bdi", { class: "name", "data-vertex": part }, names[+part]) : part,
    );
}

/**
 * Only when it has changed, which spares the layout, and a screen reader saying it again.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Calls `handle` for keys pressed anywhere, except while typing. It returns whether it used the key.
 * @param {(event: KeyboardEvent) => boolean} handle
 * @param {AbortSignal} signal
 */
export function onKeys(handle, signal) {
  const typing = "input:not([type=range], [type=checkbox]), textarea, select, [role=dialog] *";
  const listener = (/** @type {KeyboardEvent} */ event) => {
    const target = /** @type {Element} */ (event.composedPath()[0]);
    const foreign = target.getRootNode() === document && !target.closest(".kfvd");
    if (
      target.matches(typing) ||
      (foreign && target.matches("input, [role=radio], [role=menuitem]"))
    )
      return;
    const moves = /^(Arrow|Page|Home$|End$)/.test(event.key);
    if (moves && target.matches(":is([role=tree], [role=separator]):focus-visible")) return;
    const activates = event.key === " " || event.key === "Enter";
    if (activates && target.matches("button, a, summary, [type=checkbox]")) return;
    if (handle(event)) {
      event.preventDefault();
      event.stopPropagation(); // Streamlit has one-letter shortcuts of its own
    }
  };
  document.addEventListener("keydown", listener, { signal, capture: true });
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/**
 * @param {string} name
 * @param {Blob} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

/**
 * Stands in for a view that Python could not open.
 * @param {HTMLElement} root
 * @param {string} error
 */
export function failed(root, error) {
  const again = button("Try again", () => location.reload());
  root.replaceChildren(h("p", { role: "alert" }, `${error} `, again));
  return { repaint() {}, destroy() {} };
}

/**
 * @param {HTMLElement} element
 * @returns {Promise<void>}
 */
export function loaded(element) {
  return new Promise((resolve, reject) => {
    element.addEventListener("load", () => resolve());
    element.addEventListener("error", reject);
  });
}
