// A bin and its gadget light up together, under the pointer or the keyboard's focus.
import { mount } from "./dom.js";

/** @param {HTMLElement} figure */
export function startLighting(figure) {
  const shapes = [...figure.querySelectorAll("svg > *")];
  /** @param {EventTarget | null} target */
  const light = (target) => {
    const group = target instanceof Element ? target.getAttribute("data-group") : null;
    for (const each of shapes)
      each.classList.toggle("dim", group !== null && each.getAttribute("data-group") !== group);
  };
  for (const bin of figure.querySelectorAll("rect.faint")) {
    bin.setAttribute("tabindex", "0");
    bin.ariaLabel = `Bin ${Number(bin.getAttribute("data-group")) + 1}`;
  }
  for (const event of ["pointerover", "focusin"]) figure.addEventListener(event, ({ target }) => light(target));
  for (const event of ["pointerleave", "focusout"]) figure.addEventListener(event, () => light(null));
  mount(figure, "beside");
}
