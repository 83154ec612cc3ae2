// The library's cost model again (src/weld/cost), so that the totals follow an edit in a page that has no library.
// The page's tests compare the two.

/** @typedef {{ length: number, mass: number, time: number, cost: number }} Cost */

/** @type {Cost} */
const FREE = { length: 0, mass: 0, time: 0, cost: 0 };

/** @type {(costs: Cost[]) => Cost} */
const totalOf = (costs) => ({
  length: sumOf(costs, ({ length }) => length),
  mass: sumOf(costs, ({ mass }) => mass),
  time: sumOf(costs, ({ time }) => time),
  cost: sumOf(costs, ({ cost }) => cost),
});

/** @type {(minutes: number, rates: any) => Cost} */
const labour = (minutes, rates) => ({ ...FREE, time: minutes, cost: (minutes / 60) * rates.hourly });

/** Of laying the metal alone. @type {(seam: any, rates: any) => Cost & { passes: number }} */
function priceOfSeam({ square, linear, size, spans, density }, rates) {
  const area = Math.max((square * size + linear) * size, rates.smallestBead);
  const length = sumOf(spans, (/** @type {number[]} */ [from, to]) => to - from);
  const passes = Math.max(1, Math.ceil(area / rates.largestPass - 1e-9));
  const mass = area * length * 1e-9 * density;
  const arc = Math.max((60 * mass) / rates.deposition, (passes * length) / rates.travelSpeed);
  const { time, cost } = labour(arc / rates.operatingFactor, rates);
  return { length, mass, passes, time, cost: cost + mass * rates.wirePerKg + arc * rates.gasPerMinute };
}

/** Gives each weld its `price`, with its share of its runs' starts, and each weldment its `fitting`.
 * @type {(job: WeldJob) => void} */
function priceJob({ welds, runs, weldments, data: { rates, parts } }) {
  for (const weld of welds)
    weld.price = !weld.on
      ? FREE
      : weld.points
        ? priceOfSeam(weld, rates)
        : labour(rates.spotTime / 60, rates);
  for (const run of runs) {
    const minutesPerMm =
      (Math.max(...run.map(({ seam }) => seam.price.passes)) * rates.startTime) /
      60 /
      (lengthOfRun(run) || Infinity);
    for (const { seam, from, to } of run)
      Object.assign(seam.price, totalOf([seam.price, labour(minutesPerMm * Math.abs(to - from), rates)]));
  }
  for (const weldment of weldments) {
    weldment.weight = sumOf(weldment.bodies, (body) => parts[body].mass);
    weldment.fitting = labour(
      weldment.bodies.length > 1
        ? rates.fittingFactor * Math.sqrt(weldment.bodies.length * weldment.weight)
        : 0,
      rates,
    );
  }
}

/** A spot is shared among the neighbours in its stack. @type {(connection: Connection) => Cost} */
function priceOfConnection({ welds, bodies: [a, b] }) {
  const shareOf = (/** @type {number[]} */ stack) =>
    +(Math.abs(stack.indexOf(a) - stack.indexOf(b)) === 1) / (stack.length - 1);
  return totalOf(
    welds.map(({ points, price, bodies }) =>
      points ? price : { ...FREE, time: price.time * shareOf(bodies), cost: price.cost * shareOf(bodies) },
    ),
  );
}
