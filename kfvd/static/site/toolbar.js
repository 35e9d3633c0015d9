// The page's own controls: the ways in for a graph, and the ways out.

import { saveFile } from "../dom.js";
import { noticeBoard } from "../notice.js";
import { region, requestOf } from "./regions.js";

const [PAUSE_MS, LONGEST_TRIED, MOST_MB] = [250, 30_000, 64];
const say = noticeBoard();

/** @param {(request: object) => Promise<any>} ask */
export function listen(ask) {
  const choose = (/** @type {object} */ choices) => ask({ op: "show", choices });
  const text = /** @type {HTMLTextAreaElement} */ (document.querySelector("#pasting textarea"));
  const picker = /** @type {HTMLInputElement} */ (region("file"));
  let [typing, pointed] = [0, false];

  /** @param {File} file */
  function open(file) {
    if (file.size > MOST_MB * 2 ** 20) return say(`“${file.name}” is over ${MOST_MB} MB.`);
    const reader = new FileReader();
    const data = () => `${reader.result}`.split(",")[1] ?? "";
    reader.onload = () => ask({ op: "open-file", name: file.name, data: data() });
    reader.onerror = () => say(`“${file.name}” could not be read.`);
    reader.readAsDataURL(file);
  }

  addEventListener("click", async ({ target, detail }) => {
    const button = /** @type {Element} */ (target).closest("button");
    if (!button) return;
    const { opens, closes, copy, request } = button.dataset;
    if (detail) button.blur(); // after a mouse click, space should still mean play
    if (opens) /** @type {HTMLDialogElement} */ (region(opens)).showModal();
    if (opens) choose({ dialog: opens });
    if (closes === "" || button.id === "paste") button.closest("dialog")?.close();
    if (button.id === "paste") open(new File([text.value], "pasted text"));
    if (button.id === "open") picker.click();
    if (copy === "") {
      button.parentElement?.querySelector("input")?.select();
      if (document.execCommand("copy")) button.textContent = "Copied"; // also without HTTPS
    }
    const file = request && (await ask(requestOf(button)));
    if (!detail && /^(draw|edit|done)$/.test(button.id))
      region(button.id === "done" ? "edit" : "done").focus(); // which has taken its place
    if (file?.name) saveFile(file.name, new Blob([file.text]));
  });
  addEventListener("change", ({ target }) => {
    const control = /** @type {HTMLInputElement} */ (target);
    if (control.id === "menu") {
      ask(JSON.parse(control.value));
      if (pointed) control.blur(); // the arrows are to step
    }
    if (control.form?.reportValidity()) ask(requestOf(control.form));
    if (control.files?.length) open(control.files[0]);
    if (control === picker) picker.value = "";
  });
  for (const type of ["pointerdown", "keydown"])
    region("menu").addEventListener(type, () => (pointed = type === "pointerdown"));
  addEventListener("submit", (event) => event.preventDefault());
  addEventListener("input", ({ target }) => {
    const { id, value } = /** @type {HTMLInputElement} */ (target);
    if (id === "seed") choose({ seed: value });
    if (target !== text) return;
    clearTimeout(typing);
    const tried = value.length > LONGEST_TRIED ? null : value;
    typing = setTimeout(() => ask({ op: "try-text", text: tried }), PAUSE_MS);
  });
  for (const dialog of document.querySelectorAll("dialog"))
    dialog.onclose = () => choose({ dialog: document.querySelector("dialog[open]")?.id ?? "" });
}
