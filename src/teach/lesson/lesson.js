// @ts-check
"use strict";

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 * @returns {HTMLElement[]}
 */
const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));

/** Shows one section at a time, by buttons, links and arrow keys. @returns {void} */
function startSteps() {
  const sections = all("main > section");
  const links = all("nav a");
  const [previous, next] = all("#previous, #next");
  const everything = /** @type {HTMLInputElement} */ (all("#all")[0]);
  /** @returns {number} */
  const current = () => Math.max(0, sections.findIndex((section) => `#${section.id}` === location.hash));

  /** @returns {void} */
  function show() {
    const step = current();
    document.body.classList.toggle("stepping", !everything.checked);
    sections.forEach((section, at) => section.classList.toggle("current", at === step));
    links.forEach((link, at) => (at === step ? link.setAttribute("aria-current", "step") : link.removeAttribute("aria-current")));
    previous.toggleAttribute("disabled", step === 0);
    next.toggleAttribute("disabled", step === sections.length - 1);
  }

  /** @param {number} by @returns {void} */
  function move(by) {
    const target = sections[current() + by];
    if (target) location.hash = target.id;
  }

  previous.addEventListener("click", () => move(-1));
  next.addEventListener("click", () => move(1));
  everything.addEventListener("change", show);
  addEventListener("hashchange", () => {
    show();
    all("h2", sections[current()])[0].focus({ preventScroll: true });
    if (!everything.checked) scrollTo(0, 0);
  });
  addEventListener("keydown", (event) => {
    const scrolls = event.target instanceof HTMLElement && event.target.matches(".scroll") && event.target.scrollWidth > event.target.clientWidth;
    if (event.altKey || event.ctrlKey || event.metaKey || scrolls) return;
    if (event.key === "ArrowRight") move(1);
    if (event.key === "ArrowLeft") move(-1);
  });
  show();
}

/**
 * The tree is over `leaves`: 3m padded items, m copies of -H and m of h. Merge k makes node 5m + k.
 * @typedef {{items: string[], bound: string, leaves: string[], merges: [number, number][], threshold: string, solution: number[] | null}} Lab
 * @typedef {{value: bigint, items: number[], weights: number, slacks: number, expression: string}} TreeNode
 */

/** @param {bigint} value @returns {string} */
function written(value) {
  const text = value.toString();
  return (text.length > 21 ? `${text.slice(0, 10)}…${text.slice(-10)}` : text).replace("-", "−");
}

/**
 * Every node of the tree, with item `order[i]` at leaf i.
 * @param {Lab} lab
 * @param {number[]} order
 * @returns {TreeNode[]}
 */
function evaluate(lab, order) {
  const m = order.length / 3;
  const nodes = lab.leaves.map((_, leaf) => {
    const value = BigInt(lab.leaves[leaf < 3 * m ? order[leaf] : leaf]);
    const items = leaf < 3 * m ? [order[leaf]] : [];
    return { value, items, weights: Number(leaf >= 3 * m && leaf < 4 * m), slacks: Number(leaf >= 4 * m), expression: value < 0n ? `(${value})` : `${value}` };
  });
  for (const [left, right] of lab.merges) {
    const [a, b] = [nodes[left], nodes[right]];
    const items = [...a.items, ...b.items].sort((x, y) => x - y);
    nodes.push({ value: a.value + b.value, items, weights: a.weights + b.weights, slacks: a.slacks + b.slacks, expression: `(${a.expression}+${b.expression})` });
  }
  return nodes;
}

/**
 * Rewrites the parts of the drawing that depend on the order. Its shape and its sizes, such as -H/3, do not.
 * @param {HTMLElement} bench
 * @param {TreeNode[]} nodes
 * @returns {void}
 */
function redraw(bench, nodes) {
  let marked = false;
  for (const group of all("g[data-node]", bench)) {
    const node = nodes[Number(group.dataset.node)];
    const [first, second] = all("text", group);
    if (node.items.length === 0) continue;
    const names = node.items.map((item) => `a${item + 1}`).join("+");
    if (!second) {
      first.textContent = `${names} = ${written(node.value)}`;
      continue;
    }
    first.textContent = (first.textContent ?? "").replace(/^a\d+(\+a\d+)*/, names);
    second.textContent = (second.textContent ?? "").replace(/^\S+/, written(node.value));
    const costly = (node.slacks > 0 || node.weights > 1) && node.value !== 0n;
    group.classList.toggle("costly", costly);
    marked ||= costly;
  }
  all(".legend", bench)[0].textContent = marked ? "Dark: sums above the gadgets that are not 0" : "";
}

/** @param {HTMLElement} bench @returns {void} */
function startLab(bench) {
  /** @type {Lab} */
  const lab = JSON.parse(bench.dataset.lab ?? "");
  const buttons = all(".item", bench);
  let order = buttons.map((_, at) => at);
  /** The place that was chosen first, or -1. */
  let held = -1;

  /** @returns {void} */
  function update() {
    buttons.forEach((button, at) => {
      button.setAttribute("aria-pressed", String(at === held));
      all("small", button)[0].textContent = `a${order[at] + 1}`;
      all("span", button)[0].textContent = written(BigInt(lab.items[order[at]]));
    });
    all(".triples li", bench).forEach((row, at) => {
      const sum = order.slice(3 * at, 3 * at + 3).reduce((total, item) => total + BigInt(lab.items[item]), 0n);
      row.className = sum === BigInt(lab.bound) ? "right" : "wrong";
      all(".total", row)[0].textContent = `= ${written(sum)}`;
    });
    const nodes = evaluate(lab, order);
    const cost = nodes.slice(lab.leaves.length).reduce((total, { value }) => total + (value < 0n ? -value : value), 0n);
    all("#cost")[0].textContent = `${cost}`;
    all("#gap")[0].textContent = `${cost - BigInt(lab.threshold)}`;
    all("#expression")[0].textContent = nodes[nodes.length - 1].expression;
    redraw(bench, nodes);
  }

  /** @param {number[]} arrangement @returns {void} */
  function arrange(arrangement) {
    [order, held] = [[...arrangement], -1];
    update();
  }

  buttons.forEach((button, at) => {
    button.removeAttribute("disabled");
    button.addEventListener("click", () => {
      if (held >= 0) [order[held], order[at]] = [order[at], order[held]];
      held = held >= 0 ? -1 : at;
      update();
    });
  });
  bench.addEventListener("keydown", (event) => event.key === "Escape" && arrange(order));
  all("#reset")[0].addEventListener("click", () => arrange(buttons.map((_, at) => at)));
  all("#solve")[0]?.addEventListener("click", () => arrange(lab.solution ?? order));
  update();
}

document.documentElement.classList.add("live");
startSteps();
all("#lab").forEach(startLab);
