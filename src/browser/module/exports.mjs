// The end of stepweld.mjs, after engine.js.

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

async function compile() {
  const url = new URL("stepweld.wasm", import.meta.url);
  if (url.protocol !== "file:") return WebAssembly.compile(await (await fetch(url)).arrayBuffer());
  const files = "node:fs/promises"; // In a variable, so that a bundler for the browser leaves it alone.
  return WebAssembly.compile(await (await import(files)).readFile(url));
}

/** @type {typeof import("./stepweld").open} */
export async function open(content, { name = "model.step", others = {}, progress, wasm } = {}) {
  const engine = await Engine.start(wasm ?? (await (compiled ??= compile())), progress);
  for (const [path, other] of Object.entries(others))
    engine.put(
      name.replace(/[^/]*$/, () => path),
      other,
    );
  engine.put(name, content);
  return new Model(engine, name);
}
