// Checks the form of an answer, and never whether it is right.
//
// Whatever passes here can be read by the marker, whose readers are in `src/teach/answer/`. Those take a few more
// spellings than these do. `tests/browser/homework-forms.test.js` compares the two.

/**
 * @typedef {object} Asked What a sheet shows of one question.
 * @property {"split" | "triples" | "number" | "tree" | "wastes"} form A split is triples, or the word no.
 * @property {number} m
 * @property {string[] | null} numbers The items that triples must use, or the X that a tree must use. Null
 *   where the sheet does not show them.
 */

/**
 * @typedef {object} Finding
 * @property {"blank" | "unreadable" | "miscounted" | "sound"} state A miscounted answer can be read, but does not use
 *   each number once.
 * @property {string} message
 */

/** @type {Finding} */
const SOUND = { state: "sound", message: "The form is fine. That does not say whether the answer is right." };

/** @type {(message: string) => Finding} */
const unreadable = (message) => ({ state: "unreadable", message });

/** @type {(message: string) => Finding} */
const miscounted = (message) => ({ state: "miscounted", message });

/**
 * The names of the numbers of X, in order.
 * @param {number} m
 */
export function namesInX(m) {
  const items = Array.from({ length: 3 * m }, (_, place) => `a${place + 1}`);
  return [...items, ...Array(m).fill("-H"), ...Array(m).fill("h")];
}

/**
 * An answer without its closing full stop and its LaTeX, and with plain minus signs and indices.
 * @param {string} answer
 */
function plainly(answer) {
  const text = answer.trim().replace(/^\$([^$\n]*)\$$/, "$1");
  return text
    .replace(/\.$/, "")
    .replace(/\\left(?=[([])|\\right(?=[)\]])/g, "")
    .replace(/\b([ab])_(?:\{(\d+)\}|(\d+))/g, "$1$2$3")
    .replace(/[−–]/g, "-")
    .replace(/[\t\r\u00a0]/g, " ");
}

/**
 * Whether an answer uses each of the wanted numbers once.
 * @param {string[]} used
 * @param {string[]} wanted
 * @param {string} among What the wanted numbers are called.
 */
function checkCount(used, wanted, among) {
  const left = [...wanted];
  for (const number of used) {
    if (!wanted.includes(number)) return miscounted(`${number} is not among ${among}.`);
    if (!left.includes(number)) return miscounted(`${number} is used too often.`);
    left.splice(left.indexOf(number), 1);
  }
  return left.length > 0 ? miscounted(`Not used yet: ${left.join(", ")}.`) : SOUND;
}

/** @type {(text: string, asked: Asked) => Finding} */
function checkTriples(text, { form, numbers }) {
  const items = numbers ?? [];
  const advice = `Write triples such as 4 5 6; 4 4 7${form === "split" ? ", or just the word no" : ""}.`;
  // A label, a total and the word "and" only say that a triple ends.
  const parted = text.replace(/^triple \d\d?:|= *(?:\d+|K)(?=$|[ ,;\n])(?! *\+)|(?<!\S)and(?!\S)/gim, ";");
  const wordsOf = (/** @type {string} */ group) => group.split(/[ ,+]+/).filter((word) => word !== "");
  const groups = parted.split(/[;\n|()[\]{}]/).map(wordsOf).filter((group) => group.length > 0);
  const valueOf = (/** @type {string} */ word) => (/^b\d+$/.test(word) ? items[Number(word.slice(1)) - 1] : word);
  const values = groups.flat().map(valueOf);
  if (values.length === 0 || !values.every((value) => /^[1-9]\d*$/.test(value))) return unreadable(advice);

  // Values that nothing groups are taken in threes.
  const isGrouped = groups.length > 1 && groups.some((group) => group.length > 1);
  const odd = groups.find((group) => isGrouped && group.length !== 3);
  if (odd) return miscounted(`The group ${odd.join(" ")} does not have three items.`);
  return checkCount(values, items, "the items b");
}

