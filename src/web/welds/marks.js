// Welds and the torch, as the view draws them.

/** A circle's points, the first repeated. @type {(middle: Vec, axis: Vec, radius: number) => Vec[]} */
function circleOf(middle, axis, radius) {
  const x = anyAcross(axis);
  const y = cross(axis, x);
  return Array.from({ length: 21 }, (_, i) => (i * Math.PI) / 10).map((angle) =>
    plus(plus(middle, x, radius * Math.cos(angle)), y, radius * Math.sin(angle)),
  );
}

/** The piece of a seam between two distances along it. @type {(seam: any, span: number[]) => Vec[]} */
function stretchOf({ points, length }, span) {
  /** @type {number[]} */
  const steps = points
    .slice(1)
    .map((/** @type {Vec} */ p, /** @type {number} */ i) => Math.hypot(...minus(p, points[i])));
  const [from, to] = span.map((along) => (along / length) * sumOf(steps, (step) => step));
  let done = 0;
  return steps.flatMap((step, i) => {
    const [low, high] = [Math.max(0, (from - done) / step), Math.min(1, (to - done) / step)];
    done += step;
    return low < high
      ? [low, high].map((share) => plus(points[i], minus(points[i + 1], points[i]), share))
      : [];
  });
}

/** @type {(weld: any) => Mark} */
function markOf(weld) {
  const colour = weld.on ? weld.colour : "#6b7480";
  if (weld.points) {
    const lines =
      weld.on && weld.spans
        ? weld.spans.map((/** @type {number[]} */ span) => stretchOf(weld, span))
        : [weld.points];
    return {
      lines: lines.filter((/** @type {Vec[]} */ line) => line.length),
      colour,
      width: weld.on ? 4.5 : 2.5,
    };
  }
  const rim = circleOf(weld.middle, weld.approach, weld.size / 2);
  // A spot lies inside its stack, where it would never show. One that is only proposed is a ring.
  const triangles =
    weld.source === "proposed" ? [] : rim.slice(1).flatMap((p, i) => [weld.middle, rim[i], p]);
  return { lines: [rim], triangles, colour, width: 2, onTop: true };
}

/** The way by which a part comes. @type {(body: Placed, from: Vec) => Vec[][]} */
function arrowTo(body, from) {
  const middle = body.frame[3];
  const size = Math.hypot(...body.shape.half);
  const tip = plus(
    middle,
    from,
    Math.max(...cornersOf(body).map((corner) => dot(minus(corner, middle), from))),
  );
  const barbs = circleOf(plus(tip, from, size / 6), from, size / 16).filter((_, i) => i % 5 === 0);
  return [plus(tip, from, size / 2), ...barbs].map((end) => [tip, end]);
}

/** The wire and the nozzle, shaded as if lit from above.
 * @type {(pose: number[], torch: { width: number, start: number, end: number }) => Mark[]} */
function torchMarks(pose, { width, start, end }) {
  const [tip, axis] = [pose.slice(0, 3), pose.slice(3)];
  const [near, far] = [start, end].map((height) => plus(tip, axis, height));
  const [low, high] = [near, far].map((middle) => circleOf(middle, axis, width / 2));
  const sides = low.slice(1).map((p, i) => {
    const light = 0.78 + 0.22 * dot(unit(minus(p, near)), [0.3, 0.5, 0.8]);
    const colour = `#${[215]
      .map((part) =>
        Math.round(part * light)
          .toString(16)
          .padStart(2, "0"),
      )
      .join("")}`;
    return {
      lines: [],
      triangles: [low[i], p, high[i], p, high[i + 1], high[i], near, low[i], p, far, high[i], high[i + 1]],
      colour,
      width: 1,
    };
  });
  return [...sides, { lines: [[tip, near], low, high], colour: "#12304f", width: 1.5, onTop: true }];
}
