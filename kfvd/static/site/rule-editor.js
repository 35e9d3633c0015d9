// The editor for a rule of the visitor's own. Nothing runs until one of its buttons is pressed.

import { indentWithTab } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { saveFile } from "../dom.js";
import { noticeBoard } from "../notice.js";
import { recall, remember } from "../storage.js";
import { region } from "./regions.js";

const UNKEPT = "The browser's storage is full or switched off, so a reload will lose your rule.";
const STORES = /** @type {const} */ (["sessionStorage", "localStorage"]);
const say = noticeBoard();

/** @param {(request: object) => Promise<any>} ask */
export function edit(ask) {
  if (region("code").firstChild) return;
  const example = region("example").textContent;
  const text = () => editor.state.doc.toString();
  // The tab's copy comes first, since another tab may be writing another rule.
  const keep = (/** @type {any} */ { docChanged }) =>
    docChanged && !STORES.map((store) => remember(store, "rule", text()))[0] && say(UNKEPT);

  /** @param {string} button */
  async function press(button) {
    const pressed = text();
    const { line, error } = await ask({ op: "press", button, text: pressed });
    if (text() !== pressed) return;
    const at = line && editor.state.doc.line(Math.min(line, editor.state.doc.lines));
    const marks = at ? [{ from: at.from, to: at.to, severity: "error", message: error }] : [];
    editor.dispatch(setDiagnostics(editor.state, marks));
    if (!at) return;
    editor.dispatch({ selection: { anchor: at.to }, scrollIntoView: true });
    editor.focus();
  }

  const editor = new EditorView({
    doc: `${recall(STORES[0], "rule") ?? recall(STORES[1], "rule") ?? example}`,
    parent: region("code"),
    extensions: [
      keymap.of([{ key: "Mod-Enter", run: () => !!press("Run") }, indentWithTab]),
      basicSetup,
      python(),
      EditorView.lineWrapping,
      indentUnit.of("    "),
      syntaxHighlighting(classHighlighter),
      EditorView.contentAttributes.of({
        tabindex: "0",
        "aria-label": "Python. Esc, then Tab, leaves the editor",
      }),
      EditorView.updateListener.of(keep),
    ],
  });
  const [run, compare, refute, save, reset] = region("writing").querySelectorAll("button");
  for (const button of [run, compare, refute])
    button.onclick = () => press(`${button.textContent}`);
  save.onclick = () => saveFile("mine.py", new Blob([text()]));
  reset.onclick = () =>
    (text() === example || confirm("Replace your text with the example?")) &&
    editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: example } });
}
