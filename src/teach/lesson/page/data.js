// What the program tells the page of its instance. Integers come as strings, since they may have any length.

/**
 * @typedef {object} LessonData
 * @property {string[]} fourNumbers The numbers of the first step.
 * @property {Record<string, number>} potentials D, by class.
 * @property {number} otherPotential D of every other class.
 * @property {number} m
 * @property {{bound: string, padding: string, slack: string, spread: string[]} | null} constants
 *   K, W, h and the items of the padding picture. Null where the numbers are too long to play with.
 * @property {{loose: string[], grouped: string[]} | null} bins
 *   The items to pack, in the order of the input, and again in threes. Null where the pictures show no whole instance.
 * @property {{items: string[], padding: string | null, slack: string | null} | null} lab
 *   Where the lab starts, if from this instance. A constant that is null is the paper's.
 */

/** @type {LessonData} */
export const lesson = JSON.parse(document.body.dataset.lesson ?? "");
