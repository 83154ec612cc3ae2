// Times both pages in Chromium, on the example frame and on generated models: opening, and switching a weld.
//   scripts/cross web && npm install --prefix tests/web && node tests/web/page_bench.mjs
import { join } from "node:path";
import { test } from "node:test";
import { choose, folder, frame, idle, made, openApp, openPage, stepweld, written } from "./kit.mjs";

/** Until the page is idle again. */
async function milliseconds(work) {
  const start = performance.now();
  await work();
  return `${(performance.now() - start).toFixed(0).padStart(6)} ms`;
}

const switchFirst = (page) => page.locator("tr.row input[type=checkbox]").first().evaluate((box) => box.click());

const generated = [
  ["spaceframe", 300],
  ["spaceframe", 3000],
  ["neighbours", 1000],
  ["spots", 5000],
].map(([kind, count]) => [`${count} ${kind}`, written(`${kind}-${count}.step`, made(kind, count))]);

for (const [name, file] of [["the example", frame], ...generated])
  test(name, async (t) => {
    const path = join(folder, "page.html");
    const app = await openApp(t);
    let report;
    const times = {
      "-o page.html": await milliseconds(() => stepweld(file, "-o", path)),
      "open it": await milliseconds(async () => {
        report = await openPage(t, path);
        await report.waitForSelector("tr.row");
      }),
      "switch a weldment": await milliseconds(() => switchFirst(report)),
      "stepweld.html: open": await milliseconds(() => choose(app, file)),
      "stepweld.html: switch": await milliseconds(async () => (await switchFirst(app), idle(app))),
    };
    for (const [step, time] of Object.entries(times)) t.diagnostic(`${step.padEnd(24)}${time}`);
  });
