// The reduction, and the notions of its proof.
import { lesson } from "./data.js";
import { innerNodes, leaf, total } from "./sums.js";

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
 * The copies of h. A zero is no leaf.
 * @param {Reduction} reduction
 */
export function slackLeaves({ m, slack }) {
  return Array.from({ length: slack === 0n ? 0 : Number(m) }, () => leaf(slack, "slacks"));
}

/**
 * X.
 * @param {Reduction} reduction
 */
export function allLeaves(reduction) {
  const weights = Array.from({ length: Number(reduction.m) }, () => leaf(-reduction.weight, "weights"));
  const items = reduction.items.map((item) => leaf(item + reduction.padding, "items"));
  return [...items, ...weights, ...slackLeaves(reduction)];
}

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
 * Each of the three conditions, and whether it holds.
 * @param {Reduction} reduction
 * @returns {[string, boolean][]}
 */
export function conditions({ items, m, padding, slack, weight }) {
  return [
    ["$h > 0$", slack > 0n],
    ["$3·max a < H$", items.every((item) => 3n * (item + padding) < weight)],
    ["$15m²h < H$", 15n * m * m * slack < weight],
  ];
}

/** @param {Sum} node */
export const classOf = (node) => node.items - 3 * node.weights;

/** @param {Sum} node */
export const isGadget = (node) => node.items === 3 && node.weights === 1 && node.slacks === 0;

/** @param {Sum} node */
const potentialOf = (node) => lesson.potentials[classOf(node)] ?? lesson.otherPotential;

/**
 * What the merge that makes this node wastes.
 * @param {Sum} node
 */
export function waste(node) {
  if (node.children.length === 0) return 0;
  const [left, right] = node.children;
  return Math.abs(classOf(node)) - (potentialOf(node) - potentialOf(left) - potentialOf(right));
}

/**
 * The sums above the gadgets that are not 0, in a tree without waste.
 * @param {Sum} tree
 */
export function excess(tree) {
  return innerNodes(tree).filter((node) => classOf(node) === 0 && !isGadget(node) && node.value !== 0n);
}

/**
 * Why a tree is too cheap: the step of the proof that is false of it, and the nodes at fault.
 * @param {Sum} tree
 * @param {Reduction} reduction
 * @returns {[string, Sum[]]}
 */
export function breach(tree, { weight }) {
  const nodes = innerNodes(tree);
  const wasteful = nodes.filter((node) => waste(node) > 0);
  if (wasteful.length > 0) return ["The dark nodes have waste, and the last digits win it back.", wasteful];
  const cheap = nodes.filter((node) => isGadget(node) && node.cost < weight - node.value);
  if (cheap.length > 0) {
    const starts = cheap.map((gadget) => innerNodes(gadget)[0]);
    return ["A gadget of the second kind costs less than its price. It starts at a dark node.", starts];
  }
  const heavy = nodes.filter((node) => isGadget(node) && node.value >= 0n);
  return ["A dark gadget is not negative, so it needs no $h$ beside it.", heavy];
}
