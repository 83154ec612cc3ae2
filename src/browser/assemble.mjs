// Puts the page and the npm package together from what Emscripten built.
//   node assemble.mjs BUILD_FOLDER VERSION
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const [build, version] = process.argv.slice(2);
const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");
const built = join(build, "src/browser");

/** @type {(...path: string[]) => string} */
const read = (...path) => readFileSync(join(...path), "utf8");
/** @type {(folder: string, ending: string) => string[]} */
const named = (folder, ending) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith(ending))
    .sort();
/** @type {(folders: string[], ending: string) => string} */
const joined = (folders, ending) =>
  folders.flatMap((folder) => named(folder, ending).map((name) => read(root, folder, name))).join("");
/** @type {(content: string | Uint8Array) => string} */
const packed = (content) => gzipSync(content, { level: 9 }).toString("base64");

// The loader's last lines export it in the ways of CommonJS and AMD. Its first ones look for a worker's globals.
const loader = read(built, "engine.js")
  .replace(/if \(typeof exports === 'object'[^]*$/, "")
  .replace("self.location.href", '""');
const engine = `${loader}\n${read(here, "module/engine.js")}`;

writeFileSync(
  join(build, "stepweld.mjs"),
  `${engine}\n${read(here, "module/exports.mjs")}export { StepweldError };\n`,
);
writeFileSync(
  join(build, "package.json"),
  JSON.stringify({ ...JSON.parse(read(here, "module/package.json")), version }, null, 2),
);
for (const [from, to] of [
  [join(built, "engine.wasm"), "stepweld.wasm"],
  [join(built, "command.wasm"), "command.wasm"],
  [join(built, "command.js"), "command.cjs"],
  [join(here, "module/stepweld.d.ts"), "stepweld.d.ts"],
  [join(here, "module/cli.mjs"), "cli.mjs"],
  [join(root, "LICENSE"), "LICENSE"],
  [join(root, "docs/browser.md"), "README.md"],
]) {
  copyFileSync(from, join(build, to));
}
chmodSync(join(build, "cli.mjs"), 0o755);

const folders = ["src/web/page", "src/web/welds", "src/browser/rules", "src/browser/app"];
const assets = {
  wasm: packed(readFileSync(join(built, "engine.wasm"))),
  worker: packed(`${engine}\n${read(here, "module/worker.js")}`),
  example: packed(read(root, "examples/frame.step")),
  rules: Object.fromEntries(
    named("examples/rules", ".rules").map((name) => [name, read(root, "examples/rules", name)]),
  ),
};
/** @type {Record<string, string>} What src/web/page.cpp fills in for a report. */
const fields = {
  title: "stepweld",
  kind: "welds app empty",
  policy: " 'wasm-unsafe-eval'; worker-src blob:",
  style: joined(folders, ".css"),
  more: joined(folders.slice(2), ".html"),
  data: JSON.stringify(assets).replaceAll("<", "\\u003c"),
  script: `${joined(folders, ".js")}const app = new App(storedData());\n`,
};
writeFileSync(
  join(build, "stepweld.html"),
  read(root, "src/web/page/page.html").replace(/\{(\w+)\}/g, (_, name) => fields[name]),
);
