// The reader builds trees over X and watches their account: first over one full bin, then over a yes and a no.
import { treeBuilder } from "./builder.js";
import { constantsOf, lesson } from "./data.js";
import { accountOf, inThirds, ledger, wasteBadge } from "./debts.js";
import { button, element, mount, prose, short, wordsBeside } from "./dom.js";
import { phone } from "./drawing.js";
import { STAND_INS, allLeaves, hasShortNumbers, packs, reduce } from "./reduction.js";
import { join, magnitude, total, written } from "./sums.js";

/**
 * A builder over X whose additions are entered in a ledger.
 * @param {import("./reduction.js").Reduction} reduction
 * @param {{bench: HTMLElement, book: HTMLElement, height: number}} places Where the trees and the ledger go.
 * @param {string} opening The sums that are made already.
 */
function buildWithAccount(reduction, { bench, book, height }, opening) {
  const builder = treeBuilder(bench, allLeaves(reduction), {
    room: { width: 690, height },
    badge: (sum) => wasteBadge(sum, reduction),
    onChange: (_, sums) => report(sums),
  });

  /** @param {string} sums */
  function report(sums) {
    const [forest, additions] = [builder.forest(), builder.additions()];
    const cost = short(total(forest.map((tree) => tree.cost)));
    const waste = total(additions.map((sum) => accountOf(sum, reduction).waste));
    const balance = `${waste < 0n ? "−" : "+"} ${inThirds(magnitude(waste))} ${waste < 0n ? "saved" : "wasted"}`;
    builder.status.textContent =
      forest.length > 1
        ? `Paid so far: ${cost}. Wasted: ${inThirds(waste)}.`
        : `Cost ${cost} = ${short(reduction.threshold)} ${balance}.`;
    builder.status.dataset.sums = sums;
    book.replaceChildren(ledger(additions, reduction));
  }

  builder.restore(opening);
  report(opening);
}

/** @param {HTMLElement} figure */
export function startAccount(figure) {
  const constants = constantsOf(figure);
  if (!constants || !lesson.numbers) return;
  const reduction = reduce(lesson.numbers.fullBin.map(BigInt), constants.padding, constants.slack);
  const [bench, book] = [element("div", "live"), element("div", "book four-rows")];
  // The tree of the still picture adds the three items first, which is the order of the leaves.
  const opening = written(allLeaves(reduction).reduce(join));
  buildWithAccount(reduction, { bench, book, height: 310 }, opening);
  mount(figure, "instead", bench, book);
}

/**
 * The lesson's own instance if it has this answer and numbers that can be added in the head, and otherwise another.
 * @param {"yes" | "no"} answer
 * @param {HTMLElement} figure
 */
function instanceWith(answer, figure) {
  const constants = constantsOf(figure);
  const own = lesson.lab && constants && reduce(lesson.lab.items.map(BigInt), constants.padding, constants.slack);
  if (own && hasShortNumbers(own) && packs(own.items, own.bound) === (answer === "yes")) return own;
  const { items, bound } = reduce(STAND_INS[answer], null, null);
  return reduce(items, bound, bound);
}

/** @param {HTMLElement} figure */
export function startFinishing(figure) {
  const [bench, book, sizes] = [element("div", "live"), element("div", "live book"), element("p", "status")];
  const answers = /** @type {const} */ (["yes", "no"]);
  const choices = answers.map((answer) => button("", `A ${answer}`, () => begin(answer)));

  /** @param {"yes" | "no"} answer */
  function begin(answer) {
    const reduction = instanceWith(answer, figure);
    choices.forEach((choice, at) => (choice.ariaPressed = String(answers[at] === answer)));
    const { slack, weight } = reduction;
    sizes.replaceChildren(...prose(`$h = ${slack}$ and $H = ${weight}$, so a full bin is $L = ${weight - slack}$.`));
    bench.replaceChildren();
    buildWithAccount(reduction, { bench, book, height: 410 }, "");
  }

  begin("yes");
  const live = mount(figure, "instead", element("div", "bar", ...choices, sizes), bench);
  // On a phone the words stand above the trees, which a growing ledger would push away.
  (phone.matches ? live : wordsBeside(figure)).append(book);
}
