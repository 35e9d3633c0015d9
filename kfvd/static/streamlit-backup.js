// The unseen view that ties the tab's backup to Streamlit's sessions.
// It also follows the link to the stepper when Python offers one: see ui/main.py.

/** @import { Host, View } from "./types.js" */
import { awaitsRestoring } from "./tab.js";
import { restoring, save } from "./tab-backup.js";

const CONNECTION = "data-test-connection-state";
const HEAVY_REQUEST = 100_000; // characters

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
    if (!mustRestore()) save(host.props.kept, host.subject);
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
  const request = restoring();
  await host.ask(request);
  // Streamlit sends a view's last request again with every other.
  if (JSON.stringify(request).length > HEAVY_REQUEST) host.ask({ op: "wake" });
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
