// The reader edits the items, W and h. The optimal tree and the verdict follow.
import { constantsOf, lesson } from "./data.js";
import { accountOf, wasteBadge } from "./debts.js";
import { element, mount, prose, short, statusLine, wordsBeside } from "./dom.js";
import { drawTree, phone } from "./drawing.js";
import { constantsMap } from "./map.js";
import { STAND_INS, judge, reduce, wideConditions } from "./reduction.js";
import { sketchOverX } from "./sketch.js";
import { innerNodes, magnitude, total } from "./sums.js";
import { ROAD_OF_THIRDS } from "./thirds.js";

/** @typedef {import("./reduction.js").Reduction} Trial */
/** @typedef {import("./sums.js").Sum} Optimal */

/**
 * @typedef {object} Road A proof of the lemma, as far as the lab speaks of it.
 * @property {(reduction: Trial) => [string, boolean][]} conditions Each condition, and whether it holds.
 * @property {(tree: Optimal, reduction: Trial, holds: boolean) => {cause: string, marked: Optimal[]}} diagnose
 *   Why the lemma fails, if it does, and the sums to draw dark.
 * @property {(sum: Optimal, reduction: Trial) => string | undefined} [badge] The tag beside a sum.
 */

/** @type {Road} */
const ROAD_OF_DEBTS = {
  conditions: wideConditions,
  badge: wasteBadge,
  diagnose(tree, reduction, holds) {
    const sums = innerNodes(tree);
    if (holds) return { cause: "", marked: [] };
    if (sums.some((sum) => accountOf(sum, reduction).waste < 0n)) {
      return { cause: "An addition that saves is a cheat.", marked: [] };
    }
    return { cause: "No addition wastes, yet the tree holds no partition.", marked: [tree] };
  },
};

const HEADLINES = {
  holds: "The lemma holds.",
  fails: "The lemma fails, but the answer stays.",
  changes: "The answer changes.",
};

const MOST_ITEMS = 9;
const MOST_DIGITS = 400;

/** What the reader typed cannot be used. */
class Refusal extends Error {}

/**
 * The items, and by how much each was raised to lie between K/4 and K/2.
 * @param {string} text
 */
function readItems(text) {
  const words = text
    .replaceAll("−", "-")
    .split(/[\s,;]+/)
    .filter(Boolean);
  const stranger = words.find((word) => !/^-?\d+$/.test(word) || word.length > MOST_DIGITS);
  if (stranger) throw new Refusal(`An item is a whole number of at most ${MOST_DIGITS} digits.`);
  if (words.length === 0 || words.length % 3 !== 0 || words.length > MOST_ITEMS) {
    throw new Refusal(`The lab takes 3, 6 or 9 items, and there are ${words.length}.`);
  }
  const [items, m] = [words.map(BigInt), BigInt(words.length / 3)];
  if (total(items) % m !== 0n)
    throw new Refusal(`The sum ${short(total(items))} does not divide into ${m} equal bins. Change another item.`);
  const bound = total(items) / m;
  const needs = items.flatMap((item) => [bound - 4n * item + 1n, 2n * item - bound + 1n]);
  const shift = needs.reduce((most, need) => (need > most ? need : most), 0n);
  return { items: items.map((item) => item + shift), shift };
}

/**
 * A whole number or a multiple of K, or null for the paper's value.
 * @param {string} text
 * @param {bigint} bound
 */
function readConstant(text, bound) {
  if (text.trim() === "") return null;
  const [whole, digits, times] = /^(\d*)(K?)$/i.exec(text.trim()) ?? [];
  if (!whole || whole.length > MOST_DIGITS)
    throw new Refusal("$W$ and $h$ are whole numbers such as 30, or multiples of $K$ such as 2K.");
  return BigInt(digits || "1") * (times ? bound : 1n);
}

/**
 * @param {string} name
 * @param {string} id
 * @param {string} value
 */
function field(name, id, value) {
  const input = Object.assign(element("input", ""), { id, value, autocomplete: "off", spellcheck: false });
  return { input, label: element("label", id, element("span", "", ...prose(name)), input) };
}

