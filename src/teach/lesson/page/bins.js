// The reader packs the bins, and later swaps items between gadgets.
import { constantsOf, lesson } from "./data.js";
import { button, element, mount, prose, share, short, statusLine } from "./dom.js";
import { drawTree, phone } from "./drawing.js";
import { allLeaves, excess, reduce } from "./reduction.js";
import { sketchOverX } from "./sketch.js";
import { cheapest, join, leaf, total } from "./sums.js";

/**
 * An item as a button, whose length is its share of a bin.
 * @param {bigint[]} items
 * @param {number} position
 * @param {bigint} bound
 * @param {() => void} action
 */
function itemBar(items, position, bound, action) {
  const [name, isTight] = [short(items[position]), phone.matches || items.length > 9];
  const bar = button("item", isTight && name.length > 4 ? `…${name.slice(-2)}` : name, action);
  bar.title = String(items[position]);
  bar.style.width = `calc(var(--bin) * ${share(items[position], bound)})`;
  bar.dataset.position = String(position);
  return bar;
}

/**
 * @param {HTMLElement[]} bars
 * @param {bigint | null} miss By how much the items exceed K, once that is settled.
 */
function binRow(bars, miss) {
  const tag =
    miss === 0n
      ? element("span", "tag good", "✓")
      : element("span", "tag marked", `${miss && miss > 0n ? "+" : ""}${short(miss ?? 0n)}`);
  return element("div", "bin", element("div", "holder", ...bars), ...(miss === null ? [] : [tag]));
}

/**
 * @param {HTMLElement} figure
 * @param {number} position
 */
function focusItem(figure, position) {
  figure.querySelectorAll("button").forEach((bar) => bar.dataset.position === String(position) && bar.focus());
}

/** @param {HTMLElement} figure */
export function startPacking(figure) {
  if (!lesson.bins || !lesson.numbers) return;
  const [items, bound] = [lesson.bins.loose.map(BigInt), BigInt(lesson.numbers.bound)];
  /** @type {number[][]} The positions in each bin. */
  const bins = Array.from({ length: items.length / 3 }, () => []);
  const [loose, shelf, status] = [element("div", "loose"), element("div", "shelf"), statusLine()];
  /** @param {number[]} bin */
  const missOf = (bin) => (bin.length === 3 ? total(bin.map((position) => items[position])) - bound : null);
  const openBin = () => bins.find((bin) => bin.length < 3);

  /** @param {number} position */
  function move(position) {
    const home = bins.find((bin) => bin.includes(position));
    if (home) home.splice(home.indexOf(position), 1);
    else openBin()?.push(position);
    show();
    // After an item is packed the keyboard stays among the loose ones.
    const waiting = [...items.keys()].filter((other) => !bins.flat().includes(other));
    focusItem(figure, waiting.find((other) => other >= position) ?? waiting.at(-1) ?? position);
  }

  function show() {
    /** @param {number} position */
    const bar = (position) => itemBar(items, position, bound, () => move(position));
    loose.replaceChildren(...items.map((_, position) => bar(position)));
    for (const position of bins.flat()) loose.children[position].classList.add("gone");
    shelf.replaceChildren(...bins.map((bin) => binRow(bin.map(bar), missOf(bin))));
    shelf.children[bins.indexOf(openBin() ?? [])]?.classList.add("open");
    const full = bins.filter((bin) => missOf(bin) === 0n).length;
    const progress = full === bins.length ? "Packed: every bin holds" : `${full} of ${bins.length} bins hold exactly`;
    status.replaceChildren(...prose(`${progress} $K = ${short(bound)}$.`));
  }

  const empty = () => {
    for (const bin of bins) bin.length = 0;
    show();
  };
  show();
  figure.classList.toggle("crowded", bins.length > 4);
  mount(figure, "instead", loose, shelf, element("div", "bar", status, button("", "Reset", empty)));
}

/** @param {HTMLElement} figure */
export function startSwapping(figure) {
  const constants = constantsOf(figure);
  if (!lesson.bins || !constants) return;
  const items = lesson.bins.grouped.map(BigInt);
  const reduction = reduce(items, constants.padding, constants.slack);
  const isCrowded = reduction.m > 3n;
  const [shelf, canvas, status] = [
    element("div", isCrowded ? "shelf across" : "shelf"),
    element("div", "canvas"),
    statusLine(),
  ];
  /** @type {number | null} */
  let chosen = null;

  /** @param {number} position */
  function choose(position) {
    if (chosen !== null) [items[chosen], items[position]] = [items[position], items[chosen]];
    chosen = chosen === null ? position : null;
    show();
    focusItem(figure, position);
  }

  /** @param {number} position */
  function bar(position) {
    const made = itemBar(items, position, reduction.bound, () => choose(position));
    made.ariaPressed = String(position === chosen);
    return made;
  }

  /** @param {number[]} triple */
  function gadget(triple) {
    const [first, second, third] = triple.map((position) => leaf(items[position] + reduction.padding, "items"));
    return join(join(join(first, second), leaf(-reduction.weight, "weights")), third);
  }

  function show() {
    const triples = Array.from({ length: items.length / 3 }, (_, bin) => [3 * bin, 3 * bin + 1, 3 * bin + 2]);
    /** @param {number[]} triple */
    const missOf = (triple) => total(triple.map((position) => items[position])) - reduction.bound;
    shelf.replaceChildren(...triples.map((triple) => binRow(triple.map(bar), missOf(triple))));
    // The gadgets and the h's are added in the cheapest way, so the order of the bins does not matter.
    const gadgets = triples.map(gadget);
    const tree = cheapest([...gadgets, ...allLeaves(reduction).filter((leaf) => leaf.slacks > 0)]);
    const look = { reduction, marked: excess(tree), foldsGadgets: true };
    canvas.replaceChildren(drawTree(sketchOverX(tree, look), { width: 690, height: isCrowded ? 330 : 310 }));
    const inside = total(gadgets.map((each) => each.cost));
    const formula = inside === reduction.threshold ? ` = ${reduction.m}(H+h)` : "";
    status.replaceChildren(
      ...prose(`Gadgets: $${short(inside)}${formula}$. Above them, at best: ${short(tree.cost - inside)}.`),
    );
    status.dataset.above = String(tree.cost - inside);
  }

  show();
  mount(figure, "instead", shelf, canvas, status);
}
