// What the program tells the page of its instance. Integers come as strings, since they may have any length.

/**
 * @typedef {object} LessonData
 * @property {string[]} fourNumbers The numbers of the first step.
 * @property {Record<string, number>} potentials The potential D of each class in the table of rounding to thirds.
 * @property {number} otherPotential D of every other class.
 * @property {number} m
 * @property {LessonNumbers | null} numbers Null where the instance's numbers are too long to play with.
 * @property {{loose: string[], grouped: string[]} | null} bins
 *   The items to pack, in the order of the input, and again in threes. Null where the pictures show no whole instance.
 * @property {{items: string[], isWhatIf: boolean} | null} lab
 *   At most nine of the items that are an instance themselves, and whether the user chose their W or h.
 */

/**
 * @typedef {object} LessonNumbers
 * @property {string} bound K.
 * @property {string[]} spread The items whose bars the picture `padding` shows.
 * @property {string[]} lifted The items whose bars the picture `lift` shows.
 * @property {string[]} fullBin Three items that sum to K.
 * @property {Record<string, {padding: string, slack: string}>} constants W and h, by the prefix of a picture's name.
 */

/** @type {LessonData} */
export const lesson = JSON.parse(document.body.dataset.lesson ?? "");

/**
 * The two parts of a picture's name, such as "taught." and "gadget". The prefix says which W and h it is drawn with.
 * @param {HTMLElement} figure
 */
export function pictureOf(figure) {
  const whole = figure.dataset.picture ?? "";
  const start = whole.indexOf(".") + 1;
  return { prefix: whole.slice(0, start), name: whole.slice(start) };
}

/**
 * The W and h of a figure. Null where the numbers are too long to play with.
 * @param {HTMLElement} figure
 */
export function constantsOf(figure) {
  const constants = lesson.numbers?.constants[pictureOf(figure).prefix];
  return constants ? { padding: BigInt(constants.padding), slack: BigInt(constants.slack) } : null;
}
