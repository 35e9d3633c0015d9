// Keeps the visitor's graphs in the tab, and hands them to each new session: after a reload, a
// restart, or a long break in the connection.

/** @import { Kept, Restore } from "./protocol.js" */
import { isOwnAddress } from "./address.js";
import { noticeBoard } from "./notice.js";
import { held, hold } from "./tab.js";

const say = noticeBoard();
let warned = "";

/** @returns {Restore & {op: "restore"}} */
export function restoring() {
  return {
    op: "restore",
    kept: held("graphs"),
    query: held("query"),
    bookmark: held("place"),
    stroke: held("stroke"),
    ownAddress: isOwnAddress(),
  };
}

/**
 * @param {Kept} kept
 * @param {string} workspace
 */
export function save(kept, workspace) {
  const { documents: all, unkept: tooLarge = [] } = kept;
  let unkept = tooLarge;
  /** @param {typeof all} documents */
  const store = (documents) => {
    const left = all.filter((entry) => !documents.includes(entry));
    unkept = [...tooLarge, ...left.map(({ title = "" }) => title)];
    return hold("graphs", kept, { ...kept, documents, unkept });
  };
  hold("owner", workspace, all.length || unkept.length ? workspace : null);
  if (!store(all)) {
    const fitting = [];
    for (const entry of all) if (store([...fitting, entry])) fitting.push(entry);
    store(fitting);
  }
  const cause =
    unkept.length > tooLarge.length
      ? "The browser's storage is full or switched off"
      : "There is too much for this tab to keep";
  const titles = unkept.map((title) => `“${title}”`).join(", ");
  const warning = titles && `${cause}, so a reload may lose ${titles}. Download saves a copy.`;
  if (warning !== warned) say(warning);
  warned = warning;
}
