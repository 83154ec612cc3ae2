// The npm package that build-web holds: the ES module, its types, and the command under Node.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { attempt, folder, frame, listed, root, run, stepweld, written } from "./kit.mjs";

const tarball = run("npm", "pack", join(root, "build-web"), "--pack-destination", folder, "--silent")
  .toString()
  .trim();
written("package.json", '{ "type": "module" }');
run(
  "npm",
  "install",
  "--prefix",
  folder,
  "--offline",
  "--no-audit",
  "--no-fund",
  "--silent",
  join(folder, tarball),
);
const { open, StepweldError } = await import(written("entry.mjs", 'export * from "stepweld";'));
const command = (words, input) =>
  spawnSync(join(folder, "node_modules/.bin/stepweld"), words, { input, maxBuffer: 1 << 30 });
const bytes = readFileSync(frame);

/** Equal but for the last digits, since the two builds have different libraries for sines and the like. */
function assertAlike(actual, expected, place) {
  if (typeof expected === "number")
    return assert.ok(Math.abs(actual - expected) <= 0.01, `${place}: ${actual} is not ${expected}`);
  if (typeof expected !== "object" || !expected) return assert.equal(actual, expected, place);
  assert.deepEqual(Object.keys(actual), Object.keys(expected), place);
  for (const key of Object.keys(expected)) assertAlike(actual[key], expected[key], `${place}.${key}`);
}

const weldsOf = ({ seams, spots, connections, totals }) => ({
  seams: seams.map(({ id, bodies, length, size, contact, joint }) => ({
    id,
    bodies,
    length,
    size,
    contact,
    joint,
  })),
  spots: spots.map(({ id, center, diameter }) => ({ id, center, diameter })),
  connections: connections.map(({ id, method, sure }) => ({ id, method, sure })),
  cost: totals.cost,
});

const samples = join(process.env.STEPWELD_SAMPLES ?? join(root, "../shared"), "weldments");
for (const place of [join(root, "examples"), join(root, "tests/data/joints"), samples]) {
  test(`the welds of ${place} are the native build's`, { skip: !existsSync(place) }, () => {
    const files = readdirSync(place)
      .filter((name) => /\.ste?p(\.gz)?$/i.test(name))
      .map((name) => join(place, name));
    const lines = (output) =>
      `${output}`
        .trim()
        .split("\n")
        .map((line) => weldsOf(JSON.parse(line)));
    const [actual, expected] = [
      command([...files, "--format", "json", "--threads", "2"]).stdout,
      stepweld(...files, "--format", "json"),
    ].map(lines);
    assert.equal(expected.length, files.length);
    files.forEach((file, i) => assertAlike(actual[i], expected[i], file));
  });
}

test("the command has the native one's input, output and exit codes", () => {
  for (const words of [
    ["--help"],
    [frame],
    ["mesh", frame],
    ["missing.step"],
    [frame, "--gapp", "1"],
    ["show", frame, "#85"],
  ]) {
    const [actual, expected] = [command(words), attempt(...words)].map(({ status, stdout, stderr }) => [
      status,
      stdout.length,
      `${stderr}`,
    ]);
    assert.deepEqual(actual, expected);
  }
  assert.equal(
    JSON.parse(command(["-", "--format", "json"], bytes).stdout).seams.length,
    listed(frame).seams.length,
  );
  const path = written("Grüße.csv", "old");
  assert.equal(command([frame, "-o", path]).status, 0);
  assert.equal(readFileSync(path, "utf8"), `${stepweld(frame, "--format", "csv")}`);
  assert.equal(command([path, "--format", "csv", "-o", path]).status, 1);
});

test("the module runs jobs, with flags and files as values", async () => {
  const stages = new Set();
  const model = await open(bytes, { name: "frame.step", progress: (stage) => stages.add(stage) });
  const { id } = model.welds().seams[0];
  const edits = `id,weld\n${id},no\n`;
  const expected = listed(
    frame,
    "--gap",
    "2",
    "--exclude",
    "gusset",
    "--exclude",
    "socket",
    "--edits",
    written("edits.csv", edits),
  );
  assertAlike(
    weldsOf(model.welds({ gap: 2, exclude: ["gusset", "socket"], edits })),
    weldsOf(expected),
    "welds",
  );
  assert.ok(stages.size > 1);
  assert.equal(model.find("flat = faces where plane").matches[0].geometry, "plane");
  assert.match(new TextDecoder().decode(model.run("show", { depth: 0 }, "#85").content), /^#85 /);

  const { shapes, bodies } = model.mesh();
  const triangles = bodies.reduce((sum, { shape }) => sum + shapes[shape].triangles.length / 3, 0);
  assert.equal(triangles, stepweld("mesh", frame).readUInt32LE(80));
  assert.ok(
    shapes.every(
      (shape) =>
        Math.max(...shape.triangles) < shape.vertices.length / 3 &&
        3 * shape.faces.length === shape.triangles.length,
    ),
  );
});

test("faults are StepweldErrors, after which the model still works", async () => {
  const model = await open(bytes);
  assert.throws(() => model.welds({ gap: -1 }), { kind: "argument", message: /--gap/ });
  assert.throws(() => model.find("\na = faces where"), { kind: "input", line: 2 });
  assert.throws(() => model.welds({ "max-placements": 2 }), { kind: "limit" });
  assert.throws(() => model.run("weld"), StepweldError);
  assert.ok(model.welds().seams.length > 0);
  const wrong = await open("solid cube");
  assert.throws(() => wrong.welds(), StepweldError);
});

test("compressed files are read, and damaged ones refused", async () => {
  const records = async (content) => (await open(content)).json("info").entities;
  const expected = await records(bytes);
  assert.ok(expected);
  const zip = join(folder, "frame.zip");
  run("python3", "-m", "zipfile", "-c", zip, frame);
  const named = run("gzip", "-c", frame);
  const pieces = Array.from({ length: 40 }, (_, i) =>
    gzipSync(bytes.subarray(Math.floor((i * bytes.length) / 40), Math.floor(((i + 1) * bytes.length) / 40)), {
      level: i % 10,
    }),
  );
  const padded = gzipSync(
    Buffer.concat([
      bytes,
      Buffer.from(`/*${Array.from({ length: 300000 }, (_, i) => Math.imul(i, i * 2654435761))}*/`),
    ]),
  );
  for (const content of [named, Buffer.concat(pieces), padded, readFileSync(zip)])
    assert.deepEqual(await records(content), expected);
  for (const end of [5, 30, named.length / 2, named.length - 3])
    await assert.rejects(records(named.subarray(0, end)), /damaged or cut short/);
  await assert.rejects(records(named.map((byte, i) => (i === named.length - 6 ? ~byte : byte))), /damaged/);
});

test("the types accept a program, and refuse a wrong one", () => {
  const program = `import { open } from "stepweld";
    const model = await open(new Uint8Array());
    export const length: number = model.welds({ gap: 2 }).seams[0].length + model.mesh().shapes[0].vertices[0];
    // @ts-expect-error
    model.welds().seams[0].lenght;`;
  run(
    join(root, "tests/web/node_modules/.bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    written("use.ts", program),
  );
});
