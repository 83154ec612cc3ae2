// The cross-section of a picked weld, cut from the page's own meshes.

/** Where a plane cuts a body, as [x, y, x, y] with the material on the left.
 * @type {(body: Placed, plane: Vec[]) => number[][]} */
function cutBody({ shape, frame }, [x, y, z, origin]) {
  const local = [x, y, z].map((axis) => frame.slice(0, 3).map((own) => dot(own, axis)));
  const offset = [x, y, z].map((axis) => dot(minus(frame[3], origin), axis));
  if (Math.abs(offset[2]) > dot(shape.half, local[2].map(Math.abs))) return [];
  const mirrored = dot(cross(frame[0], frame[1]), frame[2]) < 0;
  const cuts = [];
  for (let i = 0; i < shape.triangles.length; i += 3) {
    const corners = [0, 1, 2].map((k) => vertexOf(shape, shape.triangles[i + k]));
    const heights = corners.map((p) => dot(p, local[2]) + offset[2]);
    const ends = [];
    for (let a = 2, b = 0; b < 3; a = b++) {
      if (heights[a] > 0 === heights[b] > 0) continue;
      const [low, high] = heights[a] > 0 ? [b, a] : [a, b];
      const p = plus(
        corners[low],
        minus(corners[high], corners[low]),
        heights[low] / (heights[low] - heights[high]),
      );
      ends[heights[a] > 0 === mirrored ? 1 : 0] = [
        dot(p, local[0]) + offset[0],
        dot(p, local[1]) + offset[1],
      ];
    }
    if (ends.length) cuts.push(ends.flat());
  }
  return cuts;
}

/** @type {(cuts: number[][]) => Path2D} */
function outlineOf(cuts) {
  const real = cuts.filter(([ax, ay, bx, by]) => ax !== bx || ay !== by);
  const leaving = new Map(real.map((cut) => [`${cut[0]} ${cut[1]}`, cut]));
  const path = new Path2D();
  for (const first of leaving.values()) {
    path.moveTo(first[0], first[1]);
    for (
      let cut = /** @type {number[] | undefined} */ (first);
      cut;
      cut = leaving.get(`${cut[2]} ${cut[3]}`)
    ) {
      leaving.delete(`${cut[0]} ${cut[1]}`);
      path.lineTo(cut[2], cut[3]);
    }
  }
  return path;
}

/** How far each ray runs, a quarter of a degree apart, over `half` radians to each side of `middle`.
 * @type {(cuts: number[][], middle: number, half: number, reach: number) => { angle: number, length: number }[]} */
function castRays(cuts, middle, half, reach) {
  const count = Math.max(2, Math.round((8 * half * 180) / Math.PI));
  return Array.from({ length: count + 1 }, (_, i) => {
    const angle = middle + half * ((2 * i) / count - 1);
    const [x, y] = [Math.cos(angle), Math.sin(angle)];
    let length = reach;
    for (const [ax, ay, bx, by] of cuts) {
      const [a, b] = [x * ay - y * ax, x * by - y * bx];
      const hit = (ax * by - ay * bx) / (b - a);
      if (a > 0 !== b > 0 && hit > 0) length = Math.min(length, hit);
    }
    return { angle, length };
  });
}

/** The first and last angle of the longest run of free rays.
 * @type {(rays: { angle: number, length: number }[], reach: number) => number[]} */
function widestArc(rays, reach) {
  let best = [0, 0];
  let start = NaN;
  for (const { angle, length } of rays) {
    start = length < reach ? NaN : Number.isNaN(start) ? angle : start;
    if (angle - start > best[1] - best[0]) best = [start, angle];
  }
  return best;
}

/** Returns the open arc in degrees; zero for a spot.
 * @type {(weld: any, radius: number, reach: number, up: Vec, blocks: (body: number) => boolean) => number} */
function drawSection(weld, radius, reach, up, blocks) {
  const z = weld.tangent ?? anyAcross(weld.approach);
  const x = Math.abs(dot(z, up)) < 0.9 ? unit(cross(up, z)) : anyAcross(z);
  const half = weld.type === "flare" ? 1.7 : (weld.opening * Math.PI) / 360;
  const eye = weld.bisector
    ? plus(weld.middle, weld.bisector, (0.25 + weld.gap) / Math.sin(Math.min(half, 1.5)))
    : weld.middle;
  const plane = [x, cross(z, x), z, eye];
  const near = (/** @type {Placed} */ { frame, shape }) =>
    Math.hypot(...minus(frame[3], eye)) < Math.hypot(...shape.half) + 1.5 * reach;
  const cut = bodies.map((body, index) => (near(body) && blocks(index) ? cutBody(body, plane) : []));

  /** @type {CanvasRenderingContext2D} */
  const pen = byId("section").getContext("2d");
  const { width } = pen.canvas;
  const scale = width / 2 / radius;
  pen.resetTransform();
  pen.clearRect(0, 0, width, width);
  pen.setTransform(scale, 0, 0, -scale, width / 2, width / 2);
  pen.lineWidth = 1.5 / scale;
  const rays = weld.bisector
    ? castRays(cut.flat(), Math.atan2(dot(weld.bisector, plane[1]), dot(weld.bisector, x)), half, reach)
    : [];
  const [from, to] = widestArc(rays, reach);
  pen.beginPath();
  pen.moveTo(0, 0);
  pen.arc(0, 0, reach, from, to);
  pen.fillStyle = "#dcf5e6";
  pen.fill();
  for (const { angle, length } of rays.filter((_, i) => i % 20 === 10)) {
    pen.strokeStyle = length < reach ? "#d55e00" : "#55bd98";
    pen.stroke(new Path2D(`M0 0L${length * Math.cos(angle)} ${length * Math.sin(angle)}`));
  }
  pen.strokeStyle = "#28323c";
  cut.forEach((cuts, index) => {
    if (!cuts.length) return;
    const outline = outlineOf(cuts);
    pen.fillStyle = ["#b8c4d2", "#e3cfa8", "#b9d3b4"][weld.bodies.indexOf(index)] ?? "#e4e4e4";
    pen.fill(outline, "evenodd");
    pen.stroke(outline);
  });
  pen.beginPath();
  const across = Math.atan2(dot(weld.approach, plane[1]), dot(weld.approach, x));
  if (weld.bisector) pen.arc(0, 0, 7 / scale, 0, 7);
  else pen.ellipse(0, 0, weld.size / 8, weld.size / 2, across, 0, 7);
  pen.fillStyle = weld.colour;
  pen.fill();

  const bar = 10 ** Math.floor(Math.log10(radius * 0.9));
  pen.resetTransform();
  pen.fillStyle = "#1d2733";
  pen.font = "22px sans-serif";
  pen.fillRect(16, width - 18, bar * scale, 4);
  pen.fillText(`${bar} mm`, 16, width - 28);
  return ((to - from) * 180) / Math.PI;
}
