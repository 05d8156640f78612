// What the reader does on the page.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { choose, close, open, overflow, visit } from "./support.js";

after(close);

const status = (step) => step.locator(".status").textContent();

test("the reader finds the best order of four numbers", async () => {
  const order = await visit((await open("instances/m2-yes.txt")).page, "order");
  await choose(order.locator(".tree"), [0, 1, 0, 1, 0, 1]);
  assert.equal(await status(order), "Cost 100000013, result 4. Less is possible.");
  assert.equal(await overflow(order.page()), 0);
  await order.getByText("Reset").press("Space");
  await choose(order.locator(".tree"), [0, 2, 0, 1, 0, 1]);
  assert.equal(await status(order), "Cost 10, result 7. That is C*.");
});

test("in the game of thirds the tags add up to the cost beyond 3 a triple", async () => {
  const game = await visit((await open("instances/m2-yes.txt")).page, "game");
  assert.equal(await status(game), "Class cost so far: 3. To beat: 6.");
  await game.getByRole("button", { name: "Reset" }).click();
  await choose(game.locator(".tree"), Array(9).fill([0, 1]).flat());
  assert.equal(await status(game), "Class cost 11 = 6 + 5 in the tags.");
  assert.equal(await overflow(game.page()), 0);
  await game.getByRole("button", { name: "Reset" }).click();
  const gadgetAndH = (at) => [at, at + 1, at, at + 2, at, at + 1, at, at + 1];
  await choose(game.locator(".tree"), [...gadgetAndH(0), ...gadgetAndH(1), 0, 1]);
  assert.match(await status(game), /^Class cost 6: a tie/);
  await game.getByText("Undo").click();
  assert.equal(await game.locator(".tree").count(), 2);
});

test("the bins are packed by keyboard alone, and a wrong one says by how much", async () => {
  const { page } = await open("--sizes 4,5,6,4,5,6");
  const packing = await visit(page, "items");
  for (const key of ["Tab", "Enter", "Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  assert.equal(await packing.locator(".tag").textContent(), "−2");
  await choose(packing.locator(".shelf button"), [2]);
  await choose(packing.locator(".loose button"), [2, 3, 4, 5]);
  assert.equal(await status(packing), "Packed: every bin holds K = 15.");
});

test("an overfull bin leaves its tag in sight", async () => {
  const packing = await visit((await open("--sizes 7,7,7,4,4,4,4,4,4")).page, "items");
  await choose(packing.locator(".loose button"), [0, 1, 2]);
  const [bar, tag] = [packing.locator(".shelf button").last(), packing.locator(".tag")];
  assert.equal(await tag.textContent(), "+6");
  const [barBox, tagBox] = [await bar.boundingBox(), await tag.boundingBox()];
  assert.ok(barBox.x + barBox.width <= tagBox.x);
});

test("the second cheat stops saving where W lifts the least item to h", async () => {
  const lift = await visit((await open("--sizes 4,4,4,4,7,7")).page, "taught.lift");
  const state = async () => [await status(lift), await lift.locator(".wide rect.marked").count()];
  assert.deepEqual(await state(), ["W = 15: the cheat loses 4.", 0]);
  await lift.locator("input").press("Home");
  assert.deepEqual(await state(), ["W = 0: the cheat saves 11.", 2]);
  await lift.locator("input").fill("11");
  assert.deepEqual(await state(), ["W = 11: the cheat saves nothing.", 0]);
});

test("a node lights its point on the graph of debts", async () => {
  const debts = await visit((await open("--sizes 4,4,7")).page, "taught.debts");
  await debts.getByRole("img", { name: "pair 41 owes −11" }).hover({ position: { x: 3, y: 3 } });
  assert.deepEqual(await debts.locator(".wide text[data-group]:not(.dim)").allTextContents(), [
    "pair",
    "pair",
    "41",
    "owes −11",
  ]);
});

test("the excess of a grouping does not depend on the order of its bins", async () => {
  const swapping = await visit((await open("instances/m3-no-every-item-in-a-triple.txt")).page, "taught.excess");
  const above = () => swapping.locator(".status").getAttribute("data-above");
  assert.equal(await above(), "2");
  await choose(swapping.locator(".shelf button"), [3, 6, 4, 7, 5, 8]);
  assert.equal(await above(), "2");
  await choose(swapping.locator(".shelf button"), [2, 6]);
  assert.equal(await above(), "6");
});

test("W can be dragged, a bin lights its gadget, and the questions mark themselves", async () => {
  const { page } = await open("instances/m2-no.txt");
  const padding = await visit(page, "paper.padding");
  const lengths = () =>
    padding.locator(".wide rect").evaluateAll((bars) => bars.map((bar) => Math.round(bar.getAttribute("width"))));
  await padding.locator("input").press("Home");
  assert.equal(await status(padding), "From 26.7% to 40.0% of a bin");
  assert.deepEqual((await lengths()).slice(6), (await lengths()).slice(0, 6));

  const forward = await visit(page, "taught.forward");
  await page.keyboard.press("Tab");
  assert.deepEqual(
    await forward.locator(".wide rect.weight").evaluateAll((all) => all.map((one) => one.matches(".dim"))),
    [false, true],
  );

  await page.click('nav a[href="#step-25"]');
  await page.getByText("The lemma fails for that").press("Space");
  assert.match(await page.locator("details[open]").innerText(), /Right\./);
});
