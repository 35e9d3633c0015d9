// Which tasks this browser has done.

/** @import { Chapter } from "../protocol.js" */
import { recall, remember } from "../storage.js";

/** @type {Set<string>} also where there is no storage */
const done = new Set();

export const changes = new EventTarget();

/**
 * @param {Chapter} lesson
 * @param {string} task
 */
export function isDone({ number }, task) {
  const stored = recall("localStorage", "tasks done");
  for (const key of Array.isArray(stored) ? stored : []) done.add(key);
  return done.has(`${number} ${task}`);
}

/**
 * @param {Chapter} lesson
 * @param {string} task
 */
export function markDone(lesson, task) {
  if (isDone(lesson, task)) return;
  remember("localStorage", "tasks done", [...done.add(`${lesson.number} ${task}`)]);
  changes.dispatchEvent(new Event("change"));
}

/** @param {Chapter} lesson one with no tasks is the exercise */
export function isFinished(lesson) {
  if (!lesson.tasks.length) return !!recall("localStorage", "exercise finished");
  return lesson.tasks.every((task) => isDone(lesson, task));
}
