// Acts a step out. Python gives the phases in order; this only spreads them over time.

/** @import { Palette } from "../canvas.js" */
/** @import { Motion } from "../protocol.js" */
/** @import { Look, Trail } from "./painter.js" */
import { clamp } from "../dom.js";
import { DELETED, SAFE, SEMI_DECIDED, SINK, UNDECIDED } from "./states.js";

/** @type {Record<string, {ms: number, colour: keyof Palette}>} */
const CAUSES = {
  sink: { ms: 120, colour: "sink" },
  strike: { ms: 340, colour: "n-plus" },
  wave: { ms: 260, colour: "r-minus" },
  semi: { ms: 260, colour: "r-plus" },
  source: { ms: 260, colour: "muted" },
};
const PUTTING_BACK_MS = 420;
const RIPPLE_MS = 260;
const KNOTS_MS = 260;
const LONGEST_MS = 1700;

/** How far from undecided each state is. */
const DEPTH = { [UNDECIDED]: 0, [SEMI_DECIDED]: 1, [SAFE]: 2, [SINK]: 2, [DELETED]: 2 };

/**
 * The arcs by which a step's causes travelled, which stay marked.
 * @param {Motion | null} motion
 * @returns {Trail[]}
 */
export const trailsOf = (motion) =>
  Object.entries(CAUSES).map(([cause, { colour }]) => ({
    arcs: (motion?.phases ?? []).flatMap((phase) => (phase.cause === cause ? phase.arcs : [])),
    colour,
    backwards: cause === "wave",
    reached: 1,
  }));

export class Scenario {
  /**
   * @param {Look} shown what was on screen
   * @param {Look} look where it ends
   * @param {Motion | null} motion
   */
  constructor(shown, look, motion) {
    this.look = look;
    this.earlier = shown;
    this.before = motion ?? { states: look.states, knots: look.knots ?? [], phases: [] };
    this.returning = Array.from(this.before.states).flatMap((state, v) =>
      DEPTH[state] < DEPTH[shown.states[v]] ? [v] : [],
    );
    this.opening = this.returning.length ? PUTTING_BACK_MS : 0;
    const wanted = this.before.phases.reduce((sum, { cause }) => sum + CAUSES[cause].ms, 0);
    const haste = Math.min(1, (LONGEST_MS - this.opening - KNOTS_MS) / wanted);
    let end = this.opening;
    this.phases = this.before.phases.map((phase) => {
      const start = end;
      end += haste * CAUSES[phase.cause].ms;
      return { ...phase, start, end };
    });
    this.settled = end;
    this.duration = this.phases.length ? end + KNOTS_MS : end;
  }

  /**
   * @param {number} ms since the step
   * @returns {Look}
   */
  at(ms) {
    const { look, before, returning } = this;
    /** @type {(start: number, end: number) => number} */
    const progress = (start, end) => clamp((ms - start) / (end - start || 1), 0, 1);
    if (ms < this.opening) {
      const age = progress(0, this.opening);
      // For a moment the picture stays as it was, so that the eye finds what comes back.
      const { states, knots } = age < 0.2 ? this.earlier : before;
      return { states, knots, ripples: [{ vertices: returning, colour: "accent", age: 1 - age }] };
    }
    const waiting = new Set(this.phases.flatMap(({ vertices, end }) => (ms < end ? vertices : [])));
    const states = Array.from(look.states, (now, v) => (waiting.has(v) ? before.states[v] : now));
    const marks = Object.entries(look.marks ?? {}).map(([set, vertices]) => [
      set,
      vertices.filter((v) => !waiting.has(v)),
    ]);
    const begun = this.phases.filter(({ start }) => ms >= start);
    const after = new Set((look.knots ?? []).map(String));
    const kept = before.knots.filter((knot) => after.has(`${knot}`));
    const strike = this.phases.find(({ cause }) => cause !== "sink") ?? this.phases[0];
    return {
      ...look,
      states,
      marks: Object.fromEntries(marks),
      knots: kept,
      fading: [
        {
          vertices: before.knots.flat(),
          strength: 1 - progress(strike.end, strike.end + KNOTS_MS),
        },
        { vertices: (look.knots ?? []).flat(), strength: progress(this.settled, this.duration) },
      ].filter(({ strength }) => strength > 0),
      trails: begun.map(({ cause, arcs, start, end }) => ({
        arcs,
        colour: CAUSES[cause].colour,
        backwards: cause === "wave",
        reached: progress(start, end),
      })),
      ripples: begun
        .filter(({ end }) => ms >= end && ms < end + RIPPLE_MS)
        .map(({ cause, vertices, end }) => ({
          vertices,
          colour: CAUSES[cause].colour,
          age: progress(end, end + RIPPLE_MS),
        })),
    };
  }
}
