// Rounding to thirds of H: the classes, their game, and what the lab says of them. `subject/rounding.rs` has the proof.
import { treeBuilder } from "./builder.js";
import { lesson } from "./data.js";
import { mount } from "./dom.js";
import { excess, isGadget } from "./reduction.js";
import { innerNodes, leaf, total } from "./sums.js";

/** @typedef {import("./sums.js").Sum} ClassNode */

/** @param {ClassNode} node */
const classOf = (node) => node.items - 3 * node.weights;

/** @param {ClassNode} node */
const potentialOf = (node) => lesson.potentials[classOf(node)] ?? lesson.otherPotential;

/**
 * What the merge that makes this sum costs in classes, beyond the potential that it gains.
 * @param {ClassNode} sum
 */
function classWaste(sum) {
  const [left, right] = sum.children;
  return Math.abs(classOf(sum)) - (potentialOf(sum) - potentialOf(left) - potentialOf(right));
}

/** @type {import("./lab.js").Road} */
export const ROAD_OF_THIRDS = {
  conditions: ({ items, m, padding, slack, weight }) => [
    ["1: $h > 0$", slack > 0n],
    ["2: $3·max a < H$", items.every((item) => 3n * (item + padding) < weight)],
    ["3: $15m²h < H$", 15n * m * m * slack < weight],
  ],

  diagnose(tree, { weight, threshold }, holds) {
    const nodes = innerNodes(tree);
    const wasteful = nodes.filter((node) => classWaste(node) > 0);
    if (holds) return { cause: "", marked: wasteful.length === 0 && tree.cost > threshold ? excess(tree) : [] };
    if (wasteful.length > 0) {
      return { cause: "The dark nodes have waste, and the last digits win it back.", marked: wasteful };
    }
    const cheap = nodes.filter((node) => isGadget(node) && node.cost < weight - node.value);
    if (cheap.length > 0) {
      const cause = "A gadget of the second kind costs less than its price. It starts at a dark node.";
      return { cause, marked: cheap.map((gadget) => innerNodes(gadget)[0]) };
    }
    const heavy = nodes.filter((node) => isGadget(node) && node.value >= 0n);
    return { cause: "A dark gadget is not negative, so it needs no $h$ beside it.", marked: heavy };
  },
};

/** @param {HTMLElement} figure */
export function startGame(figure) {
  const triples = Math.min(lesson.m, 2);
  const triple = () => [...[1n, 1n, 1n].map((one) => leaf(one, "items")), leaf(-3n, "weights"), leaf(0n, "slacks")];
  const builder = treeBuilder(mount(figure, "instead"), Array.from({ length: triples }, triple).flat(), {
    room: { width: 690, height: 420 },
    badge: (sum) => (classWaste(sum) > 0 ? `wastes ${classWaste(sum)}` : undefined),
    onChange: report,
  });

  function report() {
    const forest = builder.forest();
    const cost = total(forest.map((tree) => tree.cost));
    const wasted = builder.additions().reduce((sum, node) => sum + classWaste(node), 0);
    const ending = wasted === 0 ? ": a tie. What shape is it?" : ` = ${3 * triples} + ${wasted} in the tags.`;
    builder.status.textContent =
      forest.length > 1 ? `Class cost so far: ${cost}. To beat: ${3 * triples}.` : `Class cost ${cost}${ending}`;
  }

  builder.restore("(((1+1)+(-3))+1)");
  report();
}
