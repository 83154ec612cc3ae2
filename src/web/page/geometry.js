// Vectors, and the model as the page stores it. The scripts of a page share one scope. They only declare things, so
// their order does not matter; the page's last line starts them.

/** @typedef {number[]} Vec */
/**
 * @typedef {object} Shape
 * @property {Vec} middle What the vertices are measured from.
 * @property {Float32Array} vertices
 * @property {Uint16Array | Uint32Array} triangles
 * @property {Uint16Array | Uint32Array} lines
 * @property {number[]} faces Each face's id, then the end of its triangles.
 * @property {Vec} half Half the size of its box.
 */
/**
 * @typedef {object} Placed
 * @property {string} path
 * @property {string} [file] If its records are in another file than the assembly's.
 * @property {Shape} shape
 * @property {Vec[]} frame Three axes, and where the shape's middle is.
 */
/** @typedef {{ low: Vec, high: Vec }} Bounds */

/** @type {(a: Vec, b: Vec, k?: number) => Vec} a + k b */
const plus = (a, b, k = 1) => [a[0] + k * b[0], a[1] + k * b[1], a[2] + k * b[2]];
/** @type {(a: Vec, b: Vec) => Vec} */
const minus = (a, b) => plus(a, b, -1);
/** @type {(a: Vec, b: Vec) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: Vec, b: Vec) => Vec} */
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @type {(a: Vec) => Vec} */
const unit = (a) => plus([0, 0, 0], a, 1 / (Math.hypot(...a) || 1));
/** @type {(a: Vec) => Vec} */
const anyAcross = (a) => unit(cross(a, Math.abs(a[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
/** @type {(frame: Vec[], d: Vec) => Vec} */
const turned = (frame, d) => plus(plus(plus([0, 0, 0], frame[0], d[0]), frame[1], d[1]), frame[2], d[2]);
/** @type {(shape: Shape, index: number) => Vec} */
const vertexOf = ({ vertices }, index) => [
  vertices[3 * index],
  vertices[3 * index + 1],
  vertices[3 * index + 2],
];
/** @type {(body: Placed, index: number) => Vec} */
const placedVertex = (body, index) => plus(body.frame[3], turned(body.frame, vertexOf(body.shape, index)));

/** @type {(points: Vec[]) => Bounds} */
function boundsOf(points) {
  const low = [...(points[0] ?? [0, 0, 0])];
  const high = [...low];
  for (const p of points) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], p[axis]);
      high[axis] = Math.max(high[axis], p[axis]);
    }
  }
  return { low, high };
}

/** @type {(body: Placed) => Vec[]} */
function cornersOf({ shape, frame }) {
  const corner = (/** @type {number} */ bits) =>
    shape.half.map((half, axis) => ((bits >> axis) & 1 ? half : -half));
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => plus(frame[3], turned(frame, corner(bits))));
}

/** @type {(text: string) => ArrayBuffer} */
function unpacked(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes.buffer;
}

/** @type {(stored: any) => Shape} */
function loadShape(stored) {
  const Indexes = stored.wide ? Uint32Array : Uint16Array;
  const vertices = new Float32Array(unpacked(stored.vertices));
  const half = [0, 0, 0];
  vertices.forEach((x, i) => (half[i % 3] = Math.max(half[i % 3], Math.abs(x))));
  const [triangles, lines] = [stored.triangles, stored.lines].map((text) => new Indexes(unpacked(text)));
  return { ...stored, vertices, half, triangles, lines };
}

/** @type {Shape[]} */
let shapes = [];
/** @type {Placed[]} */
let bodies = [];

/** @type {(data: any) => void} */
function loadModel(data) {
  shapes = data.shapes.map(loadShape);
  bodies = data.bodies.map((/** @type {any} */ { path, file, shape, frame }) => ({
    path,
    file,
    shape: shapes[shape],
    frame: [...frame.slice(0, 3), plus(frame[3], turned(frame, shapes[shape].middle))],
  }));
}

/** The corners of some faces' triangles, placed. @type {(body: Placed, faces: number[]) => Vec[]} */
function trianglesOf(body, faces) {
  const { shape } = body;
  const wanted = new Set(faces);
  const corners = [];
  for (let i = 0, begin = 0; wanted.size && i < shape.faces.length; begin = shape.faces[i + 1], i += 2) {
    if (!wanted.has(shape.faces[i])) continue;
    for (const corner of shape.triangles.subarray(3 * begin, 3 * shape.faces[i + 1]))
      corners.push(placedVertex(body, corner));
  }
  return corners;
}

/** A body's face that is farthest along a line, which is the one seen from that end.
 * @type {(body: Placed, point: Vec, along: Vec) => { face: number, height: number }} */
function faceOnLine({ shape, frame }, point, along) {
  const [origin, z] = [minus(point, frame[3]), along].map((v) =>
    frame.slice(0, 3).map((axis) => dot(axis, v)),
  );
  const best = { face: 0, height: -Infinity };
  if (Math.hypot(...cross(origin, z)) > Math.hypot(...shape.half)) return best;
  for (let i = 0, face = 0; i < shape.triangles.length; i += 3) {
    while (i >= 3 * shape.faces[face + 1]) face += 2;
    const corners = [0, 1, 2].map((k) => minus(vertexOf(shape, shape.triangles[i + k]), origin));
    const weights = corners.map((_, k) => dot(cross(corners[(k + 1) % 3], corners[(k + 2) % 3]), z));
    const whole = weights[0] + weights[1] + weights[2];
    if (!whole || weights.some((weight) => weight * whole < 0)) continue;
    const height =
      dot(
        weights,
        corners.map((corner) => dot(corner, z)),
      ) / whole;
    if (height > best.height) Object.assign(best, { face: shape.faces[face], height });
  }
  return best;
}
