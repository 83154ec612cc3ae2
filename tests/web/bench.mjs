// Times a STEP file's bytes to its triangles under Node: stepweld's module beside occt-import-js.
//   scripts/cross web && npm install --prefix tests/web && node tests/web/bench.mjs FILE...
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import startOcct from "occt-import-js";
import { open } from "../../build-web/stepweld.mjs";

const [CHORD, DEGREES] = [0.1, 30];
const occt = await startOcct({ print() {} });

/** The best of five runs, or of five seconds' worth, in the processor time of all threads.
 * @type {(work: () => number | Promise<number>) => Promise<{ ms: number, triangles: number }>} */
async function measure(work) {
  const times = [];
  let triangles = 0;
  while (times.length < 5 && times.reduce((sum, ms) => sum + ms, 0) < 5000) {
    const before = process.cpuUsage();
    triangles = await work();
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1000);
  }
  return { ms: Math.min(...times), triangles };
}

const ratios = [];
for (const path of process.argv.slice(2)) {
  const bytes = path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path);
  const theirs = await measure(() => {
    const { meshes } = occt.ReadStepFile(bytes, {
      linearDeflectionType: "absolute_value",
      linearDeflection: CHORD,
      angularDeflection: (DEGREES * Math.PI) / 180,
    });
    return meshes.reduce((sum, mesh) => sum + mesh.index.array.length / 3, 0);
  });
  const ours = await measure(async () => {
    const { shapes, bodies } = (await open(bytes)).mesh({ chord: CHORD, angle: DEGREES });
    return bodies.reduce((sum, { shape }) => sum + shapes[shape].triangles.length / 3, 0);
  });
  ratios.push(theirs.ms / ours.ms);
  const cells = [theirs, ours].map(
    ({ ms, triangles }) => `${ms.toFixed(0).padStart(7)} ms ${`${triangles}`.padStart(7)} triangles`,
  );
  console.log(basename(path).padEnd(44), ...cells, `${ratios.at(-1).toFixed(1)}×`.padStart(7));
}
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(
  `${mean.toFixed(1)} times as fast in the geometric mean, and at least ${Math.min(...ratios).toFixed(1)}`,
);
