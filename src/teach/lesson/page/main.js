// Turns the page into slides, and some of its pictures into exercises.
import { startPacking, startSwapping } from "./bins.js";
import { pictureOf } from "./data.js";
import { startLab, startThirdsLab } from "./lab.js";
import { lightBins, lightNodes } from "./lighting.js";
import { startOrder } from "./order.js";
import { startLifting, startPadding } from "./padding.js";
import { startSlides } from "./slides.js";
import { startGame } from "./thirds.js";
import { startAccount, startFinishing } from "./waste.js";

/** @type {Record<string, ((figure: HTMLElement) => void) | undefined>} The exercises, by the name of their picture. */
const exercises = {
  order: startOrder,
  items: startPacking,
  lift: startLifting,
  forward: lightBins,
  excess: startSwapping,
  debts: lightNodes,
  account: startAccount,
  attempt: startFinishing,
  map: startLab,
  game: startGame,
  padding: startPadding,
  lab: startThirdsLab,
};

startSlides();
for (const figure of document.querySelectorAll("figure")) exercises[pictureOf(figure).name]?.(figure);
