// Stitches and runs, as the library lays them (src/weld/seam).

/** @typedef {{ seam: any, from: number, to: number }} Piece A seam or one of its stitches, in the order of its run. */
/** @typedef {Piece[]} Run */

/** Null for a text that is no pattern. "no" has no length.
 * @type {(text: string) => { length: number, pitch: number, staggered: boolean } | null} */
function parseStitch(text) {
  if (/^(no|none|continuous)$/i.test(text)) return { length: 0, pitch: 0, staggered: false };
  const [, length, sign, next, side] =
    /^(\d+(?:\.\d)?) *([-/(]) *(\d+(?:\.\d)?)\)? *(chain|staggered)?$/i.exec(text) ?? [];
  const pitch = +next + (sign === "(" ? +length : 0);
  return +length >= 5 && pitch > +length
    ? { length: +length, pitch, staggered: side?.toLowerCase() === "staggered" }
    : null;
}

/** Where metal is laid, in mm from the first point. @type {(seam: any) => number[][]} */
function spansOf({ length: whole, stitch, source, closed, secondSide }) {
  const { length = 0, pitch = 0, staggered = false } = parseStitch(stitch) ?? {};
  const room = closed ? whole : whole - length;
  const steps = Math.ceil(room / pitch - 1e-4);
  const step = room / steps;
  if (source === "designed" || !length || whole < length + pitch - 1e-3 || step <= length)
    return [[0, whole]];
  const between = staggered && secondSide;
  const first = between ? Math.min(step / 2, closed ? step - length : step) : 0;
  return Array.from({ length: steps + (closed || between ? 0 : 1) }, (_, i) => [
    first + i * step,
    Math.min(whole, first + i * step + length),
  ]);
}

/** @type {(a: Piece, b: Piece) => boolean} */
function leadsTo(a, b) {
  const atEnd = (/** @type {Piece} */ { seam }, /** @type {number} */ place) =>
    Math.min(place, seam.length - place) < 1e-3;
  const { place, count, closed } = a.seam.link;
  return (
    a.seam !== b.seam &&
    atEnd(a, a.to) &&
    atEnd(b, b.from) &&
    b.seam.link.place === (closed ? (place + 1) % count : place + 1)
  );
}

/** @type {(seams: any[]) => Run[]} */
function findRuns(seams) {
  const chains = grouped(seams, (seam) => (seam.link.count ? seam.link.chain : seam));
  return [...chains.values()].flatMap((chain) => {
    /** @type {Run[]} */
    const runs = [];
    for (const seam of chain.sort((a, b) => a.link.place - b.link.place)) {
      const spans = seam.link.reversed
        ? seam.spans.map((/** @type {number[]} */ [low, high]) => [high, low]).reverse()
        : seam.spans;
      for (const [from, to] of spans) {
        const last = runs.at(-1)?.at(-1);
        if (!last || !leadsTo(last, { seam, from, to })) runs.push([]);
        runs[runs.length - 1].push({ seam, from, to });
      }
    }
    const back = runs[runs.length - 1];
    return runs.length > 1 && leadsTo(back[back.length - 1], runs[0][0])
      ? [[...back, ...runs[0]], ...runs.slice(1, -1)]
      : runs;
  });
}

/** @type {(run: Run) => number} */
const lengthOfRun = (run) => sumOf(run, ({ from, to }) => Math.abs(to - from));
