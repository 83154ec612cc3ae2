const SECONDS_PER_STEP = 5;

/** Steps through the plan, and shows the torch. A report without a plan has neither. */
class PlanPlayer {
  /** @param {WeldReport} report */
  constructor(report) {
    this.report = report;
    this.animation = 0;
    byId("step").onchange = () => {
      this.stop();
      report.draw();
    };
    byId("along").oninput = () => {
      this.stop();
      this.showTorch();
    };
    byId("play").onclick = () => (this.animation ? this.stop() : this.play());
  }

  /** @returns {{ weldment: string, add: number[], from: Vec[], welds: string[] }[]} */
  get steps() {
    return this.report.job.data.steps ?? [];
  }

  /** From 0, or -1 for the finished assembly. @returns {number} */
  get index() {
    return this.steps.length ? byId("step").selectedIndex - 1 : -1;
  }

  load() {
    this.stop();
    const names = new Map(
      this.report.job.data.weldments.map((/** @type {any} */ { id, name }) => [id, name]),
    );
    const titles = this.steps.map(
      ({ weldment, add, welds }, i) =>
        `${i + 1}. ${names.get(weldment)}: add ${counted(add.length, "part")}, ${counted(welds.length, "weld")}`,
    );
    byId("step").replaceChildren(
      ...["Finished assembly", ...titles].map((title) => element("option", {}, title)),
    );
    byId("plan").hidden = !titles.length;
  }

  /** The steps so far of the weldment that is on the bench. */
  get done() {
    const { steps, index } = this;
    return steps.slice(0, index + 1).filter(({ weldment }) => weldment === steps[index].weldment);
  }

  /** @param {any} weld Goes to its step, if steps are being shown. */
  follow(weld) {
    this.stop();
    if (weld?.step && this.index >= 0) byId("step").selectedIndex = weld.step;
  }

  /** On the picked seam, or else on the step's seams in their order. */
  showTorch() {
    const { job, table } = this.report;
    const byWeldId = new Map(this.index < 0 ? [] : job.welds.map((weld) => [weld.id, weld]));
    const seams = table.selected?.weld
      ? [table.selected.weld]
      : (this.steps[this.index]?.welds.map((id) => byWeldId.get(id)) ?? []);
    const planned = seams.filter((seam) => seam?.on && seam.poses);
    const poses = planned.flatMap((seam) =>
      seam.poses.map((/** @type {number[]} */ pose) => ({ pose, seam })),
    );
    const { pose, seam } = poses[Math.round(byId("along").value * (poses.length - 1))] ?? {};
    const gaps = planned
      .flatMap((seam) => seam.gaps.map((/** @type {any} */ { span }) => stretchOf(seam, span)))
      .filter((line) => line.length);
    const { add = [], from = [] } = this.steps[this.index] ?? {};
    const ways = add.flatMap((body, i) => (from[i]?.some(Boolean) ? arrowTo(bodies[body], from[i]) : []));
    byId("along").disabled = !pose;
    const up = job.data.setups?.[seam?.setup - 1]?.up;
    byId("setup").textContent = up ? `Set-up ${seam.setup}, ${seam.position}; green is up` : "";
    view.show(
      [
        { lines: gaps, colour: "#e0002a", width: 7 },
        { lines: ways, colour: "#0b63a8", width: 2.5 },
        ...(pose
          ? [
              {
                lines: [[pose.slice(0, 3), plus(pose.slice(0, 3), up, 1.5 * job.data.torch.end)]],
                colour: "#1a8a3c",
                width: 2.5,
              },
            ]
          : []),
        ...(pose ? torchMarks(pose, { ...job.data.torch, start: seam.stickOut }) : []),
      ],
      2,
    );
  }

  /** @param {number} index */
  play(index = Math.max(0, this.index)) {
    this.report.table.select(null);
    byId("step").selectedIndex = index + 1;
    byId("play").textContent = "Stop";
    this.report.draw();
    view.flyTo(
      this.steps
        .filter(({ weldment }) => weldment === this.steps[index].weldment)
        .flatMap(({ add }) => add.flatMap((body) => cornersOf(bodies[body]))),
    );
    const began = performance.now();
    const frame = () => {
      const share = (performance.now() - began) / 1000 / SECONDS_PER_STEP;
      if (share > 1) return index + 1 < this.steps.length ? this.play(index + 1) : this.stop();
      byId("along").value = share;
      this.showTorch();
      this.animation = requestAnimationFrame(frame);
    };
    frame();
  }

  stop() {
    cancelAnimationFrame(this.animation);
    this.animation = 0;
    byId("play").textContent = "Play";
  }
}
