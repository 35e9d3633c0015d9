// Answers the player's requests from a recording of its run.

/** @import { AnswerSheet, Choices, Exchanges, Failure, Jump, Landing, Landmarks, Mark, Marking, Move, Opening, Quiz, RecordedFrame, Recording, Redrawn, Scorecard, Totals } from "./protocol.js" */

const MOST_EXPLAINED = 2; // mistakes in one set, as in teaching/questions.py

/** @param {Recording} recording */
export function answering(recording) {
  const all = recording.frames;
  const levels = [0, 1, 2].map((level) =>
    all
      .filter((frame) => frame.levels.includes(level))
      .map((frame, step) => ({ ...frame, step, stepText: (step + 1).toLocaleString("en") })),
  );

  /**
   * A whole level goes to the player at once, so it asks again only to change level.
   * @param {Partial<Jump>} request
   * @returns {Landing | Failure}
   */
  function jump({ key, step, path, level = 1 }) {
    const decides = (/** @type {RecordedFrame} */ frame) =>
      ["branch", "leaf"].includes(frame.kind) && `${frame.path}` === `${path}`;
    const wanted = key ?? (path ? all.find(decides) : levels[level][step ?? 0])?.key;
    const place = key === "end" ? all.length - 1 : all.findIndex((frame) => frame.key === wanted);
    if (place < 0) return { error: recording.cut };
    const shown = path && !all[place].levels.includes(level) ? 1 : level;
    const index =
      all.slice(0, place + 1).filter((frame) => frame.levels.includes(shown)).length - 1;
    const { tables, records, cut } = recording;
    return {
      frames: levels[shown],
      tables,
      records,
      index,
      level: shown,
      note: key === "end" ? cut : "",
    };
  }

  /**
   * Of the debugger's moves, a page has those of the timeline.
   * @param {Move} request
   */
  function move({ name, at, level }) {
    const wanted = (/** @type {RecordedFrame} */ { kind, path, best }) =>
      kind === "leaf" && (name === "leaf" || `${best?.path}` === `${path}`);
    const next = all.slice(all.findIndex(({ key }) => key === at) + 1).find(wanted);
    return next
      ? jump({ path: next.path, level })
      : { error: recording.cut || `No later ${name}.` };
  }

  /**
   * Looks up what Python said of the answer beforehand.
   * @param {Choices | AnswerSheet} sheet
   * @param {Mark["answer"]} given
   * @returns {Marking}
   */
  function mark(sheet, given) {
    if ("markings" in sheet) return given === null ? sheet.shown : sheet.markings[`${given}`];
    const { answer, marking, slips } = sheet;
    if (given === null) return marking;
    if (!Array.isArray(answer) || !Array.isArray(given))
      return { ...marking, right: given === answer };
    const wrong = given.filter((v) => !answer.includes(v)).sort((u, v) => u - v);
    const missed = answer.filter((v) => !given.includes(v));
    const mistakes = [...wrong, ...missed].sort((u, v) => u - v);
    const explained = mistakes.slice(0, MOST_EXPLAINED).map((v) => slips[v]);
    return {
      right: !mistakes.length,
      text: [...explained, marking].map(({ text }) => text).join(" "),
      look: { ...marking.look, tags: { wrong, missed }, litArcs: explained.flatMap((s) => s.arcs) },
    };
  }

  /**
   * @param {Exchanges[keyof Exchanges]["request"]} request
   * @returns {Opening | Landing | Landmarks | Quiz | Marking | Redrawn | Scorecard | Failure}
   */
  function replyTo(request) {
    const { stage, algorithm, closeUps, quizzes, cut } = recording;
    if (request.op === "open") return { ...stage, algorithm, guilt: null, ...jump({ key: ":0" }) };
    if (request.op === "jump") return jump(request);
    if (request.op === "move") return move(request);
    if (request.op === "landmarks") return recording.landmarks[request.level];
    if (request.op === "quiz") return quizzes?.[request.at]?.quiz ?? { error: "" };
    if (request.op === "scorecard" && recording.scorecard) return recording.scorecard;
    if (request.op === "mark" && quizzes)
      return mark(quizzes[request.at].sheets[request.index], request.answer);
    if (request.op !== "close-up") return { error: cut };
    const scene = closeUps[`${request.about}`];
    return scene ? { scene } : { error: "This page holds only the surroundings of its steps." };
  }

  let level = 1;

  /** @type {(request: Parameters<typeof replyTo>[0]) => Promise<any>} */
  async function ask(request) {
    const reply = replyTo(request);
    if ("level" in reply) level = reply.level;
    const steps = levels[level].length;
    /** @type {Totals} */
    const totals = {
      ...recording.totals,
      lastStep: steps - 1,
      stepsText: steps.toLocaleString("en"),
      cut: !!recording.cut,
    };
    return { ...reply, totals };
  }

  return ask;
}
