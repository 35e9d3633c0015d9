// Keeps the visitor's graphs in the tab, and hands them to each new session of the server: after
// a reload, a restart, or a long break in the connection.
// It also follows the link to the stepper when Python offers one: see ui/main.py.

/** @import { Restore } from "./protocol.js" */
/** @import { Host, View } from "./types.js" */
import { isOwnAddress } from "./address.js";
import { noticeBoard } from "./notice.js";
import { awaitsRestoring, held, hold } from "./tab.js";

const CONNECTION = "data-test-connection-state";
const HEAVY_REQUEST = 100_000; // characters

const say = noticeBoard();
let warned = "";

/**
 * @param {HTMLElement} _root
 * @param {Host<"backup">} host its subject is the workspace
 * @returns {Promise<View>}
 */
export async function create(_root, host) {
  const mustRestore = () => !host.props.restored && awaitsRestoring(host.subject);
  // Only when needed: the request reruns the page, which can cancel a click just before it.
  if (mustRestore()) restore(host);
  const connection = onReconnecting(() => mustRestore() || host.ask({ op: "wake" }));
  let waiting = 0;
  const leave = () => {
    clearTimeout(waiting);
    if (!host.props.leaving) return;
    const link = document.querySelector(".st-key-backup-box a");
    if (link instanceof HTMLElement) link.click();
    else waiting = setTimeout(leave, 10);
  };
  const repaint = () => {
    if (!mustRestore()) save(host);
    leave();
  };
  repaint();
  const destroy = () => {
    clearTimeout(waiting);
    connection.disconnect();
  };
  return { repaint, destroy };
}

/** @param {Host<"backup">} host */
async function restore(host) {
  /** @type {Restore} */
  const request = {
    kept: held("graphs"),
    query: held("query"),
    bookmark: held("place"),
    stroke: held("stroke"),
    ownAddress: isOwnAddress(),
  };
  await host.ask({ op: "restore", ...request });
  // Streamlit sends a view's last request again with every other.
  if (JSON.stringify(request).length > HEAVY_REQUEST) host.ask({ op: "wake" });
}

/** @param {Host<"backup">} host */
function save({ props: { kept }, subject }) {
  const { documents: all, unkept: tooLarge = [] } = kept;
  let unkept = tooLarge;
  /** @param {typeof all} documents */
  const store = (documents) => {
    const left = all.filter((entry) => !documents.includes(entry));
    unkept = [...tooLarge, ...left.map(({ title = "" }) => title)];
    return hold("graphs", kept, { ...kept, documents, unkept });
  };
  hold("owner", subject, all.length || unkept.length ? subject : null);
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

/**
 * Streamlit may reconnect without running the page. A new session would then swallow a click.
 * @param {() => void} wake
 */
function onReconnecting(wake) {
  const app = document.querySelector(`[${CONNECTION}]`);
  const observer = new MutationObserver(
    () => app?.getAttribute(CONNECTION) === "CONNECTED" && wake(),
  );
  if (app) observer.observe(app, { attributeFilter: [CONNECTION] });
  return observer;
}
