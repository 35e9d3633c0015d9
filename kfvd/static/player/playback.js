// Holds a window of ready frames, steps through it at once, and fetches ahead.

/** @import { AtStep, Counted, Exchanges, Failure, Frame, Jump, Landing, Opening, Records, Totals, TreeRecord, Window } from "../protocol.js" */
/** @import { Host } from "../types.js" */
import { Prices } from "../prices.js";

/**
 * @typedef {{[Op in keyof Exchanges]: Omit<Exchanges[Op]["request"], keyof AtStep> & {level?: number}}} Requests
 * @typedef {Requests["jump" | "move" | "run" | "go" | "choose" | "policy"]} Move
 * @typedef {Move | Omit<Jump, "op" | keyof AtStep>} Target
 * @typedef {{request: Requests[keyof Exchanges], done: (reply: any) => void}} Errand
 */

const AHEAD = 300;
const KEPT_FRAMES = 3000;
const KEPT_RECORDS = 60000;
const REST_MS = 250;

export class Playback {
  /** @type {Frame[]} consecutive steps */
  frames = [];
  index = 0;
  level = 1;
  /** Steps asked for but not yet fetched. None is ever dropped. */
  owed = 0;
  /** @type {Map<string, TreeRecord>} */
  records = new Map();
  /** @type {Totals} */
  totals;
  /** Something to tell the user, until the next move. */
  note = "";
  /** @type {Move | null} */
  target = null;
  jumping = false;
  /** @type {Errand[]} */
  errands = [];
  /** @type {Map<string, number[]>} */
  wanted = new Map();
  /** @type {Set<string>} */
  askedFor = new Set();
  /** @type {Set<number>} directions in which Python has no more to give */
  exhausted = new Set();
  /** Why there is no more ahead, short of the end. */
  obstacle = "";
  /** @type {Frame | null} where a jump to the end stopped, because the count had not finished */
  shortOfEnd = null;
  reach = 20;
  busy = false;
  restTimer = 0;
  recordsVersion = 0;
  /** Changes when a what-if grows another tree. */
  treeVersion = 1;
  /** @type {Move[]} moves that each start where the one before lands */
  commands = [];
  onChange = () => {};
  onRegrow = () => {};

  /**
   * @param {Host<"player">} host
   * @param {Opening & Counted} opening
   */
  constructor(host, opening) {
    this.host = host;
    this.prices = new Prices(opening.tariff);
    this.totals = opening.totals;
    this.absorb(opening);
    this.land(opening);
  }

  get frame() {
    return this.frames[this.index];
  }

  get atStart() {
    return this.frame.kind === "start";
  }

  get atEnd() {
    return this.frame.kind === "answer";
  }

  /** Whether the screen has caught up with all that the user asked for. */
  get settled() {
    return !this.owed && !this.target && !this.jumping && !this.commands.length;
  }

  /** @param {number} count */
  step(count) {
    this.note = "";
    this.owed += count;
    this.moved();
  }

  /** @param {Target} target */
  jump(target) {
    const held =
      this.jumping || this.target ? -1 : this.frames.findIndex((f) => matches(f, target));
    this.note = "";
    this.owed = 0;
    if (held >= 0) this.index = held;
    else this.target = { op: "jump", ...target };
    this.moved();
  }

  /** @param {Move} request */
  command(request) {
    this.note = "";
    if (this.commands.length < 20) this.commands.push(request);
    this.moved();
  }

  /** @param {number} level */
  setLevel(level) {
    this.note = "";
    this.target = { ...(this.target ?? { op: "jump", key: this.frame.key }), level };
    this.moved();
  }

  /**
   * @template {keyof Exchanges} Op
   * @param {Requests[Op] & {op: Op}} request
   * @returns {Promise<Exchanges[Op]["reply"] | Failure>}
   */
  ask(request) {
    return new Promise((done) => {
      this.errands.push(/** @type {Errand} */ ({ request, done }));
      this.pump();
    });
  }

  /**
   * A row that a large table left out. It is added to the table when it comes.
   * @param {number} vertex
   */
  async fetchRow(vertex) {
    const { table, key } = this.frame;
    this.errands = this.errands.filter(({ request }) => request.op !== "row");
    const reply = await this.ask({ op: "row", key, vertex });
    const row = "error" in reply ? null : reply.row;
    if (!row || table.rows.some((other) => other.vertex === vertex)) return;
    table.rows = [...table.rows, row];
    table.omitted -= 1;
    this.onChange();
  }

  /** @param {{id: string, path: number[]}[]} items */
  wantSubtrees(items) {
    const fresh = items.filter(({ id }) => !this.askedFor.has(id)).slice(0, 200);
    this.wanted = new Map(fresh.map((item) => [item.id, item.path]));
    if (fresh.length) this.pump();
  }

