// The reader drags W, and the bars of the still picture follow.
import { constantsOf, lesson } from "./data.js";
import { element, mount, prose, share, short, statusLine } from "./dom.js";
import { lettering } from "./drawing.js";

/**
 * Adds a slider for W below the picture.
 * @param {HTMLElement} figure
 * @param {bigint} own The W of the still picture, where the slider starts.
 * @param {bigint[]} others The other values at which it stops.
 * @param {(padding: bigint) => string} redraw Changes the picture, and returns the words to go below it.
 */
function mountSlider(figure, own, others, redraw) {
  const stops = [...new Set([own, ...others])].sort((a, b) => (a < b ? -1 : 1));
  const [slider, status] = [element("input", ""), statusLine()];
  Object.assign(slider, { type: "range", max: stops.length - 1, ariaLabel: "W" });
  slider.valueAsNumber = stops.indexOf(own);
  const show = () => {
    status.replaceChildren(...prose(redraw(stops[slider.valueAsNumber])));
    slider.ariaValueText = short(stops[slider.valueAsNumber]);
  };
  slider.addEventListener("input", show);
  show();
  mount(figure, "beside", element("div", "bar", slider, status));
}

/**
 * The bar of each item, with its length in the still picture. A bar's group is its item's place among the items.
 * @param {HTMLElement} figure
 * @param {bigint[]} items
 */
function barsOf(figure, items) {
  return [...figure.querySelectorAll("rect[data-group]")].map((bar) => ({
    bar,
    item: items[Number(bar.getAttribute("data-group"))],
    length: Number(bar.getAttribute("width")),
  }));
}

/**
 * @param {HTMLElement} figure
 * @param {number} group
 * @param {string} text
 */
function relabel(figure, group, text) {
  for (const label of figure.querySelectorAll(`text[data-group="${group}"]`)) label.replaceChildren(...lettering(text));
}

/**
 * The items rise past h.
 * @param {HTMLElement} figure
 */
export function startLifting(figure) {
  const constants = constantsOf(figure);
  if (!constants || !lesson.numbers) return;
  const [{ padding: own, slack }, items] = [constants, lesson.numbers.lifted.map(BigInt)];
  const [bars, most] = [barsOf(figure, items), own > slack ? own : slack];
  const stops = Array.from({ length: 31 }, (_, step) => (most * BigInt(step)) / 30n);
  mountSlider(figure, own, slack > items[0] ? [...stops, slack - items[0]] : stops, (padding) => {
    for (const { bar, item, length } of bars) {
      bar.setAttribute("width", String(Math.max(3, length * share(item + padding, item + own))));
      bar.setAttribute("class", item + padding < slack ? "marked" : "item");
    }
    items.forEach((item, group) => relabel(figure, group, `$W + ${short(item)} = ${short(item + padding)}$`));
    const saving = slack - items[0] - padding;
    const effect = saving > 0n ? `saves ${short(saving)}` : saving < 0n ? `loses ${short(-saving)}` : "saves nothing";
    return `$W = ${short(padding)}$: the cheat ${effect}.`;
  });
}

/**
 * The items become thirds of a bin.
 * @param {HTMLElement} figure
 */
export function startPadding(figure) {
  const constants = constantsOf(figure);
  if (!constants || !lesson.numbers) return;
  const [items, bound] = [lesson.numbers.spread.map(BigInt), BigInt(lesson.numbers.bound)];
  const bars = barsOf(figure, items);
  const doubling = Array.from({ length: 12 }, (_, power) => (bound << BigInt(power)) / 32n);
  /** @type {(item: bigint, padding: bigint) => number} */
  const part = (item, padding) => share(item + padding, 3n * padding + bound);
  mountSlider(figure, constants.padding, [0n, ...doubling], (padding) => {
    for (const { bar, item, length } of bars) {
      bar.setAttribute("width", String((length * part(item, padding)) / part(item, constants.padding)));
    }
    // The heading's group comes after those of the bars.
    relabel(figure, items.length, `After, with $W = ${short(padding)}$`);
    const [least, most] = [items[0], items[items.length - 1]].map((item) => (100 * part(item, padding)).toFixed(1));
    return `From ${least}% to ${most}% of a bin`;
  });
}
