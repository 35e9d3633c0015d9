// Keeps the address bar at the graph and step on screen.

/** @import { Address } from "./protocol.js" */
import { held, hold } from "./tab.js";

const OURS = /^(g|sample|exercise|at|lesson)(=|$)/;
// Safari throws after 100 changes in 10 seconds.
const PAUSE_MS = 400;
const BURST = 10; // changes that need not pause

const arrival = location.search.slice(1).split("&").filter(Boolean);
// Read once, since Streamlit drops most of them at a change of page.
const foreign = arrival.filter((part) => !OURS.test(part));
let own = arrival.filter((part) => OURS.test(part)).join("&") === held("written");
let wanted = "";
let timer = 0;
let due = -Infinity; // no change is made before this time

/** False when the visitor has just followed a link. Our own address may lag behind the tab. */
export function isOwnAddress() {
  return own;
}

/** @param {string} parameter */
export const arrivedWith = (parameter) => arrival.some((part) => part.startsWith(`${parameter}=`));

/** @param {Address} address */
export function showAddress({ query, bookmark }) {
  hold("query", query);
  hold("place", bookmark);
  [own, wanted] = [true, query];
  if (!timer) write();
}

function write() {
  const query = [wanted, ...foreign].filter(Boolean).join("&");
  const search = query && `?${query}`;
  const now = performance.now();
  timer = now < due ? setTimeout(write, due - now) : 0;
  if (timer) return;
  try {
    if (search !== location.search) {
      due = Math.max(due, now - BURST * PAUSE_MS) + PAUSE_MS;
      // Replaced, not pushed: the browser's Back button should not walk through every step.
      history.replaceState(history.state, "", location.pathname + search + location.hash);
      // Community Cloud shows the app in a frame, and its page has the address bar. Like
      // Streamlit, we cannot know that page's origin.
      const message = { stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: search };
      if (parent !== window) parent.postMessage(message, "*");
    }
    hold("written", wanted);
  } catch {
    timer = setTimeout(write, PAUSE_MS);
  }
}
