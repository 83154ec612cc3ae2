// The JavaScript side of engine.cpp. The ES module and the page's worker are both this file, after the loader that
// Emscripten writes. stepweld.d.ts documents what is public.

/** @typedef {import("./stepweld").Flags} Flags */
/** @typedef {import("./stepweld").Content} Content */
/** @typedef {import("./stepweld").OpenOptions} OpenOptions */
/** @typedef {Record<string, Uint8Array<ArrayBuffer>[] | undefined>} Pieces An answer: what the engine gave under each name. */

/** @type {(bytes?: Uint8Array) => string} */
const textOf = (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

class StepweldError extends Error {
  /** @param {{ message: string, kind: string, line?: number, column?: number }} fault */
  constructor({ message, kind, line = 0, column = 0 }) {
    super(message);
    this.name = "StepweldError";
    this.kind = kind;
    this.line = line;
    this.column = column;
  }
}

const outOfMemory = () =>
  new StepweldError({
    message:
      "The model is too large for WebAssembly, which has at most 4 GB. Use the stepweld command, or export a subassembly.",
    kind: "memory",
  });

/** One instance of the WebAssembly, with a file system in memory. */
class Engine {
  /** @param {WebAssembly.Module} code @param {OpenOptions["progress"]} [progress] */
  static async start(code, progress = () => {}) {
    /** @type {Promise<any>} */
    const started = new Promise((resolve, reject) => {
      /** @type {(imports: WebAssembly.Imports, ready: (instance: WebAssembly.Instance) => void) => object} */
      const instantiateWasm = (imports, ready) => {
        WebAssembly.instantiate(code, imports).then(ready).catch(reject);
        return {};
      };
      startEngine({ progress, instantiateWasm }).then(resolve, reject);
    });
    return new Engine(await started);
  }

  /** @param {any} runtime */
  constructor(runtime) {
    this.runtime = runtime;
    runtime.FS.mkdir("/model");
    runtime.FS.chdir("/model");
    /** @type {import("./stepweld").Description} */
    this.description = this.json("describe");
  }

  /** @param {string} path @param {Content} content */
  put(path, content) {
    const { FS } = this.runtime;
    const bytes =
      typeof content === "string"
        ? new TextEncoder().encode(content)
        : content instanceof Uint8Array
          ? content
          : new Uint8Array(content);
    FS.mkdirTree((path.startsWith("/") ? path : `/model/${path}`).replace(/[^/]*$/, ""));
    FS.writeFile(path, bytes, { canOwn: true });
  }

  /** @param {string[]} words The request first. @returns {Pieces} */
  call(...words) {
    const { runtime } = this;
    /** @type {Pieces} */
    const pieces = {};
    runtime.take = (/** @type {string} */ name, /** @type {Uint8Array<ArrayBuffer>} */ bytes) =>
      (pieces[name] ??= []).push(bytes);
    const bytes = new TextEncoder().encode(words.join("\0"));
    const address = runtime._malloc(bytes.length) >>> 0;
    if (!address) throw outOfMemory();
    try {
      runtime.HEAPU8.set(bytes, address);
      runtime._stepweld_call(address, bytes.length);
    } catch (error) {
      throw error instanceof RangeError && !/stack/i.test(error.message) ? outOfMemory() : error;
    } finally {
      runtime._free(address);
    }
    if (pieces["out-of-memory"]) throw outOfMemory();
    if (pieces.error) throw new StepweldError(JSON.parse(textOf(pieces.error[0])));
    return pieces;
  }

  /** @param {string[]} words */
  json(...words) {
    return JSON.parse(textOf(this.call(...words).content?.[0]));
  }
}

class Model {
  /** @param {Engine} engine @param {string} name Of a file that has been put there. */
  constructor(engine, name) {
    this.engine = engine;
    this.name = name;
    this.description = engine.description;
  }

  /** @param {string} request @param {string} command @param {Flags} flags @param {string[]} operands */
  call(request, command, flags, ...operands) {
    const known = this.description.commands
      .find(({ name }) => name === command)
      ?.groups.flatMap((group) => group.flags);
    if (!known) throw new StepweldError({ message: `there is no command '${command}'`, kind: "argument" });
    const words = Object.entries(flags).flatMap(([name, given]) => {
      const namesFile = ["FILE", "CSV"].includes(known.find((flag) => flag.name === name)?.value ?? "");
      return (given === undefined ? [] : Array.isArray(given) ? given : [given]).map((value, i) => {
        if (!namesFile) return `--${name}=${value}`;
        const path = `<${name}${i ? ` ${i + 1}` : ""}>`;
        this.engine.put(path, /** @type {Content} */ (value));
        return `--${name}=${path}`;
      });
    });
    return this.engine.call(request, command, ...words, "--", this.name, ...operands);
  }

  /** @param {string} command @param {Flags} flags @param {string[]} operands @returns {import("./stepweld").Result} */
  run(command, flags = {}, ...operands) {
    const {
      content = [],
      warning = [],
      incomplete,
      file = [],
      "file-name": names = [],
    } = this.call("run", command, flags, ...operands);
    const files = Object.fromEntries(names.map((name, i) => [textOf(name), file[i]]));
    return { content: content[0], files, warnings: warning.map(textOf), incomplete: Boolean(incomplete) };
  }

  /** @param {string} command @param {Flags} flags @param {string[]} operands */
  json(command, flags = {}, ...operands) {
    return JSON.parse(textOf(this.run(command, { ...flags, format: "json" }, ...operands).content));
  }

  /** @param {Flags} [flags] */
  welds(flags) {
    return this.json("welds", flags);
  }

  /** @param {Content} rules @param {Flags} [flags] */
  find(rules, flags) {
    return this.json("find", { ...flags, rules });
  }

  /** @param {Flags} flags @returns {import("./stepweld").Meshes} */
  mesh(flags = {}) {
    const {
      content = [],
      vertices = [],
      triangles = [],
      lines = [],
      faces = [],
      warning = [],
    } = this.call("meshes", "mesh", flags);
    const shapes = vertices.map((points, i) => ({
      vertices: new Float64Array(points.buffer),
      triangles: new Uint32Array(triangles[i].buffer),
      lines: new Uint32Array(lines[i].buffer),
      faces: new Float64Array(faces[i].buffer),
    }));
    return { shapes, bodies: JSON.parse(textOf(content[0])).bodies, warnings: warning.map(textOf) };
  }
}
