// The shapes that Python sends. A vertex is its place in the graph's vertex order.

/**
 * What a view needs from the page around it. `ask` resolves to null when a later call overtakes it.
 * @typedef {object} Host
 * @property {(request: Record<string, unknown>) => Promise<any>} ask
 * @property {string} subject
 * @property {Record<string, any>} props
 *
 * @typedef {object} View
 * @property {() => void} repaint
 * @property {() => void} destroy
 *
 * @typedef {{x: number, y: number}} Point
 *
 * @typedef {object} Scene
 * @property {string[]} names
 * @property {(Point & {id: number})[]} nodes empty when the graph is too large to draw
 * @property {{from: number, to: number}[]} edges
 * @property {object} options
 *
 * @typedef {object} Row
 * @property {number} vertex
 * @property {string} phi
 * @property {number | null} psi
 * @property {boolean} heavy whether ψ reaches the threshold
 * @property {string | null} sum
 * @property {number[]} nPlus
 * @property {number[]} rMinus
 * @property {number[]} r
 * @property {number[]} rPlus
 *
 * @typedef {{rows: Row[], omitted: number}} Table
 *
 * @typedef {object} Frame
 * @property {string} key
 * @property {string} kind
 * @property {number[]} path
 * @property {string[]} lines
 * @property {number | null} step null when the steps before it are too many to count
 * @property {string} stepText
 * @property {string} text
 * @property {string} states a letter a vertex; see graph/paint.js
 * @property {Table} table
 * @property {string} potential
 * @property {number[]} deleted
 * @property {{deleted: number[], path: number[]} | null} best
 * @property {Row | null} focus
 * @property {Record<string, number[]>} tags
 *
 * @typedef {{leaves: number, nodes: number, depth: number, best: number, firstSeen: string}} Size
 *
 * @typedef {object} Case
 * @property {string} id
 * @property {number} vertex
 * @property {boolean} sink
 * @property {string} drop
 * @property {number} cost
 * @property {Size | null} size
 *
 * @typedef {object} TreeRecord
 * @property {string | null} rule null for a leaf
 * @property {number} vertex
 * @property {number} flag 1 above the paper's figure for the subroutine, 2 above the bound too
 * @property {number} left at a leaf, how many vertices Rule 1 deletes
 * @property {Case[]} cases
 *
 * @typedef {object} Totals
 * @property {string} root
 * @property {Size | null} size null until the whole tree is counted
 * @property {string} leavesText those counted so far
 * @property {number} lastStep
 * @property {string} stepsText
 * @property {boolean} counting
 * @property {boolean} [cut] in an exported page that holds only the start of the run
 */

export {};
