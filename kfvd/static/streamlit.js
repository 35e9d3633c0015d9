// Mounts a view in a component of Streamlit's, and carries its requests.

/** @import { Envelope, Mounting } from "./protocol.js" */
import { showAddress } from "./address.js";
import { h, loaded } from "./dom.js";
import { Mounted } from "./mounted.js";
import { guardPastes } from "./paste-guard.js";
import { awaitsRestoring } from "./tab.js";

/**
 * @typedef {object} Component
 * @property {ShadowRoot} parentElement
 * @property {Mounting} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

const RESEND_MS = 5000;

/** @type {WeakMap<ShadowRoot, Embedded>} */
const mounted = new WeakMap();
/** @type {Set<Embedded>} */
const loading = new Set();
let pageIsWhole = false;

guardPastes();

/**
 * Called again whenever the data or the theme changes.
 * @param {Component} component
 */
export function mount(component) {
  const { parentElement, data } = component;
  let current = mounted.get(parentElement);
  if (!current || current.subject !== data.subject) {
    current?.destroy();
    current = new Embedded(component);
    mounted.set(parentElement, current);
  }
  current.update(component);
  return () => {
    mounted.get(parentElement)?.destroy();
    mounted.delete(parentElement);
  };
}

class Embedded {
  resending = 0;
  listening = new AbortController();
  quietUntil = 0;

  /** @param {Component} component */
  constructor(component) {
    const { parentElement, data } = component;
    this.component = component;
    this.subject = data.subject;
    const sheets = data.sheets.map((name) =>
      h("link", { rel: "stylesheet", href: new URL(name, import.meta.url).href }),
    );
    const page = parentElement.host.closest("[data-testid=stMain]") ?? document.body;
    this.mounted = new Mounted(data, page, this.send.bind(this), sheets.map(loaded));
    this.container = h("div", {}, ...sheets, this.mounted.root);
    parentElement.append(this.container);
    if (data.view === "player" || data.view === "lesson") this.keepQuietOnLeaving();
    loading.add(this);
    pageIsWhole ||= data.view === "backup"; // the last view of every page
    this.mounted.ready.finally(() => this.stopLoading());
  }

  /** The last view to be ready takes away the sign that ui/loading.py put up. */
  stopLoading() {
    loading.delete(this);
    if (pageIsWhole && !loading.size) document.getElementById("kfvd-loading")?.remove();
  }

  /** @param {Component} component */
  update(component) {
    this.component = component;
    const { props, serial, reply, address } = component.data;
    this.mounted.show(props, isDark(this.container));
    if (address && !awaitsRestoring(address.workspace)) showAddress(address);
    if (reply) this.mounted.settle(serial, reply);
    if (!this.mounted.waiting) clearInterval(this.resending);
  }

  /** @param {Envelope} request */
  send(request) {
    let attempt = 0;
    const send = () => {
      if (performance.now() < this.quietUntil) return;
      this.component.setStateValue("request", { ...request, attempt: attempt++ });
    };
    // A request that is sent while the connection is down never arrives.
    clearInterval(this.resending);
    this.resending = setInterval(send, RESEND_MS);
    send();
  }

  /** A request sent behind a change of page names the old page, and Streamlit then shows neither. */
  keepQuietOnLeaving() {
    const here = location.pathname;
    const options = { capture: true, signal: this.listening.signal };
    const hush = () => {
      this.quietUntil = performance.now() + RESEND_MS;
    };
    /** @param {MouseEvent} event */
    const click = (event) => {
      const link = event.target instanceof Element && event.target.closest("a[href]");
      if (!(link instanceof HTMLAnchorElement) || link.target || link.download) return;
      const plain = !(event.ctrlKey || event.metaKey || event.shiftKey);
      if (!plain || link.pathname === here || performance.now() < this.quietUntil) return;
      hush();
      // Streamlit sends a request one tick late, so the click waits its turn behind any such.
      event.preventDefault();
      event.stopPropagation();
      setTimeout(() => link.click());
    };
    addEventListener("click", click, options);
    addEventListener("popstate", () => location.pathname !== here && hush(), options);
  }

  destroy() {
    clearInterval(this.resending);
    this.listening.abort();
    this.mounted.destroy();
    this.container.remove();
    queueMicrotask(() => this.stopLoading()); // once any successor is counted
  }
}

/** @param {HTMLElement} element */
function isDark(element) {
  element.style.outlineColor = "var(--st-background-color)";
  const [red, green, blue] = getComputedStyle(element).outlineColor.match(/\d+/g) ?? [];
  return Number(red) + Number(green) + Number(blue) < 384;
}
