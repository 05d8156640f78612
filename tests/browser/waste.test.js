// The account of the trees that the reader builds, against `addtree check tree`.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { addtree, choose, close, open, overflow, visit } from "./support.js";

after(close);

/** Adds trees that a seeded sequence picks, until one is left. Returns the most that the page ever overflowed. */
const buildAtRandom = (step, seed) =>
  step.evaluate((section, state) => {
    const trees = () => section.querySelectorAll(".tree");
    const pick = (count) => (state = (state * 48271) % 2147483647) % count;
    let most = 0;
    [...section.querySelectorAll("button")].find((button) => button.textContent === "Reset").click();
    while (trees().length > 1) {
      const first = pick(trees().length);
      const second = (first + 1 + pick(trees().length - 1)) % trees().length;
      for (const place of [first, second]) trees()[place].click();
      most = Math.max(most, document.documentElement.scrollHeight - innerHeight);
    }
    return most;
  }, seed);

/** What the page shows of the finished tree, in the program's spelling. */
const shownAccount = (step) =>
  step.evaluate((section) => {
    const plain = (element) => element.textContent.replaceAll("−", "-");
    const status = section.querySelector("[data-sums]");
    return {
      sum: status.dataset.sums,
      status: plain(status),
      rows: [...section.querySelectorAll(".ledger tbody tr")].map((row) => [...row.cells].slice(1).map(plain).join()),
      tags: [...section.querySelectorAll(".tree text")].map(plain).filter((text) => /^(wastes|saves)/.test(text)),
    };
  });

/** Builds some trees over the X that `reduce` makes of these arguments, and returns every waste that they had. */
async function compare(step, reduceArguments) {
  const numbers = addtree(`reduce ${reduceArguments} --format numbers`);
  const wastes = [];
  for (let seed = 1; seed <= 12; seed++) {
    assert.equal(await buildAtRandom(step, seed), 0, `${reduceArguments}, seed ${seed}`);
    const { sum, status, rows, tags } = await shownAccount(step);
    const { cost, account } = JSON.parse(addtree(`check tree - ${sum} --json`, numbers));
    const figures = account.additions.map(({ paid, debt, owed, waste }) => [paid, debt, owed, waste].join());
    assert.deepEqual(rows.sort(), figures.sort(), sum);
    const balance = account.waste.startsWith("-") ? `- ${account.waste.slice(1)} saved` : `+ ${account.waste} wasted`;
    assert.equal(status, `Cost ${cost} = ${account.threshold} ${balance}.`);
    // A large tree is folded, which hides some of its tags.
    const said = account.explanation.map((sentence) => sentence.match(/(wastes|saves) [\d/]+/)[0]);
    assert.deepEqual(tags.filter((tag) => !said.includes(tag)), [], sum);
    assert.ok(rows.length > 4 || tags.length === said.length, sum);
    wastes.push(...account.additions.map(({ waste }) => waste));
  }
  return wastes;
}

test("over one bin the page's figures are the program's, also where an addition saves", async () => {
  for (const [flags, constants, saves] of [
    ["", "--padding K --slack K", false],
    [" --padding 0 --slack 15", "--padding 0 --slack 15", true],
    [" --slack 1", "--slack 1", true],
    [" --padding 0 --slack 0", "--padding 0 --slack 0", true],
  ]) {
    const { page, trouble } = await open(`--sizes 4,4,7${flags}`);
    const wastes = await compare(await visit(page, "taught.account"), `--sizes 4,4,7 ${constants}`);
    assert.equal(wastes.some((waste) => waste.startsWith("-")), saves, flags);
    assert.deepEqual(trouble, []);
  }
});

test("over a whole yes and a whole no the page's figures are the program's, thirds included", async () => {
  const items = "7,7,7,7,9,9,10,11,11";
  const { page, trouble } = await open(`--sizes ${items}`);
  const step = await visit(page, "simple.attempt");
  await compare(step, "--sizes 4,4,4,4,7,7 --padding K --slack K");
  await step.getByRole("button", { name: "A no" }).click();
  const wastes = await compare(step, `--sizes ${items} --padding K --slack K`);
  assert.ok(wastes.some((waste) => waste.endsWith("/3")));
  assert.deepEqual(trouble, []);
});

test("a yes is finished without waste, and a screen reader gets the tree as its additions", async () => {
  const step = await visit((await open("--sizes 4,4,7")).page, "simple.attempt");
  await choose(step.locator(".tree"), [0, 1, 0, 2, 0, 1, 0, 1]);
  assert.equal((await shownAccount(step)).status, "Cost 90 = 90 + 0 wasted.");
  const name = /^19 plus 19 makes 38\. 38 plus −75 makes −37\. −37 plus 22 makes −15\. −15 plus 15 makes 0$/;
  assert.equal(await step.getByRole("button", { name }).count(), 1);
  assert.equal(await overflow(step.page()), 0);
});
