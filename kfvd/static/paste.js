// Streamlit sends a text area's value only with its form, so this sends it while it is typed.

/** @import { Host, View } from "./types.js" */

const FIELD = ".st-key-pasted textarea";
const PAUSE_MS = 250;

/**
 * @param {HTMLElement} _root
 * @param {Host<"paste">} host
 * @returns {Promise<View>}
 */
export async function create(_root, host) {
  let timer = 0;
  const send = () => {
    const field = document.querySelector(FIELD);
    if (!(field instanceof HTMLTextAreaElement)) return;
    host.ask({
      op: "try-text",
      text: field.value.length > host.props.longest ? null : field.value,
    });
  };
  /** @param {Event} event */
  const wait = ({ target }) => {
    if (!(target instanceof Element && target.matches(FIELD))) return;
    clearTimeout(timer);
    timer = setTimeout(send, PAUSE_MS);
  };
  // A request that arrives with the form's could draw the page over again without it.
  /** @param {Event} event */
  const hush = ({ target }) => {
    if (target instanceof Element && target.closest("button")) clearTimeout(timer);
  };
  addEventListener("input", wait);
  addEventListener("click", hush, { capture: true });
  if (document.querySelector(`${FIELD}:not(:placeholder-shown)`))
    timer = setTimeout(send, PAUSE_MS);
  return {
    repaint() {},
    destroy() {
      clearTimeout(timer);
      removeEventListener("input", wait);
      removeEventListener("click", hush, { capture: true });
    },
  };
}
