// The reader builds a tree by choosing pairs: over four numbers, and in the game of thirds.
import { lesson } from "./data.js";
import { button, element, mount, prose, short, statusLine } from "./dom.js";
import { drawTree } from "./drawing.js";
import { waste } from "./reduction.js";
import { cheapest, innerNodes, join, leaf, total } from "./sums.js";

/** @typedef {import("./sums.js").Sum} Part */

/** The moves that make a gadget of 1, 1, 1 and −3. */
const ONE_GADGET = [
  [0, 1],
  [0, 2],
  [0, 1],
];

/**
 * @param {Part} node
 * @param {boolean} showsWaste
 * @returns {import("./drawing.js").Sketch}
 */
function plainSketch(node, showsWaste) {
  const children = node.children.map((child) => plainSketch(child, showsWaste));
  const tone = children.length > 0 ? "plain" : node.items > 0 ? "item" : node.weights > 0 ? "weight" : "slack";
  const badge = showsWaste && waste(node) > 0 ? String(waste(node)) : undefined;
  return { lines: [short(node.value)], tone, children, badge };
}

/**
 * @param {Part[]} leaves
 * @param {{room: number, showsWaste: boolean, opening: number[][], report: (forest: Part[]) => string}} options
 *   The opening's moves are made already. Each is two places in the forest.
 */
function builder(leaves, { room, showsWaste, opening, report }) {
  let history = [leaves];
  /** @type {Part | null} */
  let chosen = null;
  const [bench, status] = [element("div", "forest"), statusLine()];
  const current = () => history[history.length - 1];

  /**
   * Their sum takes the place of the first, which is returned.
   * @param {Part[]} pair
   */
  function add(pair) {
    const [first, second] = current().filter((tree) => pair.includes(tree));
    const [place, others] = [current().indexOf(first), current().filter((tree) => tree !== second)];
    history.push(others.with(place, join(first, second)));
    return place;
  }

  /** @param {Part} tree */
  function choose(tree) {
    const place = chosen && chosen !== tree ? add([chosen, tree]) : current().indexOf(tree);
    chosen = chosen ? null : tree;
    show();
    bench.querySelectorAll("button")[place].focus();
  }

  /** @param {Part} tree */
  function handle(tree) {
    const made = button("tree", drawTree(plainSketch(tree, showsWaste), room), () => choose(tree));
    made.ariaLabel = String(tree.value);
    made.ariaPressed = String(tree === chosen);
    return made;
  }

  function show() {
    bench.replaceChildren(...current().map(handle));
    status.replaceChildren(...prose(report(current())));
  }

  /** @param {number} moves How many to keep, or with a minus sign how many to take back. */
  function rewind(moves) {
    [history, chosen] = [[leaves, ...history.slice(1).slice(0, moves)], null];
    show();
  }

  for (const places of opening) add(places.map((place) => current()[place]));
  show();
  bench.style.minHeight = `${room / 20}rem`;
  return [
    bench,
    element(
      "div",
      "bar",
      status,
      button("", "Undo", () => rewind(-1)),
      button("", "Reset", () => rewind(0)),
    ),
  ];
}

/**
 * What 32-bit floating point makes of a tree.
 * @type {(node: Part) => number}
 */
const rounded = ({ value, children }) =>
  Math.fround(children.length > 0 ? rounded(children[0]) + rounded(children[1]) : Number(value));

/** @param {Part[]} forest */
const spent = (forest) => total(forest.map((tree) => tree.cost));

/** @param {HTMLElement} figure */
export function startOrder(figure) {
  const leaves = lesson.fourNumbers.map(BigInt).map((number) => leaf(number, number < 0n ? "weights" : "items"));
  /** @param {Part[]} forest */
  const report = (forest) => {
    if (forest.length > 1) return `Cost so far: ${spent(forest)}`;
    const verdict = forest[0].cost === cheapest(leaves).cost ? "That is $C*$." : "Less is possible.";
    return `Cost ${forest[0].cost}, result ${rounded(forest[0])}. ${verdict}`;
  };
  mount(figure, "beside", ...builder(leaves, { room: 160, showsWaste: false, opening: [], report }));
}

/** @param {HTMLElement} figure */
export function startGame(figure) {
  const triples = Math.min(lesson.m, 2);
  const triple = () => [
    leaf(1n, "items"),
    leaf(1n, "items"),
    leaf(1n, "items"),
    leaf(-3n, "weights"),
    leaf(0n, "slacks"),
  ];
  /** @param {Part[]} forest */
  const report = (forest) => {
    const wasted = forest.flatMap(innerNodes).reduce((sum, node) => sum + waste(node), 0);
    if (forest.length > 1) return `Class cost so far: ${spent(forest)}. To beat: ${3 * triples}.`;
    if (wasted === 0) return `Class cost ${spent(forest)}: a tie. What shape is it?`;
    return `Class cost ${spent(forest)} = ${3 * triples} + ${wasted} in the tags.`;
  };
  mount(
    figure,
    "instead",
    ...builder(Array.from({ length: triples }, triple).flat(), {
      room: 400,
      showsWaste: true,
      opening: ONE_GADGET,
      report,
    }),
  );
}
