// One step at a time. A picture that has stages grows by one before the next step comes.
import { find } from "./dom.js";

const sections = [...document.querySelectorAll("section")];
const links = [...document.querySelectorAll("nav a")];
const place = { step: 0, stage: 0 };

/** @param {number} step */
const stagedShapes = (step) => [...sections[step].querySelectorAll("[data-stage]")];

/** @param {Element} staged */
const stageOf = (staged) => Number(staged.getAttribute("data-stage"));

/** @param {number} step */
const lastStage = (step) => Math.max(0, ...stagedShapes(step).map(stageOf));

const isSlides = () => document.documentElement.classList.contains("slides");

/**
 * @param {number} step
 * @param {number} stage
 */
function go(step, stage) {
  const moved = step !== place.step;
  Object.assign(place, { step, stage });
  sections.forEach((section, at) => section.classList.toggle("current", at === step));
  links.forEach((link, at) => (link.ariaCurrent = at === step ? "step" : null));
  for (const staged of stagedShapes(step)) staged.classList.toggle("later", stageOf(staged) > stage);
  sections[step].classList.toggle("growing", stage < lastStage(step));
  find(document, "#previous").ariaDisabled = String(step === 0);
  find(document, "#next").ariaDisabled = String(step === sections.length - 1);
  if (moved) {
    history.replaceState(null, "", `#${sections[step].id}`);
    find(sections[step], "h2").focus({ preventScroll: true });
    if (isSlides()) scrollTo(0, 0);
    else sections[step].scrollIntoView();
  }
}

function forward() {
  if (isSlides() && place.stage < lastStage(place.step)) go(place.step, place.stage + 1);
  else if (place.step + 1 < sections.length) go(place.step + 1, 0);
}

function back() {
  if (isSlides() && place.stage > 0) go(place.step, place.stage - 1);
  else if (place.step > 0) go(place.step - 1, lastStage(place.step - 1));
}

function followAddress() {
  go(
    Math.max(
      0,
      sections.findIndex((section) => `#${section.id}` === location.hash),
    ),
    0,
  );
}

/**
 * A presenter's clicker sends PageDown and PageUp, so those always step. Other keys belong first to what has the focus.
 * @param {KeyboardEvent} event
 */
function actionOf({ key, shiftKey, target }) {
  /** @param {string} selector */
  const isOn = (selector) => target instanceof Element && target.matches(selector);
  if (key === "PageDown" || key === "PageUp") return key === "PageDown" ? forward : back;
  if (key === " ") return isOn("input, button, summary") ? null : shiftKey ? back : forward;
  if (isOn("input:not([type=checkbox])")) return null;
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = { ArrowRight: forward, ArrowLeft: back, Home: () => go(0, 0), End: () => go(sections.length - 1, 0) };
  return actions[key];
}

export function startSlides() {
  document.documentElement.classList.add("slides");
  find(document, ".controls").hidden = false;
  find(document, "#next").addEventListener("click", forward);
  find(document, "#previous").addEventListener("click", back);
  find(document, "#all").addEventListener("change", () => {
    document.documentElement.classList.toggle("slides");
    sections[place.step].scrollIntoView();
  });
  addEventListener("hashchange", followAddress);
  addEventListener("keydown", (event) => {
    const action = isSlides() && !event.altKey && !event.ctrlKey && !event.metaKey && actionOf(event);
    if (action) {
      event.preventDefault();
      action();
    }
  });
  followAddress();
}
