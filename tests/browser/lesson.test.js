// Drives the HTML lesson in Chromium. ADDTREE names the binary, and CHROMIUM the browser if it is not on PATH.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "addtree-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const addtree = (args, input) => execFileSync(process.env.ADDTREE, ["-q", ...args], { input, encoding: "utf8" });
const instance = (name) => new URL(`../../instances/${name}.txt`, import.meta.url).pathname;

async function open(file, hash = "", options = {}) {
  const path = join(folder, "lesson.html");
  addtree(["explain", file, "-o", path]);
  const page = await browser.newPage(options);
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
  await page.goto(pathToFileURL(path) + hash);
  return { page, trouble };
}

const visibleSteps = (page) => page.locator("main > section:visible").count();

for (const name of ["m2-yes", "m3-no-every-item-in-a-triple", "m3-past-128-bits", "m5-distinct"]) {
  test(`${name}: after each swap the cost is the program's`, async () => {
    const { page, trouble } = await open(instance(name), "#step-10");
    const { X, threshold, m } = JSON.parse(addtree(["reduce", instance(name), "--json"]));
    const costs = new Set();
    for (let swap = 0; swap < 8; swap++) {
      await page.locator(".item").nth((5 * swap) % (3 * m)).click();
      await page.locator(".item").nth((7 * swap + 4) % (3 * m)).click();
      const { cost } = JSON.parse(addtree(["check", "tree", "-", await page.textContent("#expression"), "--json"], X.join(" ")));
      assert.equal(await page.textContent("#cost"), cost);
      assert.equal(BigInt(await page.textContent("#gap")), BigInt(cost) - BigInt(threshold));
      assert.equal((await page.locator("#lab .costly").count()) === 0, cost === threshold);
      costs.add(cost);
    }
    assert.ok(costs.size > 1);
    assert.deepEqual(trouble, []);
  });
}

test("a solution closes the gap, also on a sample of a large instance", async () => {
  for (const name of ["m3-yes", "m40-planted"]) {
    const { page } = await open(instance(name), "#step-10");
    assert.notEqual(await page.textContent("#gap"), "0");
    await page.click("#solve");
    assert.equal(await page.textContent("#gap"), "0");
    assert.equal(await page.locator(".triples .wrong").count(), 0);
  }
});

test("the keyboard alone steps through and swaps", async () => {
  const { page } = await open(instance("m2-no"));
  for (let step = 2; step <= 10; step++) {
    await page.keyboard.press("ArrowRight");
    await page.waitForSelector(`#step-${step} h2:focus`);
  }
  assert.equal(await visibleSteps(page), 1);
  assert.equal(await page.textContent("#gap"), "6");
  for (const key of ["Tab", "Enter", "Tab", "Tab", "Tab", "Space"]) await page.keyboard.press(key);
  assert.equal(await page.textContent("#gap"), "2");
});

test("it reads whole without JavaScript, and in print", async () => {
  const plain = await open(instance("m2-no"), "", { javaScriptEnabled: false });
  assert.equal(await visibleSteps(plain.page), 11);
  assert.equal(await plain.page.textContent("#gap"), "6");
  assert.equal(await plain.page.locator("button:enabled:visible").count(), 0);
  const { page } = await open(instance("m2-no"));
  await page.emulateMedia({ media: "print" });
  assert.equal(await visibleSteps(page), 11);
});

test("nothing is wider than a phone", async () => {
  for (const name of ["m5-distinct", "m3-past-128-bits-no"]) {
    const { page } = await open(instance(name), "", { viewport: { width: 360, height: 740 } });
    await page.check("#all");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});

test("a name stays text", async () => {
  const name = `</title></script><img src=x onerror="console.log(1)"> & 'é'`;
  writeFileSync(join(folder, "named.txt"), `name: ${name}\n4 5 6`);
  const { page, trouble } = await open(join(folder, "named.txt"));
  assert.equal(await page.textContent("#name"), name);
  assert.deepEqual(trouble, []);
});
