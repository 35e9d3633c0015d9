// Presentation mode: the player alone on the screen, in large type.

import { button } from "../dom.js";

/** The document that was being presented when its player went, as it does for another algorithm. */
let interrupted = "";

export class Presenting {
  on = false;
  roomy = matchMedia("(min-width: 1400px) and (min-height: 860px)");

  /**
   * @param {HTMLElement} root
   * @param {() => void} onChange
   * @param {AbortSignal} signal
   */
  constructor(root, onChange, signal) {
    this.root = root;
    this.onChange = onChange;
    this.toggle = button("Present", () => this.set(!this.on), {
      hint: "Full screen, with large type (p)",
    });
    document.addEventListener(
      "fullscreenchange",
      () => document.fullscreenElement || this.set(false),
      { signal },
    );
  }

  /** Those to show until the lecturer picks others; null for all. */
  get panels() {
    return this.on && !this.roomy.matches ? ["tree"] : null;
  }

  /** @param {string} id of the document */
  resume(id) {
    if (interrupted && interrupted === id) this.set(true);
    interrupted = "";
  }

  /** @param {string} id */
  leave(id) {
    interrupted = this.on ? id : "";
  }

  /** @param {boolean} on */
  set(on) {
    this.on = on;
    this.root.classList.toggle("presenting", on);
    this.toggle.setAttribute("aria-pressed", `${on}`);
    // Where full screen is refused, the style sheet still fills the window.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.onChange();
  }
}
