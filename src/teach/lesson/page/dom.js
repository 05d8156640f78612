// Making and finding elements.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} className
 * @param {Node | string} content
 * @param {() => void} action
 */
export function button(className, content, action) {
  const made = element("button", className, content);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

/**
 * An element that the page is sure to have.
 * @param {ParentNode} parent
 * @param {string} selector
 */
export function find(parent, selector) {
  const found = parent.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** A line whose changes a screen reader announces. */
export function statusLine() {
  const line = element("p", "status");
  line.role = "status";
  return line;
}

/**
 * Text in which dollar signs enclose mathematics, as its plain runs and its variables.
 * @param {string} text
 * @returns {{text: string, isVariable: boolean}[]}
 */
export function runs(text) {
  return text.split("$").flatMap((part, place) => {
    const pieces = place % 2 === 0 ? [part] : part.split(/([A-Za-z]+)/);
    return pieces.map((piece, at) => ({ text: piece, isVariable: at % 2 === 1 && piece.length < 3 }));
  });
}

/** @param {string} text */
export function prose(text) {
  return runs(text).map((run) => (run.isVariable ? element("var", "", run.text) : run.text));
}

/**
 * A number with a true minus sign, and without its middle digits if it is long.
 * @param {bigint | number} number
 */
export function short(number) {
  const text = String(number).replace("-", "−");
  return text.replace("−", "").length > 10 ? `${text.slice(0, 4)}…${text.slice(-3)}` : text;
}

/**
 * `part` over `whole`, near enough to draw.
 * @param {bigint} part
 * @param {bigint} whole
 */
export function share(part, whole) {
  return Number((part * 100000n) / whole) / 100000;
}

/**
 * Adds an exercise to a figure, below its prompt, and returns the element that holds it.
 * @param {HTMLElement} figure
 * @param {"beside" | "instead"} place Whether the still picture stays on the screen. It always stays in print.
 * @param {...Node} parts
 */
export function mount(figure, place, ...parts) {
  figure.classList.add(place);
  find(figure, ".prompt").hidden = false;
  return figure.appendChild(element("div", "live", ...parts));
}

/**
 * The words of the step that a figure belongs to.
 * @param {HTMLElement} figure
 */
export const wordsBeside = (figure) => find(figure.parentElement ?? document, ".words");
