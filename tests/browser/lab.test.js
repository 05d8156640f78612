// The lab and its map, against `addtree verify`.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { addtree, close, open, overflow, visit } from "./support.js";

after(close);

/** The program's verdict, with the outcome by the name that the page gives it. */
function verified(items, flags) {
  const verdict = JSON.parse(addtree(`verify - --json${flags}`, `items: ${items}`));
  const changes = (verdict.answer === "yes") !== BigInt(verdict.optimum) <= BigInt(verdict.threshold);
  return { ...verdict, outcome: changes ? "changes" : verdict.lemma };
}

test("the lab's C* and verdict are the program's, on yes, no and failing cases", async () => {
  const { page, trouble } = await open("instances/m2-yes.txt");
  const lab = await visit(page, "map");
  const past128Bits = [4, 4, 4, 4, 5, 6, 6, 6, 6].map((last) => 10n ** 40n + BigInt(last)).join(" ");
  const lists = ["4 5 6", "4 4 4 4 7 7", "4 4 4 6 6 6", "-3 0 10 7 1 -1", "12 10 8 9 14 11 13 7 6", past128Bits];
  const outcomes = new Set();
  for (const items of lists) {
    for (const [padding, slack] of [
      ["", ""],
      ["K", "K"],
      ["2K", ""],
      ["", "1"],
      ["0", "0"],
      ["900", "7"],
    ]) {
      const flags = `${padding && ` --padding ${padding}`}${slack && ` --slack ${slack}`}`;
      const { optimum, answer, outcome } = verified(items, flags);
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
      assert.deepEqual([found.optimum, found.outcome], [optimum, outcome], items + flags);
      assert.match(found.textContent, new RegExp(`A ${answer} instance`));
      assert.ok(outcome === "holds" || found.marks > 0, items + flags);
      assert.ok(found.smallest >= 16 && (await overflow(page)) === 0, items + flags);
      outcomes.add(`${answer} ${outcome}`);
    }
  }
  assert.deepEqual([...outcomes].sort(), ["no changes", "no holds", "yes fails", "yes holds"]);
  assert.deepEqual(trouble, []);
});

test("the lab says what is wrong with its input, and shows no stale tree or map", async () => {
  const { page, trouble } = await open("instances/m2-yes.txt");
  const lab = await visit(page, "map");
  for (const [field, text, says] of [
    ["#items", "4 5", /3, 6 or 9 items/],
    ["#items", "4 5 <b>", /whole number/],
    ["#items", "4 5 6 4 5 7", /does not divide/],
    ["#items", "4 5 6", /The lemma holds/],
    ["#slack", "-1", /whole numbers such as/],
  ]) {
    await page.fill(field, text);
    assert.match(await lab.locator(".status").textContent(), says);
  }
  assert.equal(await lab.locator(".canvas svg, .map button").count(), 0);
  assert.deepEqual(trouble, []);
});

test("each cell of the map says what the program does, and is proved just where the theorem applies", async () => {
  const { page, trouble } = await open("instances/m2-yes.txt");
  const lab = await visit(page, "map");
  const seen = new Set();
  for (const items of ["4 4 4 4 7 7", "4 4 4 4 4 6"]) {
    await page.fill("#items", items);
    await lab.locator('.map[aria-busy="false"]').waitFor();
    const cells = await lab.locator(".map button").evaluateAll((all) => all.map((cell) => [cell.title, cell.dataset.outcome]));
    assert.equal(cells.length, 121);
    for (const [title, outcome] of cells) {
      const [padding, slack] = title.match(/\d+/g);
      const flags = ` --padding ${padding} --slack ${slack}`;
      const byTheorem = addtree(`verify - --json --evidence structural${flags}`, `items: ${items}`, [0, 3]);
      const expected = JSON.parse(byTheorem).lemma === "holds" ? "proved" : verified(items, flags).outcome;
      assert.equal(outcome, expected, `${items}: ${title}`);
      seen.add(outcome);
    }
  }
  assert.deepEqual([...seen].sort(), ["changes", "fails", "holds", "proved"]);
  assert.deepEqual(trouble, []);
});

test("a cell of the map is chosen by mouse or by keyboard, and a yes keeps its answer", async () => {
  const { page } = await open("--sizes 4,4,4,4,7,7");
  const lab = await visit(page, "map");
  const state = async () => [await page.inputValue("#padding"), await page.inputValue("#slack")];
  await lab.getByTitle("W = 0, h = 15", { exact: true }).click();
  assert.deepEqual(await state(), ["0", "15"]);
  assert.match(await lab.locator(".status").textContent(), /^The lemma fails, but the answer stays\./);
  for (const key of ["ArrowRight", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  assert.deepEqual(await state(), ["1", "13"]);
  assert.ok(await lab.isVisible());
});

test("the lab of the released templates keeps their three conditions", async () => {
  const { page, trouble } = await open("instances/m2-needs-its-constants.txt --prose tests/released/lesson-templates");
  const lab = await visit(page, "lab");
  assert.equal(await lab.locator(".tag.good").count(), 3);
  await page.fill("#padding", "30");
  assert.deepEqual(await lab.locator(".tag.marked").allTextContents(), ["✗ 3: 15m²h < H"]);
  assert.match(await lab.locator(".status").textContent(), /the last digits win it back/);
  assert.deepEqual(trouble, []);
});
