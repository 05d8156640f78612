// What the reader does on the page.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { addtree, close, open, visit } from "./support.js";

after(close);

const status = (step) => step.locator(".status").textContent();
const overflow = (page) => page.evaluate(() => document.documentElement.scrollHeight - innerHeight);

/** Presses the buttons at these places, by keyboard. */
async function choose(buttons, places) {
  for (const place of places) await buttons.nth(place).press("Enter");
}

test("the lab's C* and verdict are the program's, on yes, no and failing cases", async () => {
  const { page, trouble } = await open("instances/m2-yes.txt");
  const lab = await visit(page, "lab");
  const past128Bits = [4, 4, 4, 4, 5, 6, 6, 6, 6].map((last) => 10n ** 40n + BigInt(last)).join(" ");
  const lists = ["4 5 6", "4 4 4 4 7 7", "4 4 4 6 6 6", "-3 0 10 7 1 -1", "12 10 8 9 14 11 13 7 6", past128Bits];
  const outcomes = new Set();
  for (const items of lists) {
    for (const [padding, slack] of [
      ["", ""],
      ["2K", ""],
      ["", "1"],
      ["0", "0"],
      ["900", "7"],
    ]) {
      const flags = `${padding && ` --padding ${padding}`}${slack && ` --slack ${slack}`}`;
      const { optimum, lemma, answer } = JSON.parse(addtree(`verify - --json${flags}`, `items: ${items}`));
      const found = await lab.evaluate(
        (section, values) => {
          section.querySelectorAll("input").forEach((input, at) => (input.value = values[at]));
          section.querySelector("input").dispatchEvent(new Event("input", { bubbles: true }));
          const { dataset, textContent } = section.querySelector(".status");
          const smallest = Math.min(
            ...[...section.querySelectorAll(".canvas text")].map((text) => 17 * text.getScreenCTM().a),
          );
          return { ...dataset, textContent, smallest, marks: section.querySelectorAll(".canvas .marked").length };
        },
        [items, padding, slack],
      );
      assert.deepEqual([found.optimum, found.lemma], [optimum, lemma], items + flags);
      assert.match(found.textContent, new RegExp(`A ${answer} instance`));
      assert.ok(lemma === "holds" || found.marks > 0, items + flags);
      assert.ok(found.smallest >= 16 && (await overflow(page)) === 0, items + flags);
      outcomes.add(`${answer} ${lemma}`);
    }
  }
  assert.equal(outcomes.size, 4);
  assert.deepEqual(trouble, []);
});

test("the lab says what is wrong with its input, and shows no stale tree", async () => {
  const { page, trouble } = await open("instances/m2-yes.txt");
  const lab = await visit(page, "lab");
  for (const [field, text, says] of [
    ["#items", "4 5", /3, 6 or 9 items/],
    ["#items", "4 5 <b>", /whole number/],
    ["#items", "4 5 6 4 5 7", /does not divide/],
    ["#items", "4 5 6", /works/],
    ["#slack", "-1", /whole numbers such as/],
  ]) {
    await page.fill(field, text);
    assert.match(await status(lab), says);
  }
  assert.equal(await lab.locator(".canvas svg").count(), 0);
  assert.deepEqual(trouble, []);
});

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

test("the excess of a grouping does not depend on the order of its bins", async () => {
  const swapping = await visit((await open("instances/m3-no-every-item-in-a-triple.txt")).page, "excess");
  const above = () => swapping.locator(".status").getAttribute("data-above");
  assert.equal(await above(), "2");
  await choose(swapping.locator(".shelf button"), [3, 6, 4, 7, 5, 8]);
  assert.equal(await above(), "2");
  await choose(swapping.locator(".shelf button"), [2, 6]);
  assert.equal(await above(), "6");
});

test("W can be dragged, a bin lights its gadget, and the questions mark themselves", async () => {
  const { page } = await open("instances/m2-no.txt");
  const padding = await visit(page, "padding");
  const lengths = () =>
    padding.locator(".wide rect").evaluateAll((bars) => bars.map((bar) => Math.round(bar.getAttribute("width"))));
  await padding.locator("input").press("Home");
  assert.equal(await status(padding), "From 26.7% to 40.0% of a bin");
  assert.deepEqual((await lengths()).slice(6), (await lengths()).slice(0, 6));

  const forward = await visit(page, "forward");
  await page.keyboard.press("Tab");
  assert.deepEqual(
    await forward.locator(".wide rect.weight").evaluateAll((all) => all.map((one) => one.matches(".dim"))),
    [false, true],
  );

  await page.click('nav a[href="#step-20"]');
  await page.getByText("Their total is fixed.").press("Space");
  assert.match(await page.locator("details[open]").innerText(), /Right\./);
});
