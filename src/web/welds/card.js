// What the picked row is, in full, and the switches for it, for all like it and for its parts.

/** @type {(report: WeldReport, title: string, connections: Connection[], on: boolean) => HTMLElement} */
function switchButton(report, title, connections, on) {
  const onclick = () => report.change(new EditWriter(report.job).switchConnections(connections, on));
  return element("button", { onclick, ariaLabel: `${on ? "Weld" : "Do not weld"} ${title}`, title }, title);
}

/** @type {(report: WeldReport, row: WeldRow) => HTMLElement[]} */
function switchesFor(report, row) {
  const { job } = report;
  const connections = row.connections ?? row.weld.connections.slice(0, 1);
  if (!connections.length) return [];
  const like = job.connectionsLike(connections[0]);
  const parts = row.part !== undefined ? [row.part] : connections.length === 1 ? connections[0].bodies : [];
  return [true, false].map((on) => {
    const buttons = parts.map((/** @type {number} */ body) =>
      switchButton(report, `all of ${job.nameOf(body)}`, job.connectionsToSwitch(body, on), on),
    );
    if (row.part === undefined && like.length > connections.length)
      buttons.unshift(switchButton(report, `all ${like.length} like it`, like, on));
    if (row.part === undefined)
      buttons.unshift(
        switchButton(
          report,
          connections.length > 1 ? `these ${connections.length}` : "this connection",
          connections,
          on,
        ),
      );
    return element(
      "div",
      { className: "switches" },
      element("b", {}, on ? "Weld" : "Do not weld"),
      ...buttons,
    );
  });
}

/** @type {(report: WeldReport, row: WeldRow) => HTMLElement[]} */
function stitchField(report, { weld, connections = [], welds, part }) {
  const seams = welds.filter(({ on, source }) => on && source === "found");
  if (!seams.length || part !== undefined) return [];
  const patterns = new Set(seams.map(({ stitch }) => stitch));
  patterns.delete("no");
  const input = element("input", {
    ariaLabel: "Stitch",
    value: patterns.size === 1 ? [...patterns][0] : "",
    placeholder: patterns.size ? "mixed" : "continuous",
  });
  input.oninput = () => input.setCustomValidity("");
  input.onchange = () => {
    const stitch = input.value.trim().replaceAll(",", ".") || "no";
    input.setCustomValidity(
      parseStitch(stitch) ? "" : "Give a length of 5 mm or more and a longer pitch, such as 50/150.",
    );
    const writer = new EditWriter(report.job);
    if (input.reportValidity())
      report.change(
        weld ? writer.changeWelds([weld], "stitch", stitch) : writer.stitchConnections(connections, stitch),
      );
  };
  return [
    element(
      "label",
      { className: "switches" },
      element("b", {}, "Stitch"),
      input,
      element("span", { className: "quiet" }, "length/pitch: 50/150, or 50/150 staggered"),
    ),
  ];
}

/** @type {(job: WeldJob, row: WeldRow) => string[]} */
function factsOf(job, { weld, connections, part, doubtful }) {
  if (part !== undefined)
    return [
      bodies[part].path,
      ...[...grouped(connections ?? [], verdictOn)].map(
        ([verdict, group]) => `${verdict}: ${counted(group.length, "connection")}`,
      ),
    ];
  const connection = connections?.[0] ?? weld?.connections[0];
  const facts = connection
    ? [`${connection.id}, ${verdictOn(connection)}${doubtful ? ", a guess" : ""}: ${connection.why}`]
    : [];
  if (weld?.runs?.length > 1) facts.push(`${weld.runs.length} stitches`);
  if (weld?.runs?.length === 1)
    facts.push(
      `Its run has ${counted(weld.runs[0].length, "seam")}, and is ${READING.lengthText(lengthOfRun(weld.runs[0]))} long`,
    );
  const names = (/** @type {number[]} */ some) =>
    [...new Set(some.map((body) => job.nameOf(body)))].join(", ");
  if (weld?.before?.length) facts.push(`It is welded before ${names(weld.before)} closes it in`);
  if (weld?.step) facts.push(`Step ${weld.step}, set-up ${weld.setup}, position ${weld.position}`);
  for (const {
    span: [from, to],
    blocker,
  } of weld?.gaps ?? [])
    facts.push(
      `No nozzle fits from ${READING.lengthText(from)} to ${READING.lengthText(to)}, for ${job.nameOf(blocker)}`,
    );
  if (weld && needsEngineer(weld))
    facts.push("Its size is the largest that stepweld gives: an engineer should size it");
  return [...facts, ...(weld?.faults ?? [])];
}

/** @type {(report: WeldReport, row: WeldRow | null) => void} */
function showCard(report, row) {
  const card = byId("card");
  card.hidden = !(row?.weld || row?.connections) || row.key === "question";
  if (!row || card.hidden) return;
  const title = row.weld ? `${row.weld.id}: ${report.job.partsOf(row.weld)}` : row.name;
  const facts = element("p", {}, factsOf(report.job, row).join(". "));
  keepingFocus(card, () =>
    card.replaceChildren(
      element(
        "h2",
        {
          title: row.bodies
            .slice(0, 2)
            .map((body) => bodies[body].path)
            .join("\n"),
        },
        title,
      ),
      facts,
      ...switchesFor(report, row),
      ...stitchField(report, row),
    ),
  );
}
