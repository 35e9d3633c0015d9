// What a view needs of the page around it. The messages themselves are in protocol.d.ts.

/** @import { Exchanges, Failure, Views } from "./protocol.js" */

/**
 * Resolves to null when a later call overtakes it.
 * @typedef {<Op extends keyof Exchanges>(request: Exchanges[Op]["request"] & {op: Op}) =>
 *   Promise<Exchanges[Op]["reply"] | Failure | null>} Ask
 */

/**
 * @template {keyof Views} V
 * @typedef {{ask: Ask, subject: string, props: Views[V], inset: boolean}} Host
 *   `inset` when the view has a height of its own, and does not fill the screen
 */

/**
 * @typedef {{repaint: () => void, destroy: () => void}} View
 * @typedef {{x: number, y: number}} Point
 */

export {};
