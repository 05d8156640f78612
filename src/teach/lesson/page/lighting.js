// The shapes of one group light up together, under the pointer or the keyboard's focus.
import { mount } from "./dom.js";

/**
 * Each group has one faint block, which the keyboard can reach.
 * @param {HTMLElement} figure
 * @param {(group: number, labels: string[]) => string} name What a screen reader calls that block.
 */
function startLighting(figure, name) {
  const shapes = [...figure.querySelectorAll("svg > [data-group]")];
  /** @param {EventTarget | null} target */
  const light = (target) => {
    const group = target instanceof Element ? target.getAttribute("data-group") : null;
    for (const each of shapes) {
      each.classList.toggle("dim", group !== null && each.getAttribute("data-group") !== group);
    }
  };
  for (const svg of figure.querySelectorAll("svg")) {
    // An image may hold nothing that takes the focus. Its label already says what its texts do.
    svg.role = "group";
    for (const text of svg.querySelectorAll("text")) text.ariaHidden = "true";
    for (const handle of svg.querySelectorAll("rect.faint[data-group]")) {
      const group = Number(handle.getAttribute("data-group"));
      const labels = [...svg.querySelectorAll(`text[data-group="${group}"]`)].map((text) => text.textContent);
      Object.assign(handle, { tabIndex: 0, role: "img", ariaLabel: name(group, labels) });
    }
  }
  for (const event of ["pointerover", "focusin"]) figure.addEventListener(event, ({ target }) => light(target));
  for (const event of ["pointerleave", "focusout"]) figure.addEventListener(event, () => light(null));
  mount(figure, "beside");
}

/**
 * A bin lights its gadget.
 * @param {HTMLElement} figure
 */
export const lightBins = (figure) => startLighting(figure, (group) => `Bin ${group + 1}`);

/**
 * A node lights its point on the graph of debts.
 * @param {HTMLElement} figure
 */
export const lightNodes = (figure) => startLighting(figure, (_, labels) => [...new Set(labels)].join(" "));
