// Homework in a browser: from a roster, through the sheets and their hand-in lines, to the gradebook.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { answer, fromCsv, makeHomework, rosterOf, scriptData, toCsv } from "./homework-support.js";
import { PHONE, axeFindings, close, openFile } from "./support.js";

after(close);

const AWKWARD_NAME = `<img src=x onerror="alert(1)"> & </script> é 中`;
const proof = makeHomework(`${AWKWARD_NAME}\n${rosterOf(2)}`, "--set proof");
const basic = makeHomework(rosterOf(8), "-m 2");

const question = (page, number) => page.locator(`section:has(#answer-${number})`);
const box = (page, number) => page.locator(`#answer-${number}`);
const handIn = (page) => page.getByLabel("Your hand-in line").inputValue();
const statuses = (marks, name) => marks.filter((mark) => mark.student === name).map((mark) => mark.status);

/** The places of the items in a partition, found without addtree, or null. */
function triplesOf(items, free = [...items.keys()]) {
  if (free.length === 0) return [];
  const bound = (3 * items.reduce((sum, item) => sum + item)) / items.length;
  const triples = free.flatMap((y) => free.filter((z) => free[0] < y && y < z).map((z) => [free[0], y, z]));
  for (const triple of triples.filter(([x, y, z]) => items[x] + items[y] + items[z] === bound)) {
    const others = triplesOf(items, free.filter((place) => !triple.includes(place)));
    if (others) return [triple, ...others];
  }
  return null;
}

async function itemsShown(page, number) {
  return (await question(page, number).locator("dl").first().locator("dd").allTextContents()).map(Number);
}

/** The additions of a tree at the threshold. Each names a leaf of either term, by its place in X. */
function gadgetMoves(triples) {
  const m = triples.length;
  const gadgets = triples.flatMap(([x, y, z], copy) => [y, 3 * m + copy, z, 4 * m + copy].map((other) => [x, other]));
  return [...gadgets, ...triples.slice(1).map(([x]) => [triples[0][0], x])];
}

/** Makes the moves from `start` up to `end` in a builder. Those before `start` have been made. */
async function build(section, moves, start = 0, end = moves.length) {
  const forest = Array.from({ length: moves.length + 1 }, (_, leaf) => [leaf]);
  for (const [done, move] of moves.slice(0, end).entries()) {
    const [first, second] = move.map((leaf) => forest.findIndex((tree) => tree.includes(leaf))).sort((a, b) => a - b);
    if (done >= start) for (const place of [first, second]) await section.locator("button.tree").nth(place).click();
    forest[first].push(...forest.splice(second, 1)[0]);
  }
}

test("a tree that is built by clicks, across a reload, comes back right in a saved file", async () => {
  const [{ name, sheet, answers }] = proof.students;
  const { page, trouble } = await openFile(sheet);
  assert.equal(await page.locator("#name").textContent(), AWKWARD_NAME);
  assert.ok(await page.locator(".warning").isHidden());
  await answer(page, ["", ...answers.slice(1)]);
  const moves = gadgetMoves(triplesOf(await itemsShown(page, 1)));
  await build(question(page, 1), moves, 0, 5);
  await page.reload();
  await build(question(page, 1), moves, 5);
  await page.getByText("Every question has an answer in the right form").waitFor();

  const save = page.getByRole("button", { name: "Save as a file" });
  const [download] = await Promise.all([page.waitForEvent("download"), save.click()]);
  await download.saveAs(proof.path(`uploads/${download.suggestedFilename()}`));
  assert.deepEqual(statuses(proof.marks(proof.path("uploads")), name), Array(5).fill("right"));

  await question(page, 1).getByText("Undo").click();
  assert.equal(await box(page, 1).inputValue(), "");
  await box(page, 1).fill("a1 + a2");
  await question(page, 1).getByText("Undo").click();
  assert.equal(await box(page, 1).inputValue(), "a1 + a2", "the builder leaves a typed answer alone");
  assert.deepEqual(trouble, []);
});

test("a basic sheet builds its tree by names, and its line can be copied", async () => {
  const [{ name, sheet, answers }] = basic.students;
  const { page, trouble } = await openFile(sheet, { permissions: ["clipboard-read", "clipboard-write"] });
  await answer(page, answers.slice(0, 3));
  const triples = triplesOf(await itemsShown(page, 1)) ?? triplesOf(await itemsShown(page, 2));
  await build(question(page, 4), gadgetMoves(triples));
  await page.getByRole("button", { name: "Copy" }).click();
  await page.getByText("Copied.").waitFor();
  const pasted = basic.write("pasted.txt", await page.evaluate(() => navigator.clipboard.readText()));
  assert.deepEqual(statuses(basic.marks(pasted), name), Array(4).fill("right"));
  assert.deepEqual(trouble, []);
});

test("work is kept over a reload, apart for each sheet", async () => {
  const [one, other] = basic.students;
  const { page } = await openFile(one.sheet);
  const line = await answer(page, ["no", "é “a”\n😀", "12", "(a1"]);
  await page.goto(pathToFileURL(other.sheet).href);
  assert.equal(await box(page, 1).inputValue(), "");
  await answer(page, ["1 2 3"]);
  await page.goto(pathToFileURL(one.sheet).href);
  assert.equal(await handIn(page), line);
  const marks = basic.marks(basic.write("kept.txt", line)).slice(0, 4);
  assert.deepEqual(marks.map((mark) => mark.answer), ["no", "é “a”\n😀", "12", "(a1"]);

  assert.match(await page.locator("#answer-4-form").textContent(), /“\)” is missing/);
  assert.equal(await box(page, 4).getAttribute("aria-invalid"), "true");
  await page.getByText("Check the form of questions 2, 4.").waitFor();
});

