// The first answer to each question of predict mode, kept through a reload.

/** @import { FirstAnswer, QuestionName, Scorecard } from "../protocol.js" */
import { recall, remember } from "../storage.js";

const MOST_SEEN = 5000;

/** @param {QuestionName} name */
export const idOf = ({ path, kind }) => `${path.join(".")} ${kind}`;

export class FirstAnswers {
  /** @type {Map<string, {given: FirstAnswer, right: boolean}>} */
  answers = new Map();
  /** @type {Set<string>} steps that were shown out of predict mode, once there was a score */
  seen = new Set();
  /** The last step shown in predict mode. */
  place = "";
  /** As typed, where the page names no student. */
  name = "";
  /** Whether the browser keeps all this. */
  kept = true;

  /** @param {Scorecard} [card] */
  constructor(card) {
    this.card = card;
    // Homework outlasts its tab. The app's graphs do not.
    /** @type {"localStorage" | "sessionStorage"} */
    this.store = card?.handIn ? "localStorage" : "sessionStorage";
    const { seen = [], place = "", name = "" } = this.merge();
    Object.assign(this, { seen: new Set(seen), place, name });
    this.keep();
  }

  get size() {
    return this.answers.size;
  }

  get right() {
    return [...this.answers.values()].filter(({ right }) => right).length;
  }

  /** Null if the questions are not listed. */
  get left() {
    return this.card?.questions ? this.card.questions.length - this.size : null;
  }

  /**
   * @param {FirstAnswer} given
   * @param {boolean} right
   */
  add(given, right) {
    if (!this.answers.has(idOf(given))) this.answers.set(idOf(given), { given, right });
    this.save();
  }

  /** @param {QuestionName[]} names whose answers have been shown */
  miss(names) {
    for (const name of names)
      if (!this.answers.has(idOf(name)))
        this.answers.set(idOf(name), { given: { ...name, answer: null }, right: false });
    this.save();
  }

  /**
   * However a step came on screen, it tells the answers up to there.
   * @param {string} key
   * @param {boolean} predicting
   */
  reach(key, predicting) {
    const listed = this.card?.questions;
    if (predicting && key !== this.place) {
      this.place = key;
      this.miss((listed ?? []).filter((each) => !isBefore(key, each.key)).map(({ name }) => name));
    }
    if (predicting || listed || !this.size || this.seen.has(key)) return;
    if (this.seen.size < MOST_SEEN) this.seen.add(key);
    this.keep();
  }

  /** @param {string} key */
  hasSeen(key) {
    return this.seen.has(key);
  }

  clear() {
    this.answers.clear();
    this.seen.clear();
    this.keep();
  }

  save() {
    this.merge();
    this.keep();
  }

  /** The page may be open in another tab, whose answers came first. */
  merge() {
    const key = `answers ${this.card?.fingerprint}`;
    const stored = (this.card && (recall(this.store, key) ?? recall("sessionStorage", key))) ?? {};
    for (const each of stored.answers ?? []) this.answers.set(idOf(each.given), each);
    return stored;
  }

  keep() {
    const { card, place, name } = this;
    const state = { answers: [...this.answers.values()], seen: [...this.seen], place, name };
    if (!card) return;
    // The tab has a copy, since browsers promise nothing of `localStorage` to a page in a file.
    if (card.handIn) remember("sessionStorage", `answers ${card.fingerprint}`, state);
    this.kept = remember(this.store, `answers ${card.fingerprint}`, state);
  }
}

/**
 * Whether one step comes before another, by their keys.
 * @param {string} one
 * @param {string} other
 */
export function isBefore(one, other) {
  if (one === "end" || other === "end") return one !== "end";
  // A node's own beats come before its cases.
  const [a, b] = [one, other].map((key) => {
    const [path, beat] = key.split(":");
    return [...(path ? path.split(".") : []), -1, beat].map(Number);
  });
  const differs = a.findIndex((part, i) => part !== b[i]);
  return differs >= 0 && a[differs] < b[differs];
}
