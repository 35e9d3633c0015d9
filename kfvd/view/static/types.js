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
 * @typedef {object} Node a vertex's body
 * @property {number} id
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {string[]} lines
 * @property {number} fontSize
 * @property {number} undrawn how many of its arcs a close-up leaves out
 *
 * @typedef {object} Edge
 * @property {number} from
 * @property {number} to
 * @property {string} [course] an SVG path; absent until Python has routed the arc
 * @property {number[]} [head] x and y of three corners
 *
 * @typedef {object} Scene
 * @property {string[]} names
 * @property {Node[]} nodes none, or a close-up, when the graph is too large to draw
 * @property {Edge[]} edges
 * @property {object} [options] for vis-network
 * @property {string} [note]
 *
 * @typedef {object} Motion
 * @property {ArrayLike<string>} states before the step
 * @property {number[][]} knots before the step
 * @property {{cause: string, vertices: number[], arcs: number[][]}[]} phases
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
 * @property {Record<string, number[]>} marks
 * @property {number[]} about
 * @property {number[][]} knots
 * @property {Motion | null} motion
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
 * @property {string} fault of a user's rule, which ends the run
 * @property {boolean} [cut] in an exported page that holds only the start of the run
 */

export {};
