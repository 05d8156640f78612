// The lesson as slides: in a room, on a phone, in print and without its script.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { PHONE, axeFindings, close, folder, open, root, visit } from "./support.js";

after(close);

const STEPS = 31;
const SMALL = [
  "instances/m1-smallest.txt",
  "instances/m3-yes.txt",
  "instances/m3-no-every-item-in-a-triple.txt",
  "instances/m3-past-128-bits-no.txt",
  "instances/m3-yes.txt --padding 30",
  "instances/m3-yes.txt --slack 1",
  "instances/m2-needs-a-shift.txt --padding 0 --slack 0",
];

/** For each step with all of its picture shown: by how much it overflows, and its smallest letters. */
const measure = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("section")].map((section) => {
      while (!section.matches(".current") || section.matches(".growing")) document.querySelector("#next").click();
      const hasText = (element) => [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE);
      const lettered = [...document.querySelectorAll(".current *, nav *, footer *")].filter(
        (each) => hasText(each) && each.checkVisibility(),
      );
      const size = (each) => parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM?.().a ?? 1);
      const marks = [...section.querySelectorAll(".marked")].filter((mark) => mark.checkVisibility());
      const { scrollHeight, scrollWidth } = document.documentElement;
      return {
        id: section.id,
        down: scrollHeight - innerHeight,
        across: scrollWidth - innerWidth,
        smallest: Math.min(...lettered.map(size)),
        marks: marks.length,
        marksOutside: marks
          .map((mark) => mark.getBoundingClientRect())
          .filter((box) => box.left < 0 || box.right > innerWidth).length,
      };
    }),
  );

const RELEASED = "instances/m3-yes.txt --prose tests/released/lesson-templates";
/** One released template, which the built-in ones on rounding to thirds complete. */
const ONE_RELEASED = `instances/m3-yes.txt --slack 1 --prose ${join(folder, "one")}`;
cpSync(join(root, "tests/released/lesson-templates/2-reduction.md"), join(folder, "one/2-reduction.md"));

for (const command of [...SMALL, "instances/m40-planted.txt", RELEASED, ONE_RELEASED]) {
  test(`${command}: each step fits a room, with no letters under 16 px`, async () => {
    const { page, trouble } = await open(command);
    const steps = await measure(page);
    assert.equal(steps.length, command.includes("--prose") ? 22 : STEPS);
    assert.deepEqual(
      steps.filter(({ down, across, smallest }) => down > 0 || across > 0 || smallest < 16),
      [],
    );
    assert.deepEqual(trouble, []);
  });
}

for (const command of [SMALL[2], SMALL[3], SMALL[4], "instances/m30-parity.txt"]) {
  test(`${command}: on a phone nothing is too wide, and the marked nodes are in view`, async () => {
    const steps = await measure((await open(command, { viewport: PHONE })).page);
    assert.deepEqual(
      steps.filter(({ across, marksOutside, smallest }) => across > 0 || marksOutside > 0 || smallest < 13),
      [],
    );
    assert.ok(steps.find(({ id }) => id === "step-22").marks > 0);
  });
}

for (const command of [SMALL[2], SMALL[4], RELEASED]) {
  test(`${command}: axe finds nothing wrong with any step`, async () => {
    const { page } = await open(command);
    const findings = [];
    for (const id of await page.locator("section").evaluateAll((all) => all.map((section) => section.id))) {
      await page.locator(`#${id}`).evaluate((section) => {
        while (!section.matches(".current") || section.matches(".growing")) document.querySelector("#next").click();
      });
      findings.push(...(await axeFindings(page)).map((finding) => `${id} ${finding}`));
    }
    assert.deepEqual(findings, []);
    await page.locator(".current h2").evaluate((heading) => heading.after(document.createElement("button")));
    assert.match(String(await axeFindings(page)), /^button-name/);
  });
}

test("a clicker, the space bar and the arrows step, and a picture grows first", async () => {
  const { page } = await open("instances/m2-no.txt");
  const pressed = async (key) => {
    await page.keyboard.press(key);
    return page.evaluate(
      () => `${document.querySelector(".current").id}${document.querySelector(".current .later") ? "…" : ""}`,
    );
  };
  const seen = [];
  for (const key of [
    "PageDown",
    "Space",
    "ArrowRight",
    "PageDown",
    "Space",
    "Space",
    "PageUp",
    "ArrowLeft",
    "Shift+Space",
    "End",
    "Home",
  ]) {
    seen.push(await pressed(key));
  }
  assert.equal(seen.join(" ").replaceAll("step-", ""), "2 3 4 5… 5 6 5 5… 4 31 1");
  assert.equal(await page.locator("section:visible").count(), 1);

  await visit(page, "map");
  await page.focus("#items");
  assert.deepEqual(
    [await pressed("Space"), await pressed("ArrowLeft"), await pressed("PageDown")],
    ["step-23", "step-23", "step-24"],
  );
});

test("it reads whole without JavaScript, in print, and with all steps shown", async () => {
  const whole = async (page) => [
    await page.locator("section:visible").count(),
    await page.locator("svg.wide:visible").count(),
  ];
  const plain = await open("instances/m2-no.txt", { javaScriptEnabled: false });
  assert.deepEqual(await whole(plain.page), [STEPS, STEPS - 2]);
  assert.equal(await plain.page.locator("button:visible, .prompt:visible").count(), 0);

  const { page } = await open("instances/m2-no.txt");
  await visit(page, "taught.gadget");
  await page.emulateMedia({ media: "print" });
  assert.deepEqual(await whole(page), [STEPS, STEPS - 2]);
  assert.equal(
    await page
      .locator(".later")
      .first()
      .evaluate((shape) => getComputedStyle(shape).opacity),
    "1",
  );
  await page.emulateMedia({ media: "screen" });
  await page.check("#all");
  assert.equal(await page.locator("section:visible").count(), STEPS);
});

test("a name stays text", async () => {
  const name = `</title></script><img src=x onerror="console.log(1)"> & 'é'`;
  const { page, trouble } = await open("-", { input: `name: ${name}\n4 5 6` });
  assert.equal(await page.textContent("#name"), name);
  assert.deepEqual(trouble, []);
});
