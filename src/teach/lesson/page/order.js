// The reader looks for the cheapest order in which to add four numbers.
import { treeBuilder } from "./builder.js";
import { lesson } from "./data.js";
import { mount, prose } from "./dom.js";
import { cheapest, leaf, total } from "./sums.js";

/**
 * What 32-bit floating point makes of a tree.
 * @type {(node: import("./sums.js").Sum) => number}
 */
const rounded = ({ value, children }) =>
  Math.fround(children.length > 0 ? rounded(children[0]) + rounded(children[1]) : Number(value));

/** @param {HTMLElement} figure */
export function startOrder(figure) {
  const leaves = lesson.fourNumbers.map(BigInt).map((number) => leaf(number, number < 0n ? "weights" : "items"));
  const room = { width: 690, height: 170 };
  const builder = treeBuilder(mount(figure, "beside"), leaves, { room, onChange: report });

  function report() {
    const forest = builder.forest();
    const cost = total(forest.map((tree) => tree.cost));
    const verdict = cost === cheapest(leaves).cost ? "That is $C*$." : "Less is possible.";
    const text = forest.length > 1 ? `Cost so far: ${cost}` : `Cost ${cost}, result ${rounded(forest[0])}. ${verdict}`;
    builder.status.replaceChildren(...prose(text));
  }

  report();
}
