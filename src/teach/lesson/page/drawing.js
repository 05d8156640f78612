// Trees as SVG, laid out as the still pictures are.
import { runs } from "./dom.js";

/**
 * @typedef {object} Sketch A node to be drawn, with its subtree.
 * @property {string[]} lines
 * @property {string} tone A class of the style sheet.
 * @property {Sketch[]} children
 * @property {string} [badge] A dark tag beside the node, such as "wastes 3".
 * @property {string} [contents] What the node says above its value once it is folded, such as "4 leaves".
 */

/** @typedef {{width: number, height: number}} Room In pixels of a slide that is 1280 wide. */

/** @typedef {{sketch: Sketch, x: number, y: number, width: number, height: number, parent?: Placed}} Placed */

const NODE_HEIGHT = 28;
const LINE_HEIGHT = 20;
const PIXELS_IN_A_REM = 20;
/** The space that a tree of a forest needs around it. */
const MARGIN = 13;
/** On a phone, a tree that is wider than this has a node a row. */
const PHONE_WIDTH = 380;

export const phone = matchMedia("(max-width: 759px)");

/**
 * The width of a label in the widest of the common fonts.
 * @param {string} text
 */
function widthOf(text) {
  /** @type {(letter: string) => number} */
  const advance = (letter) =>
    "W…".includes(letter) ? 17 : "+−Hw".includes(letter) ? 14 : " lt/".includes(letter) ? 6 : 10.8;
  return [...text.replaceAll("$", "")].reduce((width, letter) => width + advance(letter), 0);
}

/** @type {(sketch: Sketch) => number} */
const levelsOf = (sketch) => 1 + Math.max(0, ...sketch.children.map(levelsOf));

/** @type {(sketch: Sketch) => Placed} */
function boxed(sketch) {
  const width = Math.max(36, ...sketch.lines.map((line) => widthOf(line) + 14));
  return { sketch, x: -width / 2, y: 0, width, height: NODE_HEIGHT + (sketch.lines.length - 1) * LINE_HEIGHT };
}

/** @param {Placed} box */
const rightOf = (box) => box.x + box.width + (box.sketch.badge ? widthOf(box.sketch.badge) + 10 : 0);

/**
 * The root first, with its middle at 0, and each child as near to the other as their nodes allow.
 * @param {Sketch} sketch
 * @param {number} pitch The distance between levels.
 * @returns {Placed[]}
 */
function tidy(sketch, pitch) {
  const root = boxed(sketch);
  if (sketch.children.length === 0) return [root];
  // A leaf goes left and right by turns, so that a long chain of sums runs straight down.
  const [shallow, deep] = sketch.children.toSorted((a, b) => levelsOf(a) - levelsOf(b));
  const inTurn = levelsOf(deep) % 2 === 0 ? [deep, shallow] : [shallow, deep];
  const isChain = levelsOf(shallow) === 1 && levelsOf(deep) > 1;
  const [left, right] = (isChain ? inTurn : sketch.children).map((child) => tidy(child, pitch));
  /** @type {(a: Placed, b: Placed) => boolean} */
  const level = (a, b) => a.y < b.y + b.height + 4 && b.y < a.y + a.height + 4;
  const gap = levelsOf(shallow) > 1 ? 24 : 10;
  const apart = Math.max(...left.flatMap((a) => right.filter((b) => level(a, b)).map((b) => rightOf(a) - b.x + gap)));
  for (const box of left) box.x -= apart / 2;
  for (const box of right) box.x += apart / 2;
  for (const box of [...left, ...right]) box.y += pitch;
  left[0].parent = right[0].parent = root;
  return [root, ...left, ...right];
}

/**
 * A node a row, each below and to the right of its parent: narrow enough for a phone.
 * @param {Sketch} sketch
 * @param {Placed[]} boxes The nodes that have been placed so far.
 * @param {Placed} [parent]
 */
