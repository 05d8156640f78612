// Opens the program's pages in Chromium. ADDTREE names the binary, and CHROMIUM the browser if it is not on PATH.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const ROOM = { width: 1280, height: 720 };
export const PHONE = { width: 360, height: 740 };

/** For the files that a test writes. `close` removes it. */
export const folder = mkdtempSync(join(tmpdir(), "addtree-"));
const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-lcd-text",
  ],
});

export async function close() {
  await browser.close();
  rmSync(folder, { recursive: true });
}

/**
 * Runs the program in the project's folder. A lemma that fails is a result, and no error.
 * @param {string} command Its arguments, which spaces separate.
 * @param {string} [input]
 * @param {number[]} [codes] The exit codes that are results.
 */
export function addtree(command, input, codes = [0, 1]) {
  const binary = process.env.ADDTREE ?? join(root, "target/debug/addtree");
  const run = spawnSync(binary, ["-q", ...command.split(" ")], { cwd: root, input, encoding: "utf8" });
  if (!codes.includes(run.status ?? -1)) throw new Error(`addtree ${command}: ${run.error ?? run.stderr}`);
  return run.stdout;
}

/**
 * The page in this file, and a list of whatever it logs, throws or loads. Any earlier page is closed.
 * @param {string} path
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function openFile(path, options = {}) {
  await Promise.all(browser.contexts().map((context) => context.close()));
  const page = await browser.newPage({ viewport: ROOM, reducedMotion: "reduce", ...options });
  /** @type {string[]} */
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  return { page, trouble };
}

/**
 * Opens the lesson that `explain` writes for these arguments.
 * @param {string} command
 * @param {import("playwright-core").BrowserContextOptions & {input?: string}} [options]
 */
export function open(command, { input, ...options } = {}) {
  const path = join(folder, "lesson.html");
  addtree(`explain ${command} -o ${path}`, input);
  return openFile(path, options);
}

/**
 * What axe finds wrong with the part of the page that is in sight, as a line for each rule and element.
 * @param {import("playwright-core").Page} page
 * @returns {Promise<string[]>}
 */
export async function axeFindings(page) {
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(axe.source);
  // Axe leaves this rule out unless it is asked for.
  const rules = { "label-content-name-mismatch": { enabled: true } };
  const options = { rules, preload: false, resultTypes: ["violations"] };
  const { violations } = await page.evaluate((options) => window.axe.run(options), options);
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`));
}

/**
 * Presses the buttons at these places, by keyboard.
 * @param {import("playwright-core").Locator} buttons
 * @param {number[]} places
 */
export async function choose(buttons, places) {
  for (const place of places) await buttons.nth(place).press("Enter");
}

/**
 * How far the page reaches below the screen.
 * @param {import("playwright-core").Page} page
 */
export const overflow = (page) => page.evaluate(() => document.documentElement.scrollHeight - innerHeight);

/**
 * Goes to the first step with this picture, such as `taught.gadget`, and returns that step.
 * @param {import("playwright-core").Page} page
 * @param {string} picture
 */
export async function visit(page, picture) {
  const step = page.locator(`section:has([data-picture="${picture}"])`).first();
  await step.evaluate((section) => (location.hash = section.id));
  await step.waitFor();
  return step;
}
