// What a view needs of the page around it. The messages themselves are in protocol.d.ts.

/** @import { Failure, Views } from "./protocol.js" */

/**
 * @template {keyof Views} V
 * @typedef {Views[V]["exchanges"]} Exchanges
 */

/**
 * Resolves to null when a later call overtakes it.
 * @template {Record<string, {request: object, reply: object}>} E
 * @typedef {<Op extends keyof E>(request: E[Op]["request"] & {op: Op}) =>
 *   Promise<E[Op]["reply"] | Failure | null>} Ask
 */

/**
 * @template {keyof Views} V
 * @typedef {{ask: Ask<Exchanges<V>>, subject: string, props: Views[V]["props"], inset: boolean}} Host
 *   `inset` when the view has a height of its own, and does not fill the screen
 */

/**
 * @typedef {{repaint: () => void, destroy: () => void}} View
 * @typedef {{x: number, y: number}} Point
 */

export {};
