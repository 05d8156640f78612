// Remakes docs/lesson.png, the README's picture of the lesson.
import { join } from "node:path";
import { close, open, root, visit } from "./support.js";

const { page } = await open("instances/m3-yes.txt");
await visit(page, "taught.account");
await page.screenshot({ path: join(root, "docs/lesson.png") });
await close();
