// Shows what a thing means beside it, for a mouse, a finger or the keyboard's focus.

import { clamp, h } from "./dom.js";

const GAP = 6;

/** @param {HTMLElement} area whose parts give their meanings in `data-meaning`, after any heading */
export function showTips(area) {
  const tip = h("div", { class: "tip", popover: "auto", role: "tooltip" });
  /** @type {Element | null} */
  let anchor = null;
  const hide = () => {
    if (tip.matches(":popover-open")) tip.hidePopover();
  };
  // A step may replace the sentence from under the pointer, or the page may scroll.
  const follow = () => {
    const box = anchor?.getBoundingClientRect();
    if (!box?.width || !tip.matches(":popover-open")) return hide();
    const { offsetWidth: width, offsetHeight: height } = tip;
    const left = clamp(box.left + (box.width - width) / 2, GAP, innerWidth - width - GAP);
    const above = box.top - height - GAP;
    tip.style.translate = `${Math.round(left)}px ${Math.round(above < 0 ? box.bottom + GAP : above)}px`;
    following = requestAnimationFrame(follow);
  };
  let following = 0;
  const show = (/** @type {Event} */ { target }) => {
    anchor = /** @type {Element} */ (target).closest("[data-meaning]");
    if (!anchor) return hide();
    const meaning = anchor.getAttribute("data-meaning") ?? "";
    const heading = meaning.indexOf("\n") + 1;
    tip.replaceChildren(h("b", {}, meaning.slice(0, heading)), meaning.slice(heading));
    anchor.setAttribute("aria-description", meaning);
    if (tip.parentNode !== area) area.append(tip);
    if (!tip.matches(":popover-open")) tip.showPopover();
    cancelAnimationFrame(following);
    follow();
  };
  for (const kind of ["pointerover", "focusin", "click"]) area.addEventListener(kind, show);
  area.addEventListener("focusout", ({ target }) => target === anchor && hide());
  area.addEventListener("pointerleave", ({ pointerType }) => pointerType !== "touch" && hide());
}