test("a sheet says so where it cannot keep work, or its script cannot run", async () => {
  const [{ sheet }] = basic.students;
  const { page } = await openFile(sheet);
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { value: null }));
  await page.reload();
  assert.match(await answer(page, ["no"]), /^ADDTREE1/);
  assert.ok(await page.getByText("a reload would lose your answers").isVisible());
  const still = await openFile(sheet, { javaScriptEnabled: false });
  assert.ok(await still.page.getByText("script is not running").isVisible());
});

test("a sheet holds no key and no hand-in line", () => {
  const source = ({ sheet }) => readFileSync(sheet, "utf8");
  const withoutNumbers = (student) => source(student).replace(scriptData(student.sheet).id, "").replace(/\d+/g, "");
  assert.equal(new Set(basic.students.map(({ answers }) => answers[0] === "no")).size, 2);
  assert.equal(new Set(basic.students.map(withoutNumbers)).size, 1);
  for (const student of basic.students) {
    assert.ok(!source(student).includes(student.answers[2]));
    assert.deepEqual(scriptData(student.sheet).questions.slice(2).map(({ numbers }) => numbers), [null, null]);
  }
  for (const student of proof.students) assert.ok(student.answers.every((text) => !source(student).includes(text)));
  assert.doesNotMatch(source(proof.students[0]).replace(/[^a-z\d]/gi, ""), /addtree1(begin|end)/i);
});

test("axe finds nothing on a sheet, the key or feedback, and none is wider than a phone", async () => {
  const [{ sheet }] = proof.students;
  const { page } = await openFile(sheet);
  const line = await answer(page, [proof.students[0].answers[0], "<b>`$", "1: 5", "a1+a2"]);
  assert.deepEqual(await axeFindings(page), []);
  proof.report(`${proof.write("line.txt", line)} --feedback ${proof.path("feedback")}`);
  const feedback = readdirSync(proof.path("feedback")).map((name) => join(proof.path("feedback"), name));
  for (const path of [sheet, basic.students[0].sheet, proof.path("hw/key.html"), ...feedback]) {
    const { page, trouble } = await openFile(path, { viewport: PHONE });
    assert.deepEqual(trouble, [], path);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width, path);
    assert.deepEqual(await axeFindings(page), [], path);
  }
});

test("a Canvas class of 30 goes from its roster to its gradebook", async () => {
  const numbers = Array.from({ length: 30 }, (_, place) => place + 101);
  const roster = [
    ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz 1 (78)"],
    ["    Points Possible", "", "", "", "", "10.00"],
    ...numbers.map((id) => [`Family${id}, Given${id}`, id, `U${id}`, `user${id}`, "CS 301", "9.00"]),
    ["Student, Test", 599, "", "0a1b2c3d4e", "CS 301", ""],
  ];
  const homework = makeHomework(toCsv(roster), "--set proof --seed 3");
  assert.equal(homework.students.length, 30);
  // The student in place p has p % 6 answers right, and copies the others from a neighbour.
  const work = homework.students.map(({ name, sheet, answers }, place, all) => {
    const neighbour = all[(place + 1) % all.length];
    return { name, sheet, answers: answers.map((own, at) => (at < place % 6 ? own : neighbour.answers[at])) };
  });

  // Eighteen answer in the browser, and paste their line into the rich text box of a Canvas quiz.
  const { page, trouble } = await openFile(work[0].sheet);
  const quiz = [["name", "id", "submitted", "attempt", "7101: Paste your hand-in line", "1.0", "score"]];
  for (const [place, { sheet, answers }] of work.slice(0, 18).entries()) {
    await page.goto(pathToFileURL(sheet).href);
    const line = await answer(page, answers);
    const sent = place === 17 ? line.slice(0, 100) + line.slice(110) : line;
    const cell = `<p>“Here it is”:&nbsp;${sent.match(/.{1,72}/g).join("<br>\n")}</p>`;
    const id = numbers[place];
    quiz.push([`Given${id} Family${id}`, id, "2026-10-01 09:00:00 UTC", 1, cell, "0.0", 0]);
  }
  assert.deepEqual(trouble, []);

  // Eleven type their answers into a Google Forms quiz, and one hands in nothing.
  const scored = (heading) => [heading, `${heading} [Score]`, `${heading} [Feedback]`];
  const form = [
    ["Timestamp", "Total score", ...["Name", ...[1, 2, 3, 4, 5].map((number) => `Question ${number}`)].flatMap(scored)],
    ...work.slice(18, 29).map(({ name, answers }) => {
      return ["2026/10/01 9:00:00 AM", "0.00 / 5", ...[name, ...answers].flatMap((text) => [text, "-- / 1", ""])];
    }),
  ];

  const handedIn = [homework.write("quiz.csv", toCsv(quiz)), homework.write("form.csv", toCsv(form))].join(" ");
  const report = homework.report(`${handedIn} --gradebook ${homework.path("gradebook.csv")}`);
  assert.match(report, /damaged/);
  const gradebook = fromCsv(readFileSync(homework.path("gradebook.csv"), "utf8"));
  assert.deepEqual(gradebook.map((row) => row.slice(0, -1)), fromCsv(toCsv(roster)));
  const totals = numbers.map((_, place) => (place === 17 || place === 29 ? 0 : place % 6));
  assert.deepEqual(gradebook.slice(2, 32).map((row) => Number(row.at(-1))), totals);
});
