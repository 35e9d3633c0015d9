// One view on a page: loads its code, and gives it a Host, a theme and a height.

/** @import { Envelope, Placed, Views } from "./protocol.js" */
/** @import { Host, View } from "./types.js" */
import { h } from "./dom.js";
import { hold } from "./tab.js";

/** @type {{[V in keyof Views]: () => Promise<{create: (root: HTMLElement, host: Host<V>) => Promise<View>}>}} */
const VIEWS = {
  player: () => import("./player/player.js"),
  backup: () => import("./streamlit-backup.js"),
  paste: () => import("./paste.js"),
  picture: () => import("./graph/picture.js"),
  clashes: () => import("./clashes/clashes.js"),
  editor: () => import("./editor/editor.js"),
  course: () => import("./course/course.js"),
  lesson: () => import("./course/lesson.js"),
  trees: () => import("./tree/two-trees.js"),
};

export class Mounted {
  /** @type {{serial: string, resolve: (reply: unknown) => void} | null} */
  waiting = null;
  /** @type {View | null} */
  view = null;
  destroyed = false;

  /**
   * @param {Placed} placed
   * @param {Element} page what scrolls
   * @param {(request: Envelope) => void} send its reply is to be given to `settle`
   * @param {Promise<unknown>[]} prepared what the view must wait for
   */
  constructor({ view, subject, props, height }, page, send, prepared = []) {
    this.root = h("div", { class: `kfvd ${view}` });
    this.send = send;
    /** @type {any} what was JSON becomes the view's own types here */
    this.host = { ask: this.ask.bind(this), subject, props, inset: !!height };
    this.observer = new ResizeObserver(() => {
      const top = this.root.getBoundingClientRect().top + page.scrollTop;
      this.root.style.setProperty("--room", `${height ?? Math.floor(innerHeight - top - 10)}px`);
    });
    for (const watched of [page, ...page.children]) this.observer.observe(watched);
    const code = VIEWS[/** @type {keyof Views} */ (view)]();
    this.ready = Promise.all([code, ...prepared]).then(async ([module]) => {
      if (this.destroyed) return;
      this.view = await module.create(this.root, this.host);
      if (this.destroyed) this.view.destroy();
    });
  }

  /**
   * @param {unknown} props
   * @param {boolean} dark
   */
  show(props, dark) {
    const theme = dark ? "dark" : "light";
    const same = JSON.stringify(props) === JSON.stringify(this.host.props);
    if (same && this.root.dataset.theme === theme) return;
    this.root.dataset.theme = theme;
    this.host.props = props;
    this.view?.repaint();
  }

  /** @param {object} request */
  ask(request) {
    this.waiting?.resolve(null);
    return new Promise((resolve) => {
      if (this.destroyed) return;
      const serial = Math.random().toString(36).slice(2);
      const sent = { ...request, serial, subject: this.host.subject };
      // The session may be gone, and the backup then hands this to the next one.
      if ("drawing" in request) hold("stroke", sent);
      this.waiting = { serial, resolve };
      this.send(sent);
    });
  }

  /**
   * @param {string | null} serial
   * @param {string} reply as JSON
   */
  settle(serial, reply) {
    if (serial !== this.waiting?.serial) return;
    this.waiting.resolve(JSON.parse(reply));
    this.waiting = null;
  }

  destroy() {
    this.destroyed = true;
    this.waiting = null;
    this.observer.disconnect();
    this.view?.destroy();
    this.root.remove();
  }
}
