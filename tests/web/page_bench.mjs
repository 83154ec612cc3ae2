// Times the report page and stepweld.html in Chromium: opening a model, and switching its first row off.
//   scripts/cross web && npm install --prefix tests/web && node tests/web/page_bench.mjs [FILE...]
import { join } from "node:path";
import { test } from "node:test";
import { choose, folder, frame, idle, made, openPage, root, stepweld, written } from "./kit.mjs";

// Without a graphics card, drawing the frames would take longer than all the rest.
const drawNothing = "WebGL2RenderingContext.prototype.drawArraysInstanced = () => {}";

const switchFirst = (page) =>
  page
    .locator("tr.row input[type=checkbox]")
    .first()
    .evaluate((box) => box.click());

const generated = (kind, count) => written(`${kind}-${count}.step`, made(kind, count));
const usual = () => [
  frame,
  generated("neighbours", 1000),
  generated("spots", 5000),
  generated("spaceframe", 300),
];

for (const file of process.argv.length > 2 ? process.argv.slice(2) : usual())
  test(file, async (t) => {
    const timed = async (step, work) => {
      const start = performance.now();
      await work();
      t.diagnostic(`${step.padEnd(24)}${(performance.now() - start).toFixed(0).padStart(6)} ms`);
    };
    const path = join(folder, "page.html");
    const page = await openPage(t, join(root, "build-web/stepweld.html"), drawNothing);
    await idle(page);
    await timed("stepweld.html: open", () => choose(page, file));
    await timed("stepweld.html: switch", () => switchFirst(page).then(() => idle(page)));
    await timed("report: write", () => stepweld(file, "-o", path));
    page.on("dialog", (unsaved) => unsaved.accept());
    await timed("report: open", () => page.goto(`file://${path}`).then(() => page.waitForSelector("tr.row")));
    await timed("report: switch", () => switchFirst(page));
  });