/**
 * @param {HTMLElement} figure
 * @param {Road} road
 * @param {string} usual What the fields for W and h hold at first, unless the user chose the lesson's constants.
 */
function mountLab(figure, road, usual) {
  const own = lesson.lab?.isWhatIf ? constantsOf(figure) : null;
  const fields = [
    field("Items", "items", (lesson.lab?.items ?? STAND_INS.no).join(" ")),
    field("$W$", "padding", String(own?.padding ?? usual)),
    field("$h$", "slack", String(own?.slack ?? usual)),
  ];
  const [items, padding, slack] = fields.map(({ input }) => input);
  const [facts, status, canvas] = [element("p", "facts"), statusLine(), element("div", "canvas")];
  // The map shows where the theorem's own conditions hold, so it belongs to that road only.
  const map = road === ROAD_OF_DEBTS ? constantsMap(choose) : null;
  const controls = element("div", "live lab", ...fields.map(({ label }) => label), ...(map?.parts ?? []));

  /** @type {(chosenPadding: bigint, chosenSlack: bigint) => void} */
  function choose(chosenPadding, chosenSlack) {
    [padding.value, slack.value] = [String(chosenPadding), String(chosenSlack)];
    show();
  }

  /** The reduction that the fields ask for. Also says what its constants are, and which conditions they meet. */
  function readFields() {
    const read = readItems(items.value);
    const paper = reduce(read.items, null, null);
    [padding.placeholder, slack.placeholder] = [short(paper.padding), short(paper.slack)];
    const [ownPadding, ownSlack] = [padding, slack].map((input) => readConstant(input.value, paper.bound));
    const reduction = reduce(read.items, ownPadding, ownSlack);
    const raised = read.shift > 0n ? `Items raised by ${short(read.shift)}. ` : "";
    const sizes = `${raised}$K = ${short(reduction.bound)}$, $H = ${short(reduction.weight)}$`;
    const ticks = road
      .conditions(reduction)
      .map(([name, held]) => element("span", held ? "tag good" : "tag marked", held ? "✓ " : "✗ ", ...prose(name)));
    facts.replaceChildren(element("span", "", ...prose(sizes)), ...ticks);
    return reduction;
  }

  /** @param {Trial} reduction */
  function search(reduction) {
    const { isYes, tree, outcome } = judge(reduction);
    const { cause, marked } = road.diagnose(tree, reduction, outcome === "holds");
    const gap = tree.cost - reduction.threshold;
    const against = gap === 0n ? "" : `${short(magnitude(gap))} ${gap > 0n ? "above" : "below"} `;
    const finding = `A ${isYes ? "yes" : "no"} instance, and $C* = ${short(tree.cost)}$ is ${against}the threshold.`;
    status.className = outcome === "holds" ? "status holds" : "status warning";
    status.replaceChildren(element("b", "", HEADLINES[outcome]), ...prose(` ${finding} ${cause}`));
    Object.assign(status.dataset, { optimum: String(tree.cost), outcome });
    /** @type {import("./sketch.js").Look} */
    const look = { reduction, marked, foldsGadgets: phone.matches, badge: (sum) => road.badge?.(sum, reduction) };
    canvas.replaceChildren(drawTree(sketchOverX(tree, look), { width: 690, height: 360 }));
    map?.show(reduction);
  }

  function show() {
    try {
      search(readFields());
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      status.className = "status warning";
      status.replaceChildren(...prose(error.message));
      Object.assign(status.dataset, { optimum: "", outcome: "" });
      for (const stale of [facts, canvas]) stale.replaceChildren();
      map?.show(null);
    }
  }

  controls.addEventListener("input", show);
  phone.addEventListener("change", show);
  wordsBeside(figure).append(controls);
  mount(figure, "instead", facts, status, canvas);
  show();
}

/** @param {HTMLElement} figure */
export function startLab(figure) {
  mountLab(figure, ROAD_OF_DEBTS, "K");
}

/** @param {HTMLElement} figure */
export function startThirdsLab(figure) {
  mountLab(figure, ROAD_OF_THIRDS, "");
}
