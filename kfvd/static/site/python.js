// The page's end of the worker. It sends one request at a time, and replaces a worker that overruns.

/** @import { Screen, Start } from "../protocol.js" */
import { noticeBoard } from "../notice.js";

const PATIENCE_MS = 30_000;
const MOST_LOSSES = 4;
const NOTICEABLE_MS = 700;
const WORKER = new URL("worker.js", import.meta.url).href;
// A module's own imports would be held against the policy for workers, which allows only blobs.
const LOADER = `onmessage = async (event) => (await import(${JSON.stringify(WORKER)})).receive(event)`;

const say = noticeBoard();
const status = /** @type {HTMLElement} */ (document.getElementById("status"));
const [bar, words, stop] = /** @type {HTMLElement[]} */ ([...status.children]);

/**
 * Whether the view stays true while this request waits.
 * @param {any} request
 */
const isBackstage = ({ op, choices }) => /^(rest|try-text|show)$/.test(op) && !choices?.page;

export class Python {
  /** @type {{request: object, resolve: (reply: string) => void}[]} the first is with the worker */
  queue = [];
  /** @type {Worker | null} */
  worker = null;
  ready = false;
  /** Why there is no hope of a worker, once that is so. */
  failure = "";
  /** @type {number[]} */
  timers = [];
  /** Workers lost since the visitor last did anything. */
  losses = 0;

  /**
   * @param {(losses: number) => Start} starting
   * @param {(changes: Screen) => void} draw
   */
  constructor(starting, draw) {
    this.starting = starting;
    this.draw = draw;
    stop.onclick = () => this.replace("Stopped.");
    for (const type of ["pointerdown", "keydown"])
      addEventListener(type, ({ target }) => (this.losses *= +(target === stop)), true);
  }

  start() {
    const source = URL.createObjectURL(new Blob([LOADER], { type: "text/javascript" }));
    this.worker = new Worker(source, { type: "module" });
    this.worker.onmessage = ({ data }) => this.receive(data);
    this.worker.onerror = () => this.receive({ broken: "this browser cannot run it" });
    const [vendor, start] = [import.meta.resolve("vendor/"), this.starting(this.losses)];
    this.queue.unshift({ request: { op: "start", vendor, start }, resolve() {} });
    this.report("Loading Python…");
    this.worker.postMessage(this.queue[0].request);
  }

  /**
   * @param {object} request
   * @returns {Promise<string>} its reply, as JSON
   */
  ask(request) {
    if (this.failure) say(this.failure);
    if (this.failure) return Promise.resolve(JSON.stringify({ error: this.failure }));
    if (!this.ready && !isBackstage(request)) document.body.classList.add("waiting");
    return new Promise((resolve) => {
      if (this.queue.push({ request, resolve }) === 1 && this.ready) this.send();
    });
  }

  send() {
    this.worker?.postMessage(this.queue[0].request);
    this.watch(true);
  }

  /** @param {boolean} on */
  watch(on) {
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
    const overrun = `That took over ${PATIENCE_MS / 1000} seconds, and was stopped.`;
    if (!on) return;
    this.timers.push(setTimeout(() => this.report("Working…", true), NOTICEABLE_MS));
    this.timers.push(setTimeout(() => this.replace(overrun), PATIENCE_MS));
  }

  /** @param {{progress?: number, fetching?: boolean, reply?: string, screen?: string, broken?: string}} message */
  receive({ progress, fetching, reply, screen, broken }) {
    if (progress && !this.ready) bar.setAttribute("value", `${progress}`);
    // A slow download is not the job's fault.
    if (fetching) this.report("Loading…");
    if (fetching !== undefined) this.watch(!fetching);
    if (broken && this.ready) this.replace(`That could not be done: ${broken}.`);
    else if (broken) this.end(`Python could not start: ${broken}. Reload to try again.`, false);
    if (!reply || !screen) return;
    this.watch(false);
    this.report("");
    this.ready = true;
    const answered = this.queue.shift();
    if (this.queue.length) this.send();
    this.draw(JSON.parse(screen));
    answered?.resolve(reply);
  }

  /**
   * @param {string} text
   * @param {boolean} stoppable
   */
  report(text, stoppable = false) {
    if (status.hidden && !text) return;
    [status.hidden, words.textContent, stop.hidden] = [!text, text, !stoppable];
    bar.removeAttribute("value");
    document.body.classList.remove("waiting");
  }

  /** @param {string} cause */
  replace(cause) {
    this.end(cause, ++this.losses < MOST_LOSSES);
  }

  /**
   * @param {string} cause
   * @param {boolean} again whether to start another
   */
  end(cause, again) {
    const [lost, failure] = [this.queue.splice(0), JSON.stringify({ error: cause })];
    this.worker?.terminate();
    this.ready = false;
    this.watch(false);
    this.report("");
    const kept = this.losses > 1 ? "in the menu" : "as they were";
    say(again ? `${cause} Your graphs are ${kept}, and your rule's text is kept.` : cause);
    if (again) this.start();
    else this.failure = cause;
    for (const { resolve } of lost) resolve(failure);
  }
}