/** @type {(text: string, asked: Asked) => Finding} */
function checkSplit(text, asked) {
  if (/^(no|impossible|there is no partition)$/i.test(text)) return SOUND;
  if (/^no\b/i.test(text)) return unreadable("Write just the word no. A reason is not marked.");
  return checkTriples(text, asked);
}

/** @type {(text: string) => Finding} */
function checkNumber(text) {
  const result = text.replace(/^.*= *|^(the )?threshold is /i, "");
  const isWhole = /^(\d+|[1-9]\d{0,2}([,.' ])\d{3}(\2\d{3})*)$/.test(result);
  return isWhole ? SOUND : unreadable("Write one whole number.");
}

/**
 * The terms of a sum, each with its sign, or what is wrong with the sum.
 * @param {string} sum
 * @returns {string[] | string}
 */
function termsOf(sum) {
  /** @type {[terms: string[], closers: string[]]} */
  const [terms, closers] = [[], []];
  let [wantsTerm, sign] = [true, ""];
  for (const [token] of sum.matchAll(/\w+|[^ \n]/g)) {
    if (token === "-" && sign === "") [wantsTerm, sign] = [true, "-"];
    else if (wantsTerm && sign === "" && "([{".includes(token)) closers.push(")]}"["([{".indexOf(token)]);
    else if (wantsTerm && /^(a?[1-9]\d*|H|h)$/.test(token)) {
      terms.push(sign + token);
      [wantsTerm, sign] = [false, ""];
    } else if (wantsTerm) return `A number or a name such as a1, H or h should stand in place of “${token}”.`;
    else if (token === "+") wantsTerm = true;
    else if (token === closers.at(-1)) closers.pop();
    else if (")]}".includes(token)) return `A “${token}” closes what was never opened.`;
    else return `A + should stand before “${token}”.`;
  }
  if (wantsTerm) return "The sum ends where a number should follow.";
  return closers.length > 0 ? `A “${closers.at(-1)}” is missing.` : terms;
}

/** @type {(text: string, asked: Asked) => Finding} */
function checkTree(text, { m, numbers }) {
  const terms = termsOf(text.replace(/= *\d+$/, ""));
  if (typeof terms === "string") return unreadable(terms);
  const names = namesInX(m);
  const stranger = terms.find((term) => term.includes("a") && !names.includes(term.replace("-", "")));
  if (stranger) return unreadable(`${stranger} is none of the names a1 to a${3 * m}.`);

  if (numbers) {
    const values = terms.map((term) => numbers[names.indexOf(term)] ?? term);
    return checkCount(values, numbers, "the numbers of X");
  }
  // Without the values of X, only names can be told apart.
  if (terms.every((term) => /[aHh]/.test(term))) return checkCount(terms, names, "the numbers of X");
  return terms.length === 5 * m ? SOUND : miscounted(`X has ${5 * m} numbers, and this sum has ${terms.length}.`);
}

/** @type {(text: string, asked: Asked) => Finding} */
function checkWastes(text, { m }) {
  const linked = text.replace(/addition (\d+) wastes /gi, "$1: ").replace(/\((\d+), *(\d+)\)/g, ";$1: $2;");
  const pieces = linked.split(/[;,\n]/).filter((piece) => piece.trim() !== "");
  const pairs = pieces.flatMap((piece) => [...piece.matchAll(/^ *([1-9]\d*) *[:=] *(0|[1-9]\d*) *$/g)]);
  if (pairs.length < Math.max(1, pieces.length)) return unreadable("Write pairs such as 1: 500; 2: 700.");

  const [additions, named] = [5 * m - 1, pairs.map((pair) => Number(pair[1]))];
  if (named.some((number) => number > additions)) return unreadable(`The additions are numbered 1 to ${additions}.`);
  return new Set(named).size < named.length ? unreadable("An addition is named twice.") : SOUND;
}

const CHECKS = { split: checkSplit, triples: checkTriples, number: checkNumber, tree: checkTree, wastes: checkWastes };

/**
 * @param {string} answer
 * @param {Asked} asked
 * @returns {Finding}
 */
export function checkForm(answer, asked) {
  if (answer.trim() === "") return { state: "blank", message: "" };
  return CHECKS[asked.form](plainly(answer), asked);
}
