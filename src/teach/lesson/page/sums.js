// Addition trees in exact arithmetic, and the search for the cheapest.

/**
 * @typedef {object} Sum
 * @property {bigint} value
 * @property {bigint} cost The cost of the whole subtree.
 * @property {Sum[]} children None for a leaf, and otherwise the two terms.
 * @property {number} items How many of its leaves are items.
 * @property {number} weights How many are −H.
 * @property {number} slacks How many are h.
 * @property {string} [name] What a leaf is written as in place of its value, such as "a3" or "-H".
 */

/** @param {bigint} number */
export const magnitude = (number) => (number < 0n ? -number : number);

/** @param {bigint[]} numbers */
export const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0n);

/**
 * @param {bigint} value
 * @param {"items" | "weights" | "slacks"} role
 * @returns {Sum}
 */
export function leaf(value, role) {
  return { value, cost: 0n, children: [], items: 0, weights: 0, slacks: 0, [role]: 1 };
}

/**
 * The leaves of a list that is laid out as X is: 3m items, m copies of −H, and m copies of h. A zero is no leaf.
 * @param {bigint[]} numbers
 */
export function leavesOfX(numbers) {
  const m = numbers.length / 5;
  const leaves = numbers.map((value, at) => leaf(value, at < 3 * m ? "items" : at < 4 * m ? "weights" : "slacks"));
  return leaves.filter(({ value }) => value !== 0n);
}

/**
 * @param {Sum} left
 * @param {Sum} right
 * @returns {Sum}
 */
export function join(left, right) {
  const value = left.value + right.value;
  return {
    value,
    cost: left.cost + right.cost + magnitude(value),
    children: [left, right],
    items: left.items + right.items,
    weights: left.weights + right.weights,
    slacks: left.slacks + right.slacks,
  };
}

/**
 * @param {Sum} tree
 * @returns {Sum[]}
 */
export function innerNodes(tree) {
  return tree.children.length === 0 ? [] : [...tree.children.flatMap(innerNodes), tree];
}

/**
 * @param {Sum} tree
 * @returns {Sum[]}
 */
export function leavesUnder(tree) {
  return tree.children.length === 0 ? [tree] : tree.children.flatMap(leavesUnder);
}

/**
 * The tree as a sum that `addtree check tree` reads, such as `((19+19)+(-75))`.
 * @param {Sum} tree
 * @returns {string}
 */
export function written({ value, name, children }) {
  if (children.length > 0) return `(${children.map(written).join("+")})`;
  const term = name ?? String(value);
  return term.startsWith("-") ? `(${term})` : term;
}

/**
 * The cheapest way to add up some trees. It tries every split of every sub-multiset of their values.
 *
 * A sub-multiset is a number with one digit for each distinct value: how many of its copies it has. The number of a
 * part and that of the rest add up to the number of the whole.
 * @param {Sum[]} trees At least one.
 * @returns {Sum}
 */
export function cheapest(trees) {
  const values = [...new Set(trees.map((tree) => tree.value))];
  let count = 1;
  const kinds = values.map((value) => {
    const copies = trees.filter((tree) => tree.value === value);
    const unit = count;
    count *= copies.length + 1;
    return { value, copies, unit };
  });

  const [sums, costs, splits] = [[0n], [0n], [0]];
  for (let whole = 1; whole < count; whole++) {
    let parts = [0];
    for (const { value, copies, unit } of kinds) {
      const held = Math.floor(whole / unit) % (copies.length + 1);
      if (held > 0) sums[whole] ??= sums[whole - unit] + value;
      const without = parts;
      for (let taken = 1; taken <= held; taken++) parts = parts.concat(without.map((part) => part + taken * unit));
    }
    let [least, best] = [0n, 0];
    for (const part of parts) {
      if (part === 0 || 2 * part > whole) continue;
      const cost = costs[part] + costs[whole - part];
      if (best === 0 || cost < least) [least, best] = [cost, part];
    }
    splits[whole] = best;
    costs[whole] = best === 0 ? 0n : least + magnitude(sums[whole]);
  }

  /** @type {(whole: number) => {tree: Sum, first: number}} `first` is the earliest place in `trees` that it uses. */
  const build = (whole) => {
    if (splits[whole] === 0) {
      const [tree] = kinds[kinds.findIndex(({ unit }) => unit === whole)].copies.splice(0, 1);
      return { tree, first: trees.indexOf(tree) };
    }
    const [left, right] = [build(splits[whole]), build(whole - splits[whole])].sort((a, b) => a.first - b.first);
    return { tree: join(left.tree, right.tree), first: left.first };
  };
  return build(count - 1).tree;
}
