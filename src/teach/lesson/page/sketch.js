// A tree over X as the still pictures draw it: gadgets in their own colour, and long leaves by name.
import { short } from "./dom.js";
import { fold } from "./drawing.js";
import { hasShortNumbers, isGadget } from "./reduction.js";
import { innerNodes, leavesUnder } from "./sums.js";

/**
 * @typedef {object} Look
 * @property {import("./reduction.js").Reduction} reduction
 * @property {import("./sums.js").Sum[]} marked The sums that are dark.
 * @property {boolean} foldsGadgets Whether a gadget with nothing dark inside is drawn as one node.
 * @property {(sum: import("./sums.js").Sum) => string | undefined} [badge]
 */

/**
 * @param {import("./sums.js").Sum} leaf
 * @param {import("./reduction.js").Reduction} reduction
 * @returns {import("./drawing.js").Sketch}
 */
function leafSketch(leaf, reduction) {
  const item = leaf.value - reduction.padding;
  const itemName = item < 10000n ? `$W+${item}$` : "$a$";
  const [name, tone] = leaf.items > 0 ? [itemName, "item"] : leaf.slacks > 0 ? ["$h$", "slack"] : ["$−H$", "weight"];
  return { lines: [hasShortNumbers(reduction) ? short(leaf.value) : name], tone, children: [] };
}

/**
 * @param {import("./sums.js").Sum} node
 * @param {Look} look
 * @param {boolean} inGadget
 * @returns {import("./drawing.js").Sketch}
 */
export function sketchOverX(node, look, inGadget = false) {
  if (node.children.length === 0) return leafSketch(node, look.reduction);
  const [within, leaves] = [inGadget || isGadget(node), leavesUnder(node)];
  const items = leaves.flatMap((leaf) => (leaf.items > 0 ? [leaf.value - look.reduction.padding] : [])).join(" ");
  const sketch = {
    lines: [short(node.value)],
    tone: look.marked.includes(node) ? "marked" : within ? "gadget" : "plain",
    children: node.children.map((child) => sketchOverX(child, look, within)),
    badge: look.badge?.(node),
    contents: !isGadget(node) ? `${leaves.length} leaves` : items.length <= 8 ? items : "gadget",
  };
  const hidesMarks = innerNodes(node).some((sum) => sum !== node && (look.marked.includes(sum) || look.badge?.(sum)));
  if (isGadget(node) && look.foldsGadgets && !hidesMarks) fold(sketch);
  return sketch;
}
