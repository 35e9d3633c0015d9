// The states of a vertex. A picture has a letter for each vertex, as in protocol/frames.py.

export const [UNDECIDED, SEMI_DECIDED, SINK, DELETED, SAFE] = "umkds";
export const IN_SEARCH = UNDECIDED + SEMI_DECIDED;
export const SURVIVING = SINK + SAFE;

/** As the glossary has them. */
export const TERMS = {
  [UNDECIDED]: "undecided",
  [SEMI_DECIDED]: "semi-decided",
  [SINK]: "sink",
  [DELETED]: "deleted",
  [SAFE]: "safe",
};

/**
 * @param {ArrayLike<string>} states
 * @param {string} wanted one state or several
 */
export const verticesIn = (states, wanted) =>
  Array.from(states).flatMap((state, v) => (wanted.includes(state) ? [v] : []));
