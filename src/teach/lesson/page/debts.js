// What each addition of a tree over X pays, owes and wastes. The tests compare this with `addtree check tree`.
// Debts and wastes are counted in thirds, since one debt is H/3 − 2h.
import { element, short } from "./dom.js";
import { hasShortNumbers } from "./reduction.js";
import { magnitude, total } from "./sums.js";

/** @typedef {import("./sums.js").Sum} Debtor */
/** @typedef {import("./reduction.js").Reduction} DebtRules Its H and h fix every debt. */

/**
 * Three times the debt. A positive leaf owes h whatever its value, so that the leaves always owe the threshold.
 * @param {Debtor} node
 * @param {DebtRules} reduction
 */
function debtOf({ value, children }, { weight, slack }) {
  if (children.length === 0 && value > 0n) return 3n * slack;
  if (3n * value > weight) return 3n * (2n * slack - value);
  if (3n * value > -2n * weight) return 3n * (value > slack ? slack : value < -slack ? -slack : value);
  return value === -weight ? 3n * (weight - 3n * slack) : weight - 6n * slack;
}

/**
 * One line of the account, in thirds.
 * @param {Debtor} sum
 * @param {DebtRules} reduction
 */
export function accountOf(sum, reduction) {
  const [paid, debt] = [3n * magnitude(sum.value), debtOf(sum, reduction)];
  const owed = total(sum.children.map((term) => debtOf(term, reduction)));
  return { paid, debt, owed, waste: paid + debt - owed };
}

/**
 * A whole number such as −8, or a fraction such as 25/3.
 * @param {bigint} thirds
 */
export const inThirds = (thirds) => (thirds % 3n === 0n ? short(thirds / 3n) : `${short(thirds)}/3`);

/**
 * The tag of an addition whose waste is not 0.
 * @param {Debtor} sum
 * @param {DebtRules} reduction
 */
export function wasteBadge(sum, reduction) {
  const { waste } = accountOf(sum, reduction);
  return waste === 0n ? undefined : `${waste > 0n ? "wastes" : "saves"} ${inThirds(magnitude(waste))}`;
}

/**
 * A table with a row for each addition.
 * @param {Debtor[]} additions
 * @param {DebtRules} reduction
 */
export function ledger(additions, reduction) {
  /** @param {Debtor} sum */
  const row = (sum) => {
    const { paid, debt, owed, waste } = accountOf(sum, reduction);
    const [left, right] = sum.children.map((term) => term.value);
    const terms = `${short(left)} ${right < 0n ? "−" : "+"} ${short(magnitude(right))}`;
    const cells = [hasShortNumbers(reduction) ? terms : short(sum.value), ...[paid, debt, owed, waste].map(inThirds)];
    return element("tr", waste === 0n ? "" : "wasteful", ...cells.map((text) => element("td", "", text)));
  };
  const headings = ["sum", "pays", "owes", "terms owed", "waste"].map((text) => element("th", "", text));
  const head = element("thead", "", element("tr", "", ...headings));
  return element("table", "ledger", head, element("tbody", "", ...additions.map(row)));
}
