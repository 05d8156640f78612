// The reader builds a tree by choosing two numbers at a time. The lesson and the homework sheets both use this.
import { button, element, short, statusLine } from "./dom.js";
import { drawForest } from "./drawing.js";
import { join, leavesUnder, written } from "./sums.js";

/** @typedef {import("./sums.js").Sum} Tree */

/**
 * @typedef {object} BuilderOptions
 * @property {import("./drawing.js").Room} room
 * @property {(forest: Tree[], sums: string) => void} onChange Called after each change that the reader makes. `sums`
 *   is the trees that have been built, such as "((19+19)+(-75)); (20+21)". `restore` reads that back.
 * @property {(node: Tree) => string} [label] What a node shows in place of its value.
 * @property {(sum: Tree) => string | undefined} [badge] The tag beside a sum, if it has one.
 */

/**
 * A tree with its leaves in the colours of their roles.
 * @param {Tree} node
 * @param {BuilderOptions} options
 * @returns {import("./drawing.js").Sketch}
 */
function valueSketch(node, options) {
  const lines = [options.label?.(node) ?? short(node.value)];
  if (node.children.length === 0) {
    return { lines, tone: node.items > 0 ? "item" : node.weights > 0 ? "weight" : "slack", children: [] };
  }
  const children = node.children.map((child) => valueSketch(child, options));
  const contents = `${leavesUnder(node).length} leaves`;
  return { lines, tone: "plain", children, contents, badge: options.badge?.(node) };
}

/**
 * The additions that a text of sums asks for, in order. Null unless it adds only these leaves, each at most once.
 * @param {string} text
 * @param {Tree[]} leaves
 */
function additionsIn(text, leaves) {
  const unused = [...leaves];
  /** @type {Tree[]} */
  const additions = [];
  /** @type {(tokens: string[]) => Tree | null} Takes one number, or one sum in parentheses, off the front. */
  const read = (tokens) => {
    const token = tokens.shift() ?? "";
    if (token !== "(") {
      const place = unused.findIndex((leaf) => written(leaf) === token);
      return place < 0 ? null : unused.splice(place, 1)[0];
    }
    const [left, plus, right, close] = [read(tokens), tokens.shift(), read(tokens), tokens.shift()];
    if (!left || plus !== "+" || !right || close !== ")") return null;
    additions.push(join(left, right));
    return additions[additions.length - 1];
  };
  const sums = text.split(";").map((sum) => [...(sum.match(/\(-\w+\)|\w+|\S/g) ?? [])]);
  // A sum of n leaves has 4n − 3 tokens. The limit keeps a damaged text from nesting too deeply to be read.
  const isRead = (/** @type {string[]} */ tokens) =>
    tokens.length === 0 || (tokens.length < 4 * leaves.length && read(tokens) !== null && tokens.length === 0);
  return sums.every(isRead) ? additions : null;
}

/**
 * Adds the leaves to the container as buttons, with a status line and the buttons Undo and Reset.
 * @param {HTMLElement} container
 * @param {Tree[]} leaves
 * @param {BuilderOptions} options
 */
export function treeBuilder(container, leaves, options) {
  const { room, onChange } = options;
  /** @type {Tree[]} Each sum that has been made, in order. */
  let additions = [];
  /** @type {Tree | null} The first term of the next addition. */
  let chosen = null;
  const [bench, status] = [element("div", "forest"), statusLine()];

  /** The numbers in hand. Each sum stands where its first term stood. */
  function forest() {
    /** @type {(trees: Tree[], sum: Tree) => Tree[]} */
    const after = (trees, sum) =>
      trees.filter((tree) => tree !== sum.children[1]).map((tree) => (tree === sum.children[0] ? sum : tree));
    return additions.reduce(after, leaves);
  }

  function show() {
    const trees = forest();
    const sketches = trees.map((tree) => valueSketch(tree, options));
    const handles = drawForest(sketches, room).map((drawing, place) => {
      const handle = button("tree", drawing, () => choose(trees[place]));
      handle.ariaPressed = String(trees[place] === chosen);
      return handle;
    });
    bench.replaceChildren(...handles);
  }

  /** @param {Tree[]} sums */
  function change(sums) {
    [additions, chosen] = [sums, null];
    show();
    const built = forest().filter((tree) => tree.children.length > 0);
    onChange(forest(), built.map(written).join("; "));
  }

  /** @param {Tree} tree */
  function choose(tree) {
    const [first, second] = forest().filter((other) => other === tree || other === chosen);
    const place = forest().indexOf(first);
    if (second) {
      change([...additions, join(first, second)]);
    } else {
      chosen = chosen ? null : tree;
      show();
    }
    bench.querySelectorAll("button")[place].focus();
  }

  /**
   * Puts these sums in place of what was built. Returns false, and changes nothing, unless they are over the leaves.
   * @param {string} sums As `onChange` was given them.
   */
  function restore(sums) {
    const read = additionsIn(sums, leaves);
    if (read === null) return false;
    [additions, chosen] = [read, null];
    show();
    return true;
  }

  const [undo, reset] = [button("", "Undo", () => change(additions.slice(0, -1))), button("", "Reset", () => change([]))];
  bench.style.minHeight = `${room.height / 20}rem`;
  container.append(bench, element("div", "bar", status, undo, reset));
  show();
  return { status, restore, forest, additions: () => additions };
}
