// Opens lessons in Chromium. ADDTREE names the binary, and CHROMIUM the browser if it is not on PATH.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const ROOM = { width: 1280, height: 720 };
export const PHONE = { width: 360, height: 740 };

const folder = mkdtempSync(join(tmpdir(), "addtree-"));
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
 */
export function addtree(command, input) {
  const binary = process.env.ADDTREE ?? join(root, "target/debug/addtree");
  const run = spawnSync(binary, ["-q", ...command.split(" ")], { cwd: root, input, encoding: "utf8" });
  if (run.status !== 0 && run.status !== 1) throw new Error(`addtree ${command}: ${run.error ?? run.stderr}`);
  return run.stdout;
}

/**
 * The lesson that `explain` writes for these arguments, and a list of whatever the page logs, throws or loads.
 * @param {string} command
 * @param {import("playwright-core").BrowserContextOptions & {input?: string}} [options]
 */
export async function open(command, { input, ...options } = {}) {
  const path = join(folder, "lesson.html");
  addtree(`explain ${command} -o ${path}`, input);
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
 * Goes to the first step with this picture, and returns that step.
 * @param {import("playwright-core").Page} page
 * @param {string} picture
 */
export async function visit(page, picture) {
  const step = page.locator(`section:has([data-picture="${picture}"])`).first();
  await step.evaluate((section) => (location.hash = section.id));
  await step.waitFor();
  return step;
}
