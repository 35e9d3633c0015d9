// Streamlit drops the connection at a message of 25 MB, and sends it again on reconnecting.

import { noticeBoard } from "./notice.js";

const MAX_MB = 20;

/** Refuses, whole, any text that would make a field too large to send. */
export function guardPastes() {
  const say = noticeBoard();
  /** @param {InputEvent | ClipboardEvent} event */
  const check = (event) => {
    const [field] = event.composedPath();
    if (!(field instanceof HTMLTextAreaElement || field instanceof HTMLInputElement)) return;
    const added = textOf(event);
    const { value, selectionStart, selectionEnd } = field;
    const parts = [
      value.slice(0, selectionStart ?? 0),
      added ?? "",
      value.slice(selectionEnd ?? 0),
    ];
    if (!added || new Blob(parts).size <= MAX_MB * 1e6) return say("");
    event.preventDefault();
    say(
      `Nothing was pasted: the text is too large, at over ${MAX_MB} MB. ` +
        "Save it as a file and use Open.",
    );
  };
  addEventListener("paste", check, { capture: true }); // before the browser works on the text
  addEventListener("beforeinput", check, { capture: true }); // a drop, or any other way in
}

/** @param {InputEvent | ClipboardEvent} event */
function textOf(event) {
  if (event instanceof ClipboardEvent) return event.clipboardData?.getData("text/plain");
  return event.data ?? event.dataTransfer?.getData("text/plain");
}