function listed(sketch, boxes, parent) {
  const last = boxes.at(-1);
  const box = { ...boxed(sketch), x: parent ? parent.x + 18 : 0, y: last ? last.y + last.height + 6 : 0, parent };
  boxes.push(box);
  for (const child of sketch.children) listed(child, boxes, box);
  return boxes;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * A label's content, with its variables slanted.
 * @param {string} text
 */
export function lettering(text) {
  return runs(text).map((run) => (run.isVariable ? shape("tspan", {}, run.text) : run.text));
}

/**
 * @param {Placed} box
 * @returns {SVGElement[]}
 */
function nodeShapes({ sketch, x, y, width, height }) {
  const { lines, tone, badge } = sketch;
  const texts = lines.map((line, row) =>
    shape(
      "text",
      { class: tone, x: x + width / 2, y: y + Math.min(height, NODE_HEIGHT) / 2 + row * LINE_HEIGHT },
      ...lettering(line),
    ),
  );
  const tag = { lines: [badge ?? ""], tone: "marked", children: [] };
  const beside = { sketch: tag, x: x + width + 2, y: y + 3, width: widthOf(tag.lines[0]) + 8, height: 22 };
  return [shape("rect", { class: tone, x, y, width, height }), ...texts, ...(badge ? nodeShapes(beside) : [])];
}

/** @param {Placed[]} boxes */
function extent(boxes) {
  const left = Math.min(...boxes.map((box) => box.x)) - 2;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + 4;
  return { left, width: Math.max(...boxes.map(rightOf)) + 2 - left, height };
}

/** @type {(sketch: Sketch) => boolean} */
const isDark = (sketch) => sketch.tone === "marked" || sketch.badge !== undefined;

/**
 * Hides a node's subtree. The node turns dark if that hides anything dark.
 * @param {Sketch} sketch
 */
export function fold(sketch) {
  if (sketch.children.some(isDark)) sketch.tone = "marked";
  Object.assign(sketch, { lines: [sketch.contents ?? "", ...sketch.lines], children: [] });
}

/**
 * Lays a tree out, and folds its deepest sums until it fits. Those that hide nothing dark go first.
 * @param {Sketch} sketch
 * @param {Room} room
 * @returns {Placed[]}
 */
function fitted(sketch, room) {
  const pitch = Math.max(36, Math.min(60, (room.height - 52) / Math.max(1, levelsOf(sketch) - 1)));
  const boxes = tidy(sketch, pitch);
  const { width, height } = extent(boxes);
  // A phone scrolls downwards, so nothing is folded there.
  if (phone.matches || (width <= room.width && height <= room.height) || levelsOf(sketch) <= 2) return boxes;
  const lowest = boxes.filter((box) => levelsOf(box.sketch) === 2).toSorted((a, b) => b.y - a.y);
  const harmless = height > room.height ? undefined : lowest.find((box) => !box.sketch.children.some(isDark));
  fold((harmless ?? lowest[0]).sketch);
  return fitted(sketch, room);
}

/**
 * The tree as its additions, for a screen reader.
 * @param {Sketch} sketch
 * @returns {string[]}
 */
function spoken(sketch) {
  /** @param {Sketch} node */
  const name = (node) => node.lines.join(", ").replaceAll("$", "");
  const remark = sketch.badge ?? (sketch.tone === "marked" ? "dark" : "");
  const own = remark ? `${name(sketch)}, ${remark}` : name(sketch);
  if (sketch.children.length === 0) return [own];
  const below = sketch.children.filter((child) => child.children.length > 0 || isDark(child)).flatMap(spoken);
  return [...below, `${sketch.children.map(name).join(" plus ")} makes ${own}`];
}

/** @param {Placed[]} spread A tree that has been laid out, with its root first. */
function drawn(spread) {
  const isListed = phone.matches && extent(spread).width > PHONE_WIDTH;
  const boxes = isListed ? listed(spread[0].sketch, []) : spread;
  const edges = boxes.flatMap(({ x, y, width, parent }) => {
    if (!parent) return [];
    const [middle, foot] = [parent.x + parent.width / 2, parent.y + parent.height];
    const start = middle + Math.max(-parent.width / 4, Math.min(parent.width / 4, x + width / 2 - middle));
    const d = isListed
      ? `M${parent.x + 9} ${foot}V${y + NODE_HEIGHT / 2}H${x}`
      : `M${start} ${foot}L${x + width / 2} ${y}`;
    return [shape("path", { d })];
  });
  const { left, width, height } = extent(boxes);
  const svg = shape("svg", {
    viewBox: `${left} -2 ${width} ${height}`,
    "text-anchor": "middle",
    role: "img",
    "aria-label": spoken(spread[0].sketch).join(". "),
  });
  svg.style.setProperty("--width", `${width / PIXELS_IN_A_REM}rem`);
  svg.append(...edges, ...boxes.flatMap(nodeShapes));
  return svg;
}

/**
 * @param {Sketch} sketch
 * @param {Room} room
 */
export function drawTree(sketch, room) {
  const boxes = fitted(sketch, room);
  const [{ width, height }, svg] = [extent(boxes), drawn(boxes)];
  svg.style.setProperty("--zoom", String(Math.max(1, Math.min(1.3, room.width / width, room.height / height))));
  return svg;
}

/**
 * The height of trees that stand side by side, and wrap as words do.
 * @param {Placed[][]} trees
 * @param {number} lineWidth
 */
function wrappedHeight(trees, lineWidth) {
  let [above, tallest, used] = [0, 0, 0];
  for (const { width, height } of trees.map(extent)) {
    if (used + width + MARGIN > lineWidth) [above, tallest, used] = [above + tallest, 0, 0];
    [tallest, used] = [Math.max(tallest, height + MARGIN), used + width + MARGIN];
  }
  return above + tallest;
}

/**
 * Several trees, each as tall as leaves room for the others.
 * @param {Sketch[]} sketches
 * @param {Room} room
 */
export function drawForest(sketches, room) {
  for (let height = room.height - MARGIN; ; height -= 30) {
    const trees = sketches.map((sketch) => fitted(sketch, { width: room.width - MARGIN, height }));
    if (phone.matches || height < 100 || wrappedHeight(trees, room.width) <= room.height) return trees.map(drawn);
  }
}
