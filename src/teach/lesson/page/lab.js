// The reader edits the items, W and h. The optimal tree and the verdict follow.
import { lesson } from "./data.js";
import { element, find, mount, prose, short, statusLine } from "./dom.js";
import { drawTree, phone, sketchOverX } from "./drawing.js";
import { allLeaves, breach, conditions, excess, packs, reduce, waste } from "./reduction.js";
import { cheapest, innerNodes, magnitude, total } from "./sums.js";

const MOST_ITEMS = 9;
const MOST_DIGITS = 400;
/** For a lesson whose own instance is too large. */
const STAND_IN = { items: ["4", "4", "4", "6", "6", "6"], padding: null, slack: null };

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
 * Decides the instance, searches the trees, and compares the two.
 * @param {import("./reduction.js").Reduction} reduction
 */
function judge(reduction) {
  const [isYes, tree] = [packs(reduction.items, reduction.bound), cheapest(allLeaves(reduction))];
  const gap = tree.cost - reduction.threshold;
  const holds = isYes ? gap === 0n : gap > 0n;
  const isTidy = innerNodes(tree).every((node) => waste(node) === 0);
  const [cause, marked] = holds ? ["", isTidy && gap > 0n ? excess(tree) : []] : breach(tree, reduction);
  const against =
    gap === 0n ? "the threshold" : `${short(magnitude(gap))} ${gap > 0n ? "above" : "below"} the threshold`;
  const finding = `A ${isYes ? "yes" : "no"} instance, and $C* = ${short(tree.cost)}$ is ${against}.`;
  return { tree, holds, marked, finding, cause };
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

/** @param {HTMLElement} figure */
export function startLab(figure) {
  const start = lesson.lab ?? STAND_IN;
  const fields = [
    field("Items", "items", start.items.join(" ")),
    field("$W$", "padding", start.padding ?? ""),
    field("$h$", "slack", start.slack ?? ""),
  ];
  const [items, padding, slack] = fields.map(({ input }) => input);
  const [facts, status, canvas] = [element("p", "facts"), statusLine(), element("div", "canvas")];
  const controls = element("div", "live lab", ...fields.map(({ label }) => label), facts, status);

  function search() {
    const read = readItems(items.value);
    const paper = reduce(read.items, null, null);
    [padding.placeholder, slack.placeholder] = [short(paper.padding), short(paper.slack)];
    const reduction = reduce(
      read.items,
      readConstant(padding.value, paper.bound),
      readConstant(slack.value, paper.bound),
    );
    const { tree, holds, marked, finding, cause } = judge(reduction);
    const raised = read.shift > 0n ? `Each item is raised by ${short(read.shift)}. ` : "";
    const sizes = `${raised}$K = ${short(reduction.bound)}$, $H = ${short(reduction.weight)}$`;
    const ticks = conditions(reduction).map(([name, held], at) =>
      element("span", held ? "tag good" : "tag marked", `${held ? "✓" : "✗"} ${at + 1}: `, ...prose(name)),
    );
    facts.replaceChildren(element("span", "sizes", ...prose(sizes)), ...ticks);
    status.className = holds ? "status holds" : "status warning";
    status.replaceChildren(
      element("b", "", holds ? "The reduction works. " : "The reduction fails. "),
      ...prose(`${finding} ${cause}`),
    );
    Object.assign(status.dataset, { optimum: String(tree.cost), lemma: holds ? "holds" : "fails" });
    canvas.replaceChildren(
      drawTree(sketchOverX(tree, { padding: reduction.padding, marked, foldsGadgets: phone.matches }), 500),
    );
  }

  function show() {
    try {
      search();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      status.className = "status warning";
      status.replaceChildren(...prose(error.message));
      Object.assign(status.dataset, { optimum: "", lemma: "" });
      for (const stale of [facts, canvas]) stale.replaceChildren();
    }
  }

  controls.addEventListener("input", show);
  phone.addEventListener("change", show);
  show();
  find(figure.parentElement ?? document, ".words").append(controls);
  mount(figure, "instead", canvas);
}
