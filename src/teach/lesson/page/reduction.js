// The reduction, its conditions, and the lemma on one small instance.
import { cheapest, innerNodes, leavesOfX, total } from "./sums.js";

/** @typedef {import("./sums.js").Sum} Sum */

/**
 * @typedef {object} Reduction
 * @property {bigint[]} items b.
 * @property {bigint} m
 * @property {bigint} bound K.
 * @property {bigint} padding W.
 * @property {bigint} slack h.
 * @property {bigint} weight H.
 * @property {bigint} threshold
 */

/** A yes and a no with K = 15, for where the lesson's own instance will not do. */
export const STAND_INS = { yes: [4n, 4n, 4n, 4n, 7n, 7n], no: [4n, 4n, 4n, 6n, 6n, 6n] };

/**
 * @param {bigint[]} items 3m integers with a sum that m divides.
 * @param {bigint | null} ownPadding In place of the paper's W.
 * @param {bigint | null} ownSlack In place of the paper's h.
 * @returns {Reduction}
 */
export function reduce(items, ownPadding, ownSlack) {
  const m = BigInt(items.length / 3);
  const bound = total(items) / m;
  const factor = 100n * (5n * m) ** 2n;
  const padding = ownPadding ?? factor * bound;
  const slack = ownSlack ?? (3n * factor * bound + bound) / factor;
  const weight = 3n * padding + bound + slack;
  return { items, m, bound, padding, slack, weight, threshold: m * (weight + slack) };
}

/**
 * The leaves of X.
 * @param {Reduction} reduction
 */
export function allLeaves({ items, m, padding, slack, weight }) {
  const copies = [-weight, slack].flatMap((value) => Array.from({ length: Number(m) }, () => value));
  return leavesOfX([...items.map((item) => item + padding), ...copies]);
}

/**
 * Whether a reader can add the numbers of X. Trees then show their leaves by value, and otherwise by name.
 * @param {Reduction} reduction
 */
export const hasShortNumbers = ({ weight }) => weight < 10000n;

/**
 * Whether the items split into triples of this sum.
 * @param {bigint[]} items
 * @param {bigint} bound
 * @returns {boolean}
 */
export function packs(items, bound) {
  /** @type {(second: number, third: number) => boolean} */
  const works = (second, third) =>
    items[0] + items[second] + items[third] === bound &&
    packs(
      items.filter((_, at) => ![0, second, third].includes(at)),
      bound,
    );
  return items.length === 0 || items.some((_, j) => j > 0 && items.some((_, k) => k > j && works(j, k)));
}

/**
 * Each condition of the theorem, and whether it holds. That h is positive follows from the first.
 * @param {Reduction} reduction
 * @returns {[string, boolean][]}
 */
export function wideConditions({ items, padding, slack, weight }) {
  return [
    ["$3·max a < H$", items.every((item) => 3n * (item + padding) < weight)],
    ["$h ≤ min a$", items.every((item) => slack <= item + padding)],
  ];
}

/**
 * Decides the instance, searches the trees, and compares the two. Where the lemma fails, a yes may still have a tree
 * within the threshold. The outcome is "changes" only where the two problems have different answers.
 * @param {Reduction} reduction
 * @returns {{isYes: boolean, tree: Sum, outcome: "holds" | "fails" | "changes"}}
 */
export function judge(reduction) {
  const [isYes, tree] = [packs(reduction.items, reduction.bound), cheapest(allLeaves(reduction))];
  const keepsAnswer = isYes === tree.cost <= reduction.threshold;
  return { isYes, tree, outcome: !keepsAnswer ? "changes" : tree.cost < reduction.threshold ? "fails" : "holds" };
}

/** @param {Sum} node */
export const isGadget = (node) => node.items === 3 && node.weights === 1 && node.slacks === 0;

/**
 * The sums above the gadgets that are not 0, in a tree that adds up gadgets and copies of h.
 * @param {Sum} tree
 */
export function excess(tree) {
  return innerNodes(tree).filter((node) => node.items === 3 * node.weights && !isGadget(node) && node.value !== 0n);
}
