// Trees as SVG, laid out as the still pictures are.
import { runs, short } from "./dom.js";
import { isGadget } from "./reduction.js";
import { innerNodes } from "./sums.js";

/**
 * @typedef {object} Sketch
 * @property {string[]} lines
 * @property {string} tone A class of the style sheet.
 * @property {Sketch[]} children
 * @property {string} [badge]
 */

/** @typedef {{sketch: Sketch, x: number, y: number, width: number, height: number, parent?: Placed}} Placed */

const NODE_HEIGHT = 28;
const LINE_HEIGHT = 20;
const PIXELS_IN_A_REM = 20;

export const phone = matchMedia("(max-width: 759px)");

/** @param {string} text In the widest of the common fonts. */
function widthOf(text) {
  /** @type {(letter: string) => number} */
  const advance = (letter) => ("W…".includes(letter) ? 17 : "+−H".includes(letter) ? 14 : letter === " " ? 6 : 10.8);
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
const rightOf = (box) => box.x + box.width + (box.sketch.badge ? widthOf(box.sketch.badge) + 7 : 0);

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
 * @param {Placed[]} boxes Those so far.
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
  const corner = { sketch: tag, x: x + width - 3, y: y - 6, width: widthOf(tag.lines[0]) + 10, height: 22 };
  return [shape("rect", { class: tone, x, y, width, height }), ...texts, ...(badge ? nodeShapes(corner) : [])];
}

/** @param {Placed[]} boxes */
function extent(boxes) {
  const left = Math.min(...boxes.map((box) => box.x)) - 2;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + 9;
  return { left, width: Math.max(...boxes.map(rightOf)) + 2 - left, height };
}

/**
 * @param {Sketch} sketch
 * @param {number} room The height to aim for.
 */
export function drawTree(sketch, room) {
  const pitch = Math.max(34, Math.min(60, (room - 60) / Math.max(1, levelsOf(sketch) - 1)));
  const spread = tidy(sketch, pitch);
  const isListed = phone.matches && extent(spread).width > 380;
  const boxes = isListed ? listed(sketch, []) : spread;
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
  const svg = shape("svg", { viewBox: `${left} -7 ${width} ${height}`, "text-anchor": "middle" });
  svg.style.setProperty("--width", `${width / PIXELS_IN_A_REM}rem`);
  svg.style.setProperty("--zoom", String(Math.max(1, Math.min(1.3, 690 / width, room / height))));
  svg.append(...edges, ...boxes.flatMap(nodeShapes));
  return svg;
}

/**
 * A tree over X.
 * @param {import("./sums.js").Sum} node
 * @param {{padding: bigint, marked: import("./sums.js").Sum[], foldsGadgets: boolean}} look
 * @param {boolean} inGadget
 * @returns {Sketch}
 */
export function sketchOverX(node, look, inGadget = false) {
  if (node.children.length === 0) {
    const item = node.value - look.padding;
    if (node.items > 0) return { lines: [item < 10000n ? `$W+${item}$` : "$a$"], tone: "item", children: [] };
    return { lines: [node.slacks > 0 ? "$h$" : "$−H$"], tone: node.slacks > 0 ? "slack" : "weight", children: [] };
  }
  const within = inGadget || isGadget(node);
  const tone = look.marked.includes(node) ? "marked" : within ? "gadget" : "plain";
  const hidesMarks = innerNodes(node).some((part) => part !== node && look.marked.includes(part));
  if (isGadget(node) && look.foldsGadgets && !hidesMarks) {
    /** @type {(part: import("./sums.js").Sum) => bigint[]} */
    const itemsOf = (part) =>
      part.children.length > 0 ? part.children.flatMap(itemsOf) : part.items > 0 ? [part.value - look.padding] : [];
    const items = itemsOf(node).join(" ");
    return { lines: [items.length <= 8 ? items : "gadget", short(node.value)], tone, children: [] };
  }
  return { lines: [short(node.value)], tone, children: node.children.map((child) => sketchOverX(child, look, within)) };
}
