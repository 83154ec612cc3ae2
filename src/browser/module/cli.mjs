#!/usr/bin/env node
// The stepweld command under Node.
import fs from "node:fs";
import { isatty } from "node:tty";
import startCommand from "./command.cjs";

/** Emscripten's bridge to Node's files takes every standard stream for a terminal, and every other for a plain file.
 * @type {(FS: any) => void} */
function mendStreams(FS) {
  const { open, close, stat, read, write } = FS;
  for (const fd of [0, 1, 2]) FS.streams[fd].tty = isatty(fd);
  // Standard input is duplicated by opening its path, which is empty.
  FS.open = (/** @type {string} */ path, /** @type {unknown[]} */ ...rest) => {
    const stream = path ? open(path, ...rest) : FS.streams[0];
    return Object.assign(stream, { seekable: Boolean(path) && fs.fstatSync(stream.nfd).isFile() });
  };
  FS.close = (/** @type {any} */ stream) => stream.fd === 0 || close(stream);
  FS.stat = (/** @type {string} */ path) => (path ? stat(path) : fs.fstatSync(0));

  const EAGAIN = 6;
  /** A pipe may not be ready. @type {(transfer: Function) => Function} */
  const patient =
    (transfer) =>
    (/** @type {unknown[]} */ ...given) => {
      for (;;) {
        try {
          return transfer(...given);
        } catch (error) {
          if (/** @type {any} */ (error).errno !== EAGAIN) throw error;
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
        }
      }
    };
  Object.assign(FS, { read: patient(read), write: patient(write) });
}

await startCommand({
  wasmBinary: fs.readFileSync(new URL("command.wasm", import.meta.url)),
  arguments: process.argv.slice(2),
  /** @this {any} */
  onRuntimeInitialized() {
    mendStreams(this.FS);
  },
  quit: process.exit,
});
