// Fits names into the room that there is. All widths are in ems.

import { h } from "./dom.js";

const RULER_PX = 100;

export class Names {
  ruler = /** @type {CanvasRenderingContext2D} */ (h("canvas").getContext("2d"));
  /** @type {Map<string, number>} */
  widths = new Map();

  /**
   * @param {string[][]} spellings of all the names, the longest first
   * @param {Element} styled whose font they are set in
   */
  constructor(spellings, styled, weight = 600) {
    this.spellings = spellings;
    this.whole = spellings[0];
    this.ruler.font = `${weight} ${RULER_PX}px ${getComputedStyle(styled).fontFamily}`;
    // By the estimate of their length, since a graph may have thousands.
    const longest = this.whole.toSorted((a, b) => b.length - a.length).slice(0, 200);
    this.widest = Math.max(1, ...longest.map((name) => this.width(name)));
  }

  /** @param {string} text */
  width(text) {
    let width = this.widths.get(text);
    if (width === undefined) {
      // Small type is set a little wider than its share of large type.
      width = (1.04 * this.ruler.measureText(text).width) / RULER_PX;
      this.widths.set(text, width);
    }
    return width;
  }

  /**
   * The longest spelling that fits, or else the shortest.
   * @param {number} vertex
   * @param {number} room
   */
  fit(vertex, room) {
    const { spellings } = this;
    const fitting = spellings.find((names) => this.width(names[vertex]) <= room);
    return (fitting ?? spellings[spellings.length - 1])[vertex];
  }

  /**
   * A set in words: its members, or else Python's short way, or else as many as fit.
   * @param {number[]} vertices
   * @param {[string, number[]] | undefined} briefly
   * @param {number} room
   */
  list(vertices, briefly, room) {
    if (!vertices.length) return "∅";
    const members = this.leading("", vertices, room);
    const brief = !members.complete && briefly && this.leading(`${briefly[0]} `, briefly[1], room);
    return (brief && !brief.cut ? brief : members).text.trimEnd();
  }

  /**
   * @param {string} words
   * @param {number[]} vertices
   * @param {number} room
   */
  leading(words, vertices, room) {
    const [comma, counter] = [this.width(", "), this.width(` +${vertices.length}`)];
    let [left, shown] = [room - this.width(words) + comma, 0];
    for (const v of vertices) {
      left -= comma + this.width(this.whole[v]);
      if (left < (shown + 1 < vertices.length ? counter : 0)) break;
      shown += 1;
    }
    const names = vertices.slice(0, shown).map((v) => this.whole[v]);
    const more = vertices.length - Math.max(1, shown);
    const complete = shown === vertices.length;
    const cut = !shown && !complete;
    if (cut) names.push(this.fit(vertices[0], room - this.width(words) - (more ? counter : 0)));
    const rest = more > 0 ? ` +${more}` : "";
    return { text: words + names.map(isolated).join(", ") + rest, complete, cut };
  }
}

/**
 * So that a name in a right-to-left script does not turn its neighbours round.
 * @param {string} name
 */
const isolated = (name) =>
  /[\u0590-\u08ff\ufb1d-\ufefc]/.test(name) ? `\u2068${name}\u2069` : name;
