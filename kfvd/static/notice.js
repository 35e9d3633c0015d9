// Something that only the browser knows, said over the page until it is dismissed.

import { button, h } from "./dom.js";

/** @returns {(text: string) => void} says a text in place of its last one, or nothing if empty */
export function noticeBoard() {
  const words = h("span");
  const close = button("Dismiss", () => notice.remove());
  const notice = h("div", { class: "kfvd-notice", role: "alert" }, words, close);
  return (text) => {
    words.textContent = text;
    if (text) document.body.append(notice);
    else notice.remove();
  };
}
