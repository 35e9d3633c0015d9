// The only module that knows Streamlit. It gives a view a Host, a theme and a height.

/** @import { Mounting, Views } from "./protocol.js" */
/** @import { Host, View } from "./types.js" */
import { showAddress } from "./address.js";
import { h } from "./dom.js";
import { guardPastes } from "./paste-guard.js";
import { awaitsRestoring, hold } from "./tab.js";

/**
 * @typedef {object} Component
 * @property {ShadowRoot} parentElement
 * @property {Mounting} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/** @type {{[V in keyof Views]: () => Promise<{create: (root: HTMLElement, host: Host<V>) => Promise<View>}>}} */
const VIEWS = {
  player: () => import("./player/player.js"),
  backup: () => import("./tab-backup.js"),
  paste: () => import("./paste.js"),
  picture: () => import("./graph/picture.js"),
  clashes: () => import("./clashes/clashes.js"),
  editor: () => import("./editor/editor.js"),
  course: () => import("./course/course.js"),
  lesson: () => import("./course/lesson.js"),
  trees: () => import("./tree/two-trees.js"),
};
const RESEND_MS = 5000;

/** @type {WeakMap<ShadowRoot, Mounted>} */
const mounted = new WeakMap();
/** @type {Set<Mounted>} */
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
    current = new Mounted(component);
    mounted.set(parentElement, current);
  }
  current.update(component);
  return () => {
    mounted.get(parentElement)?.destroy();
    mounted.delete(parentElement);
  };
}

class Mounted {
  /** @type {{serial: string, resolve: (reply: unknown) => void, timer: number} | null} */
  waiting = null;
  /** @type {View | null} */
  view = null;
  destroyed = false;
  listening = new AbortController();
  quietUntil = 0;

  /** @param {Component} component */
  constructor(component) {
    const { parentElement, data } = component;
    this.component = component;
    this.subject = data.subject;
    this.root = h("div", { class: `kfvd ${data.view}` });
    const sheets = data.sheets.map((name) =>
      h("link", { rel: "stylesheet", href: new URL(name, import.meta.url).href }),
    );
    this.container = h("div", {}, ...sheets, this.root);
    parentElement.append(this.container);
    this.observer = new ResizeObserver(() => this.fillScreen());
    this.page = parentElement.host.closest("[data-testid=stMain]") ?? document.body;
    for (const watched of [this.page, ...this.page.children]) this.observer.observe(watched);
    if (data.view === "player" || data.view === "lesson") this.keepQuietOnLeaving();
    const { subject, props, height } = data;
    /** @type {any} what was JSON becomes the view's own types here */
    this.host = { ask: this.ask.bind(this), subject, props, inset: !!height };
    const code = VIEWS[/** @type {keyof Views} */ (data.view)]();
    loading.add(this);
    pageIsWhole ||= data.view === "backup"; // the last view of every page
    Promise.all([code, ...sheets.map(loaded)])
      .then(async ([module]) => {
        if (this.destroyed) return;
        this.view = await module.create(this.root, this.host);
        if (this.destroyed) this.view.destroy();
      })
      .finally(() => this.stopLoading());
  }

  /** The last view to be ready takes away the sign that ui/loading.py put up. */
  stopLoading() {
    loading.delete(this);
    if (pageIsWhole && !loading.size) document.getElementById("kfvd-loading")?.remove();
  }

  /** @param {Component} component */
  update(component) {
    this.component = component;
    const theme = isDark(this.container) ? "dark" : "light";
    const { props } = component.data;
    if (
      this.root.dataset.theme !== theme ||
      JSON.stringify(props) !== JSON.stringify(this.host.props)
    ) {
      this.root.dataset.theme = theme;
      this.host.props = props;
      this.view?.repaint();
    }
    const { serial, reply, address } = component.data;
    if (address && !awaitsRestoring(address.workspace)) showAddress(address);
    if (reply && serial === this.waiting?.serial) this.settle(JSON.parse(reply));
  }

  /** @param {object} request */
  ask(request) {
    this.settle(null);
    return new Promise((resolve) => {
      if (this.destroyed) return;
      const serial = Math.random().toString(36).slice(2);
      // The server may be gone, and the backup then hands this to the next one.
      if ("drawing" in request) hold("stroke", { ...request, serial, subject: this.subject });
      let attempt = 0;
      const send = () => {
        if (performance.now() < this.quietUntil) return;
        const value = { ...request, serial, subject: this.subject, attempt: attempt++ };
        this.component.setStateValue("request", value);
      };
      // A request that is sent while the connection is down never arrives.
      this.waiting = { serial, resolve, timer: setInterval(send, RESEND_MS) };
      send();
    });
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

  /** @param {unknown} reply */
  settle(reply) {
    clearInterval(this.waiting?.timer);
    this.waiting?.resolve(reply);
    this.waiting = null;
  }

  fillScreen() {
    const top = this.root.getBoundingClientRect().top + this.page.scrollTop;
    const room = this.component.data.height ?? Math.floor(window.innerHeight - top - 10);
    this.root.style.setProperty("--room", `${room}px`);
  }

  destroy() {
    this.destroyed = true;
    clearInterval(this.waiting?.timer);
    this.observer.disconnect();
    this.listening.abort();
    this.view?.destroy();
    this.container.remove();
    queueMicrotask(() => this.stopLoading()); // once any successor is counted
  }
}

/**
 * @param {HTMLElement} element
 * @returns {Promise<void>}
 */
function loaded(element) {
  return new Promise((resolve, reject) => {
    element.addEventListener("load", () => resolve());
    element.addEventListener("error", reject);
  });
}

/** @param {HTMLElement} element */
function isDark(element) {
  element.style.outlineColor = "var(--st-background-color)";
  const [red, green, blue] = getComputedStyle(element).outlineColor.match(/\d+/g) ?? [];
  return Number(red) + Number(green) + Number(blue) < 384;
}
