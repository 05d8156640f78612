// The reader drags W, and the bars of the still picture follow.
import { lesson } from "./data.js";
import { element, mount, share, short, statusLine } from "./dom.js";
import { lettering } from "./drawing.js";

/** @param {HTMLElement} figure */
export function startPadding(figure) {
  if (!lesson.constants) return;
  const items = lesson.constants.spread.map(BigInt);
  const [bound, own] = [BigInt(lesson.constants.bound), BigInt(lesson.constants.padding)];
  const doubling = Array.from({ length: 12 }, (_, power) => (bound << BigInt(power)) / 32n);
  const stops = [...new Set([0n, ...doubling, own])].sort((a, b) => (a < b ? -1 : 1));
  /** @type {(item: bigint, padding: bigint) => number} */
  const fill = (item, padding) => share(item + padding, 3n * padding + bound);

  // Each bar's group is its place among the items, and the heading's is the next.
  const bars = [...figure.querySelectorAll("rect[data-group]")].map((bar) => {
    const item = items[Number(bar.getAttribute("data-group"))];
    return { bar, item, scale: Number(bar.getAttribute("width")) / fill(item, own) };
  });
  const headings = figure.querySelectorAll(`text[data-group="${items.length}"]`);
  const [slider, status] = [element("input", ""), statusLine()];
  Object.assign(slider, { type: "range", max: stops.length - 1, ariaLabel: "W" });
  slider.valueAsNumber = stops.indexOf(own);

  function show() {
    const padding = stops[slider.valueAsNumber];
    for (const { bar, item, scale } of bars) bar.setAttribute("width", String(scale * fill(item, padding)));
    for (const heading of headings) heading.replaceChildren(...lettering(`After, with $W = ${short(padding)}$`));
    const [least, most] = [items[0], items[items.length - 1]].map((item) => (100 * fill(item, padding)).toFixed(1));
    status.textContent = `From ${least}% to ${most}% of a bin`;
    slider.ariaValueText = short(padding);
  }

  slider.addEventListener("input", show);
  show();
  mount(figure, "beside", element("div", "bar", slider, status));
}