  moved() {
    if (!this.target && !this.jumping) {
      const index = Math.max(0, Math.min(this.frames.length - 1, this.index + this.owed));
      this.owed -= index - this.index;
      this.index = index;
      if (this.owed > 0 && this.exhausted.has(1)) this.note = this.obstacle;
      if (this.closed(Math.sign(this.owed))) this.owed = 0;
    }
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.ask({ op: "rest" }), REST_MS);
    this.onChange();
    this.pump();
  }

  /** @param {number} direction */
  closed(direction) {
    const edge = this.frames.at(direction > 0 ? -1 : 0);
    return edge?.kind === (direction > 0 ? "answer" : "start") || this.exhausted.has(direction);
  }

  /** Sends one request at a time, the most urgent first. */
  async pump() {
    if (this.busy) return;
    this.busy = true;
    for (let errand = this.nextErrand(); errand; errand = this.nextErrand()) {
      const request = { level: this.level, at: this.frame.key, ...errand.request };
      const answer = /** @type {Partial<Counted & Landing>} */ (await this.host.ask(request));
      // Only the run itself tells the totals, and it cannot count on if it has failed to answer.
      const counting = this.totals.counting && !("error" in answer);
      const reply = { totals: { ...this.totals, counting }, ...answer };
      const counted = !this.totals.size && reply.totals.size;
      if (reply.regrown) {
        this.forgetTree();
        this.treeVersion += 1;
      }
      this.absorb(reply);
      errand.done(reply);
      if (reply.regrown) this.onRegrow();
      if (counted && this.frame === this.shortOfEnd) this.target ??= { op: "jump", key: "end" };
      // Step numbers that were unknown can be given now.
      if (counted && this.frame.step === null) this.target ??= { op: "jump", key: this.frame.key };
      if (counted) for (const given of [this.askedFor, this.exhausted]) given.clear();
      this.onChange();
    }
    this.busy = false;
  }

  /** @returns {Errand | null} */
  nextErrand() {
    if (!this.owed) this.target ??= this.commands.shift() ?? null;
    if (this.target) {
      const request = this.target;
      [this.target, this.jumping] = [null, true];
      return { request, done: (reply) => this.land(reply) };
    }
    const room = { 1: this.frames.length - 1 - this.index, [-1]: this.index };
    const needed = (/** @type {1 | -1} */ way) => room[way] < this.reach && !this.closed(way);
    if (this.owed) return this.extension(Math.sign(this.owed));
    if (this.errands.length) return this.errands.shift() ?? null;
    if (needed(1)) return this.extension(1);
    if (needed(-1)) return this.extension(-1);
    if (this.wanted.size) {
      const asked = [...this.wanted];
      this.wanted = new Map();
      const done = (/** @type {Records | Failure} */ reply) => {
        for (const [id] of asked)
          if ("error" in reply || id in reply.records) this.askedFor.add(id);
      };
      return { request: { op: "subtrees", paths: asked.map(([, path]) => path) }, done };
    }
    return this.totals.counting ? { request: { op: "count" }, done: () => {} } : null;
  }

  /**
   * @param {number} direction
   * @returns {Errand}
   */
  extension(direction) {
    const { key } = this.frames[direction > 0 ? this.frames.length - 1 : 0];
    const done = (/** @type {Window | Failure} */ reply) => {
      const frames = "error" in reply ? [] : framesOf(reply);
      if (!frames.length) this.exhausted.add(direction);
      if ("error" in reply) this.obstacle = reply.error;
      // Where frames are slow to make, few are fetched ahead.
      this.reach = Math.min(AHEAD, 4 * frames.length + 2);
      if (direction > 0) this.frames.push(...frames);
      else {
        this.frames.unshift(...frames.reverse());
        this.index += frames.length;
      }
      if (frames.length && this.frames.length > KEPT_FRAMES) {
        const start = Math.max(0, this.index - KEPT_FRAMES / 2);
        this.frames = this.frames.slice(start, start + KEPT_FRAMES);
        this.index -= start;
        this.exhausted.clear();
      }
      if (this.owed) this.moved();
    };
    return { request: { op: "extend", key, direction }, done };
  }

  /** @param {(Landing | Failure) & Counted} reply */
  land(reply) {
    this.jumping = false;
    this.note = "error" in reply ? reply.error : (reply.note ?? "");
    if (!("error" in reply)) {
      if (this.records.size > KEPT_RECORDS) {
        this.forgetTree();
        this.absorb(reply);
      }
      this.frames = framesOf(reply);
      this.index = reply.index;
      this.level = reply.level;
      this.exhausted.clear();
      this.shortOfEnd = reply.short ? this.frame : null;
    }
    this.moved();
  }

  forgetTree() {
    this.records = new Map();
    this.wanted = new Map();
    this.askedFor.clear();
  }

  /** @param {Counted & Partial<Records>} reply */
  absorb(reply) {
    this.totals = reply.totals;
    if (reply.records) this.recordsVersion += 1;
    for (const [id, record] of Object.entries(reply.records ?? {})) {
      const old = this.records.get(id);
      record.cases.forEach((fresh, i) => {
        fresh.size ??= old?.cases[i].size ?? null;
      });
      this.records.set(id, record);
    }
  }

  destroy() {
    clearTimeout(this.restTimer);
  }
}

/**
 * @param {Window} reply
 * @returns {Frame[]}
 */
function framesOf(reply) {
  return reply.frames.map((frame) => ({ ...frame, table: reply.tables[frame.table] }));
}

/**
 * @param {Frame} frame
 * @param {Target} target
 */
function matches(frame, target) {
  if ("op" in target) return false;
  const { key, step, path } = target;
  if (path) {
    const decides = frame.kind === "branch" || frame.kind === "leaf";
    return (
      decides && frame.path.length === path.length && frame.path.every((c, i) => c === path[i])
    );
  }
  return frame.key === key || (step !== undefined && frame.step === step);
}
