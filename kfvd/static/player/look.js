// Chooses what the graph shows: the step, a question about it, or what is pointed at.

/** @import { Look } from "../graph/painter.js" */
/** @import { Row } from "../protocol.js" */
/** @import { Player } from "./player.js" */
import { trailsOf } from "../graph/motion.js";
import { DELETED, SAFE, SINK, SURVIVING } from "../graph/states.js";

/** @typedef {Player["tree"]["preview"]} Preview of another node, in place of the step */

/**
 * @param {Player} player
 * @param {Row | null} sets of the vertex in question
 * @param {number | null} pointed
 * @param {Preview} preview
 * @returns {Look}
 */
export function lookOf(player, sets, pointed, preview) {
  const { predict, firstMinute } = player;
  const { frame } = player.playback;
  const { states, present, knots, about } = frame;
  const tags = sets === frame.focus || !sets ? frame.tags : { "sets of": [sets.vertex] };
  const marks = predict.on && !sets ? {} : frame.marks;
  // Pointing at a vertex asks for its sets. Otherwise only the sentence's are painted.
  const painted = sets && pointed !== null ? {} : { marks, trails: trailsOf(frame.motion) };
  const look = predict.look ?? { states, present, knots, about, sets, tags, ...painted };
  const lost = pointed === null && !predict.on ? player.debugger.guiltHere?.lost : null;
  if (lost?.length) Object.assign(look, { selected: lost, tags: { lost }, marks: {}, about: lost });
  const plainly = pointed === null && firstMinute.plainly(frame);
  if (plainly) Object.assign(look, { tags: plainly.tags, marks: {} });
  return preview ? previewed(look, preview) : look;
}

/**
 * @param {Look} look
 * @param {NonNullable<Preview>} preview
 * @returns {Look}
 */
function previewed(look, { tags, solution }) {
  const tagged = Object.values(tags).flat();
  const aside = "This is what you point at, not the current step.";
  if (!solution) return { ...look, tags, selected: tagged, marks: {}, trails: [], about: tagged };
  const states = Array.from(look.states, () => SAFE);
  for (const v of solution.sinks) states[v] = SINK;
  for (const v of solution.deleted) states[v] = DELETED;
  const about = [...tagged, ...solution.deleted].slice(0, 40);
  return { aside, states, present: SURVIVING, tags, about };
}
