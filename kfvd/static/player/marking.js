// Marks an answer in an exported page, by looking up what Python said of it beforehand.

/** @import { Choices, Mark, Marking, AnswerSheet } from "../protocol.js" */

const MOST_EXPLAINED = 2; // mistakes in one set, as in teaching/questions.py

/**
 * @param {Choices | AnswerSheet} sheet
 * @param {Mark["answer"]} given
 * @returns {Marking}
 */
export function mark(sheet, given) {
  if ("markings" in sheet) return sheet.markings[`${given}`];
  const { answer, marking, slips } = sheet;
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
