// The lab's map: for a grid of W and h, whether the lemma is proved, holds for these items, or fails.
import { button, element, prose, short } from "./dom.js";
import { judge, reduce, wideConditions } from "./reduction.js";

/** Each axis has this many values, which are 0, K/8, 2K/8 and so on, rounded down. */
const MAP_SIDE = 11;

/** What a cell can say: its sign, its colour, and its words. */
const OUTCOMES = {
  proved: ["✓", "good", "proved"],
  holds: ["·", "item", "holds here"],
  fails: ["!", "weight", "lemma fails"],
  changes: ["✗", "marked", "answer changes"],
};

/** @param {import("./reduction.js").Reduction} reduction */
function outcomeAt(reduction) {
  return wideConditions(reduction).every(([, held]) => held) ? "proved" : judge(reduction).outcome;
}

/**
 * The arrow keys move among the cells, so that the whole map is one stop for Tab.
 * @param {KeyboardEvent} event
 * @param {HTMLButtonElement[]} cells
 */
function moveFocus(event, cells) {
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -MAP_SIDE, ArrowDown: MAP_SIDE }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  event.stopPropagation();
  cells[cells.findIndex((cell) => cell === event.target) + step]?.focus();
}

/** @param {(padding: bigint, slack: bigint) => void} choose Called with the constants of a cell that is pressed. */
export function constantsMap(choose) {
  const grid = element("div", "map");
  Object.assign(grid, { role: "group", ariaLabel: "A map over W and h" });
  const keys = Object.values(OUTCOMES).map(([sign, tone, words]) => element("span", `tag ${tone}`, `${sign} ${words}`));
  /** @type {{cell: HTMLButtonElement, reduction: import("./reduction.js").Reduction}[]} From the top left. */
  let places = [];
  let timer = 0;

  /** Searches one cell at a time, and only while the map is in sight, so that the page keeps answering. */
  function fill() {
    clearTimeout(timer);
    const next = places.find(({ cell }) => !cell.dataset.outcome);
    grid.ariaBusy = String(next !== undefined);
    if (!next || grid.offsetParent === null) return;
    const outcome = outcomeAt(next.reduction);
    const [sign, tone, words] = OUTCOMES[outcome];
    Object.assign(next.cell, { textContent: sign, className: tone, ariaLabel: `${next.cell.ariaLabel}: ${words}` });
    next.cell.dataset.outcome = outcome;
    timer = setTimeout(fill);
  }

  /** @param {import("./reduction.js").Reduction} reduction */
  function layOut({ items, bound }) {
    const values = Array.from({ length: MAP_SIDE }, (_, eighths) => (bound * BigInt(eighths)) / 8n);
    /** @param {number} at */
    const tick = (at) => element("span", "", ...prose(bound < 800n ? `${values[at]}` : at === 8 ? "$K$" : at ? "" : "0"));
    /** @type {(padding: bigint, slack: bigint) => (typeof places)[0]} */
    const place = (padding, slack) => {
      const cell = button("faint", "", () => choose(padding, slack));
      cell.title = cell.ariaLabel = `W = ${short(padding)}, h = ${short(slack)}`;
      return { cell, reduction: reduce(items, padding, slack) };
    };
    const rows = values.map((slack) => values.map((padding) => place(padding, slack)));
    const lines = rows.map((row, at) => [tick(at), ...row.map(({ cell }) => cell), element("span", "")]).toReversed();
    lines[0][MAP_SIDE + 1].append(...prose("↑ $h$"));
    const axis = [element("span", ""), ...values.map((_, at) => tick(at)), element("span", "", ...prose("$W$"))];
    grid.replaceChildren(...lines.flat(), ...axis);
    places = rows.toReversed().flat();
  }

  /**
   * Maps these items, and points out the cell of these constants. Null empties the map.
   * @param {import("./reduction.js").Reduction | null} reduction
   */
  function show(reduction) {
    if (reduction === null) {
      places = [];
      grid.replaceChildren();
    } else if (String(places[0]?.reduction.items) !== String(reduction.items)) {
      layOut(reduction);
    }
    const current = places.find(
      ({ reduction: { padding, slack } }) => padding === reduction?.padding && slack === reduction?.slack,
    );
    for (const place of places) {
      place.cell.ariaCurrent = String(place === current);
      place.cell.tabIndex = place === (current ?? places[0]) ? 0 : -1;
    }
    fill();
  }

  const cells = () => places.map(({ cell }) => cell);
  grid.addEventListener("keydown", (event) => moveFocus(event, cells()));
  new IntersectionObserver(fill).observe(grid);
  return { parts: [grid, element("p", "facts", ...keys)], show };
}
