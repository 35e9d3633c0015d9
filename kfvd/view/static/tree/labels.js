// An edge's label: a name as a chip, its role, and the drop. It is never squeezed. Where room is
// short it breaks into more lines, then loses the drop, and then is left out.

/** @import { Palette } from "../palette.js" */
/** @import { Item } from "./layout.js" */
import { h } from "../dom.js";

const [NAME, ROLE, DROP] = [0, 1, 2];
const FONTS = ["600 12.5px", "12px", "italic 12px"];
/** @typedef {number[][]} Form the pieces on each line */
/** @type {Form[]} the most wanted first */
const FORMS = [
  [[NAME, ROLE], [DROP]],
  [[NAME], [ROLE, DROP]],
  [[NAME], [ROLE], [DROP]],
  [[NAME, ROLE, DROP]],
  [[NAME, ROLE]],
  [[NAME], [ROLE]],
];
const WIDE_ROLE = "not a sink";
const LINE = 15;
const GAP = 3;
const PADDING = 4; // inside a chip, on each side
const MARGIN = 6; // between neighbours
const AROUND = 34; // of a row, what the node and the edge take

/** @param {Form} form */
export const heightOf = (form) => form.length * LINE + 2;

export class Labels {
  ruler = /** @type {CanvasRenderingContext2D} */ (h("canvas").getContext("2d"));
  /** Of each piece, by its text. */
  widths = FONTS.map(() => /** @type {Map<string, number>} */ (new Map()));

  /**
   * @param {string[]} names already shortened
   * @param {Palette} palette
   */
  constructor(names, palette) {
    this.names = names;
    this.palette = palette;
    this.fonts = FONTS.map((font) => `${font} ${palette.font}`);
    /** Forms are chosen for the widest pieces, so that neighbours break alike. */
    this.widest = [
      names.reduce((most, name) => Math.max(most, this.width(NAME, name)), 0),
      this.width(ROLE, WIDE_ROLE),
      this.width(DROP, "↓8.88"),
    ];
    const needs = FORMS.map((form) => Math.ceil(this.needs(form, this.widest)) + 1);
    /** Long names always get a line to themselves, if there is one. */
    this.forms = FORMS.slice(needs[0] > needs[1] ? 1 : 0);
    /** The slot that takes any label on two lines, and on three. */
    this.slot = Math.min(needs[0], needs[1]);
    this.narrowSlot = needs[2];
  }

  /**
   * @param {number} piece
   * @param {string} text
   */
  width(piece, text) {
    let width = this.widths[piece].get(text);
    if (width === undefined) {
      this.ruler.font = this.fonts[piece];
      width = this.ruler.measureText(text).width + (piece === NAME ? 2 * PADDING : 0);
      this.widths[piece].set(text, width);
    }
    return width;
  }

  /**
   * @param {Form} form
   * @param {number[]} widths
   */
  needs(form, widths) {
    return MARGIN + Math.max(...form.map((line) => lineWidth(line, widths)));
  }

  /**
   * @param {number} room
   * @param {number} row
   * @param {string} [drop]
   */
  form(room, row, drop) {
    if (room < this.narrowSlot - 1) return undefined;
    const widths = [...this.widest];
    if (drop) widths[DROP] = Math.max(widths[DROP], this.width(DROP, `↓${drop}`));
    return this.forms.find(
      (form) => heightOf(form) + AROUND <= row && this.needs(form, widths) <= room,
    );
  }

  /**
   * The least row for whole labels in such a slot, if it takes any.
   * @param {number} slot
   */
  row(slot) {
    const form = this.form(slot, Number.POSITIVE_INFINITY);
    return form && heightOf(form) + AROUND;
  }

  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {Item} item
   * @param {Form} form
   * @param {{x: number, y: number}} foot
   * @param {boolean} withDrop
   */
  paint(ctx, { arrival, onSpine, pending }, form, foot, withDrop) {
    if (!arrival) return;
    const { palette } = this;
    const texts = [this.names[arrival.vertex], arrival.role, withDrop ? `↓${arrival.drop}` : ""];
    const widths = texts.map((text, piece) => this.width(piece, text));
    const colour = onSpine ? palette.accent : pending ? palette.muted : palette.text;
    form.forEach((line, i) => {
      const y = foot.y - (form.length - i - 0.5) * LINE;
      let left = foot.x - lineWidth(line, widths) / 2;
      for (const piece of line) {
        if (piece === NAME) {
          ctx.fillStyle = palette["safe-fill"];
          ctx.beginPath();
          ctx.roundRect(left, y - 9, widths[NAME], 16, 4);
          ctx.fill();
        }
        ctx.font = this.fonts[piece];
        ctx.fillStyle = piece === DROP ? palette.muted : colour;
        ctx.fillText(texts[piece], left + widths[piece] / 2, y);
        left += widths[piece] + GAP;
      }
    });
  }
}

/**
 * @param {number[]} line
 * @param {number[]} widths
 */
const lineWidth = (line, widths) => line.reduce((sum, piece) => sum + widths[piece] + GAP, -GAP);
