// A task's sliders, and the equation of the branching vector that they set.

/** @import { Recurrence, Showing } from "../protocol.js" */
import { h } from "../dom.js";
import { inUnits } from "./curves.js";

export class Dials {
  sliders = h("div", { class: "sliders" });
  equation = h("div", { class: "equation" });
  element = h("div", { class: "dials" }, this.sliders, this.equation);

  /** @param {(state: number[]) => void} changed */
  constructor(changed) {
    this.changed = changed;
  }

  /**
   * @param {Showing} showing
   * @param {boolean} afresh otherwise the sliders may be ahead of it, under the pointer
   */
  show({ sliders, state, recurrence }, afresh) {
    this.element.hidden = !sliders.length;
    this.equation.replaceChildren(...(recurrence ? typeset(recurrence) : []));
    this.equation.hidden = !recurrence;
    if (!afresh) return;
    const inputs = sliders.map(({ least, most }, i) =>
      h("input", { type: "range", min: least, max: most, value: state[i] }),
    );
    const labels = inputs.map((input, i) => {
      const value = h("b");
      const showValue = () => {
        value.textContent = inUnits(input.valueAsNumber, sliders[i].unit);
        input.setAttribute("aria-valuetext", value.textContent);
      };
      input.addEventListener("input", () => {
        showValue();
        this.changed(inputs.map(({ valueAsNumber }) => valueAsNumber));
      });
      showValue();
      return h("label", {}, h("span", {}, sliders[i].label), input, value);
    });
    this.sliders.replaceChildren(...labels);
  }
}

/**
 * @param {string} tag
 * @param {...(Node | string)} children
 */
function math(tag, ...children) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  element.append(...children);
  return element;
}

/** @param {Recurrence} recurrence */
function typeset({ drops, number }) {
  const base = () => {
    const letter = math("mi", "b");
    letter.setAttribute("mathvariant", "normal"); // the sheet slants it, with no need of a math font
    return letter;
  };
  const powers = drops.flatMap((drop) => [
    math("mo", "+"),
    math("msup", base(), math("mn", `−${drop}`)),
  ]);
  return [
    math("math", ...powers.slice(1), math("mo", "="), math("mn", "1")),
    math("math", base(), math("mo", "="), math("mn", number)),
  ];
}
