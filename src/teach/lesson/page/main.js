// Turns the page into slides, and some of its pictures into exercises.
import { startPacking, startSwapping } from "./bins.js";
import { startGame, startOrder } from "./builder.js";
import { startLab } from "./lab.js";
import { startLighting } from "./lighting.js";
import { startPadding } from "./padding.js";
import { startSlides } from "./slides.js";

/** @type {Record<string, ((figure: HTMLElement) => void) | undefined>} By the name of the picture. */
const exercises = {
  order: startOrder,
  items: startPacking,
  padding: startPadding,
  forward: startLighting,
  game: startGame,
  excess: startSwapping,
  lab: startLab,
};

startSlides();
for (const figure of document.querySelectorAll("figure")) exercises[figure.dataset.picture ?? ""]?.(figure);
